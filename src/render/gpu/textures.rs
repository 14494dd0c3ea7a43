//! The driver's copies of textures.

use std::ops::RangeInclusive;
use std::rc::Rc;

use foldhash::HashMap;
use glow::{HasContext, PixelUnpackData};

use super::driver::{Driver, DriverError, Owned};
use crate::gl::GlEnum;
use crate::math::single::saturate;
use crate::pipeline::{
    ActiveTexture, BaseFormat, Change, Filter, Region, Sampler, TextureImage, TextureTarget, Wrap,
};

/// A driver's internal format, format and type.
pub type Layout = [u32; 3];
pub const RGBA: Layout = [glow::RGBA8, glow::RGBA, glow::UNSIGNED_BYTE];
pub const RED: Layout = [glow::R8, glow::RED, glow::UNSIGNED_BYTE];
pub const RED_FLOAT: Layout = [glow::R32F, glow::RED, glow::FLOAT];
const SRGB: Layout = [glow::SRGB8_ALPHA8, glow::RGBA, glow::UNSIGNED_BYTE];
const DEPTH: Layout = [glow::DEPTH_COMPONENT32F, glow::DEPTH_COMPONENT, glow::FLOAT];
/// ES filters a depth texture only while it compares; this stands in at other times.
const RED_HALF: Layout = [glow::R16F, glow::RED, glow::FLOAT];

fn bind(gl: &Driver, unit: u32, target: u32, texture: glow::Texture) {
    // SAFETY: the context is current, and no pointer is passed.
    unsafe {
        gl.active_texture(glow::TEXTURE0 + unit);
        gl.bind_texture(target, Some(texture));
    }
}

/// Gives the bound texture a level. `bytes` are its texels, as the driver unpacks them, or none.
fn define_level(
    gl: &Driver,
    target: u32,
    level: usize,
    layout: Layout,
    size: [u32; 3],
    bytes: Option<&[u8]>,
) {
    let ([internal, format, kind], [width, height, depth]) =
        (layout, size.map(|length| length as i32));
    let needed = size
        .iter()
        .fold(if layout == RED { 1 } else { 4 }, |bytes, &length| bytes * length as usize);
    let data = PixelUnpackData::Slice(bytes.filter(|bytes| bytes.len() >= needed));
    // SAFETY: the context is current, the unpack alignment is 1, and the data is long enough.
    unsafe {
        if target == glow::TEXTURE_3D {
            gl.tex_image_3d(
                target,
                level as i32,
                internal as i32,
                width,
                height,
                depth,
                0,
                format,
                kind,
                data,
            );
        } else {
            gl.tex_image_2d(
                target,
                level as i32,
                internal as i32,
                width,
                height,
                0,
                format,
                kind,
                data,
            );
        }
    }
}

/// A texture of one level that is read texel by texel.
pub struct Image(pub Owned<glow::Texture>);

impl Image {
    pub fn new(
        gl: &Rc<Driver>,
        unit: u32,
        layout: Layout,
        [width, height]: [u32; 2],
        bytes: Option<&[u8]>,
    ) -> Result<Self, DriverError> {
        let image = Self(Owned::new(gl)?);
        image.bind(gl, unit);
        for (name, value) in [
            (glow::TEXTURE_MIN_FILTER, glow::NEAREST),
            (glow::TEXTURE_MAG_FILTER, glow::NEAREST),
            (glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE),
            (glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE),
        ] {
            // SAFETY: the context is current, and no pointer is passed.
            unsafe { gl.tex_parameter_i32(glow::TEXTURE_2D, name, value as i32) };
        }
        define_level(gl, glow::TEXTURE_2D, 0, layout, [width, height, 1], bytes);
        Ok(image)
    }

    pub fn bind(&self, gl: &Driver, unit: u32) {
        bind(gl, unit, glow::TEXTURE_2D, self.0.id);
    }
}

