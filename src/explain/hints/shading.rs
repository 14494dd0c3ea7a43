//! Lights, normals, colours and textures that do not do what the program expects.

use glam::{Vec3, Vec3A};

use super::{HintKind, Outbox, place_of, rgb, rounded};
use crate::context::probe::Draw;
use crate::context::{Context, EnvironmentMode};
use crate::explain::watcher::SeenDraw;
use crate::geometry::{Topology, Vertex, normal_matrix};
use crate::pipeline::{Incomplete, Light, Lighting, Material};

/// Normals within this factor of their length light a surface about as they should.
const TOLERATED_SCALE: f32 = 1.3;
/// How many of a draw's vertices are looked at.
const SAMPLES: usize = 8;
const MOST_COLORS: usize = 64;
const WHITE: [f32; 4] = [1.0; 4];

#[derive(Default)]
pub struct Shading {
    /// A program that has had a light switches it off on purpose.
    has_had_light: bool,
    /// This frame's first lit draw without a light.
    dark: Option<SeenDraw>,
    /// Colours that have had an effect, and so may be left over when lighting comes on.
    used_colors: Vec<[f32; 4]>,
    /// This frame's lit draws that ignore a colour, one for each colour.
    ignoring: Vec<([f32; 4], SeenDraw)>,
}

impl Shading {
    pub fn draw(&mut self, outbox: &mut Outbox, context: &Context, seen: &SeenDraw) {
        let draw = &seen.draw;
        if let Some((name, fault)) = draw.incomplete_texture {
            report_texture(outbox, seen, name, fault);
        }
        let lighting = &draw.pipeline.lighting;
        let has_light = lighting.enabled_lights().any(shines);
        self.has_had_light |= has_light;
        self.note_used(context.raster_color());
        if !lighting.enabled || lighting.color_material.enabled {
            colors(draw).for_each(|color| self.note_used(color));
        }
        let texture_decides = draw.is_textured
            && matches!(
                draw.pipeline.units[0].environment.mode,
                EnvironmentMode::Replace | EnvironmentMode::Decal
            );
        if !lighting.enabled || texture_decides || context.buffers().indexed {
            return;
        }
        if has_light {
            check_normals(outbox, seen);
        } else if lighting.ambient == Lighting::default().ambient
            && is_black(draw.materials[0].emission)
        {
            self.dark.get_or_insert_with(|| seen.clone());
        }
        if !lighting.color_material.enabled {
            for color in colors(draw).filter(|color| color[..3] != WHITE[..3]) {
                if self.ignoring.len() < MOST_COLORS && self.ignoring.iter().all(|it| it.0 != color)
                {
                    self.ignoring.push((color, seen.clone()));
                }
            }
        }
    }

    fn note_used(&mut self, color: [f32; 4]) {
        if self.used_colors.len() < MOST_COLORS && !self.used_colors.contains(&color) {
            self.used_colors.push(color);
        }
    }

    pub fn frame_ended(&mut self, outbox: &mut Outbox, is_whole: bool) {
        if let Some(seen) = self.dark.take().filter(|_| !self.has_had_light) {
            outbox.once(HintKind::NoLight, || {
                let (fault, remedy) = match seen.draw.pipeline.lighting.enabled_lights().next() {
                    None => ("no light is enabled", "Call glEnable(GL_LIGHT0) as well."),
                    Some(_) => (
                        "every enabled light is black",
                        "Only GL_LIGHT0 starts white. Give the others a GL_DIFFUSE colour with glLightfv.",
                    ),
                };
                let message = format!(
                    "{} draws with GL_LIGHTING on, but {fault}, so it comes out nearly black.",
                    seen.name()
                );
                (place_of(&seen), message, remedy)
            });
        }

        let mut ignoring = std::mem::take(&mut self.ignoring);
        // Where not all uses of colours are known, any colour may be a leftover.
        if !is_whole || self.used_colors.len() == MOST_COLORS {
            return;
        }
        ignoring.retain(|(color, seen)| {
            !self.used_colors.contains(color) && color[..3] != seen.draw.materials[0].diffuse[..3]
        });
        // Beside a material of the program's own, a colour is meant to count only if it varies.
        let is_meant = |(_, seen): &&(_, SeenDraw)| {
            let material = seen.draw.materials[0];
            let alike = ignoring.iter().filter(|other| other.1.draw.materials[0] == material);
            has_no_color(&material) || alike.count() > 1
        };
        if let Some((color, seen)) = ignoring.iter().find(is_meant) {
            outbox.once(HintKind::ColorIgnored, || {
                let message = format!(
                    "{} ignores its glColor {}: under GL_LIGHTING the material decides, and that \
                     is {}.",
                    seen.name(),
                    rgb(*color),
                    rgb(seen.draw.materials[0].diffuse)
                );
                let remedy =
                    "Call glEnable(GL_COLOR_MATERIAL), or set the colour with glMaterialfv.";
                (place_of(seen), message, remedy)
            });
        }
    }
}

