//! The tessellator object: it gathers a polygon, and gives the result to the program's callbacks.

use std::cmp::Ordering;
use std::ffi::c_void;

use super::callbacks::{Callbacks, Event};
use super::{Datum, GLUtesselator, GluCallback};
use crate::allocation::{self, NO_MEMORY};
use crate::api::unwinding::contain_panic;
use crate::context::Error;
use crate::gl;
use crate::glu::tessellation::{MAX_COORDINATE, MAX_POLYGON_VERTICES};
use crate::glu::{
    Source, Tessellation, TessellationError, WindingRule, constants as glu, tessellate,
};

/// About what a vertex takes with its data, if it has a contour to itself.
const BYTES_TO_GATHER: usize = 256;
/// In the order of GLU's enumerants.
const RULES: [WindingRule; 5] = [
    WindingRule::Odd,
    WindingRule::NonZero,
    WindingRule::Positive,
    WindingRule::Negative,
    WindingRule::AtLeastTwice,
];
const EVENTS: [Event; 6] =
    [Event::Begin, Event::Vertex, Event::End, Event::Error, Event::EdgeFlag, Event::Combine];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    #[default]
    Idle,
    Polygon,
    Contour,
}

#[derive(Clone, Copy, Default)]
struct Properties {
    rule: WindingRule,
    boundary_only: bool,
    /// A hint that nearby features may be merged. None ever are.
    tolerance: f64,
    normal: [f64; 3],
}

#[derive(Default)]
struct Polygon {
    contours: Vec<Vec<[f64; 3]>>,
    data: Vec<Datum>,
    /// Whether something had to be left out, so that the polygon is refused at its end.
    is_out_of_memory: bool,
}

impl Polygon {
    fn add(&mut self, position: [f64; 3], datum: Datum) -> Result<(), Error> {
        // One too many is kept, so that the polygon is refused at its end.
        let Some(contour) =
            self.contours.last_mut().filter(|_| self.data.len() <= MAX_POLYGON_VERTICES)
        else {
            return Ok(());
        };
        allocation::check_kept(BYTES_TO_GATHER)?;
        allocation::push(contour, position)?;
        allocation::push(&mut self.data, datum)
    }

    fn tessellate(&self, properties: Properties) -> Result<Tessellation, Error> {
        if self.is_out_of_memory {
            return Err(NO_MEMORY);
        }
        match tessellate(&self.contours, properties.rule, Some(properties.normal)) {
            Ok(inside) => inside.check_output_memory().map(|()| inside),
            Err(TessellationError::OutOfMemory) => Err(NO_MEMORY),
            Err(_) => Err(Error::OutOfMemory(
                "a polygon may have 1,000,000 vertices and cross itself 250,000 times",
            )),
        }
    }
}

#[derive(Default)]
pub struct Object {
    stage: Stage,
    properties: Properties,
    pub(super) callbacks: Callbacks,
    polygon: Polygon,
}

impl Object {
    /// Moves one stage towards `wanted`, and gives the error for the call that should have.
    fn step_towards(&mut self, wanted: Stage) -> Option<u32> {
        let (stage, error) = match (self.stage.cmp(&wanted), self.stage) {
            (Ordering::Equal, _) => return None,
            (Ordering::Less, Stage::Idle) => (Stage::Polygon, glu::TESS_MISSING_BEGIN_POLYGON),
            (Ordering::Less, _) => (Stage::Contour, glu::TESS_MISSING_BEGIN_CONTOUR),
            (Ordering::Greater, Stage::Contour) => (Stage::Polygon, glu::TESS_MISSING_END_CONTOUR),
            (Ordering::Greater, _) => (Stage::Idle, glu::TESS_MISSING_END_POLYGON),
        };
        self.enter(stage);
        Some(error)
    }

    fn enter(&mut self, stage: Stage) {
        match stage {
            Stage::Idle => self.polygon = Polygon::default(),
            Stage::Contour if self.polygon.contours.last().is_none_or(|last| !last.is_empty()) => {
                let Polygon { contours, is_out_of_memory, .. } = &mut self.polygon;
                *is_out_of_memory |= allocation::push(contours, Vec::new()).is_err();
            }
            _ => {}
        }
        self.stage = stage;
    }
}

fn fail(tess: GLUtesselator, code: u32) -> Result<(), Error> {
    tess.with(|object| object.callbacks.clone())?.error(code);
    Ok(())
}

/// Reports each call that was left out before this stage, and acts as if it had been made.
fn reach(tess: GLUtesselator, stage: Stage) -> Result<(), Error> {
    // There are two steps at most, whatever the error callback does.
    for _ in 0..2 {
        if let Some(code) = tess.with(|object| object.step_towards(stage))? {
            fail(tess, code)?;
        }
    }
    Ok(())
}

pub fn begin_polygon(tess: GLUtesselator, data: *mut c_void) -> Result<(), Error> {
    reach(tess, Stage::Idle)?;
    tess.with(|object| (object.stage, object.callbacks.data) = (Stage::Polygon, data))
}

pub fn begin_contour(tess: GLUtesselator) -> Result<(), Error> {
    reach(tess, Stage::Polygon)?;
    tess.with(|object| object.enter(Stage::Contour))
}

pub fn vertex(tess: GLUtesselator, given: [f64; 3], datum: Datum) -> Result<(), Error> {
    reach(tess, Stage::Contour)?;
    let position =
        given.map(|x| if x.is_nan() { 0.0 } else { x.clamp(-MAX_COORDINATE, MAX_COORDINATE) });
    if position != given {
        fail(tess, glu::TESS_COORD_TOO_LARGE)?;
    }
    tess.with(|Object { polygon, .. }| {
        polygon.is_out_of_memory =
            polygon.is_out_of_memory || polygon.add(position, datum).is_err();
    })
}

