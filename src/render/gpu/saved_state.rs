//! The state of a program that shares its driver's context with us, kept while we draw.

use std::num::NonZeroU32;
use std::rc::Rc;

use glow::HasContext;

use super::buffers::location;
use super::driver::Driver;
use super::programs::{BLOCKS, PALETTE_UNIT};
use crate::gl as legacy;
use crate::messages::warn;

/// The switches of core 3.3 and ES 3.0 alike that bear on our draws.
const SWITCHES: [u32; 10] = [
    glow::BLEND,
    glow::CULL_FACE,
    glow::DEPTH_TEST,
    glow::DITHER,
    glow::POLYGON_OFFSET_FILL,
    glow::RASTERIZER_DISCARD,
    glow::SAMPLE_ALPHA_TO_COVERAGE,
    glow::SAMPLE_COVERAGE,
    glow::SCISSOR_TEST,
    glow::STENCIL_TEST,
];
const DESKTOP_SWITCHES: [u32; 8] = [
    glow::COLOR_LOGIC_OP,
    glow::LINE_SMOOTH,
    glow::MULTISAMPLE,
    glow::POLYGON_SMOOTH,
    glow::PRIMITIVE_RESTART,
    glow::PROGRAM_POINT_SIZE,
    glow::SAMPLE_ALPHA_TO_ONE,
    glow::TEXTURE_CUBE_MAP_SEAMLESS,
];
/// Those of a compatibility profile that shaders do not replace.
const COMPATIBILITY_SWITCHES: [u32; 4] =
    [legacy::ALPHA_TEST, legacy::LINE_STIPPLE, legacy::POINT_SMOOTH, legacy::POLYGON_STIPPLE];
const NEVER: (u32, u32) = (u32::MAX, 0);
/// The versions of GL and of ES that have something, and the extensions that bring it to others.
type Since = ([(u32, u32); 2], &'static [&'static str]);
const LATER_SWITCHES: [(u32, Since); 5] = [
    (glow::DEPTH_CLAMP, ([(3, 2), NEVER], &["GL_EXT_depth_clamp"])),
    (glow::FRAMEBUFFER_SRGB, ([(3, 0), NEVER], &["GL_EXT_sRGB_write_control"])),
    (glow::PRIMITIVE_RESTART_FIXED_INDEX, ([(4, 3), (3, 0)], &["GL_ARB_ES3_compatibility"])),
    (glow::SAMPLE_MASK, ([(3, 2), (3, 1)], &[])),
    (glow::SAMPLE_SHADING, ([(4, 0), (3, 2)], &["GL_ARB_sample_shading", "GL_OES_sample_shading"])),
];
const CLIP_DISTANCES: Since = ([(3, 0), NEVER], &["GL_EXT_clip_cull_distance"]);
const CLIP_CONTROL: Since = ([(4, 5), NEVER], &["GL_ARB_clip_control", "GL_EXT_clip_control"]);
/// What we need of the pixel store: rows of any length, with nothing skipped.
pub const PIXEL_STORE: [(u32, i32); 10] = [
    (glow::PACK_ALIGNMENT, 1),
    (glow::PACK_ROW_LENGTH, 0),
    (glow::PACK_SKIP_PIXELS, 0),
    (glow::PACK_SKIP_ROWS, 0),
    (glow::UNPACK_ALIGNMENT, 1),
    (glow::UNPACK_IMAGE_HEIGHT, 0),
    (glow::UNPACK_ROW_LENGTH, 0),
    (glow::UNPACK_SKIP_IMAGES, 0),
    (glow::UNPACK_SKIP_PIXELS, 0),
    (glow::UNPACK_SKIP_ROWS, 0),
];

type Restore = Box<dyn FnOnce(&Driver)>;

/// Puts the state back when it is dropped.
pub struct SavedState {
    gl: Rc<Driver>,
    steps: Vec<Restore>,
}

