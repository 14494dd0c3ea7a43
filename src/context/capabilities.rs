//! What `glEnable` and `glDisable` switch.

use super::{ArrayKind, Context, Error, MapKind};
use crate::gl::{self, GlEnum};
use crate::pipeline::{MAX_TEXTURE_UNITS, TextureTarget};

/// Declares [`Capability`] from rows that say where each switch lives.
macro_rules! capabilities {
    (|$context:ident, $unit:ident| $($variant:ident = $constant:ident => $switch:expr,)+) => {
        gl_enum! {
            /// A feature that can be switched on and off.
            #[non_exhaustive]
            pub enum Capability: "a capability such as GL_DEPTH_TEST" { $($variant = $constant),+ }
        }

        impl Capability {
            const ALL: &[Self] = &[$(Self::$variant),+];

            fn read(self, $context: &Context, $unit: usize) -> bool {
                match self { $(Self::$variant => $switch),+ }
            }

            fn write(self, $context: &mut Context, $unit: usize, on: bool) {
                match self { $(Self::$variant => $switch = on),+ }
            }
        }
    };
}

capabilities! { |c, unit|
    AlphaTest = ALPHA_TEST => c.pipeline.color.alpha_test.enabled,
    Blend = BLEND => c.pipeline.color.blend.enabled,
    Dither = DITHER => c.pipeline.color.dither,
    ColorLogicOp = COLOR_LOGIC_OP => c.pipeline.color.color_logic,
    IndexLogicOp = INDEX_LOGIC_OP => c.pipeline.color.index_logic,
    DepthTest = DEPTH_TEST => c.pipeline.depth.test,
    StencilTest = STENCIL_TEST => c.pipeline.stencil.test,
    ScissorTest = SCISSOR_TEST => c.pipeline.scissor.enabled,
    Fog = FOG => c.pipeline.fog.enabled,
    ColorSum = COLOR_SUM => c.pipeline.fog.color_sum,

    Lighting = LIGHTING => c.pipeline.lighting.enabled,
    ColorMaterial = COLOR_MATERIAL => c.pipeline.lighting.color_material.enabled,
    Light0 = LIGHT0 => c.pipeline.lighting.lights[0].enabled,
    Light1 = LIGHT1 => c.pipeline.lighting.lights[1].enabled,
    Light2 = LIGHT2 => c.pipeline.lighting.lights[2].enabled,
    Light3 = LIGHT3 => c.pipeline.lighting.lights[3].enabled,
    Light4 = LIGHT4 => c.pipeline.lighting.lights[4].enabled,
    Light5 = LIGHT5 => c.pipeline.lighting.lights[5].enabled,
    Light6 = LIGHT6 => c.pipeline.lighting.lights[6].enabled,
    Light7 = LIGHT7 => c.pipeline.lighting.lights[7].enabled,

    Normalize = NORMALIZE => c.pipeline.transform.normalize,
    RescaleNormal = RESCALE_NORMAL => c.pipeline.transform.rescale_normal,
    ClipPlane0 = CLIP_PLANE0 => c.pipeline.transform.clip_planes[0].enabled,
    ClipPlane1 = CLIP_PLANE1 => c.pipeline.transform.clip_planes[1].enabled,
    ClipPlane2 = CLIP_PLANE2 => c.pipeline.transform.clip_planes[2].enabled,
    ClipPlane3 = CLIP_PLANE3 => c.pipeline.transform.clip_planes[3].enabled,
    ClipPlane4 = CLIP_PLANE4 => c.pipeline.transform.clip_planes[4].enabled,
    ClipPlane5 = CLIP_PLANE5 => c.pipeline.transform.clip_planes[5].enabled,

    PointSmooth = POINT_SMOOTH => c.pipeline.points.smooth,
    LineSmooth = LINE_SMOOTH => c.pipeline.lines.smooth,
    LineStipple = LINE_STIPPLE => c.pipeline.lines.stipple,
    CullFace = CULL_FACE => c.pipeline.polygons.cull,
    PolygonSmooth = POLYGON_SMOOTH => c.pipeline.polygons.smooth,
    PolygonStipple = POLYGON_STIPPLE => c.pipeline.polygons.stipple,
    PolygonOffsetPoint = POLYGON_OFFSET_POINT => c.pipeline.polygons.offset_point,
    PolygonOffsetLine = POLYGON_OFFSET_LINE => c.pipeline.polygons.offset_line,
    PolygonOffsetFill = POLYGON_OFFSET_FILL => c.pipeline.polygons.offset_fill,

    Multisample = MULTISAMPLE => c.pipeline.multisample.enabled,
    SampleAlphaToCoverage = SAMPLE_ALPHA_TO_COVERAGE => c.pipeline.multisample.alpha_to_coverage,
    SampleAlphaToOne = SAMPLE_ALPHA_TO_ONE => c.pipeline.multisample.alpha_to_one,
    SampleCoverage = SAMPLE_COVERAGE => c.pipeline.multisample.coverage,

    Texture1D = TEXTURE_1D => c.pipeline.units[unit].enabled[TextureTarget::D1.index()],
    Texture2D = TEXTURE_2D => c.pipeline.units[unit].enabled[TextureTarget::D2.index()],
    TextureRectangle = TEXTURE_RECTANGLE => c.pipeline.units[unit].enabled[TextureTarget::Rectangle.index()],
    Texture3D = TEXTURE_3D => c.pipeline.units[unit].enabled[TextureTarget::D3.index()],
    TextureCubeMap = TEXTURE_CUBE_MAP => c.pipeline.units[unit].enabled[TextureTarget::CubeMap.index()],
    TexGenS = TEXTURE_GEN_S => c.pipeline.units[unit].generators[0].enabled,
    TexGenT = TEXTURE_GEN_T => c.pipeline.units[unit].generators[1].enabled,
    TexGenR = TEXTURE_GEN_R => c.pipeline.units[unit].generators[2].enabled,
    TexGenQ = TEXTURE_GEN_Q => c.pipeline.units[unit].generators[3].enabled,

    AutoNormal = AUTO_NORMAL => c.evaluators.settings.auto_normal,
    Map1Color = MAP1_COLOR_4 => c.evaluators.settings.enabled[0][MapKind::Color as usize],
    Map1Index = MAP1_INDEX => c.evaluators.settings.enabled[0][MapKind::Index as usize],
    Map1Normal = MAP1_NORMAL => c.evaluators.settings.enabled[0][MapKind::Normal as usize],
    Map1TexCoord1 = MAP1_TEXTURE_COORD_1 => c.evaluators.settings.enabled[0][MapKind::TexCoord1 as usize],
    Map1TexCoord2 = MAP1_TEXTURE_COORD_2 => c.evaluators.settings.enabled[0][MapKind::TexCoord2 as usize],
    Map1TexCoord3 = MAP1_TEXTURE_COORD_3 => c.evaluators.settings.enabled[0][MapKind::TexCoord3 as usize],
    Map1TexCoord4 = MAP1_TEXTURE_COORD_4 => c.evaluators.settings.enabled[0][MapKind::TexCoord4 as usize],
    Map1Vertex3 = MAP1_VERTEX_3 => c.evaluators.settings.enabled[0][MapKind::Vertex3 as usize],
    Map1Vertex4 = MAP1_VERTEX_4 => c.evaluators.settings.enabled[0][MapKind::Vertex4 as usize],
    Map2Color = MAP2_COLOR_4 => c.evaluators.settings.enabled[1][MapKind::Color as usize],
    Map2Index = MAP2_INDEX => c.evaluators.settings.enabled[1][MapKind::Index as usize],
    Map2Normal = MAP2_NORMAL => c.evaluators.settings.enabled[1][MapKind::Normal as usize],
    Map2TexCoord1 = MAP2_TEXTURE_COORD_1 => c.evaluators.settings.enabled[1][MapKind::TexCoord1 as usize],
    Map2TexCoord2 = MAP2_TEXTURE_COORD_2 => c.evaluators.settings.enabled[1][MapKind::TexCoord2 as usize],
    Map2TexCoord3 = MAP2_TEXTURE_COORD_3 => c.evaluators.settings.enabled[1][MapKind::TexCoord3 as usize],
    Map2TexCoord4 = MAP2_TEXTURE_COORD_4 => c.evaluators.settings.enabled[1][MapKind::TexCoord4 as usize],
    Map2Vertex3 = MAP2_VERTEX_3 => c.evaluators.settings.enabled[1][MapKind::Vertex3 as usize],
    Map2Vertex4 = MAP2_VERTEX_4 => c.evaluators.settings.enabled[1][MapKind::Vertex4 as usize],

    VertexArray = VERTEX_ARRAY => c.arrays[ArrayKind::Vertex].enabled,
    NormalArray = NORMAL_ARRAY => c.arrays[ArrayKind::Normal].enabled,
    ColorArray = COLOR_ARRAY => c.arrays[ArrayKind::Color].enabled,
    SecondaryColorArray = SECONDARY_COLOR_ARRAY => c.arrays[ArrayKind::SecondaryColor].enabled,
    IndexArray = INDEX_ARRAY => c.arrays[ArrayKind::Index].enabled,
    FogCoordArray = FOG_COORD_ARRAY => c.arrays[ArrayKind::FogCoord].enabled,
    TexCoordArray = TEXTURE_COORD_ARRAY => c.arrays[ArrayKind::TexCoord].enabled,
    EdgeFlagArray = EDGE_FLAG_ARRAY => c.arrays[ArrayKind::EdgeFlag].enabled,
}

