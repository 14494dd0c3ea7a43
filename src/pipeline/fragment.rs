//! Fog, and the tests and writes at the end of the pipeline.

use super::{BufferName, Rect};

gl_enum! {
    /// How an incoming value is held against a stored one.
    pub enum Comparison: "a comparison such as GL_LESS" {
        Never = NEVER,
        Less = LESS,
        Equal = EQUAL,
        LessOrEqual = LEQUAL,
        Greater = GREATER,
        NotEqual = NOTEQUAL,
        GreaterOrEqual = GEQUAL,
        Always = ALWAYS,
    }
}

gl_enum! {
    /// How fog thickens with distance.
    pub enum FogMode: "GL_LINEAR, GL_EXP or GL_EXP2" { Linear = LINEAR, Exp = EXP, Exp2 = EXP2 }
}

gl_enum! {
    /// Where fog takes its distance from.
    pub enum FogSource: "GL_FRAGMENT_DEPTH or GL_FOG_COORD" {
        Depth = FRAGMENT_DEPTH,
        Coordinate = FOG_COORD,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fog {
    pub enabled: bool,
    pub mode: FogMode,
    pub source: FogSource,
    /// As given; clamped where it is used.
    pub color: [f32; 4],
    pub index: f32,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    /// `GL_COLOR_SUM`, which GL files under fog.
    pub color_sum: bool,
}

impl Fog {
    /// The share of a colour that is left at this distance.
    pub fn factor(&self, distance: f32) -> f32 {
        let factor = match self.mode {
            FogMode::Linear => (self.end - distance) * self.linear_scale(),
            FogMode::Exp => (-self.density * distance).exp(),
            FogMode::Exp2 => (-(self.density * distance).powi(2)).exp(),
        };
        factor.clamp(0.0, 1.0)
    }

    pub fn linear_scale(&self) -> f32 {
        if self.end == self.start { 1.0 } else { 1.0 / (self.end - self.start) }
    }
}

impl Default for Fog {
    fn default() -> Self {
        Self {
            enabled: false,
            mode: FogMode::Exp,
            source: FogSource::Depth,
            color: [0.0; 4],
            index: 0.0,
            density: 1.0,
            start: 0.0,
            end: 1.0,
            color_sum: false,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scissor {
    pub enabled: bool,
    pub rect: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Depth {
    pub test: bool,
    pub function: Comparison,
    pub write: bool,
}

impl Default for Depth {
    fn default() -> Self {
        Self { test: false, function: Comparison::Less, write: true }
    }
}

gl_enum! {
    /// What happens to a stencil value.
    pub enum StencilOp: "a stencil operation such as GL_KEEP" {
        Keep = KEEP,
        Zero = ZERO,
        Replace = REPLACE,
        Increment = INCR,
        Decrement = DECR,
        Invert = INVERT,
        IncrementWrap = INCR_WRAP,
        DecrementWrap = DECR_WRAP,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stencil {
    pub test: bool,
    pub function: Comparison,
    pub reference: i32,
    pub value_mask: u32,
    pub write_mask: u32,
    pub on_fail: StencilOp,
    pub on_depth_fail: StencilOp,
    pub on_pass: StencilOp,
}

impl Default for Stencil {
    fn default() -> Self {
        Self {
            test: false,
            function: Comparison::Always,
            reference: 0,
            value_mask: u32::MAX,
            write_mask: u32::MAX,
            on_fail: StencilOp::Keep,
            on_depth_fail: StencilOp::Keep,
            on_pass: StencilOp::Keep,
        }
    }
}

gl_enum! {
    /// A weight of the blend equation.
    #[non_exhaustive]
    pub enum BlendFactor: "a blend factor such as GL_SRC_ALPHA" {
        Zero = ZERO,
        One = ONE,
        SourceColor = SRC_COLOR,
        OneMinusSourceColor = ONE_MINUS_SRC_COLOR,
        SourceAlpha = SRC_ALPHA,
        OneMinusSourceAlpha = ONE_MINUS_SRC_ALPHA,
        DestinationAlpha = DST_ALPHA,
        OneMinusDestinationAlpha = ONE_MINUS_DST_ALPHA,
        DestinationColor = DST_COLOR,
        OneMinusDestinationColor = ONE_MINUS_DST_COLOR,
        SourceAlphaSaturate = SRC_ALPHA_SATURATE,
        ConstantColor = CONSTANT_COLOR,
        OneMinusConstantColor = ONE_MINUS_CONSTANT_COLOR,
        ConstantAlpha = CONSTANT_ALPHA,
        OneMinusConstantAlpha = ONE_MINUS_CONSTANT_ALPHA,
    }
}

gl_enum! {
    /// How the weighted source and destination are joined.
    #[non_exhaustive]
    pub enum BlendEquation: "a blend equation such as GL_FUNC_ADD" {
        Add = FUNC_ADD,
        Subtract = FUNC_SUBTRACT,
        ReverseSubtract = FUNC_REVERSE_SUBTRACT,
        Min = MIN,
        Max = MAX,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blend {
    pub enabled: bool,
    /// Source, then destination.
    pub rgb: [BlendFactor; 2],
    pub alpha: [BlendFactor; 2],
    pub equation: BlendEquation,
    pub color: [f32; 4],
}

gl_enum! {
    /// A bitwise operation on the incoming and the stored colour.
    pub enum LogicOp: "a logical operation such as GL_XOR" {
        Clear = CLEAR,
        And = AND,
        AndReverse = AND_REVERSE,
        Copy = COPY,
        AndInverted = AND_INVERTED,
        Noop = NOOP,
        Xor = XOR,
        Or = OR,
        Nor = NOR,
        Equiv = EQUIV,
        Invert = INVERT,
        OrReverse = OR_REVERSE,
        CopyInverted = COPY_INVERTED,
        OrInverted = OR_INVERTED,
        Nand = NAND,
        Set = SET,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AlphaTest {
    pub enabled: bool,
    pub function: Comparison,
    pub reference: f32,
}

/// What `GL_COLOR_BUFFER_BIT` saves, less the clear values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColorOutput {
    pub alpha_test: AlphaTest,
    pub blend: Blend,
    pub dither: bool,
    pub color_logic: bool,
    pub index_logic: bool,
    pub logic_op: LogicOp,
    pub mask: [bool; 4],
    pub index_mask: u32,
    pub draw_buffer: BufferName,
}

impl Default for ColorOutput {
    fn default() -> Self {
        let replace = [BlendFactor::One, BlendFactor::Zero];
        Self {
            alpha_test: AlphaTest { enabled: false, function: Comparison::Always, reference: 0.0 },
            blend: Blend {
                enabled: false,
                rgb: replace,
                alpha: replace,
                equation: BlendEquation::Add,
                color: [0.0; 4],
            },
            dither: true,
            color_logic: false,
            index_logic: false,
            logic_op: LogicOp::Copy,
            mask: [true; 4],
            index_mask: u32::MAX,
            draw_buffer: BufferName::Front,
        }
    }
}