impl SavedState {
    /// Notes all that we change, and resets what bears on our draws although they never set it.
    pub fn take(gl: &Rc<Driver>) -> Self {
        let mut steps = Vec::<Restore>::new();
        // `keep!(name = read, ... => restore)`
        macro_rules! keep {
            ($gl:ident: $($value:pat = $read:expr),+ => $restore:expr) => {{
                // SAFETY: the context is current, and each query fills no more than it is given.
                let ($($value,)+) = unsafe { ($($read,)+) };
                // SAFETY: the context is current, and the values are those that it had.
                steps.push(Box::new(move |$gl| unsafe { $restore }));
            }};
        }
        let name = |name| integers::<1>(gl, name)[0] as u32;

        keep!(gl: id = gl.get_parameter_program(glow::CURRENT_PROGRAM) => gl.use_program(id));
        keep!(gl: id = gl.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING)
            => gl.bind_vertex_array(id));
        for (target, binding) in [
            (glow::DRAW_FRAMEBUFFER, glow::DRAW_FRAMEBUFFER_BINDING),
            (glow::READ_FRAMEBUFFER, glow::READ_FRAMEBUFFER_BINDING),
        ] {
            keep!(gl: id = gl.get_parameter_framebuffer(binding) => gl.bind_framebuffer(target, id));
        }
        keep!(gl: id = gl.get_parameter_renderbuffer(glow::RENDERBUFFER_BINDING)
            => gl.bind_renderbuffer(glow::RENDERBUFFER, id));
        // These come before the general binding, which they change too.
        for index in 0..BLOCKS.len() as u32 {
            keep!(gl: id = gl.get_parameter_indexed_i32(glow::UNIFORM_BUFFER_BINDING, index),
                start = gl.get_parameter_indexed_i64(glow::UNIFORM_BUFFER_START, index),
                size = gl.get_parameter_indexed_i64(glow::UNIFORM_BUFFER_SIZE, index) => {
                let id = NonZeroU32::new(id as u32).map(glow::NativeBuffer);
                match (id, start as i32, size as i32) {
                    (None, ..) | (.., 0) => gl.bind_buffer_base(glow::UNIFORM_BUFFER, index, id),
                    (_, start, size) => {
                        gl.bind_buffer_range(glow::UNIFORM_BUFFER, index, id, start, size)
                    }
                }
            });
        }
        for (target, binding) in [
            (glow::ARRAY_BUFFER, glow::ARRAY_BUFFER_BINDING),
            (glow::UNIFORM_BUFFER, glow::UNIFORM_BUFFER_BINDING),
            (glow::PIXEL_PACK_BUFFER, glow::PIXEL_PACK_BUFFER_BINDING),
            (glow::PIXEL_UNPACK_BUFFER, glow::PIXEL_UNPACK_BUFFER_BINDING),
        ] {
            keep!(gl: id = gl.get_parameter_buffer(binding) => gl.bind_buffer(target, id));
        }
        let active = name(glow::ACTIVE_TEXTURE);
        for unit in (glow::TEXTURE0..=glow::TEXTURE0 + PALETTE_UNIT).chain([active]) {
            keep!(gl: () = gl.active_texture(unit),
                sampler = gl.get_parameter_sampler(glow::SAMPLER_BINDING),
                flat = gl.get_parameter_texture(glow::TEXTURE_BINDING_2D),
                solid = gl.get_parameter_texture(glow::TEXTURE_BINDING_3D),
                cube = gl.get_parameter_texture(glow::TEXTURE_BINDING_CUBE_MAP) => {
                gl.active_texture(unit);
                gl.bind_sampler(unit - glow::TEXTURE0, sampler);
                gl.bind_texture(glow::TEXTURE_2D, flat);
                gl.bind_texture(glow::TEXTURE_3D, solid);
                gl.bind_texture(glow::TEXTURE_CUBE_MAP, cube);
            });
        }
        for index in (location::TEX_COORDS..=location::SECONDARY).chain([location::NORMAL]) {
            let mut value = [0.0; 4];
            keep!(gl: () = gl.get_vertex_attrib_parameter_f32_slice(index, glow::CURRENT_VERTEX_ATTRIB, &mut value)
                => gl.vertex_attrib_4_f32_slice(index, &value));
        }
        for (parameter, _) in PIXEL_STORE {
            keep!(gl: value = gl.get_parameter_i32(parameter) => gl.pixel_store_i32(parameter, value));
        }
        for switch in switches(gl) {
            keep!(gl: on = gl.is_enabled(switch), () = gl.disable(switch)
                => if on { gl.enable(switch) } else { gl.disable(switch) });
        }
        if !gl.can.es {
            for parameter in [glow::PACK_SWAP_BYTES, glow::UNPACK_SWAP_BYTES] {
                keep!(gl: value = gl.get_parameter_i32(parameter), () = gl.pixel_store_i32(parameter, 0)
                    => gl.pixel_store_i32(parameter, value));
            }
            // Only a compatibility profile has two modes. Some core drivers give just one value.
            let [front, back] = integers(gl, glow::POLYGON_MODE).map(|mode| mode as u32);
            keep!(gl: () = gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL) => {
                gl.polygon_mode(glow::FRONT_AND_BACK, front);
                if back != front && back != 0 {
                    gl.polygon_mode(glow::BACK, back);
                }
            });
        }
        if has(gl, CLIP_CONTROL)
            && [glow::CLIP_ORIGIN, glow::CLIP_DEPTH_MODE].map(name)
                != [glow::LOWER_LEFT, glow::NEGATIVE_ONE_TO_ONE]
        {
            warn("`Embedded` draws wrongly unless glClipControl is at its defaults".into());
        }
        keep!(gl: value = gl.get_parameter_f32(glow::SAMPLE_COVERAGE_VALUE),
            invert = gl.get_parameter_bool(glow::SAMPLE_COVERAGE_INVERT)
            => gl.sample_coverage(value, invert));
        keep!(gl: [r, g, b, a] = gl.get_parameter_bool_array(glow::COLOR_WRITEMASK)
            => gl.color_mask(r, g, b, a));
        let gl = Rc::clone(gl);
        steps.push(values(&gl));
        Self { gl, steps }
    }
}

