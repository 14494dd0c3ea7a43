//! Frames that drew something, and show nothing.

use glam::{Vec3, Vec4};

use super::sight::{Canvas, Fate, fates};
use super::{HintKind, Outbox, place_of, rgb, rounded};
use crate::context::Context;
use crate::explain::watcher::SeenDraw;
use crate::viewing::Projection;

/// Hints that have explained a blank frame already.
const EXPLANATIONS: [HintKind; 4] = [
    HintKind::BadAspect,
    HintKind::EyeAtTarget,
    HintKind::UpAlongView,
    HintKind::MissingLoadIdentity,
];
/// The most vertices of unseen draws that are examined in a frame.
const MOST_VERTICES: usize = 1_000_000;

/// The draws of a frame, while none of them can be seen.
struct Unseen {
    /// The first draw with the most telling fate.
    witness: SeenDraw,
    fates: Vec<Fate>,
    /// In eye coordinates.
    bounds: [Vec3; 2],
    /// How far outside the view volume the nearest vertex is, in clip coordinates.
    gap: f32,
    vertices: usize,
}

#[derive(Default)]
pub struct Blank {
    pub has_shown_anything: bool,
    is_reported: bool,
    frame_shows_something: bool,
    unseen: Option<Unseen>,
    /// The last frame, if it is a mistake only in a program that stands still.
    doubtful: Option<Unseen>,
    /// That of the last frame, if it was blank.
    last_gap: Option<f32>,
    color_clears: u64,
}

impl Blank {
    pub fn draw(&mut self, context: &Context, seen: SeenDraw) {
        if self.frame_shows_something || self.is_reported {
            return;
        }
        let background =
            Some(context.observed.tally.cleared_to).filter(|_| !context.buffers().indexed);
        let vertices = seen.draw.vertex_count + self.unseen.as_ref().map_or(0, |all| all.vertices);
        let canvas = Canvas { background, size: context.size() };
        let Some(fates) = (vertices <= MOST_VERTICES).then(|| fates(&seen.draw, canvas)).flatten()
        else {
            (self.frame_shows_something, self.has_shown_anything) = (true, true);
            return;
        };
        if fates.is_empty() {
            return;
        }
        let unseen = self.unseen.get_or_insert_with(|| Unseen {
            witness: seen.clone(),
            fates: Vec::new(),
            bounds: [Vec3::INFINITY, Vec3::NEG_INFINITY],
            gap: f32::INFINITY,
            vertices: 0,
        });
        unseen.vertices = vertices;
        unseen.add(seen, fates);
    }

    pub fn frame_ended(&mut self, outbox: &mut Outbox, context: &Context, is_judged: bool) {
        let tally = context.observed.tally;
        let was_cleared =
            std::mem::replace(&mut self.color_clears, tally.color_clears) < tally.color_clears;
        let shows_something = std::mem::take(&mut self.frame_shows_something) || tally.drew_pixels;
        self.has_shown_anything |= shows_something;
        self.doubtful = None;
        let unseen = self.unseen.take().filter(|_| is_judged && !shows_something);
        let last_gap = std::mem::replace(&mut self.last_gap, unseen.as_ref().map(|all| all.gap));
        let Some(unseen) = unseen else { return };

        let may_come_into_view = !matches!(unseen.fate(), Fate::Behind | Fate::Near | Fate::Culled)
            && last_gap.is_none_or(|last| unseen.gap < last);
        // What has been seen may be painted over on purpose.
        if self.has_shown_anything && !was_cleared {
            return;
        }
        if self.has_shown_anything || may_come_into_view {
            self.doubtful = Some(unseen);
        } else {
            self.report(outbox, context, &unseen);
        }
    }

    /// The callback that drew the last frame has returned. In an animation, things come into view
    /// and leave it.
    pub fn returned(&mut self, outbox: &mut Outbox, context: &Context, is_animated: bool) {
        if let Some(unseen) = self.doubtful.take().filter(|_| !is_animated) {
            self.report(outbox, context, &unseen);
        }
    }

    fn report(&mut self, outbox: &mut Outbox, context: &Context, unseen: &Unseen) {
        if !EXPLANATIONS.iter().any(|&kind| outbox.has_given(kind)) {
            (self.is_reported, self.has_shown_anything) = (true, true);
            let (kind, message, remedy) = unseen.words(context.observed.tally.cleared_to);
            outbox.once(kind, || (place_of(&unseen.witness), message, remedy));
        }
    }
}

