//! Texture names, and what is bound where.

use std::collections::HashMap;

use super::format::ImageShape;
use crate::allocation;
use crate::context::{Context, Error, Value, allow};
use crate::gl;
use crate::math::single::saturate;
use crate::pipeline::{
    ActiveTextures, MAX_TEXTURE_UNITS, Pipeline, Sampler, Texture, TextureTarget, TextureUnit,
};

const TARGETS: usize = TextureTarget::ALL.len();
/// The most texture names in use at once.
const MAX_NAMES: usize = 1 << 20;
const TOO_MANY: Error = Error::OutOfMemory("there would be more than 1,048,576 texture names");

/// The compressed formats that suit any image. One bit of alpha does not, and neither does sRGB.
const GENERAL_FORMATS: [u32; 3] = [
    gl::COMPRESSED_RGB_S3TC_DXT1_EXT,
    gl::COMPRESSED_RGBA_S3TC_DXT3_EXT,
    gl::COMPRESSED_RGBA_S3TC_DXT5_EXT,
];

#[derive(Debug)]
pub(crate) struct Textures {
    /// The textures of name 0, by [`TextureTarget::index`].
    defaults: [Texture; TARGETS],
    /// `None` for a name that was generated and never bound.
    named: HashMap<u32, Option<Texture>>,
    /// No name from 1 up to this one is free.
    taken_up_to: u32,
    /// For each unit, a name for each target. It is 0 or that of a texture with this target.
    bound: [[u32; TARGETS]; MAX_TEXTURE_UNITS],
    /// The proxy images that would fit, by target and level.
    pub(super) proxies: HashMap<(TextureTarget, usize), ImageShape>,
    /// The bytes of all images.
    pub(super) memory: usize,
}

impl Default for Textures {
    fn default() -> Self {
        Self {
            defaults: TextureTarget::ALL.map(Texture::new),
            named: HashMap::new(),
            taken_up_to: 0,
            bound: Default::default(),
            proxies: HashMap::new(),
            memory: 0,
        }
    }
}

impl Textures {
    pub fn binding(&self, unit: usize, target: TextureTarget) -> u32 {
        self.bound[unit][target.index()]
    }

    pub fn bound(&self, unit: usize, target: TextureTarget) -> &Texture {
        let named = self.named.get(&self.binding(unit, target)).and_then(Option::as_ref);
        named.unwrap_or(&self.defaults[target.index()])
    }

    pub(super) fn bound_mut(&mut self, unit: usize, target: TextureTarget) -> &mut Texture {
        let named = self.named.get_mut(&self.binding(unit, target)).and_then(Option::as_mut);
        named.unwrap_or(&mut self.defaults[target.index()])
    }

    /// The texture of the highest target that a unit has enabled, complete or not.
    pub fn enabled(&self, pipeline: &Pipeline, unit: usize) -> Option<&Texture> {
        let index = pipeline.units[unit].enabled.iter().rposition(|&enabled| enabled)?;
        Some(self.bound(unit, TextureTarget::ALL[index]))
    }

    pub fn active(&self, pipeline: &Pipeline) -> ActiveTextures<'_> {
        std::array::from_fn(|unit| self.enabled(pipeline, unit)?.complete().ok())
    }

    fn bind(&mut self, unit: usize, target: TextureTarget, name: u32) -> Result<(), Error> {
        if let Some(Some(texture)) = self.named.get(&name) {
            allow(texture.target == target, "the texture was first bound to another target")?;
        } else if name != 0 {
            if self.named.len() >= MAX_NAMES && !self.named.contains_key(&name) {
                return Err(TOO_MANY);
            }
            allocation::check_kept(size_of::<Texture>())?;
            allocation::reserve_map(&mut self.named, 1)?;
            self.named.insert(name, Some(Texture::new(target)));
        }
        self.bound[unit][target.index()] = name;
        Ok(())
    }

    fn exists(&self, name: u32) -> bool {
        self.named.get(&name).is_some_and(Option::is_some)
    }
}

/// What `GL_TEXTURE_BIT` saves.
#[derive(Clone, Debug)]
pub(crate) struct SavedTextures {
    active_unit: usize,
    units: [TextureUnit; MAX_TEXTURE_UNITS],
    bound: [[(u32, Sampler); TARGETS]; MAX_TEXTURE_UNITS],
}

impl Context {
    /// Chooses the unit, counted from 0, that later texture calls and the texture matrix refer to.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if there is no such unit.
    pub fn active_texture(&mut self, unit: usize) -> Result<(), Error> {
        listed!(self.active_texture(unit));
        if unit >= MAX_TEXTURE_UNITS {
            return Err(Error::InvalidEnum("there is no such texture unit"));
        }
        self.active_unit = unit;
        Ok(())
    }

    /// Takes the `count` lowest unused texture names.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] past 1,048,576 names.
    pub fn gen_textures(&mut self, count: usize) -> Result<Vec<u32>, Error> {
        self.outside_begin_end()?;
        let Textures { named, taken_up_to, .. } = &mut self.textures;
        if count > MAX_NAMES - named.len() {
            return Err(TOO_MANY);
        }
        allocation::reserve_map(named, count)?;
        let names: Vec<u32> =
            (*taken_up_to + 1..).filter(|name| !named.contains_key(name)).take(count).collect();
        named.extend(names.iter().map(|&name| (name, None)));
        *taken_up_to = names.last().copied().unwrap_or(*taken_up_to);
        Ok(names)
    }

