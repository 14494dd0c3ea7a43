//! The teapot, teacup and teaspoon: bicubic Bézier patches, sampled on a fixed grid.

use glam::{Vec3, vec3};

use super::{Style, add_vertex};
use crate::geometry::{MeshBuilder, Primitive};

pub struct Piece {
    patches: &'static str,
    /// The height, in the data, that comes to lie at y = 0.
    middle: f32,
    /// How the whole is made of the patches: the first six turn about the y axis, and the others
    /// are mirrored in z.
    symmetric: bool,
    /// The patches whose first row is one point on the axis, with the normal there.
    poles: &'static [(usize, Vec3)],
}

pub const TEAPOT: Piece = Piece {
    patches: include_str!("data/teapot.patches"),
    middle: 1.575,
    symmetric: true,
    poles: &[(3, Vec3::Y), (5, Vec3::NEG_Y)],
};
pub const TEACUP: Piece = Piece {
    patches: include_str!("data/teacup.patches"),
    middle: 1.5121,
    symmetric: true,
    poles: &[],
};
pub const TEASPOON: Piece = Piece {
    patches: include_str!("data/teaspoon.patches"),
    middle: -0.0315,
    symmetric: false,
    poles: &[],
};

const TURNED_PATCHES: usize = 6;

/// Rows of positions with their normals.
type Grid = Vec<Vec<[Vec3; 2]>>;

impl Piece {
    pub fn build(&self, mesh: &mut MeshBuilder, style: Style, size: f32) {
        let grids = self.grids(size, if style == Style::Solid { 8 } else { 10 });
        let patches: Vec<_> = grids.iter().map(|grid| add_grid(mesh, grid, style)).collect();
        match style {
            Style::Solid => {
                let cells = patches
                    .iter()
                    .flat_map(|rows| rows.windows(2))
                    .flat_map(|rows| rows[0].windows(2).zip(rows[1].windows(2)));
                let corners = cells.flat_map(|(a, b)| [a[0], b[0], b[1], a[0], b[1], a[1]]);
                mesh.elements(Primitive::Triangles, corners);
            }
            Style::Wire => {
                for rows in &patches {
                    for column in 0..rows.len() {
                        mesh.elements(Primitive::LineStrip, rows.iter().map(|row| row[column]));
                    }
                }
                for row in patches.iter().flatten() {
                    mesh.elements(Primitive::LineStrip, row.iter().copied());
                }
            }
        }
    }

    fn grids(&self, size: f32, samples: u8) -> Vec<Grid> {
        let mut grids = Vec::new();
        for (index, line) in self.patches.lines().enumerate() {
            let numbers: Vec<f32> = line.split(' ').flat_map(str::parse).collect();
            let upright =
                |point: &[f32]| vec3(point[0], point[2] - self.middle, -point[1]) * size / 2.0;
            let mut grid = sample(&numbers.chunks(3).map(upright).collect::<Vec<_>>(), samples);
            if let Some(&(_, pole)) = self.poles.iter().find(|(patch, _)| *patch == index) {
                grid[0].iter_mut().for_each(|[_, normal]| *normal = pole);
            }
            grids.push(grid.clone());
            if self.symmetric && index < TURNED_PATCHES {
                for _ in 0..3 {
                    transform(&mut grid, |v| vec3(v.z, v.y, -v.x));
                    grids.push(grid.clone());
                }
            } else if self.symmetric {
                transform(&mut grid, |v| vec3(v.x, v.y, -v.z));
                // A mirror turns faces inside out, and so does this.
                grid.reverse();
                grids.push(grid);
            }
        }
        grids
    }
}

fn transform(grid: &mut Grid, map: impl Fn(Vec3) -> Vec3) {
    grid.iter_mut().flatten().flatten().for_each(|vector| *vector = map(*vector));
}

/// The cubic Bernstein polynomials at `t`, and their derivatives.
fn basis(t: f32) -> [[f32; 4]; 2] {
    let s = 1.0 - t;
    let (ss, tt, mixed) = (s * s, t * t, 6.0 * t * s);
    [
        [s * ss, 3.0 * t * ss, 3.0 * tt * s, t * tt],
        [-3.0 * ss, 3.0 * ss - mixed, mixed - 3.0 * tt, 3.0 * tt],
    ]
}

fn sample(control: &[Vec3], samples: u8) -> Grid {
    let blend = |weights: [f32; 4], points: &[Vec3]| -> Vec3 {
        weights.iter().zip(points).map(|(&weight, &point)| weight * point).sum()
    };
    let rows = |weights| [0, 4, 8, 12].map(|row| blend(weights, &control[row..]));
    let bases = || (0..samples).map(|i| basis(f32::from(i) / f32::from(samples - 1)));
    let point = |[u, du]: [[f32; 4]; 2], [v, dv]: [[f32; 4]; 2]| {
        let normal = blend(u, &rows(dv)).cross(blend(du, &rows(v)));
        [blend(u, &rows(v)), normal / normal.length()]
    };
    bases().map(|u| bases().map(|v| point(u, v)).collect()).collect()
}

fn add_grid(mesh: &mut MeshBuilder, grid: &Grid, style: Style) -> Vec<Vec<u32>> {
    let last = (grid.len() - 1) as f32;
    let mut add = |row: usize, column: usize| {
        if style == Style::Solid {
            mesh.tex_coord([row as f32 / last, column as f32 / last, 0.0, 1.0]);
        }
        let [position, normal] = grid[row][column];
        add_vertex(mesh, position, normal)
    };
    (0..grid.len()).map(|row| (0..grid.len()).map(|column| add(row, column)).collect()).collect()
}
