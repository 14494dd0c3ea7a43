//! The calls that built each matrix on a stack.

use std::rc::Rc;

use glam::Mat4;

use crate::context::observer::Family;
use crate::explain::KeptCall;

/// A matrix that is turned a little each frame has a history without end.
const MOST_STEPS: usize = 32;

#[derive(Clone, Debug)]
pub enum Step {
    Call(Rc<KeptCall>),
    /// A change that no call was seen to make: in a display list, or before anyone watched.
    Unseen,
}

#[derive(Clone, Debug, Default)]
pub struct History {
    /// How many steps came before these.
    pub dropped: usize,
    pub steps: Vec<Step>,
    /// The matrix just after the first `gluLookAt`, which leads from the world to the eye.
    pub camera: Option<Mat4>,
    result: Mat4,
}

impl History {
    fn then(&self, step: Step, result: Mat4) -> Self {
        let is_camera = matches!(&step, Step::Call(call) if call.entry.family == Family::gluLookAt);
        let camera = self.camera.or(is_camera.then_some(result));
        let excess = usize::from(self.steps.len() == MOST_STEPS);
        let steps = self.steps[excess..].iter().cloned().chain([step]).collect();
        Self { dropped: self.dropped + excess, steps, camera, result }
    }

    /// This history, carried on to `matrix` if it ends elsewhere.
    pub fn leading_to(self: &Rc<Self>, matrix: Mat4) -> Rc<Self> {
        // By bits, so that NaN equals itself.
        match bytemuck::bytes_of(&self.result) == bytemuck::bytes_of(&matrix) {
            true => Rc::clone(self),
            false => Rc::new(self.then(Step::Unseen, matrix)),
        }
    }
}

/// The histories of a stack's matrices, from its bottom up.
#[derive(Default)]
pub struct Histories(Vec<Rc<History>>);

impl Histories {
    /// The history at this depth, which is now the top. What has been pushed shares its history.
    pub fn top(&mut self, depth: usize) -> &mut Rc<History> {
        let top = self.0.last().cloned().unwrap_or_default();
        self.0.resize(depth, top);
        &mut self.0[depth - 1]
    }

    /// A call has turned the top from `before` into `after`.
    pub fn apply(&mut self, depth: usize, call: KeptCall, before: Mat4, after: Mat4) {
        let top = self.top(depth);
        let start = match call.entry.family {
            Family::glLoadIdentity | Family::glLoadMatrix | Family::glLoadTransposeMatrix => {
                Rc::default()
            }
            _ => top.leading_to(before),
        };
        *top = Rc::new(start.then(Step::Call(Rc::new(call)), after));
    }
}
