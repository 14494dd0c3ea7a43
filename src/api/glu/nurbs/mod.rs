//! The NURBS object: it gathers a curve or a surface, and draws it or gives it to the program's
//! callbacks.

mod input;
mod properties;

use std::ffi::c_void;

pub use input::Axis;
use properties::Properties;

use super::callbacks::{Callbacks, Event};
use super::{GLUnurbs, GluCallback};
use crate::api::arrays::Input;
use crate::api::unwinding::contain_panic;
use crate::context::{Context, Error, MapKind, MatrixMode, current};
use crate::geometry::Attribute;
use crate::gl::GlEnum;
use crate::glu::nurbs::gives_vertices;
use crate::glu::{Nurbs, NurbsMap, NurbsView, Spline, constants as glu};
use crate::math::Matrix;

/// In the order of GLU's enumerants.
const EVENTS: [Event; 6] =
    [Event::Begin, Event::Vertex, Event::Normal, Event::Color, Event::TexCoord, Event::End];
const TOO_FINE: Error = Error::OutOfMemory(
    "the NURBS tolerance or step asks for more than two million vertices, or than memory holds",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Curve,
    Surface,
}

/// What has been given since `gluBeginCurve` or `gluBeginSurface`.
struct Open {
    shape: Shape,
    maps: Vec<NurbsMap>,
    trims: Vec<Vec<Spline>>,
    is_trimming: bool,
    /// After an error, nothing is drawn.
    has_failed: bool,
}

#[derive(Default)]
pub struct Object {
    properties: Properties,
    pub(super) callbacks: Callbacks,
    open: Option<Open>,
}

impl Object {
    fn trim(&mut self) -> Option<&mut Vec<Spline>> {
        self.open.as_mut().filter(|open| open.is_trimming)?.trims.last_mut()
    }
}

fn fail(nurbs: GLUnurbs, code: u32) -> Result<(), Error> {
    nurbs.with(|object| object.callbacks.clone())?.error(code);
    if code == glu::OUT_OF_MEMORY { Err(TOO_FINE) } else { Ok(()) }
}

/// Makes one step of a curve or surface. It fails with GLU's code, which spoils the open shape.
fn step(nurbs: GLUnurbs, change: impl FnOnce(&mut Object) -> Result<(), u32>) -> Result<(), Error> {
    let result = nurbs.with(|object| {
        change(object)
            .inspect_err(|_| object.open.iter_mut().for_each(|open| open.has_failed = true))
    })?;
    result.or_else(|code| fail(nurbs, code))
}

/// Within a trim loop, `gluBeginCurve` and `gluEndCurve` may stand around a curve, to no effect.
fn is_trim_bracket(nurbs: GLUnurbs, shape: Shape) -> Result<bool, Error> {
    nurbs.with(|object| shape == Shape::Curve && object.trim().is_some())
}

pub fn begin(nurbs: GLUnurbs, shape: Shape) -> Result<(), Error> {
    if is_trim_bracket(nurbs, shape)? {
        return Ok(());
    }
    let open =
        Open { shape, maps: Vec::new(), trims: Vec::new(), is_trimming: false, has_failed: false };
    match nurbs.with(|object| object.open.replace(open))?.map(|old| old.shape) {
        Some(Shape::Curve) => fail(nurbs, glu::NURBS_ERROR6),
        Some(Shape::Surface) => fail(nurbs, glu::NURBS_ERROR27),
        None => Ok(()),
    }
}

