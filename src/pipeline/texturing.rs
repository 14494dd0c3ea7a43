//! A texture unit: its matrix, coordinate generation and environment.

use glam::Mat4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextureUnit {
    /// Indexed by [`super::TextureTarget::index`].
    pub enabled: [bool; 5],
    /// The top of the unit's matrix stack.
    pub matrix: Mat4,
    /// For s, t, r and q.
    pub generators: [TexGen; 4],
    pub environment: Environment,
    pub lod_bias: f32,
}

impl Default for TextureUnit {
    fn default() -> Self {
        let generator = |plane| TexGen {
            enabled: false,
            mode: TexGenMode::EyeLinear,
            object_plane: plane,
            eye_plane: plane,
        };
        Self {
            enabled: [false; 5],
            matrix: Mat4::IDENTITY,
            generators: [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]]
                .map(generator),
            environment: Environment::default(),
            lod_bias: 0.0,
        }
    }
}

gl_enum! {
    /// How a texture coordinate is made from a vertex.
    pub enum TexGenMode: "a generation mode such as GL_SPHERE_MAP" {
        ObjectLinear = OBJECT_LINEAR,
        EyeLinear = EYE_LINEAR,
        SphereMap = SPHERE_MAP,
        NormalMap = NORMAL_MAP,
        ReflectionMap = REFLECTION_MAP,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TexGen {
    pub enabled: bool,
    pub mode: TexGenMode,
    pub object_plane: [f32; 4],
    /// In eye space.
    pub eye_plane: [f32; 4],
}

gl_enum! {
    /// How a texel meets the colour that reaches its unit.
    pub enum EnvironmentMode: "a texture function such as GL_MODULATE" {
        Modulate = MODULATE,
        Replace = REPLACE,
        Decal = DECAL,
        Blend = BLEND,
        Add = ADD,
        Combine = COMBINE,
    }
}

gl_enum! {
    /// The formula of a `GL_COMBINE` stage.
    #[non_exhaustive]
    pub enum CombineFunction: "a combiner function such as GL_INTERPOLATE" {
        Replace = REPLACE,
        Modulate = MODULATE,
        Add = ADD,
        AddSigned = ADD_SIGNED,
        Interpolate = INTERPOLATE,
        Subtract = SUBTRACT,
        Dot3Rgb = DOT3_RGB,
        Dot3Rgba = DOT3_RGBA,
    }
}

gl_enum! {
    /// Where an argument of a `GL_COMBINE` stage comes from.
    #[non_exhaustive]
    pub enum CombineSource: "a combiner source such as GL_PREVIOUS" {
        Texture = TEXTURE,
        Constant = CONSTANT,
        PrimaryColor = PRIMARY_COLOR,
        Previous = PREVIOUS,
        Texture0 = TEXTURE0,
        Texture1 = TEXTURE1,
        Texture2 = TEXTURE2,
        Texture3 = TEXTURE3,
    }
}

gl_enum! {
    /// The part of its source that an argument takes.
    pub enum CombineOperand: "a combiner operand such as GL_SRC_COLOR" {
        Color = SRC_COLOR,
        OneMinusColor = ONE_MINUS_SRC_COLOR,
        Alpha = SRC_ALPHA,
        OneMinusAlpha = ONE_MINUS_SRC_ALPHA,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Combiner {
    pub function: CombineFunction,
    pub sources: [CombineSource; 3],
    pub operands: [CombineOperand; 3],
    /// 1, 2 or 4.
    pub scale: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Environment {
    pub mode: EnvironmentMode,
    /// As given; clamped where it is used.
    pub color: [f32; 4],
    pub rgb: Combiner,
    pub alpha: Combiner,
}

impl Default for Environment {
    fn default() -> Self {
        let combiner = |operand| Combiner {
            function: CombineFunction::Modulate,
            sources: [CombineSource::Texture, CombineSource::Previous, CombineSource::Constant],
            operands: [operand, operand, CombineOperand::Alpha],
            scale: 1,
        };
        Self {
            mode: EnvironmentMode::Modulate,
            color: [0.0; 4],
            rgb: combiner(CombineOperand::Color),
            alpha: combiner(CombineOperand::Alpha),
        }
    }
}
