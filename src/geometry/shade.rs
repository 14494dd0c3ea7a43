//! Transformation, lighting and texture coordinates on the CPU: the twin of the vertex shader.

use glam::{Mat3A, Mat4, Vec3, Vec3A, Vec4};

use super::Attributes;
use crate::math::single;
use crate::pipeline::{
    ColorControl, FogSource, Light, Lighting, MAX_TEXTURE_UNITS, Material, Pipeline, TexGenMode,
    TextureUnit, Transform,
};

/// What carries normals into eye space, with `GL_RESCALE_NORMAL` folded in.
#[inline]
pub fn normal_matrix(modelview: &Mat4, transform: &Transform) -> Mat3A {
    let matrix = single::normal_matrix(modelview);
    match transform.rescale_normal.then(|| matrix.z_axis.length_recip()) {
        Some(factor) if factor.is_finite() => matrix * factor,
        _ => matrix,
    }
}

/// A primary and a secondary colour. A colour index is kept in the primary red, divided by 255.
#[derive(Clone, Copy, Debug, Default)]
pub struct Colors {
    pub primary: Vec4,
    pub secondary: Vec3A,
}

impl Colors {
    fn clamped(self) -> Self {
        Self {
            primary: self.primary.max(Vec4::ZERO).min(Vec4::ONE),
            secondary: self.secondary.max(Vec3A::ZERO).min(Vec3A::ONE),
        }
    }

    pub fn of_index(index: f32) -> Self {
        Self {
            primary: Vec4::new(index.rem_euclid(256.0) / 255.0, 0.0, 0.0, 1.0),
            secondary: Vec3A::ZERO,
        }
    }

    pub fn index(&self) -> f32 {
        self.primary.x * 255.0
    }
}

/// A vertex that is transformed and lit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shaded {
    pub clip: Vec4,
    pub eye: Vec4,
    /// Front, then back.
    pub colors: [Colors; 2],
    pub tex_coords: [Vec4; MAX_TEXTURE_UNITS],
    pub fog: f32,
    pub edge_flag: bool,
}

impl Shaded {
    /// The point at `share` of the way to `other`.
    pub fn lerp(&self, other: &Self, share: f32) -> Self {
        let mix = |a: Vec4, b: Vec4| a + (b - a) * share;
        let colors = |side: usize| Colors {
            primary: mix(self.colors[side].primary, other.colors[side].primary),
            secondary: self.colors[side].secondary.lerp(other.colors[side].secondary, share),
        };
        Self {
            clip: mix(self.clip, other.clip),
            eye: mix(self.eye, other.eye),
            colors: [colors(0), colors(1)],
            tex_coords: std::array::from_fn(|unit| {
                mix(self.tex_coords[unit], other.tex_coords[unit])
            }),
            fog: self.fog + (other.fog - self.fog) * share,
            edge_flag: self.edge_flag,
        }
    }
}

/// Shades the vertices of one primitive.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shader {
    modelview: Mat4,
    to_clip: Mat4,
    normals: Mat3A,
    indexed: bool,
    /// Whether units that are switched off get coordinates too, as feedback wants.
    every_unit: bool,
}

impl Shader {
    pub fn new(pipeline: &Pipeline, modelview: &Mat4, indexed: bool, every_unit: bool) -> Self {
        let normals = normal_matrix(modelview, &pipeline.transform);
        Self {
            modelview: *modelview,
            to_clip: pipeline.projection * *modelview,
            normals,
            indexed,
            every_unit,
        }
    }

    pub fn shade(
        &self,
        pipeline: &Pipeline,
        materials: &[Material; 2],
        position: [f32; 4],
        current: &Attributes,
    ) -> Shaded {
        let position = Vec4::from(position);
        let eye = self.modelview * position;
        let normal = Vec3::from(self.normals * current.normal);
        let normal = if pipeline.transform.normalize { normal.normalize_or_zero() } else { normal };
        let tex_coords = std::array::from_fn(|index| match &pipeline.units[index] {
            unit if self.every_unit || unit.enabled.contains(&true) => {
                tex_coords(unit, current.tex_coords[index], position, eye, normal)
            }
            _ => Vec4::W,
        });
        let fog = match pipeline.fog.source {
            FogSource::Depth => eye.z.abs(),
            FogSource::Coordinate => current.fog_coord.abs(),
        };
        let mut colors =
            self.colors(&pipeline.lighting, materials, eye.with_w(position.w), normal, current);
        if self.indexed && pipeline.fog.enabled && !self.every_unit {
            let shift = (1.0 - pipeline.fog.factor(fog)) * pipeline.fog.index;
            colors = colors.map(|colors| Colors::of_index(colors.index() + shift));
        }
        Shaded {
            clip: self.to_clip * position,
            eye,
            colors,
            tex_coords,
            fog,
            edge_flag: current.edge_flag,
        }
    }