fn is_black(color: [f32; 4]) -> bool {
    color[..3] == [0.0; 3]
}

fn shines(light: &Light) -> bool {
    ![light.ambient, light.diffuse, light.specular].into_iter().all(is_black)
}

fn has_no_color(material: &Material) -> bool {
    let Material { ambient, diffuse, emission, .. } = Material::default();
    (material.ambient, material.diffuse, material.emission) == (ambient, diffuse, emission)
}

/// Some vertices from all over a draw, the last one included.
fn samples(draw: &Draw) -> impl Iterator<Item = &Vertex> {
    let vertices = &draw.mesh.vertices;
    vertices.iter().rev().step_by(vertices.len().div_ceil(SAMPLES).max(1))
}

fn colors(draw: &Draw) -> impl Iterator<Item = [f32; 4]> {
    samples(draw).map(|vertex| {
        if draw.mesh.has.color { vertex.color } else { draw.current.color.to_array() }
    })
}

fn check_normals(outbox: &mut Outbox, seen: &SeenDraw) {
    let draw = &seen.draw;
    let has_faces = draw.mesh.runs.iter().any(|run| run.0 == Topology::Triangles);
    // A matrix that flattens casts a shadow, whose lighting does not matter.
    let flattens =
        !draw.modelview.determinant().is_normal() || draw.modelview.row(3).truncate() != Vec3::ZERO;
    if draw.pipeline.transform.normalize || !has_faces || flattens {
        return;
    }
    let to_eye = normal_matrix(&draw.modelview, &draw.pipeline.transform);
    let is_off = |length: f32| length > TOLERATED_SCALE || length < TOLERATED_SCALE.recip();
    let wrong_length = samples(draw).find_map(|vertex| {
        let given = Vec3A::from(if draw.mesh.has.normal {
            vertex.normal
        } else {
            draw.current.normal.into()
        });
        let length = (to_eye * given).length();
        (is_off(length) && is_off(length / given.length())).then_some(length)
    });
    if let Some(length) = wrong_length {
        outbox.once(HintKind::ScaledNormals, || {
            let message = format!(
                "{} is lit under a modelview that scales its normals to a length of {}, so it \
                 comes out too {}.",
                seen.name(),
                rounded(length),
                if length < 1.0 { "dark" } else { "bright" }
            );
            (place_of(seen), message, "Call glEnable(GL_NORMALIZE) once, with the lights.")
        });
    }
}

fn report_texture(outbox: &mut Outbox, seen: &SeenDraw, name: u32, fault: Incomplete) {
    outbox.once(HintKind::IncompleteTexture, || {
        let (fault, remedy) = match fault {
            Incomplete::Mipmap(level) => (
                format!("its minifying filter needs mipmaps, and level {level} is missing or does not fit"),
                "Call glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR) after binding \
                 it, or load it with gluBuild2DMipmaps.",
            ),
            _ => (
                "the faces of its cube are missing or unequal".to_owned(),
                "Give all six faces an image of one size and format.",
            ),
        };
        let message = format!("{} draws without texture {name}: {fault}.", seen.name());
        (place_of(seen), message, remedy)
    });
}
