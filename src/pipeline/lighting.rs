//! Lights, the light model and materials.

use super::{Face, MAX_LIGHTS};

const BLACK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const DIM: [f32; 4] = [0.2, 0.2, 0.2, 1.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub enabled: bool,
    pub ambient: [f32; 4],
    pub diffuse: [f32; 4],
    pub specular: [f32; 4],
    /// In eye space, as is the spot's direction.
    pub position: [f32; 4],
    pub spot_direction: [f32; 3],
    pub spot_exponent: f32,
    pub spot_cutoff: f32,
    /// Constant, linear, quadratic.
    pub attenuation: [f32; 3],
}

impl Light {
    fn initial(index: usize) -> Self {
        let color = if index == 0 { [1.0; 4] } else { BLACK };
        Self {
            enabled: false,
            ambient: BLACK,
            diffuse: color,
            specular: color,
            position: [0.0, 0.0, 1.0, 0.0],
            spot_direction: [0.0, 0.0, -1.0],
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: [1.0, 0.0, 0.0],
        }
    }

    pub fn is_positional(&self) -> bool {
        self.position[3] != 0.0
    }

    pub fn is_spot(&self) -> bool {
        self.spot_cutoff != 180.0
    }
}

/// One side's material, laid out as the shader reads it.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Material {
    pub ambient: [f32; 4],
    pub diffuse: [f32; 4],
    pub specular: [f32; 4],
    pub emission: [f32; 4],
    pub shininess: f32,
    /// Ambient, diffuse and specular index, for colour-index lighting.
    pub color_indexes: [f32; 3],
}

impl Default for Material {
    fn default() -> Self {
        Self {
            ambient: DIM,
            diffuse: [0.8, 0.8, 0.8, 1.0],
            specular: BLACK,
            emission: BLACK,
            shininess: 0.0,
            color_indexes: [0.0, 1.0, 1.0],
        }
    }
}

impl Material {
    pub fn set_color(&mut self, which: MaterialColor, color: [f32; 4]) {
        match which {
            MaterialColor::Ambient => self.ambient = color,
            MaterialColor::Diffuse => self.diffuse = color,
            MaterialColor::Specular => self.specular = color,
            MaterialColor::Emission => self.emission = color,
            MaterialColor::AmbientAndDiffuse => (self.ambient, self.diffuse) = (color, color),
        }
    }
}

gl_enum! {
    /// One of a material's colours, or the usual pair.
    pub enum MaterialColor: "a material colour such as GL_DIFFUSE" {
        Ambient = AMBIENT,
        Diffuse = DIFFUSE,
        Specular = SPECULAR,
        Emission = EMISSION,
        AmbientAndDiffuse = AMBIENT_AND_DIFFUSE,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColorMaterial {
    pub enabled: bool,
    pub face: Face,
    pub color: MaterialColor,
}

impl ColorMaterial {
    /// The front and back materials once the tracked colours have followed `color`.
    pub fn apply(&self, mut materials: [Material; 2], color: [f32; 4]) -> [Material; 2] {
        if self.enabled {
            for side in self.face.sides() {
                materials[side].set_color(self.color, color);
            }
        }
        materials
    }
}

gl_enum! {
    /// Whether a primitive takes one vertex's colour or blends them all.
    pub enum ShadeModel: "GL_FLAT or GL_SMOOTH" { Flat = FLAT, Smooth = SMOOTH }
}

gl_enum! {
    /// Whether highlights are added before texturing or after it.
    pub enum ColorControl: "GL_SINGLE_COLOR or GL_SEPARATE_SPECULAR_COLOR" {
        Single = SINGLE_COLOR,
        SeparateSpecular = SEPARATE_SPECULAR_COLOR,
    }
}

/// What `GL_LIGHTING_BIT` saves, less the materials.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lighting {
    pub enabled: bool,
    pub lights: [Light; MAX_LIGHTS],
    pub ambient: [f32; 4],
    pub local_viewer: bool,
    pub two_sided: bool,
    pub color_control: ColorControl,
    pub color_material: ColorMaterial,
    pub shade_model: ShadeModel,
}

impl Lighting {
    pub fn enabled_lights(&self) -> impl Iterator<Item = &Light> {
        self.lights.iter().filter(|light| light.enabled)
    }
}

impl Default for Lighting {
    fn default() -> Self {
        Self {
            enabled: false,
            lights: std::array::from_fn(Light::initial),
            ambient: DIM,
            local_viewer: false,
            two_sided: false,
            color_control: ColorControl::Single,
            color_material: ColorMaterial {
                enabled: false,
                face: Face::FrontAndBack,
                color: MaterialColor::AmbientAndDiffuse,
            },
            shade_model: ShadeModel::Smooth,
        }
    }
}