pub fn end(nurbs: GLUnurbs, shape: Shape) -> Result<(), Error> {
    if is_trim_bracket(nurbs, shape)? {
        return Ok(());
    }
    let (open, properties) = nurbs
        .with(|object| (object.open.take_if(|open| open.shape == shape), object.properties))?;
    let open = match open {
        None if shape == Shape::Curve => return fail(nurbs, glu::NURBS_ERROR7),
        None => return fail(nurbs, glu::NURBS_ERROR13),
        Some(open) if open.is_trimming => return fail(nurbs, glu::NURBS_ERROR12),
        Some(open) if open.has_failed || open.maps.is_empty() => return Ok(()),
        Some(open) => open,
    };
    let view = if properties.is_on(glu::AUTO_LOAD_MATRIX) {
        current::with(current_view)
    } else {
        properties.view
    };
    if properties.is_on(glu::CULLING)
        && open.maps.iter().any(|(kind, spline)| gives_vertices(*kind) && view.misses(spline))
    {
        return Ok(());
    }
    let cut = contain_panic(|| match shape {
        Shape::Curve => Nurbs::curve(open.maps, properties.sampling(view)),
        Shape::Surface => {
            Nurbs::surface(open.maps, &open.trims, properties.sampling(view), properties.display())
        }
    })?;
    match cut {
        Ok(cut) if properties.calls_back() => {
            nurbs.with(|object| object.callbacks.clone()).map(|to| give(&cut, &to))
        }
        Ok(cut) => current::with(|context| context.draw_nurbs(&cut)),
        Err(error) => fail(nurbs, input::code(error)),
    }
}

fn current_view(context: &mut Context) -> NurbsView {
    let viewport = context.viewport_rect();
    NurbsView {
        matrix: context.matrix(MatrixMode::Projection) * context.matrix(MatrixMode::Modelview),
        size: [viewport.width.into(), viewport.height.into()],
    }
}

fn give(nurbs: &Nurbs, callbacks: &Callbacks) {
    let cut = nurbs.cut();
    let give_vertex =
        |&index: &u32| {
            let [x, y, z, w] =
                cut.vertex(index as usize, !cut.has_map(MapKind::Normal), |attribute| {
                    match attribute {
                        Attribute::Normal([x, y, z]) => {
                            callbacks.floats(Event::Normal, [x, y, z, 0.0], 3)
                        }
                        Attribute::Color(color) => callbacks.floats(Event::Color, color, 4),
                        Attribute::TexCoord(_, coordinates) => {
                            callbacks.floats(Event::TexCoord, coordinates, 4)
                        }
                        _ => {}
                    }
                });
            callbacks.floats(Event::Vertex, [x / w, y / w, z / w, 1.0], 3);
        };
    for (primitive, indices) in &cut.parts {
        callbacks.begin(primitive.to_gl());
        indices.iter().for_each(give_vertex);
        callbacks.end();
    }
}

/// Adds a map in place of any that gave the same values. With no shape open, it is one by itself.
fn add_map(
    nurbs: GLUnurbs,
    shape: Shape,
    kind: u32,
    read: impl FnOnce(usize) -> Result<Spline, u32>,
) -> Result<(), Error> {
    let is_alone = nurbs.with(|object| object.open.is_none())?;
    if is_alone {
        begin(nurbs, shape)?;
    }
    let add = |object: &mut Object| {
        let dimensions = if shape == Shape::Curve { 1 } else { 2 };
        let kind = MapKind::from_target(kind, dimensions).map_err(|_| match kind {
            glu::MAP1_TRIM_2 | glu::MAP1_TRIM_3 => glu::NURBS_ERROR22,
            _ => glu::NURBS_ERROR35,
        })?;
        let open =
            object.open.as_mut().filter(|open| open.shape == shape).ok_or(glu::NURBS_ERROR8)?;
        open.maps.retain(|&(old, _)| old != kind && !(gives_vertices(old) && gives_vertices(kind)));
        open.maps.push((kind, read(kind.components())?));
        Ok(())
    };
    // A lone shape is closed before the error callback runs, since that may throw.
    step(nurbs, |object| add(object).inspect_err(|_| _ = object.open.take_if(|_| is_alone)))?;
    if is_alone && nurbs.with(|object| object.open.is_some())? { end(nurbs, shape) } else { Ok(()) }
}

