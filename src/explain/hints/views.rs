//! Projections that turn out to be wrong once something is drawn through them.

use glam::{Mat4, Vec4};

use super::{HintKind, Moment, Outbox, rounded};
use crate::context::observer::Family;
use crate::context::{Context, MatrixMode};
use crate::explain::call::{KeptCall, numbers};
use crate::explain::watcher::SeenDraw;
use crate::pipeline::Pipeline;

pub const FIGHTING_REMEDY: &str =
    "Push near out as far as the scene allows. It matters much more than far.";

/// At this many times the near distance, a step of a 24-bit depth is 0.3% of the distance.
const FIGHTING_DISTANCE: f64 = 5e4;

/// A call on the projection stack, and the matrix that it left there.
struct Applied {
    call: KeptCall,
    result: Mat4,
}

struct Perspective {
    applied: Applied,
    near: f64,
    /// The aspect, while it is a whole number that has not been held against a viewport.
    whole_aspect: Option<f64>,
}

#[derive(Default)]
pub struct Views {
    perspective: Option<Perspective>,
    camera: Option<Applied>,
}

impl Views {
    #[inline]
    pub fn after(&mut self, context: &Context, moment: &mut Moment) {
        if !moment.is_watched || context.current_stack() != MatrixMode::Projection {
            return;
        }
        let (call, before, result) =
            (moment.call, moment.matrix_before, context.pipeline().projection);
        let mut applied = || Applied { call: moment.attention.keep(call), result };
        match call.entry.family {
            Family::gluPerspective | Family::glFrustum => {
                let (near, aspect) = match (numbers(call), numbers(call)) {
                    (Some([_, aspect, near, _]), _) => (near, Some(aspect)),
                    (_, Some([_, _, _, _, near, _])) => (near, None),
                    _ => return,
                };
                let whole_aspect = aspect.filter(|aspect| *aspect >= 1.0 && aspect.fract() == 0.0);
                self.perspective = Some(Perspective { applied: applied(), near, whole_aspect });
                self.camera = None;
            }
            Family::gluLookAt if result != before => self.camera = Some(applied()),
            // In a parallel projection, a translation only moves the view volume.
            Family::glTranslate | Family::glRotate
                if result != before && before.w_axis.w == 0.0 =>
            {
                self.camera = Some(applied());
            }
            Family::glTranslate | Family::glRotate | Family::glScale => {
                if let Some(camera) = self.camera.as_mut().filter(|camera| camera.result == before)
                {
                    camera.result = result;
                }
            }
            _ => {}
        }
    }

    pub fn draw(&mut self, outbox: &mut Outbox, seen: &SeenDraw) {
        let pipeline = &seen.draw.pipeline;
        self.check_aspect(outbox, pipeline);
        self.check_precision(outbox, seen);
        let Some(Applied { call, result }) = &self.camera else { return };
        let effect = match (pipeline.lighting.enabled, pipeline.fog.enabled) {
            _ if *result != pipeline.projection => return,
            (_, true) => "fog is on. Fog is measured from the origin, and not from the eye",
            (true, _) => "lighting is on. Lights and highlights then take no notice of the eye",
            _ => return,
        };
        outbox.once(HintKind::CameraOnProjection, || {
            let message = format!("{call} puts the camera on the projection stack while {effect}.");
            let remedy = "Call glMatrixMode(GL_MODELVIEW) and glLoadIdentity() before it.";
            (call.place, message, remedy)
        });
    }

    /// The perspective that `pipeline` draws through, if its call was seen.
    fn perspective_of(&mut self, pipeline: &Pipeline) -> Option<&mut Perspective> {
        let is_used = |applied: &Applied| applied.result == pipeline.projection;
        let has_camera = self.camera.as_ref().is_some_and(is_used);
        self.perspective.as_mut().filter(|perspective| has_camera || is_used(&perspective.applied))
    }

    pub fn check_aspect(&mut self, outbox: &mut Outbox, pipeline: &Pipeline) {
        let Some(perspective) = self.perspective_of(pipeline) else { return };
        let (Some(aspect), call) = (perspective.whole_aspect.take(), &perspective.applied.call)
        else {
            return;
        };
        let (width, height) = (pipeline.viewport.rect.width, pipeline.viewport.rect.height);
        let ratio = f64::from(width) / f64::from(height);
        let is_suspect = ratio.floor() == aspect && ratio / aspect > 1.05;
        if is_suspect && !outbox.has_given(HintKind::IntegerAspect) && !is_typed_out(call) {
            let message = format!(
                "{call} has an aspect of {aspect} in a viewport of {width} x {height}, whose aspect \
                 is {}. That is what an integer division gives, and it stretches the picture.",
                rounded(ratio)
            );
            let remedy =
                "Divide in floating point: (double)w / h in C, w as f64 / h as f64 in Rust.";
            outbox.give(HintKind::IntegerAspect, call.place, message, remedy.to_owned());
        }
    }

    fn check_precision(&mut self, outbox: &mut Outbox, seen: &SeenDraw) {
        let draw = &seen.draw;
        let Some(perspective) = self.perspective_of(&draw.pipeline) else { return };
        let (near, call) = (perspective.near, &perspective.applied.call);
        if !(draw.pipeline.depth.test && near > 0.0 && near < 0.01) {
            return;
        }
        let to_clip = draw.pipeline.projection * draw.modelview;
        let clips = draw.mesh.vertices.iter().take(64).map(|v| to_clip * Vec4::from(v.position));
        let nearest = clips.map(|clip| f64::from(clip.w)).fold(f64::INFINITY, f64::min);
        if nearest.is_finite() && nearest / near > FIGHTING_DISTANCE {
            outbox.once(HintKind::DepthFighting, || {
                let step = nearest * nearest / (near * f64::from(1 << 24));
                let message = format!(
                    "{call} has so small a near distance that, {} away where {} draws, surfaces \
                     less than {} apart fight over depth.",
                    rounded(nearest),
                    seen.name(),
                    rounded(step)
                );
                (call.place, message, FIGHTING_REMEDY)
            });
        }
    }
}

/// Whether the source shows the aspect as a plain number, which no division has made.
fn is_typed_out(call: &KeptCall) -> bool {
    let aspect_is_number = |text: String| {
        let aspect = text.split_once(call.entry.name)?.1.split(',').nth(1)?;
        let number = aspect.rsplit(')').next()?.trim().trim_end_matches(['f', 'F']);
        Some(!aspect.contains('/') && number.parse::<f64>().is_ok())
    };
    call.place.line().and_then(|line| line.text()).and_then(aspect_is_number) == Some(true)
}
