//! A frame of the program as the inspector keeps it.

use std::cell::OnceCell;
use std::rc::Rc;

use glam::{Mat4, Vec3, Vec3A, Vec4};

use super::history::{Histories, History};
use crate::context::observer::{Call, Family};
use crate::context::probe::Draw;
use crate::context::{Context, MatrixMode};
use crate::explain::{KeptCall, Recorder, SeenDraw};
use crate::geometry::{Attribute, Mesh, MeshBuilder, Shader};

/// A trace has the watcher see every draw, however many.
const MOST_DRAWS: usize = 25_000;
const STACKS: [MatrixMode; 2] = [MatrixMode::Modelview, MatrixMode::Projection];

pub struct Inspected {
    pub seen: SeenDraw,
    /// Of the modelview and of the projection.
    pub histories: [Rc<History>; 2],
    shaded: OnceCell<Rc<Mesh>>,
}

pub struct Frame {
    pub number: u64,
    pub size: [u32; 2],
    pub background: [f32; 4],
    pub draws: Vec<Inspected>,
    /// False if the frame had more than the inspector keeps.
    pub is_whole: bool,
}

/// Gathers one window's frame.
#[derive(Default)]
pub struct FrameRecorder {
    stacks: [Histories; 2],
    draws: Vec<Inspected>,
}

impl Recorder for FrameRecorder {
    fn after(&mut self, context: &Context, call: &Call, before: Mat4) {
        let mode = context.current_stack();
        let Some(index) = STACKS.iter().position(|&stack| stack == mode) else { return };
        let (stack, depth) = (&mut self.stacks[index], context.stack_depth(mode));
        stack.top(depth);
        if changes_the_matrix(call.entry.family) && !context.is_recording() {
            stack.apply(depth, KeptCall::of(call), before, *context.top(mode));
        }
    }

    fn draw(&mut self, context: &Context, seen: &SeenDraw) {
        if self.draws.len() == MOST_DRAWS {
            return;
        }
        let matrices = [seen.draw.modelview, seen.draw.pipeline.projection];
        let histories = [0, 1].map(|index| {
            self.stacks[index].top(context.stack_depth(STACKS[index])).leading_to(matrices[index])
        });
        self.draws.push(Inspected { seen: seen.clone(), histories, shaded: OnceCell::new() });
    }

    /// Hands the frame to the inspector, if it has drawn anything.
    fn frame_ended(&mut self, context: &Context, window: i32, number: u64, is_whole: bool) {
        if self.draws.is_empty() {
            return;
        }
        let (size, background) = (context.size(), context.observed.tally.cleared_to);
        let frame =
            Frame { number, size, background, draws: std::mem::take(&mut self.draws), is_whole };
        super::with(|inspector| {
            inspector.controls.frames.insert(window, Rc::new(frame));
            inspector.is_saved = false;
        });
    }
}

fn changes_the_matrix(family: Family) -> bool {
    matches!(
        family,
        Family::glLoadIdentity
            | Family::glLoadMatrix
            | Family::glLoadTransposeMatrix
            | Family::glMultMatrix
            | Family::glMultTransposeMatrix
            | Family::glTranslate
            | Family::glRotate
            | Family::glScale
            | Family::glOrtho
            | Family::glFrustum
            | Family::gluPerspective
            | Family::gluOrtho2D
            | Family::gluLookAt
            | Family::gluPickMatrix
    )
}

impl Inspected {
    /// Whether both go through one projection into one viewport, and so belong to one scene.
    pub fn shares_view_with(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|it| &it.seen.draw.pipeline);
        Rc::ptr_eq(ours, theirs)
            || (ours.projection, ours.viewport) == (theirs.projection, theirs.viewport)
    }

    /// The geometry, with the colours that the program's lights give its vertices.
    pub fn shaded(&self) -> &Rc<Mesh> {
        self.shaded.get_or_init(|| Rc::new(shade(&self.seen.draw)))
    }
}

fn shade(draw: &Draw) -> Mesh {
    let shader = Shader::new(&draw.pipeline, &draw.modelview, false, false);
    let mut builder = MeshBuilder::default();
    builder.keep_current_values();
    for (index, vertex) in draw.mesh.vertices.iter().enumerate() {
        let mut current = draw.current;
        draw.mesh.given(index).for_each(|attribute| current.set(attribute));
        let [front, _] =
            shader.shade(&draw.pipeline, &draw.materials, vertex.position, &current).colors;
        let mut color = (Vec3A::from_vec4(front.primary) + front.secondary).min(Vec3A::ONE);
        if draw.is_textured {
            // Textures are left out. Without some shading, their faces would merge.
            let outwards = Vec4::from(vertex.position).truncate().normalize_or_zero();
            color *= 0.6 + 0.25 * outwards.dot(Vec3::new(0.4, 0.8, 0.45));
        }
        builder.given.set(Attribute::Color(color.extend(1.0).into()));
        builder.vertex(vertex.position);
    }
    for (primitive, elements) in &draw.mesh.primitives {
        builder.elements(*primitive, draw.mesh.elements[elements.clone()].iter().copied());
    }
    builder.finish()
}