/// `outside` is the error if no trim loop is open.
fn add_trim(
    nurbs: GLUnurbs,
    kind: u32,
    outside: u32,
    read: impl FnOnce(usize) -> Result<Spline, u32>,
) -> Result<(), Error> {
    step(nurbs, |object| {
        object.trim().ok_or(outside)?.push(input::trim(kind, read)?);
        Ok(())
    })
}

pub fn curve(nurbs: GLUnurbs, axis: Axis, control: Input<f32>, kind: u32) -> Result<(), Error> {
    let read = |components| input::curve(axis, control, components);
    match nurbs.with(|object| object.trim().is_some())? {
        true => add_trim(nurbs, kind, glu::NURBS_ERROR22, read),
        false => add_map(nurbs, Shape::Curve, kind, read),
    }
}

pub fn surface(
    nurbs: GLUnurbs,
    axes: [Axis; 2],
    control: Input<f32>,
    kind: u32,
) -> Result<(), Error> {
    add_map(nurbs, Shape::Surface, kind, |components| input::surface(axes, control, components))
}

pub fn polyline(
    nurbs: GLUnurbs,
    count: i32,
    points: Input<f32>,
    stride: i32,
    kind: u32,
) -> Result<(), Error> {
    add_trim(nurbs, kind, glu::NURBS_ERROR19, |components| {
        input::polyline(count, points, stride, components)
    })
}

pub fn begin_trim(nurbs: GLUnurbs) -> Result<(), Error> {
    step(nurbs, |object| {
        let open = object
            .open
            .as_mut()
            .filter(|open| open.shape == Shape::Surface)
            .ok_or(glu::NURBS_ERROR15)?;
        open.trims.push(Vec::new());
        if std::mem::replace(&mut open.is_trimming, true) {
            Err(glu::NURBS_ERROR16)
        } else {
            Ok(())
        }
    })
}

pub fn end_trim(nurbs: GLUnurbs) -> Result<(), Error> {
    step(nurbs, |object| {
        let open =
            object.open.as_mut().filter(|open| open.is_trimming).ok_or(glu::NURBS_ERROR17)?;
        open.is_trimming = false;
        let is_empty = open.trims.last().is_some_and(Vec::is_empty);
        if is_empty && !open.has_failed { Err(glu::NURBS_ERROR18) } else { Ok(()) }
    })
}

pub fn set_property(nurbs: GLUnurbs, name: u32, value: f32) -> Result<(), Error> {
    nurbs.with(|object| object.properties.set(name, value))?.or_else(|code| fail(nurbs, code))
}

pub fn property(nurbs: GLUnurbs, name: u32) -> Result<Option<f32>, Error> {
    match nurbs.with(|object| object.properties.get(name))? {
        None => fail(nurbs, glu::INVALID_ENUM).map(|()| None),
        value => Ok(value),
    }
}

pub fn load_view(
    nurbs: GLUnurbs,
    matrix: Matrix,
    [.., width, height]: [i32; 4],
) -> Result<(), Error> {
    nurbs.with(|object| {
        object.properties.view = NurbsView { matrix, size: [width.into(), height.into()] }
    })
}

pub fn callback(nurbs: GLUnurbs, which: u32, callback: GluCallback) -> Result<(), Error> {
    let event = match which {
        glu::ERROR => Event::Error,
        glu::NURBS_BEGIN..=glu::NURBS_END_DATA => {
            EVENTS[(which - glu::NURBS_BEGIN) as usize % EVENTS.len()]
        }
        _ => return fail(nurbs, glu::INVALID_ENUM),
    };
    nurbs.set_callback(event, which >= glu::NURBS_BEGIN_DATA, callback)
}

pub fn callback_data(nurbs: GLUnurbs, data: *mut c_void) -> Result<(), Error> {
    nurbs.with(|object| object.callbacks.data = data)
}