/// Whether `GL_CLAMP` can reach the border: only a linear filter does.
pub fn blends_border(sampler: &Sampler) -> bool {
    let is_linear = |filter| {
        matches!(filter, Filter::Linear | Filter::LinearMipmapNearest | Filter::LinearMipmapLinear)
    };
    is_linear(sampler.min_filter) || is_linear(sampler.mag_filter)
}

/// The border colour, as a texel of this format would be stored.
pub fn border_texel(sampler: &Sampler, format: BaseFormat) -> [f32; 4] {
    let [red, green, blue, alpha] = sampler.border_color.map(saturate);
    match format {
        BaseFormat::Alpha => [0.0, 0.0, 0.0, alpha],
        BaseFormat::Luminance => [red, red, red, 1.0],
        BaseFormat::LuminanceAlpha => [red, red, red, alpha],
        BaseFormat::Intensity | BaseFormat::Depth => [red; 4],
        BaseFormat::Rgb => [red, green, blue, 1.0],
        BaseFormat::Rgba => [red, green, blue, alpha],
    }
}

pub struct ResidentTexture {
    texture: Owned<glow::Texture>,
    /// The layouts of the images that the driver has, by face and level.
    images: HashMap<(usize, usize), Layout>,
    sampling: Option<(Sampler, RangeInclusive<usize>, BaseFormat)>,
}

impl ResidentTexture {
    pub fn new(gl: &Rc<Driver>) -> Result<Self, DriverError> {
        Ok(Self { texture: Owned::new(gl)?, images: HashMap::default(), sampling: None })
    }

    /// Binds the texture, brought up to date. Gives the number of bytes uploaded.
    pub fn bind(&mut self, gl: &Driver, unit: u32, active: &ActiveTexture) -> usize {
        let texture = active.texture;
        // ES has no 1D or rectangle textures.
        let target = if matches!(texture.target, TextureTarget::D1 | TextureTarget::Rectangle) {
            glow::TEXTURE_2D
        } else {
            texture.target.to_gl()
        };
        bind(gl, unit, target, self.texture.id);

        let layout = match active.format {
            BaseFormat::Depth if gl.can.es && !texture.sampler.compare => RED_HALF,
            BaseFormat::Depth => DEPTH,
            _ => RGBA,
        };
        let mut uploaded = 0;
        for face in 0..texture.faces.len() {
            let face_target = if target == glow::TEXTURE_CUBE_MAP {
                glow::TEXTURE_CUBE_MAP_POSITIVE_X + face as u32
            } else {
                target
            };
            for level in active.levels.clone() {
                let Some(image) = texture.image(face, level) else { continue };
                let layout = if image.is_srgb() { SRGB } else { layout };
                let is_known = self.images.insert((face, level), layout) == Some(layout);
                uploaded += match (image.take_change(), is_known) {
                    (Change::None, true) => 0,
                    (Change::Part(region), true) => {
                        upload_part(gl, face_target, level, layout, image, region)
                    }
                    _ => {
                        let region = Region { origin: image.border, size: image.size };
                        let define = |bytes: &[u8]| {
                            define_level(gl, face_target, level, layout, image.size, Some(bytes))
                        };
                        let stored = gl.store(image.bytes(), || unpack(gl, image, region, define));
                        if stored.is_none() {
                            self.images.remove(&(face, level));
                        }
                        stored.unwrap_or(0)
                    }
                };
            }
        }
        let sampling = Some((texture.sampler, active.levels.clone(), active.format));
        if self.sampling != sampling {
            set_sampler(gl, target, active);
            self.sampling = sampling;
        }
        uploaded
    }
}

