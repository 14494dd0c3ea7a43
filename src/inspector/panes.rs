//! The scene three times: through the program's eye, from outside, and in the normalised cube.

use glam::{DVec3, DVec4};

use super::controls::{Choice, Orbit};
use super::frame::Inspected;
use super::page::{Color, FONT, MARK, fill};
use crate::Matrix;
use crate::context::{
    BlendFactor, Capability, Comparison, Context, Error, Face, MatrixMode, PolygonMode, Primitive,
    Rect,
};
use crate::viewing::{Camera, View, describe};

const VOLUME: Color = [0.92, 0.5, 0.0, 1.0];
const CHOSEN: Color = [0.1, 0.8, 0.9, 1.0];
const AXES: [Color; 3] = [[1.0, 0.3, 0.3, 1.0], [0.25, 0.8, 0.3, 1.0], [0.4, 0.55, 1.0, 1.0]];
/// How much shows of what the view volume cuts off.
const CUT_OFF_OPACITY: f32 = 0.22;
const FIELD_OF_VIEW: f64 = 24.0;

const PLANES: [(Capability, [f64; 4]); 6] = [
    (Capability::ClipPlane0, [1.0, 0.0, 0.0, 1.0]),
    (Capability::ClipPlane1, [-1.0, 0.0, 0.0, 1.0]),
    (Capability::ClipPlane2, [0.0, 1.0, 0.0, 1.0]),
    (Capability::ClipPlane3, [0.0, -1.0, 0.0, 1.0]),
    (Capability::ClipPlane4, [0.0, 0.0, 1.0, 1.0]),
    (Capability::ClipPlane5, [0.0, 0.0, -1.0, 1.0]),
];

/// The whole frame, as far as points, lines and polygons without textures make it.
pub fn picture(gl: &mut Context, rect: Rect, choice: &Choice) -> Result<(), Error> {
    let [width, height] = choice.frame.size.map(|side| f64::from(side.max(1)));
    let scale = (f64::from(rect.width) / width).min(f64::from(rect.height) / height);
    let shrink = |[x, y, width, height]: [i32; 4]| {
        let [x, y, width, height] =
            [x, y, width, height].map(|value| (f64::from(value) * scale) as i32);
        Rect::new(rect.x.saturating_add(x), rect.y.saturating_add(y), width, height)
    };
    fill(gl, shrink([0, 0, width as i32, height as i32]), choice.frame.background)?;
    let set_view = |gl: &mut Context, draw: &Inspected| {
        gl.viewport(shrink(draw.seen.viewport()))?;
        load(gl, MatrixMode::Projection, draw.seen.projection())
    };
    for draw in &choice.frame.draws {
        let pipeline = &draw.seen.draw.pipeline;
        set_view(gl, draw)?;
        switch(gl, Capability::DepthTest, pipeline.depth.test)?;
        switch(gl, Capability::CullFace, pipeline.polygons.cull)?;
        gl.cull_face(pipeline.polygons.cull_face)?;
        gl.front_face(pipeline.polygons.front_face)?;
        geometry(gl, Matrix::IDENTITY, draw)?;
    }
    gl.disable(Capability::CullFace)?;
    gl.disable(Capability::DepthTest)?;
    set_view(gl, choice.draw())?;
    mark_vertex(gl, Matrix::IDENTITY, choice)
}

