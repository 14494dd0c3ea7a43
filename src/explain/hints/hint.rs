//! A hint as a value, and how it reaches the user once.

use std::fmt;
use std::path::Path;

use crate::explain::place::{Place, SourceLine};

/// The mistake that a [`Hint`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HintKind {
    /// A call raised a GL error that no other kind covers.
    Error,
    /// GLU refused a call, and no error callback was there to hear of it.
    GluError,
    /// A call that is not allowed there came between `glBegin` and `glEnd`.
    InsideBeginEnd,
    /// A call came before the first window, and was lost.
    BeforeWindow,
    /// A perspective's near or far distance is zero or less.
    NearNotPositive,
    /// Near is so small against far that surfaces fight over depth.
    DepthFighting,
    /// The aspect ratio is zero or not finite.
    BadAspect,
    /// The aspect ratio is the result of an integer division.
    IntegerAspect,
    /// The field of view looks like radians.
    FieldOfViewInRadians,
    /// `gluPerspective` has no field of view, or no depth between near and far.
    EmptyViewVolume,
    /// `gluLookAt`'s up vector is zero, or parallel to the view direction.
    UpAlongView,
    /// `gluLookAt`'s eye is its target.
    EyeAtTarget,
    /// The camera is on the projection stack while lighting or fog is on.
    CameraOnProjection,
    /// A `glPushMatrix` has no `glPopMatrix`.
    UnmatchedPush,
    /// Cameras or projections pile up for want of a `glLoadIdentity`.
    MissingLoadIdentity,
    /// The depth test is on in a window without a depth buffer.
    NoDepthBuffer,
    /// The depth test reads a depth buffer that is not cleared.
    DepthNotCleared,
    /// A double-buffered window is drawn to, and never swapped.
    NeverSwaps,
    /// A texture lacks mipmaps that its filter needs, or faces of its cube.
    IncompleteTexture,
    /// Lighting is on, and no light shines.
    NoLight,
    /// The modelview scales normals, and `GL_NORMALIZE` is off.
    ScaledNormals,
    /// `glColor` has no effect under lighting.
    ColorIgnored,
    /// A frame shows nothing: all was behind the eye.
    BehindTheEye,
    /// A frame shows nothing: all was nearer than the near plane.
    NearerThanNear,
    /// A frame shows nothing: all was beyond the far plane.
    BeyondFar,
    /// A frame shows nothing: all was off to a side.
    OffToASide,
    /// A frame shows nothing: all that was in view was culled.
    Culled,
    /// A frame shows nothing: all that was in view has the clear colour.
    InClearColor,
    /// A frame shows nothing for another reason, such as an empty viewport.
    NothingVisible,
}

/// What went wrong in a program, where, and how to mend it. It prints as it does on standard error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    kind: HintKind,
    message: String,
    remedy: String,
    line: Option<SourceLine>,
}

impl Hint {
    /// The mistake.
    pub fn kind(&self) -> HintKind {
        self.kind
    }

    /// What happened, with the call and its values.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    pub fn remedy(&self) -> &str {
        &self.remedy
    }

    /// The file and line of the call, where they are known.
    pub fn location(&self) -> Option<(&Path, u32)> {
        self.line.as_ref().map(|line| (line.file.as_path(), line.number))
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("hint: ")?;
        if let Some(line) = &self.line {
            write!(f, "{line}: ")?;
        }
        write!(f, "{}\n    {}", self.message, self.remedy)
    }
}

/// Prints on standard error, where a test's harness can capture it.
pub fn say(text: fmt::Arguments) {
    let text = format!("fixedgl: {text}\n");
    // `eprint!` panics if standard error is a closed pipe, which is no reason to stop a program.
    _ = std::panic::catch_unwind(|| eprint!("{text}"));
}

#[derive(Debug, Default)]
pub struct Outbox {
    given: Vec<HintKind>,
    /// `None` where hints are printed.
    pub collected: Option<Vec<Hint>>,
}

impl Outbox {
    pub fn has_given(&self, kind: HintKind) -> bool {
        self.given.contains(&kind)
    }

    /// Gives a hint unless one of its kind has been given. `words` makes its place, message and
    /// remedy.
    pub fn once<M: Into<String>, R: Into<String>>(
        &mut self,
        kind: HintKind,
        words: impl FnOnce() -> (Place, M, R),
    ) {
        if !self.has_given(kind) {
            let (place, message, remedy) = words();
            self.give(kind, place, message.into(), remedy.into());
        }
    }

    pub fn give(&mut self, kind: HintKind, place: Place, message: String, remedy: String) {
        self.given.push(kind);
        let hint = Hint { kind, message, remedy, line: place.line() };
        match &mut self.collected {
            Some(hints) => hints.push(hint),
            None => say(format_args!("{hint}")),
        }
    }
}
