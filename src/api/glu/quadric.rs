//! The quadric object.

use super::callbacks::{Callbacks, Event};
use super::{GLUquadric, GluCallback};
use crate::context::{Error, current};
use crate::glu::{DrawStyle, Normals, Orientation, Quadric, QuadricStyle, constants as glu};

#[derive(Default)]
pub struct Object {
    style: QuadricStyle,
    pub(super) callbacks: Callbacks,
}

fn fail(quadric: GLUquadric, code: u32) -> Result<(), Error> {
    quadric.with(|object| object.callbacks.clone())?.error(code);
    Ok(())
}

/// Sets a part of the style to the choice that `value` names.
fn choose<T: Copy>(
    quadric: GLUquadric,
    value: u32,
    choices: &[(u32, T)],
    part: fn(&mut QuadricStyle) -> &mut T,
) -> Result<(), Error> {
    match choices.iter().find(|choice| choice.0 == value) {
        Some(&(_, choice)) => quadric.with(|object| *part(&mut object.style) = choice),
        None => fail(quadric, glu::INVALID_ENUM),
    }
}

pub fn draw_style(quadric: GLUquadric, value: u32) -> Result<(), Error> {
    use DrawStyle::{Fill, Line, Point, Silhouette};
    let choices =
        [(glu::FILL, Fill), (glu::LINE, Line), (glu::SILHOUETTE, Silhouette), (glu::POINT, Point)];
    choose(quadric, value, &choices, |style| &mut style.draw)
}

pub fn normals(quadric: GLUquadric, value: u32) -> Result<(), Error> {
    let choices =
        [(glu::SMOOTH, Normals::Smooth), (glu::FLAT, Normals::Flat), (glu::NONE, Normals::None)];
    choose(quadric, value, &choices, |style| &mut style.normals)
}

pub fn orientation(quadric: GLUquadric, value: u32) -> Result<(), Error> {
    let choices = [(glu::OUTSIDE, Orientation::Outside), (glu::INSIDE, Orientation::Inside)];
    choose(quadric, value, &choices, |style| &mut style.orientation)
}

pub fn texture(quadric: GLUquadric, texture: bool) -> Result<(), Error> {
    quadric.with(|object| object.style.texture = texture)
}

pub fn callback(quadric: GLUquadric, which: u32, callback: GluCallback) -> Result<(), Error> {
    match which {
        glu::ERROR => quadric.set_callback(Event::Error, false, callback),
        _ => fail(quadric, glu::INVALID_ENUM),
    }
}

/// A negative number of cuts is as wrong as none.
pub fn cuts(given: [i32; 2]) -> [u32; 2] {
    given.map(|count| count.max(0) as u32)
}

/// Bad sizes go to the object's callback, and leave no GL error.
pub fn draw(quadric: GLUquadric, shape: Quadric) -> Result<(), Error> {
    let style = quadric.with(|object| object.style)?;
    match current::with(|context| context.draw_quadric(shape, style)) {
        Err(Error::InvalidValue(_)) => fail(quadric, glu::INVALID_VALUE),
        Err(error @ Error::OutOfMemory(_)) => fail(quadric, glu::OUT_OF_MEMORY).and(Err(error)),
        other => other,
    }
}