pub fn outside(gl: &mut Context, rect: Rect, choice: &Choice, orbit: Orbit) -> Result<(), Error> {
    let projection = choice.draw().seen.projection();
    let camera = choice.draw().histories[0].camera.map(Matrix::from_single);
    let camera = camera.filter(|camera| camera.inverse().is_some()).unwrap_or_default();
    let to_world = camera.inverse().unwrap_or_default();
    let view = describe(projection, camera).ok();

    let (center, radius) = framing(choice, to_world, view.as_ref());
    // The orbit starts from the program's own line of sight, but about an upright of the world.
    let facing = view.map_or(Matrix::IDENTITY, |view| level_heading(&view.camera));
    let observer =
        stage(gl, rect, choice, orbit, radius)? * facing * Matrix::translation((-center).into());

    let from_eye = observer * to_world;
    gl.enable(Capability::Blend)?;
    gl.blend_color([0.0, 0.0, 0.0, CUT_OFF_OPACITY])?;
    gl.blend_func(BlendFactor::ConstantAlpha, BlendFactor::OneMinusConstantAlpha)?;
    gl.depth_mask(false)?;
    choice.scene().try_for_each(|draw| geometry(gl, from_eye, draw))?;
    gl.depth_mask(true)?;
    gl.disable(Capability::Blend)?;
    clipped_scene(gl, from_eye, projection, choice)?;

    load(gl, MatrixMode::Modelview, observer)?;
    if let Some(view) = &view {
        volume(gl, view)?;
    }
    gl.disable(Capability::DepthTest)?;
    let length = radius * 0.22 / f64::from(orbit.zoom);
    let eye = view.map(|view| view.camera);
    // Without a camera of its own, the world's axes are the eye's.
    if eye.is_none_or(|eye| DVec3::from(eye.eye).length() > 1e-6 * radius) {
        axes(gl, DVec3::ZERO, DVec3::AXES, length, ["x", "y", "z"])?;
    }
    if let Some(Camera { eye, u, v, n, .. }) = eye {
        axes(gl, eye.into(), [u, v, n].map(DVec3::from), length, ["u", "v", "n"])?;
        dot(gl, DVec3::from(eye).extend(1.0), VOLUME)?;
        label(
            gl,
            DVec3::from(eye) + (DVec3::from(n) - DVec3::from(v)) * length * 0.55,
            VOLUME,
            "eye",
        )?;
    }
    mark_vertex(gl, from_eye, choice)
}

pub fn cube(gl: &mut Context, rect: Rect, choice: &Choice, orbit: Orbit) -> Result<(), Error> {
    // Device coordinates are left-handed.
    let observer = stage(gl, rect, choice, Orbit { zoom: 1.0, ..orbit }, 1.9)?
        * Matrix::scaling([1.0, 1.0, -1.0]);
    let projection = choice.draw().seen.projection();
    clipped_scene(gl, observer * projection, projection, choice)?;
    load(gl, MatrixMode::Modelview, observer)?;
    let corners = std::array::from_fn(|index| {
        let [x, y] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]][index % 4];
        DVec3::new(x, y, if index < 4 { -1.0 } else { 1.0 })
    });
    wire_box(gl, corners)?;
    gl.disable(Capability::DepthTest)?;
    axes(gl, DVec3::ZERO, DVec3::AXES, 0.4, ["x", "y", "z"])?;
    mark_vertex(gl, observer * projection, choice)
}

/// Clears a pane, and gives the modelview that shows a ball of this radius about the origin.
fn stage(
    gl: &mut Context,
    rect: Rect,
    choice: &Choice,
    orbit: Orbit,
    radius: f64,
) -> Result<Matrix, Error> {
    // Near the program's own background, on which its colours were chosen to show.
    fill(gl, rect, choice.frame.background.map(|channel| 0.17 + 0.75 * channel))?;
    gl.viewport(rect)?;
    gl.enable(Capability::DepthTest)?;
    gl.depth_func(Comparison::LessOrEqual)?;
    let aspect = f64::from(rect.width.max(1)) / f64::from(rect.height.max(1));
    let distance = 1.0 / (FIELD_OF_VIEW / 2.0).to_radians().sin() / aspect.min(1.0);
    let lens = Matrix::perspective(FIELD_OF_VIEW, aspect, distance / 20.0, distance * 100.0);
    load(gl, MatrixMode::Projection, lens)?;
    Ok(Matrix::translation([0.0, 0.0, -distance])
        * Matrix::rotation(orbit.elevation.into(), [1.0, 0.0, 0.0])
        * Matrix::rotation((-orbit.azimuth).into(), [0.0, 1.0, 0.0])
        * Matrix::scaling([f64::from(orbit.zoom) / radius; 3]))
}