pub fn end_contour(tess: GLUtesselator) -> Result<(), Error> {
    reach(tess, Stage::Contour)?;
    tess.with(|object| object.enter(Stage::Polygon))
}

pub fn end_polygon(tess: GLUtesselator) -> Result<(), Error> {
    reach(tess, Stage::Polygon)?;
    let (polygon, properties, callbacks) = tess.with(|object| {
        object.stage = Stage::Idle;
        (std::mem::take(&mut object.polygon), object.properties, object.callbacks.clone())
    })?;
    let inside = contain_panic(|| polygon.tessellate(properties))?
        .inspect_err(|_| callbacks.error(glu::OUT_OF_MEMORY))?;
    match vertex_data(&inside, &polygon.data, &callbacks) {
        Some(data) if properties.boundary_only => give_outline(&inside, &data, &callbacks),
        Some(data) => give_triangles(&inside, &data, &callbacks),
        None => callbacks.error(glu::TESS_NEED_COMBINE_CALLBACK),
    }
    Ok(())
}

/// The data of each vertex, or `None` if the program makes none for a crossing.
fn vertex_data(
    inside: &Tessellation,
    given: &[Datum],
    callbacks: &Callbacks,
) -> Option<Vec<Datum>> {
    let first = |&(_, source): &(_, Source)| match source {
        Source::Given(number) => Some(given[number].clone()),
        Source::Crossing(_) => None,
    };
    let mut data: Vec<Datum> = inside.vertices.iter().map_while(first).collect();
    for &(vertex, number) in &inside.repeats {
        let (kept, other) = (&data[vertex], &given[number]);
        if let Some(merged) = callbacks.combine(
            inside.vertices[vertex].0,
            [kept, other, kept, other],
            [0.5, 0.5, 0.0, 0.0],
        ) {
            data[vertex] = merged;
        }
    }
    for &(position, source) in &inside.vertices {
        if let Source::Crossing(ends) = source {
            data.push(callbacks.combine(
                position,
                ends.map(|(end, _)| &data[end]),
                ends.map(|(_, weight)| weight),
            )?);
        }
    }
    Some(data)
}

fn give_outline(inside: &Tessellation, data: &[Datum], callbacks: &Callbacks) {
    for corners in inside.outline() {
        callbacks.begin(gl::LINE_LOOP);
        corners.into_iter().for_each(|corner| callbacks.vertex(&data[corner]));
        callbacks.end();
    }
}

fn give_triangles(inside: &Tessellation, data: &[Datum], callbacks: &Callbacks) {
    // As in GLU, a program that takes edge flags never gets the fan.
    let corners: Vec<_> = match inside.fan().filter(|_| !callbacks.has(Event::EdgeFlag)) {
        Some(fan) => fan.into_iter().flatten().map(|corner| (corner, true)).collect(),
        None => inside.triangles().flatten().collect(),
    };
    let mut flag = None;
    for (corner, is_outline) in corners {
        if flag.is_none() {
            callbacks.begin(gl::TRIANGLES);
        }
        if flag.replace(is_outline) != Some(is_outline) {
            callbacks.edge_flag(is_outline);
        }
        callbacks.vertex(&data[corner]);
    }
    if flag.is_some() {
        callbacks.end();
    }
}

pub fn normal(tess: GLUtesselator, normal: [f64; 3]) -> Result<(), Error> {
    tess.with(|object| object.properties.normal = normal)
}

pub fn callback(tess: GLUtesselator, which: u32, callback: GluCallback) -> Result<(), Error> {
    if !(glu::TESS_BEGIN..=glu::TESS_COMBINE_DATA).contains(&which) {
        return fail(tess, glu::INVALID_ENUM);
    }
    let event = EVENTS[(which - glu::TESS_BEGIN) as usize % EVENTS.len()];
    tess.set_callback(event, which >= glu::TESS_BEGIN_DATA, callback)
}

pub fn set_property(tess: GLUtesselator, which: u32, value: f64) -> Result<(), Error> {
    let rule = (glu::TESS_WINDING_ODD..).zip(RULES).find(|&(name, _)| f64::from(name) == value);
    match (which, rule) {
        (glu::TESS_WINDING_RULE, Some((_, rule))) => {
            tess.with(|object| object.properties.rule = rule)
        }
        (glu::TESS_BOUNDARY_ONLY, _) => {
            tess.with(|object| object.properties.boundary_only = value != 0.0)
        }
        (glu::TESS_TOLERANCE, _) if (0.0..=1.0).contains(&value) => {
            tess.with(|object| object.properties.tolerance = value)
        }
        (glu::TESS_WINDING_RULE | glu::TESS_TOLERANCE, _) => fail(tess, glu::INVALID_VALUE),
        _ => fail(tess, glu::INVALID_ENUM),
    }
}

pub fn property(tess: GLUtesselator, which: u32) -> Result<f64, Error> {
    let properties = tess.with(|object| object.properties)?;
    match which {
        glu::TESS_WINDING_RULE => Ok((glu::TESS_WINDING_ODD + properties.rule as u32).into()),
        glu::TESS_BOUNDARY_ONLY => Ok(properties.boundary_only.into()),
        glu::TESS_TOLERANCE => Ok(properties.tolerance),
        _ => fail(tess, glu::INVALID_ENUM).map(|()| 0.0),
    }
}
