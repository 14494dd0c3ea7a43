//! The buffers that a context draws into.

/// A rectangle of pixels, from its lower left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    /// The left column.
    pub x: i32,
    /// The bottom row.
    pub y: i32,
    /// Columns.
    pub width: i32,
    /// Rows.
    pub height: i32,
}

impl Rect {
    /// The rectangle with `glViewport`'s arguments, in their order.
    pub const fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self { x, y, width, height }
    }

    pub(crate) fn of_size([width, height]: [u32; 2]) -> Self {
        Self::new(0, 0, width as i32, height as i32)
    }

    pub(crate) fn area(self) -> usize {
        self.width.max(0) as usize * self.height.max(0) as usize
    }

    /// The pixels in both, if there are any.
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let overlap = |a: i32, a_length: i32, b: i32, b_length: i32| {
            let (start, end) =
                (a.max(b), a.saturating_add(a_length).min(b.saturating_add(b_length)));
            (start < end).then(|| (start, end - start))
        };
        let (x, width) = overlap(self.x, self.width, other.x, other.width)?;
        let (y, height) = overlap(self.y, self.height, other.y, other.height)?;
        Some(Self { x, y, width, height })
    }
}

/// The buffers that a program asks for. It gets these and no others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Buffers {
    /// A back buffer as well as the front one.
    pub double: bool,
    /// Eight bits of destination alpha.
    pub alpha: bool,
    /// 24 bits of depth.
    pub depth: bool,
    /// Eight bits of stencil.
    pub stencil: bool,
    /// An accumulation buffer.
    pub accumulation: bool,
    /// Four samples a pixel, or what the driver has nearest to that, which may be none.
    pub multisample: bool,
    /// Eight-bit colour indices, kept in the red channel, in place of colours.
    pub indexed: bool,
}

/// One of the two colour buffers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorBuffer {
    Front,
    Back,
}

gl_enum! {
    /// What `glDrawBuffer` and `glReadBuffer` can name.
    #[non_exhaustive]
    pub enum BufferName: "a colour buffer" {
        None = NONE,
        FrontLeft = FRONT_LEFT,
        FrontRight = FRONT_RIGHT,
        BackLeft = BACK_LEFT,
        BackRight = BACK_RIGHT,
        Front = FRONT,
        Back = BACK,
        Left = LEFT,
        Right = RIGHT,
        FrontAndBack = FRONT_AND_BACK,
        Aux0 = AUX0,
        Aux1 = AUX1,
        Aux2 = AUX2,
        Aux3 = AUX3,
    }
}

impl BufferName {
    /// The existing buffers that the name covers; reads use the first.
    pub(crate) fn resolve(self, buffers: Buffers) -> &'static [ColorBuffer] {
        match self {
            Self::Left | Self::FrontAndBack if buffers.double => {
                &[ColorBuffer::Front, ColorBuffer::Back]
            }
            Self::Front | Self::FrontLeft | Self::Left | Self::FrontAndBack => {
                &[ColorBuffer::Front]
            }
            Self::Back | Self::BackLeft if buffers.double => &[ColorBuffer::Back],
            _ => &[],
        }
    }
}