impl Capability {
    /// Arrays and maps are read at once; recorded draws depend on all the rest.
    fn is_in_pipeline(self) -> bool {
        let name = self.to_gl();
        ArrayKind::from_gl(name).is_none() && !(gl::AUTO_NORMAL..=gl::MAP2_VERTEX_4).contains(&name)
    }
}

/// What `GL_ENABLE_BIT` saves: for each texture unit, a bit for each of [`Capability::ALL`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Switches([u128; MAX_TEXTURE_UNITS]);

/// The capabilities with their bits, less the arrays, which are the client's state.
fn server_capabilities() -> impl Iterator<Item = (usize, Capability)> {
    const { assert!(Capability::ALL.len() <= u128::BITS as usize) };
    let all = Capability::ALL.iter().copied().enumerate();
    all.filter(|(_, capability)| ArrayKind::from_gl(capability.to_gl()).is_none())
}

impl Context {
    /// Switches a feature on. Texturing and coordinate generation belong to the active unit.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`, as for every change of state.
    pub fn enable(&mut self, capability: Capability) -> Result<(), Error> {
        listed!(self.enable(capability));
        self.switch(capability, self.active_unit, true);
        Ok(())
    }

    /// Switches a feature off.
    pub fn disable(&mut self, capability: Capability) -> Result<(), Error> {
        listed!(self.disable(capability));
        self.switch(capability, self.active_unit, false);
        Ok(())
    }

    /// Whether a feature is on.
    pub fn is_enabled(&self, capability: Capability) -> Result<bool, Error> {
        self.outside_begin_end()?;
        Ok(self.is_on(capability))
    }

    pub(crate) fn is_on(&self, capability: Capability) -> bool {
        capability.read(self, self.active_unit)
    }

    pub(super) fn switch(&mut self, capability: Capability, unit: usize, on: bool) {
        if capability.read(self, unit) == on {
            return;
        }
        if capability == Capability::ColorMaterial {
            self.set_color_material_enabled(on);
        } else {
            if capability.is_in_pipeline() {
                self.pipeline_mut();
            }
            capability.write(self, unit, on);
        }
    }

    pub(super) fn switches(&self) -> Switches {
        Switches(std::array::from_fn(|unit| {
            let bit = |(bit, it): (usize, Capability)| u128::from(it.read(self, unit)) << bit;
            server_capabilities().map(bit).sum()
        }))
    }

    pub(super) fn restore_switches(&mut self, switches: Switches) {
        for (unit, bits) in switches.0.into_iter().enumerate() {
            for (bit, capability) in server_capabilities() {
                self.switch(capability, unit, bits >> bit & 1 == 1);
            }
        }
    }
}