fn has(gl: &Driver, (versions, extensions): Since) -> bool {
    (gl.version().major, gl.version().minor) >= versions[usize::from(gl.can.es)]
        || extensions.iter().any(|name| gl.supported_extensions().contains(*name))
}

/// The switches that this context has, of those that bear on our draws.
fn switches(gl: &Driver) -> Vec<u32> {
    let number = |name| integers::<1>(gl, name)[0] as u32;
    let mut switches = SWITCHES.to_vec();
    switches
        .extend(LATER_SWITCHES.iter().filter(|(_, since)| has(gl, *since)).map(|(name, _)| name));
    if has(gl, CLIP_DISTANCES) {
        switches.extend((glow::CLIP_DISTANCE0..).take(number(glow::MAX_CLIP_DISTANCES) as usize));
    }
    if !gl.can.es {
        switches.extend(DESKTOP_SWITCHES);
        if number(glow::CONTEXT_PROFILE_MASK) & glow::CONTEXT_COMPATIBILITY_PROFILE_BIT != 0 {
            switches.extend(COMPATIBILITY_SWITCHES);
        }
    }
    switches
}

fn integers<const N: usize>(gl: &Driver, name: u32) -> [i32; N] {
    let mut values = [0; N];
    // SAFETY: the context is current, and callers ask for as many values as the state has.
    unsafe { gl.get_parameter_i32_slice(name, &mut values) };
    values
}

