//! The ways to draw one model: hidden lines, depth cueing, shading, an exploded view, a cutaway.
//!
//! The arrow keys walk round it.

mod slides;

use fixedgl::prelude::*;
use fixedgl::{Matrix, viewing};
use slides::{GREY, Grid, INK, house};

const GRID: Grid = Grid { columns: 4, rows: 2 };
const DISTANCE: f64 = 9.0;

struct Globals {
    azimuth: f64,
}

static GLOBALS: Global<Globals> = Global::new(Globals { azimuth: 32.0 });

fn wireframe() {
    house::draw_edges(INK);
}

/// The faces go into the depth buffer only, where they hide the edges behind them.
fn hidden_lines_removed() {
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    for part in &house::PARTS {
        slides::shape(GL_POLYGON, part.color, part.corners);
    }
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    house::draw_edges(INK);
}

fn hidden_lines_dashed() {
    glDepthMask(GL_FALSE);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x3333);
    house::draw_edges(GREY);
    glDisable(GL_LINE_STIPPLE);
    glDepthMask(GL_TRUE);
    hidden_lines_removed();
}

/// Fog of the paper's colour fades an edge as it recedes.
fn depth_cueing() {
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, &[1, 1, 1, 1]);
    glFogf(GL_FOG_START, DISTANCE - 1.2);
    glFogf(GL_FOG_END, DISTANCE + 2.0);
    glLineWidth(2.5);
    house::draw_edges(INK);
}

fn shading() {
    for capability in [GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_NORMALIZE] {
        glEnable(capability);
    }
    glLightfv(GL_LIGHT0, GL_POSITION, &[2.2, 3.5, 3.5, 0.0]);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &[0.3, 0.3, 0.3, 1.0]);
    for part in &house::PARTS {
        glNormal3dv(&part.outwards);
        slides::shape(GL_POLYGON, part.color, part.corners);
    }
}

/// Bricks, laid on by position: s runs along the walls and t upwards.
fn texture_mapping() {
    let is_mortar = |x: usize, y: usize| y % 16 < 2 || (x + y / 16 * 16) % 32 < 2;
    let bricks: Vec<u8> =
        (0..32 * 32).map(|i| if is_mortar(i % 32, i / 32) { 150 } else { 255 }).collect();
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_LUMINANCE, 32, 32, GL_LUMINANCE, GL_UNSIGNED_BYTE, &bricks);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    for (coordinate, plane) in [(GL_S, [2.0, 0.0, 2.0, 0.0]), (GL_T, [0.0, 2.5, 0.0, 0.0])] {
        glTexGeni(coordinate, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        glTexGendv(coordinate, GL_OBJECT_PLANE, &plane);
    }
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);

    let (walls, rest) = house::PARTS.split_at(4);
    rest.iter().for_each(house::Part::draw);
    glEnable(GL_TEXTURE_2D);
    walls.iter().for_each(house::Part::draw);
}

fn exploded() {
    glScaled(0.75, 0.75, 0.75);
    for part in &house::PARTS {
        slides::transformed(viewing::translate(part.outwards.map(|x| 0.65 * x)), || part.draw());
    }
}

/// A clip plane takes away the nearest corner, and shows what is inside.
fn cutaway() {
    glClipPlane(GL_CLIP_PLANE0, &[-0.5, -0.45, -1.0, 0.55]);
    glEnable(GL_CLIP_PLANE0);
    house::draw();
    glDisable(GL_CLIP_PLANE0);

    for capability in [GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL] {
        glEnable(capability);
    }
    glColor3f(0.35, 0.55, 0.95);
    glTranslated(0, -0.3, 0);
    glutSolidTeapot(0.55);
}

fn draw(g: &mut Globals) {
    let styles: [(&str, &str, fn()); 8] = [
        ("wireframe", "every edge", wireframe),
        ("hidden lines removed", "faces in the depth buffer only", hidden_lines_removed),
        ("hidden lines dashed", "all edges stippled, then the visible ones", hidden_lines_dashed),
        ("depth cueing", "linear fog", depth_cueing),
        ("shading", "one light, hidden surfaces removed", shading),
        ("texture mapping", "generated coordinates", texture_mapping),
        ("exploded view", "each part moved outwards", exploded),
        ("cutaway view", "glClipPlane", cutaway),
    ];
    let camera =
        viewing::polar_view(DISTANCE, g.azimuth, 20.0, 0.0) * viewing::translate([0.0, -0.25, 0.0]);
    for (index, (title, caption, style)) in styles.into_iter().enumerate() {
        let aspect = GRID.panel(index, title, caption);
        slides::load(Matrix::perspective(27.0, aspect, 4.0, 14.0), camera);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        style();
        glPopAttrib();
    }
}

fn special(g: &mut Globals, key: i32, _x: i32, _y: i32) {
    slides::nudge(&mut g.azimuth, key, 5.0);
}

fn main() {
    slides::open("Drawing styles: the arrow keys turn the house", 1200, 640, || GLOBALS.with(draw));
    glutSpecialFunc(GLOBALS.lend(special));
    glutMainLoop();
}