/// Turns the world so that its axis nearest to the camera's up is y, and the camera looks along -z
/// as far as that allows.
fn level_heading(camera: &Camera) -> Matrix {
    let (v, n) = (DVec3::from(camera.v), DVec3::from(camera.n));
    let is_level = |axis: &DVec3| axis.dot(camera.u.into()).abs() < 1e-3 && axis.dot(v).abs() > 0.1;
    let upright = [DVec3::Y, DVec3::Z, DVec3::X].into_iter().find(is_level);
    let up = upright.map_or(v, |axis| axis * axis.dot(v).signum());
    Matrix::look_at([0.0; 3], (-n.reject_from_normalized(up)).into(), up.into())
}

/// The centre and radius of what is to be seen: the eye, the scene, and the view volume unless that
/// would make a dot of the rest.
fn framing(choice: &Choice, to_world: Matrix, view: Option<&View>) -> (DVec3, f64) {
    let mut bounds = [DVec3::INFINITY, DVec3::NEG_INFINITY];
    let add = |bounds: &mut [DVec3; 2], point: DVec3| {
        if point.is_finite() {
            *bounds = [bounds[0].min(point), bounds[1].max(point)];
        }
    };
    add(&mut bounds, view.map_or(DVec3::ZERO, |view| view.camera.eye.into()));
    for draw in choice.scene() {
        let (matrix, vertices) = (to_world * draw.seen.modelview(), &draw.seen.draw.mesh.vertices);
        for vertex in vertices.iter().step_by(vertices.len() / 256 + 1) {
            let point = DVec4::from(matrix * vertex.position.map(f64::from));
            add(&mut bounds, point.truncate() / point.w);
        }
    }
    let size = |bounds: [DVec3; 2]| bounds[0].distance(bounds[1]);
    if let Some(corners) = view.and_then(|view| view.corners) {
        for plane in corners.chunks(4) {
            let mut wider = bounds;
            plane.iter().for_each(|&corner| add(&mut wider, corner.into()));
            if size(wider) < 2.2 * size(bounds) {
                bounds = wider;
            }
        }
    }
    let radius = size(bounds) * 0.48;
    if radius.is_normal() { (bounds[0].midpoint(bounds[1]), radius) } else { (DVec3::ZERO, 1.0) }
}

/// Draws what is inside the view volume, with the chosen draw outlined.
fn clipped_scene(
    gl: &mut Context,
    from_eye: Matrix,
    projection: Matrix,
    choice: &Choice,
) -> Result<(), Error> {
    // Planes are given in eye coordinates, which a projection that loses depth cannot lead back to.
    let clips = from_eye.inverse().is_some() && projection.is_finite();
    load(gl, MatrixMode::Modelview, from_eye)?;
    for (index, (capability, [x, y, z, w])) in PLANES.into_iter().enumerate() {
        // What lies on a plane of the volume is inside.
        gl.clip_plane(index, projection.transpose() * [x, y, z, w * 1.00001])?;
        switch(gl, capability, clips)?;
    }
    gl.enable(Capability::PolygonOffsetFill)?;
    gl.polygon_offset(1.0, 2.0)?;
    choice.scene().try_for_each(|draw| geometry(gl, from_eye, draw))?;
    gl.disable(Capability::PolygonOffsetFill)?;
    PLANES.iter().try_for_each(|plane| gl.disable(plane.0))?;
    outline(gl, from_eye, choice.draw())
}

/// The box around a draw, in its own coordinates.
fn outline(gl: &mut Context, from_eye: Matrix, draw: &Inspected) -> Result<(), Error> {
    let points = draw.seen.draw.mesh.vertices.iter().map(|vertex| {
        let point = DVec4::from(vertex.position.map(f64::from));
        point.truncate() / point.w
    });
    let (Some(low), Some(high)) = (points.clone().reduce(DVec3::min), points.reduce(DVec3::max))
    else {
        return Ok(());
    };
    let corners = std::array::from_fn(|index| {
        let pick = |is_high: bool, axis: usize| if is_high { high[axis] } else { low[axis] };
        DVec3::new(pick(matches!(index % 4, 1 | 2), 0), pick(index % 4 > 1, 1), pick(index > 3, 2))
    });
    load(gl, MatrixMode::Modelview, from_eye * draw.seen.modelview())?;
    gl.disable(Capability::DepthTest)?;
    lines(gl, CHOSEN, edges(corners))?;
    gl.enable(Capability::DepthTest)
}

