//! `glGetString`.

use std::ffi::{CStr, CString};
use std::sync::{Mutex, PoisonError};

use super::{Context, Error};

gl_enum! {
    /// What `glGetString` can tell.
    #[non_exhaustive]
    pub enum StringName: "GL_VENDOR, GL_RENDERER, GL_VERSION or GL_EXTENSIONS" {
        Vendor = VENDOR,
        Renderer = RENDERER,
        Version = VERSION,
        Extensions = EXTENSIONS,
    }
}

/// Those that became part of OpenGL up to 1.5, textures of any size or addressed in texels, the
/// ABGR order, and the S3TC and sRGB formats.
const EXTENSIONS: &str = "\
    GL_ARB_depth_texture GL_ARB_multisample GL_ARB_multitexture GL_ARB_occlusion_query \
    GL_ARB_point_parameters GL_ARB_shadow GL_ARB_texture_border_clamp GL_ARB_texture_compression \
    GL_ARB_texture_cube_map GL_ARB_texture_env_add GL_ARB_texture_env_combine \
    GL_ARB_texture_env_crossbar GL_ARB_texture_env_dot3 GL_ARB_texture_mirrored_repeat \
    GL_ARB_texture_non_power_of_two GL_ARB_texture_rectangle GL_ARB_transpose_matrix \
    GL_ARB_vertex_buffer_object GL_EXT_abgr \
    GL_ARB_window_pos GL_EXT_bgra GL_EXT_blend_color GL_EXT_blend_func_separate \
    GL_EXT_blend_minmax GL_EXT_blend_subtract GL_EXT_copy_texture GL_EXT_draw_range_elements \
    GL_EXT_fog_coord GL_EXT_multi_draw_arrays GL_EXT_packed_pixels GL_EXT_point_parameters \
    GL_EXT_rescale_normal GL_EXT_secondary_color GL_EXT_separate_specular_color \
    GL_EXT_shadow_funcs GL_EXT_stencil_wrap GL_EXT_subtexture GL_EXT_texture GL_EXT_texture3D \
    GL_EXT_texture_compression_s3tc GL_EXT_texture_env_add GL_EXT_texture_lod_bias \
    GL_EXT_texture_object GL_EXT_texture_sRGB GL_EXT_vertex_array GL_NV_blend_square \
    GL_SGIS_generate_mipmap GL_SGIS_texture_edge_clamp GL_SGIS_texture_lod";

impl Context {
    /// A description of this implementation. It lasts as long as the process, as C expects.
    pub fn get_string(&self, name: StringName) -> Result<&'static CStr, Error> {
        self.outside_begin_end()?;
        Ok(match (name, &self.device) {
            (StringName::Vendor, _) => c"fixedgl",
            (StringName::Renderer, Some(device)) => {
                intern(&format!("fixedgl on {}", device.driver()))
            }
            (StringName::Renderer, None) => c"fixedgl with no framebuffer",
            (StringName::Version, _) => intern(concat!("1.5 fixedgl ", env!("CARGO_PKG_VERSION"))),
            (StringName::Extensions, _) if self.limits.anisotropy > 1.0 => {
                intern(&format!("{EXTENSIONS} GL_EXT_texture_filter_anisotropic"))
            }
            (StringName::Extensions, _) => intern(EXTENSIONS),
        })
    }
}

fn intern(text: &str) -> &'static CStr {
    static KEPT: Mutex<Vec<&'static CStr>> = Mutex::new(Vec::new());
    let text = CString::new(text).unwrap_or_default();
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.iter().copied().find(|&known| known == text.as_c_str()).unwrap_or_else(|| {
        let leaked = &*Box::leak(text.into_boxed_c_str());
        kept.push(leaked);
        leaked
    })
}
