//! Which variant of the shaders a draw needs, and the `#define`s that make it.

use super::driver::Capabilities;
use super::texture_key::{self, UnitKey};
use crate::geometry::{Batch, Coverage, MAX_MATERIALS, MAX_OBJECTS, Space, Topology};
use crate::pipeline::{
    Buffers, Comparison, FogMode, FogSource, Lighting, LogicOp, MAX_LIGHTS, MAX_TEXTURE_UNITS,
    MaterialColor, ShadeModel,
};
use crate::render::DrawState;

/// Enough to repay a variant of their own, which need not look each vertex's object up.
const MANY_VERTICES: usize = 4096;

/// What the texture at [`super::programs::IMAGE_UNIT`] gives a fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ImageKind {
    Bitmap,
    Color,
    Depth,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct LightKey {
    positional: bool,
    attenuated: bool,
    spot: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct LightingKey {
    /// The enabled lights, moved to the front.
    lights: [Option<LightKey>; MAX_LIGHTS],
    highlights: bool,
    local_viewer: bool,
    two_sided: bool,
    /// For each side: whether ambient, diffuse, specular and emission follow the colour.
    tracked: [[bool; 4]; 2],
    many_materials: bool,
}

impl LightingKey {
    fn new(lighting: &Lighting, batch: &Batch) -> Self {
        let mut enabled = lighting.enabled_lights().map(|light| LightKey {
            positional: light.is_positional(),
            attenuated: light.is_positional() && light.attenuation != [1.0, 0.0, 0.0],
            spot: light.is_spot(),
        });
        let tracking = lighting.color_material;
        let tracked = [0, 1].map(|side| match tracking.color {
            _ if !tracking.enabled || !tracking.face.sides().contains(&side) => [false; 4],
            MaterialColor::Ambient => [true, false, false, false],
            MaterialColor::Diffuse => [false, true, false, false],
            MaterialColor::AmbientAndDiffuse => [true, true, false, false],
            MaterialColor::Specular => [false, false, true, false],
            MaterialColor::Emission => [false, false, false, true],
        });
        let shines =
            batch.materials.iter().flatten().any(|material| material.specular[..3] != [0.0; 3]);
        Self {
            lights: std::array::from_fn(|_| enabled.next()),
            highlights: shines || tracked.iter().any(|side| side[2]),
            local_viewer: lighting.local_viewer,
            two_sided: lighting.two_sided,
            tracked,
            many_materials: batch.materials.len() > 1,
        }
    }

    fn define(&self, defines: &mut Defines) {
        let light = |(index, light): (usize, &LightKey)| {
            format!("LIGHT({index}, {}, {}, {}) ", light.positional, light.attenuated, light.spot)
        };
        defines
            .set("LIGHTS", self.lights.iter().flatten().enumerate().map(light).collect::<String>());
        defines.flag("HIGHLIGHTS", self.highlights);
        defines.flag("TWO_SIDED", self.two_sided);
        defines.set("LOCAL_VIEWER", self.local_viewer);
        defines.set("MANY_MATERIALS", self.many_materials);
        for (name, [a, b, c, d]) in ["FRONT_TRACKED", "BACK_TRACKED"].into_iter().zip(self.tracked)
        {
            defines.set(name, format_args!("bvec4({a}, {b}, {c}, {d})"));
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    space: Space,
    coverage: Coverage,
    image: Option<ImageKind>,
    points: bool,
    one_object: bool,
    flat: bool,
    normalize: bool,
    lighting: Option<LightingKey>,
    units: [Option<UnitKey>; MAX_TEXTURE_UNITS],
    color_sum: bool,
    fog: Option<(FogMode, FogSource)>,
    clip_planes: u8,
    stipple: bool,
    alpha_test: Option<Comparison>,
    two_outputs: bool,
    /// One that the driver cannot do.
    pub logic_op: Option<LogicOp>,
}

impl Key {
    /// The key of the batch's triangles.
    pub fn new(
        batch: &Batch,
        state: DrawState,
        buffers: Buffers,
        image: Option<ImageKind>,
    ) -> Self {
        let (pipeline, format) = (state.pipeline, batch.format);
        let (untouched, rgba) = (format.space == Space::Object, !buffers.indexed);
        let (lighting, alpha_test) = (&pipeline.lighting, &pipeline.color.alpha_test);
        let unit = |index: usize| {
            let texture =
                state.textures[index].as_ref().filter(|_| rgba && format.has_unit(index))?;
            Some(UnitKey::new(&pipeline.units[index], texture))
        };
        Self {
            space: format.space,
            coverage: format.coverage,
            image,
            points: false,
            one_object: untouched
                && batch.objects.len() == 1
                && batch.vertices.len() >= MANY_VERTICES,
            flat: untouched && lighting.shade_model == ShadeModel::Flat,
            normalize: untouched && pipeline.transform.normalize && pipeline.uses_normals(),
            lighting: (untouched && lighting.enabled).then(|| LightingKey::new(lighting, batch)),
            units: std::array::from_fn(unit),
            color_sum: rgba && pipeline.sums_colors(),
            fog: (rgba && pipeline.fog.enabled).then_some((pipeline.fog.mode, pipeline.fog.source)),
            clip_planes: if untouched {
                pipeline.transform.enabled_planes().count() as u8
            } else {
                0
            },
            stipple: format.is_polygon && pipeline.polygons.stipple,
            alpha_test: (rgba && alpha_test.enabled).then_some(alpha_test.function),
            logic_op: None,
            two_outputs: pipeline.color.draw_buffer.resolve(buffers).len() == 2,
        }
    }

    pub fn with_logic_op(self, logic_op: Option<LogicOp>) -> Self {
        Self { logic_op, ..self }
    }

    /// Points and lines have no back and no polygon stipple.
    pub fn of(mut self, topology: Topology) -> Self {
        if topology != Topology::Triangles {
            self.lighting.iter_mut().for_each(|lighting| lighting.two_sided = false);
            (self.points, self.stipple) = (topology == Topology::Points, false);
        }
        self
    }

    pub fn defines(&self, can: &Capabilities) -> Defines {
        let mut defines = Defines::default();
        defines.set("MAX_OBJECTS", MAX_OBJECTS);
        defines.set("MAX_MATERIALS", MAX_MATERIALS);
        defines.set("SHADING", if self.flat { "flat" } else { "" });
        for (name, on) in [
            ("OBJECT_SPACE", self.space == Space::Object),
            ("WINDOW_SPACE", self.space == Space::Window),
            ("COVERAGE", self.coverage != Coverage::None),
            ("SMOOTH_LINE", self.coverage == Coverage::Line),
            ("SMOOTH_POINT", self.coverage == Coverage::Point),
            ("IMAGE", self.image.is_some()),
            ("BITMAP", self.image == Some(ImageKind::Bitmap)),
            ("COLOR_IMAGE", self.image == Some(ImageKind::Color)),
            ("DEPTH_IMAGE", self.image == Some(ImageKind::Depth)),
            ("ONE_OBJECT", self.one_object),
            ("POINTS", self.points),
            ("NORMALIZE", self.normalize),
            ("COLOR_SUM", self.color_sum),
            ("STIPPLE", self.stipple),
            ("TWO_OUTPUTS", self.two_outputs),
        ] {
            defines.flag(name, on);
        }
        if let Some(lighting) = &self.lighting {
            lighting.define(&mut defines);
        }
        texture_key::define(&self.units, can, &mut defines);
        if let Some((mode, source)) = self.fog {
            defines.set("FOG", format_args!("{mode:?}"));
            defines.set("FOG_FROM_DEPTH", source == FogSource::Depth);
        }
        if self.clip_planes > 0 {
            defines.set("CLIP_PLANES", self.clip_planes);
            let planes = (0..self.clip_planes).map(|index| format!("PLANE({index}) "));
            defines.set("EACH_PLANE", planes.collect::<String>());
            defines.flag("CLIP_BY_DISCARD", !can.clip_distance);
        }
        if let Some(function) = self.alpha_test {
            defines.set("ALPHA_TEST(a, b)", comparison(function));
        }
        if let Some(operation) = self.logic_op {
            // The low bits of its enumerant are its truth table.
            defines.set("LOGIC_OP", operation as u32 & 0xF);
            defines.flag("TOP_ROW_FIRST", can.flip_y.is_some());
        }
        defines
    }
}

fn comparison(function: Comparison) -> &'static str {
    match function {
        Comparison::Never => "false",
        Comparison::Less => "a < b",
        Comparison::Equal => "a == b",
        Comparison::LessOrEqual => "a <= b",
        Comparison::Greater => "a > b",
        Comparison::NotEqual => "a != b",
        Comparison::GreaterOrEqual => "a >= b",
        Comparison::Always => "true",
    }
}

/// Lines of GLSL that go before a shader.
#[derive(Debug, Default)]
pub struct Defines(pub String);

impl Defines {
    pub fn set(&mut self, name: &str, value: impl std::fmt::Display) {
        self.0 += &format!("#define {name} {value}\n");
    }

    pub fn flag(&mut self, name: &str, on: bool) {
        if on {
            self.set(name, "");
        }
    }
}