fn geometry(gl: &mut Context, from_eye: Matrix, draw: &Inspected) -> Result<(), Error> {
    let pipeline = &draw.seen.draw.pipeline;
    load(gl, MatrixMode::Modelview, from_eye * draw.seen.modelview())?;
    gl.shade_model(pipeline.lighting.shade_model)?;
    gl.point_size(pipeline.points.size.clamp(1.0, 3.0))?;
    let mode = if pipeline.polygons.modes[0] == PolygonMode::Fill {
        PolygonMode::Fill
    } else {
        PolygonMode::Line
    };
    gl.polygon_mode(Face::FrontAndBack, mode)?;
    gl.draw_mesh(draw.shaded())
}

fn volume(gl: &mut Context, view: &View) -> Result<(), Error> {
    let Some(corners) = view.corners.map(|corners| corners.map(DVec3::from)) else { return Ok(()) };
    if view.projection.is_perspective {
        let faint = VOLUME.map(|channel| channel * 0.6);
        lines(gl, faint, corners[..4].iter().map(|&corner| [view.camera.eye.into(), corner]))?;
    }
    wire_box(gl, corners)
}

/// Near, then far; each from the bottom left, counter-clockwise.
fn wire_box(gl: &mut Context, corners: [DVec3; 8]) -> Result<(), Error> {
    lines(gl, VOLUME, edges(corners))?;
    gl.disable(Capability::DepthTest)?;
    label(gl, corners[3], VOLUME, " near")?;
    label(gl, corners[6], VOLUME, " far")
}

fn edges(corners: [DVec3; 8]) -> impl Iterator<Item = [DVec3; 2]> {
    let of_corner = |at: usize| [[at, (at + 1) % 4], [4 + at, 4 + (at + 1) % 4], [at, 4 + at]];
    (0..4).flat_map(of_corner).map(move |ends| ends.map(|end| corners[end]))
}

fn axes(
    gl: &mut Context,
    origin: DVec3,
    directions: [DVec3; 3],
    length: f64,
    names: [&str; 3],
) -> Result<(), Error> {
    gl.line_width(2.0)?;
    for ((direction, color), name) in directions.into_iter().zip(AXES).zip(names) {
        lines(gl, color, [[origin, origin + direction * length]])?;
        label(gl, origin + direction * length * 1.15, color, name)?;
    }
    gl.line_width(1.0)
}

fn mark_vertex(gl: &mut Context, from_eye: Matrix, choice: &Choice) -> Result<(), Error> {
    let Some(position) = choice.position() else { return Ok(()) };
    load(gl, MatrixMode::Modelview, from_eye * choice.draw().seen.modelview())?;
    dot(gl, position.map(f64::from).into(), MARK)
}

fn lines(
    gl: &mut Context,
    color: Color,
    lines: impl IntoIterator<Item = [DVec3; 2]>,
) -> Result<(), Error> {
    gl.color(color);
    gl.begin(Primitive::Lines)?;
    lines.into_iter().flatten().for_each(|end| gl.vertex(end.as_vec3().extend(1.0).into()));
    gl.end()
}

fn dot(gl: &mut Context, position: DVec4, color: Color) -> Result<(), Error> {
    gl.point_size(7.0)?;
    gl.color(color);
    gl.begin(Primitive::Points)?;
    gl.vertex(position.as_vec4().into());
    gl.end()
}

fn label(gl: &mut Context, at: DVec3, color: Color, text: &str) -> Result<(), Error> {
    gl.color(color);
    gl.raster_pos(at.as_vec3().extend(1.0).into())?;
    gl.draw_bitmap_text(FONT, text)
}

fn load(gl: &mut Context, stack: MatrixMode, matrix: Matrix) -> Result<(), Error> {
    gl.matrix_mode(stack)?;
    gl.load_matrix(matrix)
}

fn switch(gl: &mut Context, capability: Capability, is_on: bool) -> Result<(), Error> {
    if is_on { gl.enable(capability) } else { gl.disable(capability) }
}