impl Unseen {
    fn add(&mut self, seen: SeenDraw, fates: Vec<Fate>) {
        for vertex in &seen.draw.mesh.vertices {
            let eye = seen.draw.modelview * Vec4::from(vertex.position);
            let (point, clip) = (eye.truncate() / eye.w, seen.draw.pipeline.projection * eye);
            if point.is_finite() {
                self.bounds = [self.bounds[0].min(point), self.bounds[1].max(point)];
            }
            self.gap = self.gap.min((clip.truncate().abs().max_element() - clip.w).max(0.0));
        }
        if fates.last() > self.fates.last() {
            self.witness = seen;
        }
        self.fates.extend(fates);
        self.fates.sort();
        self.fates.dedup();
    }

    fn fate(&self) -> Fate {
        self.fates.last().copied().unwrap_or(Fate::NotFinite)
    }

    fn words(&self, background: [f32; 4]) -> (HintKind, String, &'static str) {
        let fate = self.fate();
        let (kind, remedy) = advice(fate);
        let all = match fate {
            Fate::ClearColor => {
                format!("all that is in view has the clear colour {}", rgb(background))
            }
            Fate::NoViewport => {
                let [x, y, width, height] = self.witness.viewport();
                format!(
                    "the viewport of {width} x {height} at ({x}, {y}) covers none of the window"
                )
            }
            Fate::EdgeOn | Fate::Culled => format!("all that is in view is {}", phrase(fate)),
            _ => {
                let phrases: Vec<_> = self.fates.iter().map(|&fate| phrase(fate)).collect();
                format!("all of it is {}", phrases.join(", or "))
            }
        };
        let mut message = format!("the frame with {} shows nothing: {all}.", self.witness.name());
        let [low, high] = self.bounds;
        if low.is_finite() {
            let span = |axis: usize| match [low[axis], high[axis]].map(rounded) {
                [low, high] if low == high => format!("= {low}"),
                [low, high] => format!("from {low} to {high}"),
            };
            message += &format!(
                " In eye coordinates it has x {}, y {} and z {}",
                span(0),
                span(1),
                span(2)
            );
            if let Ok(projection) = Projection::recover(self.witness.projection()) {
                message += &format!("; the projection amounts to {projection}");
            }
            message += ".";
        }
        (kind, message, remedy)
    }
}

fn phrase(fate: Fate) -> &'static str {
    match fate {
        Fate::NotFinite => "at coordinates that are not finite",
        Fate::Behind => "behind the eye",
        Fate::Near => "nearer than the near plane",
        Fate::Far => "beyond the far plane",
        Fate::Left => "off to the left side",
        Fate::Right => "off to the right side",
        Fate::Below => "off the bottom side, below the view",
        Fate::Above => "off the top side, above the view",
        Fate::ClipPlane => "cut away by a glClipPlane",
        Fate::NoViewport => "outside the window",
        Fate::EdgeOn => "seen exactly edge-on, or flattened to a line",
        Fate::Culled => "culled, because it faces the wrong way",
        Fate::ClearColor => "in the clear colour",
    }
}

fn advice(fate: Fate) -> (HintKind, &'static str) {
    match fate {
        Fate::Behind => (
            HintKind::BehindTheEye,
            "The eye looks down -z. Move the scene to a negative z, or aim at it with gluLookAt.",
        ),
        Fate::Near => (
            HintKind::NearerThanNear,
            "The eye looks down -z. Move the scene away with glTranslatef(0, 0, -distance), or make \
             near smaller.",
        ),
        Fate::Far => (HintKind::BeyondFar, "Make far larger, or bring the scene closer."),
        Fate::Left | Fate::Right | Fate::Below | Fate::Above => (
            HintKind::OffToASide,
            "Aim the camera at the scene, or choose a projection that spans its coordinates.",
        ),
        Fate::Culled => (
            HintKind::Culled,
            "Give each face's vertices counter-clockwise as seen from the eye, or call \
             glDisable(GL_CULL_FACE).",
        ),
        Fate::ClearColor => (
            HintKind::InClearColor,
            "Set another colour before drawing, or another glClearColor before glClear.",
        ),
        Fate::NotFinite => {
            (HintKind::NothingVisible, "Look for a division by zero in the vertices and matrices.")
        }
        Fate::ClipPlane => (
            HintKind::NothingVisible,
            "A clip plane keeps the side where its equation is positive. Negate it, or disable it.",
        ),
        Fate::NoViewport => (
            HintKind::NothingVisible,
            "Call glViewport(0, 0, width, height) with the window's size.",
        ),
        Fate::EdgeOn => (
            HintKind::NothingVisible,
            "Move the eye out of its plane, and look for a scaling by 0.",
        ),
    }
}