    fn colors(
        &self,
        lighting: &Lighting,
        materials: &[Material; 2],
        eye: Vec4,
        normal: Vec3,
        current: &Attributes,
    ) -> [Colors; 2] {
        if !lighting.enabled {
            let given =
                Colors { primary: current.color, secondary: current.secondary_color.into() };
            return [if self.indexed { Colors::of_index(current.index) } else { given.clamped() };
                2];
        }
        let materials = lighting.color_material.apply(*materials, current.color.to_array());
        let eye = if eye.w == 0.0 { eye.truncate() } else { eye.truncate() / eye.w };
        let light = if self.indexed { lit_index } else { lit_colors };
        let front = light(lighting, &materials[0], eye, normal);
        [
            front,
            if lighting.two_sided { light(lighting, &materials[1], eye, -normal) } else { front },
        ]
    }
}

/// How strongly each light's ambient, diffuse and specular colour counts.
fn strengths(
    lighting: &Lighting,
    shininess: f32,
    eye: Vec3,
    normal: Vec3,
) -> impl Iterator<Item = (&Light, Vec3)> {
    let to_viewer = if lighting.local_viewer { -eye.normalize_or_zero() } else { Vec3::Z };
    lighting.enabled_lights().map(move |light| {
        let place = Vec3::from_slice(&light.position);
        let offset = if light.is_positional() { place / light.position[3] - eye } else { place };
        let (to_light, distance) = (offset.normalize_or_zero(), offset.length());
        let mut reach = 1.0;
        if light.is_positional() {
            reach /=
                Vec3::from(light.attenuation).dot(Vec3::new(1.0, distance, distance * distance));
        }
        if light.is_spot() {
            let aim = -to_light.dot(Vec3::from(light.spot_direction).normalize_or_zero());
            let inside = aim >= light.spot_cutoff.to_radians().cos();
            reach *= if inside { aim.max(0.0).powf(light.spot_exponent) } else { 0.0 };
        }
        let facing = normal.dot(to_light).max(0.0);
        let glint = normal.dot((to_light + to_viewer).normalize_or_zero()).max(0.0);
        (
            light,
            reach * Vec3::new(1.0, facing, if facing > 0.0 { glint.powf(shininess) } else { 0.0 }),
        )
    })
}

fn lit_colors(lighting: &Lighting, material: &Material, eye: Vec3, normal: Vec3) -> Colors {
    let product = |a: &[f32; 4], b: &[f32; 4]| Vec3A::from_slice(a) * Vec3A::from_slice(b);
    let mut base =
        Vec3A::from_slice(&material.emission) + product(&lighting.ambient, &material.ambient);
    let mut highlight = Vec3A::ZERO;
    for (light, strength) in strengths(lighting, material.shininess, eye, normal) {
        base += strength.x * product(&light.ambient, &material.ambient);
        base += strength.y * product(&light.diffuse, &material.diffuse);
        highlight += strength.z * product(&light.specular, &material.specular);
    }
    if lighting.color_control == ColorControl::Single {
        base += std::mem::take(&mut highlight);
    }
    Colors { primary: base.extend(material.diffuse[3]), secondary: highlight }.clamped()
}

fn lit_index(lighting: &Lighting, material: &Material, eye: Vec3, normal: Vec3) -> Colors {
    let intensity = |color: &[f32; 4]| Vec3::from_slice(color).dot(Vec3::new(0.30, 0.59, 0.11));
    let (mut diffuse, mut specular) = (0.0, 0.0);
    for (light, strength) in strengths(lighting, material.shininess, eye, normal) {
        diffuse += strength.y * intensity(&light.diffuse);
        specular += strength.z * intensity(&light.specular);
    }
    let [dark, plain, bright] = material.color_indexes;
    let specular = f32::min(specular, 1.0);
    Colors::of_index(
        (dark + diffuse * (1.0 - specular) * (plain - dark) + specular * (bright - dark))
            .min(bright),
    )
}

fn tex_coords(
    unit: &TextureUnit,
    mut coords: [f32; 4],
    position: Vec4,
    eye: Vec4,
    normal: Vec3,
) -> Vec4 {
    let reflection = || {
        let sight = eye.truncate().normalize_or_zero();
        sight - 2.0 * sight.dot(normal) * normal
    };
    for (axis, generator) in
        unit.generators.iter().enumerate().filter(|(_, generator)| generator.enabled)
    {
        coords[axis] = match generator.mode {
            TexGenMode::ObjectLinear => position.dot(generator.object_plane.into()),
            TexGenMode::EyeLinear => eye.dot(generator.eye_plane.into()),
            TexGenMode::SphereMap => {
                (reflection() + Vec3::Z).normalize_or_zero().extend(0.0)[axis] / 2.0 + 0.5
            }
            TexGenMode::NormalMap => normal.extend(0.0)[axis],
            TexGenMode::ReflectionMap => reflection().extend(0.0)[axis],
        };
    }
    unit.matrix * Vec4::from(coords)
}
