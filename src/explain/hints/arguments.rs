//! Projections and cameras whose own numbers cannot be right.

use std::f64::consts::PI;

use glam::DVec3;

use super::{HintKind, Outbox, rounded};
use crate::context::Context;
use crate::context::observer::Call;
use crate::explain::call::{KeptCall, numbers};

pub const NEAR_REMEDY: &str = "Near and far are distances in front of the eye. Make near positive, \
    and as large as the scene allows: 0.1 or 1, say.";

/// From here on, a 24-bit depth buffer has steps of more than half the distance at the far plane.
const HOPELESS_DEPTH_RATIO: f64 = 9.9e6;

#[derive(Default)]
pub struct Arguments {
    /// A program that has used a field of view in degrees is zooming in, not confusing units.
    knows_degrees: bool,
}

impl Arguments {
    pub fn check(&mut self, outbox: &mut Outbox, context: &Context, call: &Call) {
        let mut hint = |kind, fault: &dyn Fn() -> String, remedy: &dyn Fn() -> String| {
            outbox.once(kind, || {
                let call = KeptCall::of(call);
                (call.place, format!("{call} {}", fault()), remedy())
            });
        };
        if let Some([fovy, aspect, near, far]) = numbers(call) {
            self.check_lens(&mut hint, fovy, aspect);
            check_depths(&mut hint, context, near, far);
        } else if let Some([_, _, _, _, near, far]) = numbers(call) {
            check_depths(&mut hint, context, near, far);
        } else if let Some(all) = numbers::<9>(call) {
            check_camera(&mut hint, [0, 3, 6].map(|start| DVec3::from_slice(&all[start..])));
        }
    }

    fn check_lens(&mut self, hint: &mut Give, fovy: f64, aspect: f64) {
        if aspect == 0.0 || !aspect.is_finite() {
            let effect =
                if aspect == 0.0 { "it is ignored" } else { "its matrix can show nothing" };
            hint(
                HintKind::BadAspect,
                &|| format!("has an aspect of {aspect}, so {effect}."),
                &|| {
                    "The aspect is width / height in floating point: an integer division gives 0 in a \
                 tall window. Guard against a height of 0."
                    .into()
                },
            );
        }
        if fovy == 0.0 || !fovy.is_finite() {
            hint(HintKind::EmptyViewVolume, &|| "has no field of view.".into(), &|| {
                "Give the angle from the bottom of the view to its top in degrees: 45, say.".into()
            });
        } else if !self.knows_degrees && looks_like_radians(fovy) {
            let fault = || {
                let fovy = rounded(fovy);
                format!("has a field of view of only {fovy} degrees, which looks like radians.")
            };
            let remedy = || format!("GLU takes degrees: write {:.0}.", fovy.to_degrees());
            hint(HintKind::FieldOfViewInRadians, &fault, &remedy);
        }
        self.knows_degrees |= fovy > PI && fovy < 20.0;
    }
}

/// Takes a kind, what follows the call in the message, and the remedy.
type Give<'a> = dyn FnMut(HintKind, &dyn Fn() -> String, &dyn Fn() -> String) + 'a;

/// A telephoto lens of 1, 2 or 2.5 degrees does not.
fn looks_like_radians(fovy: f64) -> bool {
    let is_near_a_multiple =
        |value: f64, step: f64, slack: f64| (value - (value / step).round() * step).abs() < slack;
    let degrees = fovy.to_degrees();
    let is_usual_angle =
        is_near_a_multiple(degrees, 5.0, 0.35) || is_near_a_multiple(degrees, 1.0, 1e-3);
    (10.0..170.0).contains(&degrees)
        && (is_usual_angle || (degrees < 100.0 && !is_near_a_multiple(fovy, 0.5, 1e-6)))
}

fn check_depths(hint: &mut Give, context: &Context, near: f64, far: f64) {
    let tests_no_depth = context.size() != [0, 0] && !context.buffers().depth;
    if near == far {
        hint(HintKind::EmptyViewVolume, &|| "is ignored: near equals far.".into(), &|| {
            "Put near before the scene, and far behind it: 1 and 100, say.".into()
        });
    } else if near <= 0.0 {
        let effect = match near == 0.0 {
            true => "every point gets the depth of the far plane, so the depth test cannot work",
            false => "a near plane behind the eye makes depths and clipping wrong",
        };
        let fault = || format!("has near = {}: {effect}.", rounded(near));
        hint(HintKind::NearNotPositive, &fault, &|| NEAR_REMEDY.into());
    } else if far / near >= HOPELESS_DEPTH_RATIO && near < 0.1 && !tests_no_depth {
        let fault = || {
            format!(
                "has a far plane {} times as far as its near plane. Most of the depth buffer's \
                 precision is spent just before the eye, and surfaces fight over the rest.",
                rounded(far / near)
            )
        };
        hint(HintKind::DepthFighting, &fault, &|| super::views::FIGHTING_REMEDY.into());
    }
}

fn check_camera(hint: &mut Give, [eye, target, up]: [DVec3; 3]) {
    let gaze = target - eye;
    if gaze == DVec3::ZERO {
        let fault = || "has its eye equal to its target, so there is no view direction.".into();
        hint(HintKind::EyeAtTarget, &fault, &|| {
            "The first three numbers are the eye, and the next three the point that it looks at. \
             Move the eye back."
                .into()
        });
    } else if gaze.cross(up).length() <= 1e-12 * gaze.length() * up.length() {
        let fault = || {
            let up =
                if up == DVec3::ZERO { "of no length" } else { "parallel to the view direction" };
            format!("has an up vector {up}, so the whole scene collapses into a point.")
        };
        let across = if gaze.y.abs() > gaze.x.hypot(gaze.z) { "0, 0, -1" } else { "0, 1, 0" };
        let remedy = || format!("Let the last three numbers point across the view: {across}, say.");
        hint(HintKind::UpAlongView, &fault, &remedy);
    }
}