fn floats<const N: usize>(gl: &Driver, name: u32) -> [f32; N] {
    let mut values = [0.0; N];
    // SAFETY: as in `integers`.
    unsafe { gl.get_parameter_f32_slice(name, &mut values) };
    values
}

/// The numbers of the fixed-function state.
fn values(gl: &Driver) -> Restore {
    let name = |name| integers::<1>(gl, name)[0] as u32;
    let number = |name| floats::<1>(gl, name)[0];
    let [viewport, scissor] = [glow::VIEWPORT, glow::SCISSOR_BOX].map(|of| integers::<4>(gl, of));
    let [clear, constant] =
        [glow::COLOR_CLEAR_VALUE, glow::BLEND_COLOR].map(|of| floats::<4>(gl, of));
    let [near, far] = floats(gl, glow::DEPTH_RANGE).map(f64::from);
    let [clear_depth, width, factor, units] = [
        glow::DEPTH_CLEAR_VALUE,
        glow::LINE_WIDTH,
        glow::POLYGON_OFFSET_FACTOR,
        glow::POLYGON_OFFSET_UNITS,
    ]
    .map(number);
    let [depth, depth_write, cull, front, clear_stencil] = [
        glow::DEPTH_FUNC,
        glow::DEPTH_WRITEMASK,
        glow::CULL_FACE_MODE,
        glow::FRONT_FACE,
        glow::STENCIL_CLEAR_VALUE,
    ]
    .map(name);
    let blend = [
        glow::BLEND_SRC_RGB,
        glow::BLEND_DST_RGB,
        glow::BLEND_SRC_ALPHA,
        glow::BLEND_DST_ALPHA,
        glow::BLEND_EQUATION_RGB,
        glow::BLEND_EQUATION_ALPHA,
    ]
    .map(name);
    let stencils = [
        [glow::STENCIL_FUNC, glow::STENCIL_BACK_FUNC],
        [glow::STENCIL_REF, glow::STENCIL_BACK_REF],
        [glow::STENCIL_VALUE_MASK, glow::STENCIL_BACK_VALUE_MASK],
        [glow::STENCIL_FAIL, glow::STENCIL_BACK_FAIL],
        [glow::STENCIL_PASS_DEPTH_FAIL, glow::STENCIL_BACK_PASS_DEPTH_FAIL],
        [glow::STENCIL_PASS_DEPTH_PASS, glow::STENCIL_BACK_PASS_DEPTH_PASS],
        [glow::STENCIL_WRITEMASK, glow::STENCIL_BACK_WRITEMASK],
    ]
    .map(|sides| sides.map(name));
    // SAFETY: the context is current, and the values are those that it had.
    Box::new(move |gl| unsafe {
        gl.viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
        gl.scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
        gl.depth_range(near, far);
        gl.clear_color(clear[0], clear[1], clear[2], clear[3]);
        gl.clear_depth(clear_depth.into());
        gl.clear_stencil(clear_stencil as i32);
        gl.line_width(width);
        gl.polygon_offset(factor, units);
        gl.depth_func(depth);
        gl.depth_mask(depth_write != 0);
        gl.cull_face(cull);
        gl.front_face(front);
        gl.blend_func_separate(blend[0], blend[1], blend[2], blend[3]);
        gl.blend_equation_separate(blend[4], blend[5]);
        gl.blend_color(constant[0], constant[1], constant[2], constant[3]);
        for (side, face) in [glow::FRONT, glow::BACK].into_iter().enumerate() {
            let [function, reference, mask, fail, depth_fail, pass, written] =
                stencils.map(|sides| sides[side]);
            gl.stencil_func_separate(face, function, reference as i32, mask);
            gl.stencil_op_separate(face, fail, depth_fail, pass);
            gl.stencil_mask_separate(face, written);
        }
    })
}

impl Drop for SavedState {
    fn drop(&mut self) {
        self.steps.drain(..).for_each(|restore| restore(&self.gl));
    }
}