/// Has the driver take a region from among the image's texels, so that no copy is needed. `upload`
/// gets the bytes from the region's start on. Gives the number of the region's bytes.
fn unpack(gl: &Driver, image: &TextureImage, region: Region, upload: impl FnOnce(&[u8])) -> usize {
    let stored @ [width, height, _] = image.stored_size();
    let Some(first_row) = region.rows(stored).next() else { return 0 };
    // SAFETY: the context is current, and no pointer is passed.
    let set_strides = |width: u32, height: u32| unsafe {
        gl.pixel_store_i32(glow::UNPACK_ROW_LENGTH, width as i32);
        gl.pixel_store_i32(glow::UNPACK_IMAGE_HEIGHT, height as i32);
    };
    set_strides(width, height);
    upload(&image.texels.bytes()[4 * first_row.start..]);
    set_strides(0, 0);
    region.size.iter().fold(4, |bytes, &side| bytes * side as usize)
}

/// Replaces a region of a level that has no border. Gives the number of bytes.
fn upload_part(
    gl: &Driver,
    target: u32,
    level: usize,
    [_, format, kind]: Layout,
    image: &TextureImage,
    region: Region,
) -> usize {
    let [[x, y, z], [width, height, depth]] =
        [region.origin, region.size].map(|triple| triple.map(|n| n as i32));
    unpack(gl, image, region, |bytes| {
        let (level, data) = (level as i32, PixelUnpackData::Slice(Some(bytes)));
        // SAFETY: the context is current, and the region lies inside the image whose rows it is told of.
        unsafe {
            if target == glow::TEXTURE_3D {
                gl.tex_sub_image_3d(
                    target, level, x, y, z, width, height, depth, format, kind, data,
                );
            } else {
                gl.tex_sub_image_2d(target, level, x, y, width, height, format, kind, data);
            }
        }
    })
}

fn set_sampler(gl: &Driver, target: u32, active: &ActiveTexture) {
    let sampler = &active.texture.sampler;
    let wrap = |axis: usize| match sampler.wrap[axis] {
        _ if axis == 1 && active.texture.target == TextureTarget::D1 => Wrap::ClampToEdge,
        Wrap::Clamp | Wrap::ClampToBorder if !gl.can.border_clamp => Wrap::ClampToEdge,
        Wrap::Clamp if blends_border(sampler) => Wrap::ClampToBorder,
        Wrap::Clamp => Wrap::ClampToEdge,
        other => other,
    };
    let compares = sampler.compare && active.format == BaseFormat::Depth;
    // SAFETY: the context is current, and the border colour has the four values that are read.
    unsafe {
        for (name, value) in [
            (glow::TEXTURE_MIN_FILTER, sampler.min_filter.to_gl()),
            (glow::TEXTURE_MAG_FILTER, sampler.mag_filter.to_gl()),
            (glow::TEXTURE_WRAP_S, wrap(0).to_gl()),
            (glow::TEXTURE_WRAP_T, wrap(1).to_gl()),
            (glow::TEXTURE_WRAP_R, wrap(2).to_gl()),
            (glow::TEXTURE_BASE_LEVEL, *active.levels.start() as u32),
            (glow::TEXTURE_MAX_LEVEL, *active.levels.end() as u32),
            (
                glow::TEXTURE_COMPARE_MODE,
                if compares { glow::COMPARE_REF_TO_TEXTURE } else { glow::NONE },
            ),
            (glow::TEXTURE_COMPARE_FUNC, sampler.compare_function.to_gl()),
        ] {
            gl.tex_parameter_i32(target, name, value as i32);
        }
        gl.tex_parameter_f32(target, glow::TEXTURE_MIN_LOD, sampler.min_lod);
        gl.tex_parameter_f32(target, glow::TEXTURE_MAX_LOD, sampler.max_lod);
        if gl.limits.anisotropy > 1.0 {
            let ratio = sampler.max_anisotropy.min(gl.limits.anisotropy);
            gl.tex_parameter_f32(target, glow::TEXTURE_MAX_ANISOTROPY, ratio);
        }
        if gl.can.border_clamp {
            gl.tex_parameter_f32_slice(
                target,
                glow::TEXTURE_BORDER_COLOR,
                &border_texel(sampler, active.format),
            );
        }
    }
}
