//! The texture units' share of the shader key.

use super::driver::Capabilities;
use super::key::Defines;
use super::textures::blends_border;
use crate::pipeline::{
    ActiveTexture, BaseFormat, CombineFunction, CombineOperand, CombineSource, Combiner,
    Environment, EnvironmentMode, TexGenMode, TextureTarget, TextureUnit, Wrap,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitKey {
    target: TextureTarget,
    generators: [Option<TexGenMode>; 4],
    /// The coordinates that the shader clamps.
    clamped: [bool; 3],
    /// Those that can reach the border colour.
    bordered: [bool; 3],
    /// What a depth texture counts as.
    depth_mode: Option<BaseFormat>,
    compares: bool,
    rgb: Combiner,
    alpha: Combiner,
}

impl UnitKey {
    pub fn new(unit: &TextureUnit, active: &ActiveTexture) -> Self {
        let (target, sampler) = (active.texture.target, &active.texture.sampler);
        let depth_mode = (active.format == BaseFormat::Depth).then_some(sampler.depth_mode);
        let [rgb, alpha] = combiners(&unit.environment, depth_mode.unwrap_or(active.format));
        let wraps = |axis: usize, wrap| {
            axis < target.dimensions()
                && target != TextureTarget::CubeMap
                && sampler.wrap[axis] == wrap
        };
        let clamped =
            std::array::from_fn(|axis| wraps(axis, Wrap::Clamp) && blends_border(sampler));
        Self {
            target,
            generators: unit
                .generators
                .map(|generator| generator.enabled.then_some(generator.mode)),
            clamped,
            bordered: std::array::from_fn(|axis| clamped[axis] || wraps(axis, Wrap::ClampToBorder)),
            depth_mode,
            compares: depth_mode.is_some() && sampler.compare,
            rgb,
            alpha,
        }
    }

    fn sampler_type(&self) -> &'static str {
        match self.target {
            TextureTarget::D3 => "sampler3D",
            TextureTarget::CubeMap => "samplerCube",
            _ if self.compares => "sampler2DShadow",
            _ => "sampler2D",
        }
    }
}

/// The environment as combiners for colour and alpha, on a texture of this format.
fn combiners(environment: &Environment, format: BaseFormat) -> [Combiner; 2] {
    use CombineFunction::{Add, Interpolate, Modulate, Replace};
    use CombineOperand::{Alpha, Color};
    use CombineSource::{Constant, Previous, Texture};
    let of = |function, sources| Combiner { function, sources, operands: [Color; 3], scale: 1 };
    let with_texel = |function| of(function, [Texture, Previous, Texture]);
    let (kept, blended) =
        (of(Replace, [Previous; 3]), of(Interpolate, [Constant, Previous, Texture]));
    let is_intensity = format == BaseFormat::Intensity;
    let [rgb, alpha] = match environment.mode {
        EnvironmentMode::Combine => return [environment.rgb, environment.alpha],
        EnvironmentMode::Replace => [with_texel(Replace); 2],
        EnvironmentMode::Modulate => [with_texel(Modulate); 2],
        EnvironmentMode::Decal if matches!(format, BaseFormat::Rgb | BaseFormat::Rgba) => {
            [Combiner { operands: [Color, Color, Alpha], ..with_texel(Interpolate) }, kept]
        }
        EnvironmentMode::Decal => [kept; 2],
        EnvironmentMode::Blend => {
            [blended, if is_intensity { blended } else { with_texel(Modulate) }]
        }
        EnvironmentMode::Add => {
            [with_texel(Add), with_texel(if is_intensity { Add } else { Modulate })]
        }
    };
    let has_alpha = !matches!(format, BaseFormat::Rgb | BaseFormat::Luminance);
    [if format == BaseFormat::Alpha { kept } else { rgb }, if has_alpha { alpha } else { kept }]
}

/// A call of one of the combiner functions in `texturing.glsl`.
fn call(unit: usize, combiner: &Combiner) -> String {
    let argument = |index: usize| {
        let source = match combiner.sources[index] {
            CombineSource::Texture => format!("texels[{unit}]"),
            CombineSource::Constant => format!("u_environment_colors[{unit}]"),
            CombineSource::PrimaryColor => "primary".into(),
            CombineSource::Previous => "previous".into(),
            other => format!("texels[{}]", other as u32 - CombineSource::Texture0 as u32),
        };
        match combiner.operands[index] {
            CombineOperand::Color => source,
            CombineOperand::OneMinusColor => format!("1.0 - {source}"),
            CombineOperand::Alpha => format!("{source}.aaaa"),
            CombineOperand::OneMinusAlpha => format!("1.0 - {source}.aaaa"),
        }
    };
    let function = match combiner.function {
        CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba => "Dot3".into(),
        other => format!("{other:?}"),
    };
    format!("{}.0 * {function}({}, {}, {})", combiner.scale, argument(0), argument(1), argument(2))
}

pub fn define(units: &[Option<UnitKey>], can: &Capabilities, defines: &mut Defines) {
    let mut each = |name, line: &dyn Fn(usize, &UnitKey) -> String| {
        let lines =
            units.iter().enumerate().filter_map(|(index, unit)| Some(line(index, unit.as_ref()?)));
        defines.set(name, lines.collect::<String>());
    };
    each("EACH_COORDINATES", &|index, unit| {
        let modes =
            unit.generators.map(|mode| mode.map_or("Given".into(), |mode| format!("{mode:?}")));
        format!("COORDINATES({index}, a_coordinates{index}, ivec4({})) ", modes.join(", "))
    });
    each("EACH_SAMPLER", &|index, unit| {
        format!("SAMPLER({}, u_texture{index}) ", unit.sampler_type())
    });
    each("EACH_TEXEL", &|index, unit| {
        let axes = |[s, t, r]: [bool; 3]| format!("bvec3({s}, {t}, {r})");
        let (clamped, bordered) =
            (axes(unit.clamped), axes(unit.bordered.map(|on| on && !can.border_clamp)));
        let (target, spread) = (unit.target, unit.depth_mode.unwrap_or(BaseFormat::Rgba));
        format!("TEXEL({index}, u_texture{index}, {target:?}, {clamped}, {bordered}, {spread:?}) ")
    });
    each("EACH_STAGE", &|index, unit| {
        let alpha = match unit.rgb.function {
            CombineFunction::Dot3Rgba => Combiner { scale: unit.alpha.scale, ..unit.rgb },
            _ => unit.alpha,
        };
        format!("STAGE({}, {}) ", call(index, &unit.rgb), call(index, &alpha))
    });
    if let Some(last) = units.iter().rposition(Option::is_some) {
        defines.set("UNITS", last + 1);
    }
}
