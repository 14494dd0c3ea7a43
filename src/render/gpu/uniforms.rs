//! The pipeline state as the shaders' uniform blocks lay it out.

use bytemuck::{Pod, Zeroable};
use glam::{Vec3, Vec4};

use super::textures::{blends_border, border_texel};
use crate::geometry::{Format, aliased_point_size};
use crate::math::single::saturate;
use crate::pipeline::{
    self, ActiveTexture, MAX_CLIP_PLANES, MAX_LIGHTS, MAX_TEXTURE_UNITS, Pipeline, TexGenMode,
    Viewport, Wrap,
};
use crate::render::DrawState;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Light {
    ambient: [f32; 4],
    diffuse: [f32; 4],
    specular: [f32; 4],
    position: [f32; 4],
    halfway: [f32; 4],
    spot: [f32; 4],
    attenuation: [f32; 4],
}

impl Light {
    fn new(light: &pipeline::Light) -> Self {
        let place = Vec3::from_slice(&light.position);
        let position = if light.is_positional() {
            place / light.position[3]
        } else {
            place.normalize_or_zero()
        };
        Self {
            ambient: light.ambient,
            diffuse: light.diffuse,
            specular: light.specular,
            position: position.extend(0.0).into(),
            halfway: (position + Vec3::Z).normalize_or_zero().extend(0.0).into(),
            spot: Vec3::from(light.spot_direction)
                .normalize_or_zero()
                .extend(light.spot_cutoff.to_radians().cos())
                .into(),
            attenuation: Vec3::from(light.attenuation).extend(light.spot_exponent).into(),
        }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Unit {
    matrix: [f32; 16],
    planes: [[f32; 4]; 4],
}

/// See `scene.glsl`. What is switched off stays zero, so that changing it uploads nothing.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Scene {
    projection: [f32; 16],
    viewport: [f32; 4],
    ambient: [f32; 4],
    clip_planes: [[f32; 4]; MAX_CLIP_PLANES],
    lights: [Light; MAX_LIGHTS],
    units: [Unit; MAX_TEXTURE_UNITS],
    point_size: [f32; 4],
}

impl Scene {
    pub fn new(pipeline: &Pipeline, format: Format, viewport: &Viewport) -> Self {
        let mut scene = Self::zeroed();
        scene.projection = pipeline.projection.to_cols_array();
        scene.viewport =
            Vec4::from((viewport.scale().truncate(), viewport.center().truncate())).into();
        scene.point_size[0] = aliased_point_size(pipeline.points.clamp(pipeline.points.size));
        for (slot, plane) in scene.clip_planes.iter_mut().zip(pipeline.transform.enabled_planes()) {
            *slot = plane.equation;
        }
        if pipeline.lighting.enabled {
            scene.ambient = pipeline.lighting.ambient;
            for (slot, light) in scene.lights.iter_mut().zip(pipeline.lighting.enabled_lights()) {
                *slot = Light::new(light);
            }
        }
        for (index, unit) in
            pipeline.units.iter().enumerate().filter(|(index, _)| format.has_unit(*index))
        {
            let planes = unit.generators.map(|generator| match generator.mode {
                TexGenMode::ObjectLinear => generator.object_plane,
                _ => generator.eye_plane,
            });
            scene.units[index] = Unit { matrix: unit.matrix.to_cols_array(), planes };
        }
        scene
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Border {
    color: [f32; 4],
    sharpness: [f32; 4],
}

impl Border {
    /// It stays zero for a texture that repeats, so that binding another uploads nothing.
    fn new(active: &ActiveTexture) -> Self {
        let sampler = &active.texture.sampler;
        let has_border =
            sampler.wrap.iter().any(|wrap| matches!(wrap, Wrap::Clamp | Wrap::ClampToBorder));
        let Some(image) = active.texture.image(0, *active.levels.start()).filter(|_| has_border)
        else {
            return Self::zeroed();
        };
        let [s, t, r] =
            image.size.map(|side| if blends_border(sampler) { side as f32 } else { 1e6 });
        Self { color: border_texel(sampler, active.format), sharpness: [s, t, r, 0.0] }
    }
}

/// See `surface.glsl`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Surface {
    fog_color: [f32; 4],
    environment_colors: [[f32; 4]; MAX_TEXTURE_UNITS],
    borders: [Border; MAX_TEXTURE_UNITS],
    lod_biases: [f32; MAX_TEXTURE_UNITS],
    stipple: [u32; 32],
    fog_density: f32,
    fog_end: f32,
    fog_scale: f32,
    alpha_reference: f32,
}

impl Surface {
    pub fn new(DrawState { pipeline, textures }: DrawState) -> Self {
        let own_bias = |unit: usize| {
            textures[unit].as_ref().map_or(0.0, |active| active.texture.sampler.lod_bias)
        };
        Self {
            fog_color: pipeline.fog.color.map(saturate),
            environment_colors: std::array::from_fn(|unit| {
                pipeline.units[unit].environment.color.map(saturate)
            }),
            borders: textures
                .each_ref()
                .map(|active| active.as_ref().map_or(Border::zeroed(), Border::new)),
            lod_biases: std::array::from_fn(|unit| pipeline.units[unit].lod_bias + own_bias(unit)),
            stipple: pipeline.polygons.stipple_pattern,
            fog_density: pipeline.fog.density,
            fog_end: pipeline.fog.end,
            fog_scale: pipeline.fog.linear_scale(),
            alpha_reference: (saturate(pipeline.color.alpha_test.reference) * 255.0)
                .round_ties_even(),
        }
    }
}