    /// Makes a texture the active unit's for `target`, and creates it if it is new.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if it was first bound to another target.
    pub fn bind_texture(&mut self, target: TextureTarget, name: u32) -> Result<(), Error> {
        listed!(self.bind_texture(target, name));
        let unit = self.active_unit;
        if self.textures.binding(unit, target) == name {
            return Ok(());
        }
        if self.pipeline.units[unit].enabled[target.index()] {
            self.submit();
        }
        self.textures.bind(unit, target, name)
    }

    /// Frees textures and their names. Where one is bound, name 0 takes its place.
    pub fn delete_textures(&mut self, names: &[u32]) -> Result<(), Error> {
        self.outside_begin_end()?;
        self.submit();
        let textures = &mut self.textures;
        for name in names {
            let Some(texture) = textures.named.remove(name) else { continue };
            textures.memory -= texture.map_or(0, |texture| texture.bytes());
            textures.taken_up_to = textures.taken_up_to.min(name - 1);
            let bindings = textures.bound.as_flattened_mut().iter_mut();
            bindings.filter(|bound| *bound == name).for_each(|bound| *bound = 0);
        }
        Ok(())
    }

    /// Whether the name has been bound, and not deleted since.
    pub fn is_texture(&self, name: u32) -> Result<bool, Error> {
        self.outside_begin_end()?;
        Ok(self.textures.exists(name))
    }

    /// Whether the textures are in the driver's working set, which all always are.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if a name is not a texture's.
    pub fn are_textures_resident(&self, names: &[u32]) -> Result<bool, Error> {
        self.outside_begin_end()?;
        match names.iter().all(|&name| self.textures.exists(name)) {
            true => Ok(true),
            false => Err(Error::InvalidValue("a name is not that of a texture")),
        }
    }

    /// Gives each named texture a priority from 0 to 1. Other names are passed over.
    pub fn prioritize_textures(&mut self, priorities: &[(u32, f32)]) -> Result<(), Error> {
        if self.is_recording() {
            let bytes = size_of_val(priorities);
            let copy = self.copy_for_list(bytes, |_| allocation::copied(priorities))?;
            return self.record(bytes, move |c| c.prioritize_textures(&copy));
        }
        self.outside_begin_end()?;
        for (name, priority) in priorities {
            if let Some(Some(texture)) = self.textures.named.get_mut(name) {
                texture.sampler.priority = saturate(*priority);
            }
        }
        Ok(())
    }

    /// The active unit's texture for a target.
    pub(crate) fn bound_texture(&self, target: TextureTarget) -> &Texture {
        self.textures.bound(self.active_unit, target)
    }

    pub(crate) fn save_textures(&self) -> SavedTextures {
        let textures = &self.textures;
        let saved =
            |unit, target| (textures.binding(unit, target), textures.bound(unit, target).sampler);
        SavedTextures {
            active_unit: self.active_unit,
            units: self.pipeline.units,
            bound: std::array::from_fn(|unit| TextureTarget::ALL.map(|target| saved(unit, target))),
        }
    }

    pub(crate) fn restore_textures(&mut self, saved: &SavedTextures) {
        for (unit, bound) in saved.bound.iter().enumerate() {
            let matrix = self.pipeline.units[unit].matrix;
            self.set(|p| &mut p.units[unit], TextureUnit { matrix, ..saved.units[unit] });
            for (target, &(name, sampler)) in TextureTarget::ALL.into_iter().zip(bound) {
                let textures = &self.textures;
                if textures.binding(unit, target) == name
                    && textures.bound(unit, target).sampler == sampler
                {
                    continue;
                }
                self.submit();
                // A name that was deleted meanwhile comes back empty, as when it is bound.
                match self.textures.bind(unit, target, name) {
                    Ok(()) => self.textures.bound_mut(unit, target).sampler = sampler,
                    Err(_) => self.textures.bound[unit][target.index()] = 0,
                }
            }
        }
        self.active_unit = saved.active_unit;
    }

    /// The part of `glGet` that is about textures.
    pub(crate) fn texture_state(&self, name: u32) -> Option<Value> {
        let binding = |target| Value::number(self.textures.binding(self.active_unit, target));
        Some(match name {
            gl::ACTIVE_TEXTURE => Value::count(gl::TEXTURE0 as usize + self.active_unit),
            gl::TEXTURE_BINDING_1D => binding(TextureTarget::D1),
            gl::TEXTURE_BINDING_2D => binding(TextureTarget::D2),
            gl::TEXTURE_BINDING_RECTANGLE => binding(TextureTarget::Rectangle),
            gl::TEXTURE_BINDING_3D => binding(TextureTarget::D3),
            gl::TEXTURE_BINDING_CUBE_MAP => binding(TextureTarget::CubeMap),
            gl::NUM_COMPRESSED_TEXTURE_FORMATS => Value::count(GENERAL_FORMATS.len()),
            gl::COMPRESSED_TEXTURE_FORMATS => Value::numbers(GENERAL_FORMATS),
            gl::MAX_TEXTURE_MAX_ANISOTROPY => Value::number(self.limits().anisotropy),
            _ => return None,
        })
    }
}
