//! The state of a program that shares its driver's context with us, kept while we draw.

use std::rc::Rc;

use glow::HasContext;

use super::driver::Driver;
use super::programs::PALETTE_UNIT;

const SWITCHES: [u32; 9] = [
    glow::BLEND,
    glow::CULL_FACE,
    glow::DEPTH_TEST,
    glow::DITHER,
    glow::POLYGON_OFFSET_FILL,
    glow::SAMPLE_ALPHA_TO_COVERAGE,
    glow::SAMPLE_COVERAGE,
    glow::SCISSOR_TEST,
    glow::STENCIL_TEST,
];
const DESKTOP_SWITCHES: [u32; 11] = [
    glow::COLOR_LOGIC_OP,
    glow::MULTISAMPLE,
    glow::POLYGON_SMOOTH,
    glow::PROGRAM_POINT_SIZE,
    glow::SAMPLE_ALPHA_TO_ONE,
    glow::CLIP_DISTANCE0,
    glow::CLIP_DISTANCE1,
    glow::CLIP_DISTANCE2,
    glow::CLIP_DISTANCE3,
    glow::CLIP_DISTANCE4,
    glow::CLIP_DISTANCE5,
];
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
pub struct HostState {
    gl: Rc<Driver>,
    steps: Vec<Restore>,
}

impl HostState {
    pub fn save(gl: &Rc<Driver>) -> Self {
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
                id = gl.get_parameter_texture(glow::TEXTURE_BINDING_2D) => {
                gl.active_texture(unit);
                gl.bind_texture(glow::TEXTURE_2D, id);
            });
        }
        for (parameter, _) in PIXEL_STORE {
            keep!(gl: value = gl.get_parameter_i32(parameter) => gl.pixel_store_i32(parameter, value));
        }
        for switch in
            SWITCHES.into_iter().chain(DESKTOP_SWITCHES.into_iter().filter(|_| !gl.can.es))
        {
            // SAFETY: the context is current, and no pointer is passed.
            let on = unsafe { gl.is_enabled(switch) };
            steps.push(Box::new(move |gl| gl.switch(switch, on)));
        }
        keep!(gl: [r, g, b, a] = gl.get_parameter_bool_array(glow::COLOR_WRITEMASK)
            => gl.color_mask(r, g, b, a));
        let gl = Rc::clone(gl);
        steps.push(values(&gl));
        Self { gl, steps }
    }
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

impl Drop for HostState {
    fn drop(&mut self) {
        self.steps.drain(..).for_each(|restore| restore(&self.gl));
    }
}
