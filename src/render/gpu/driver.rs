//! The driver's functions, and what it can do beyond core 3.3 and ES 3.0.

use std::borrow::Borrow;
use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::ops::Deref;
use std::rc::Rc;

use glow::HasContext;

use crate::allocation;
use crate::pipeline::MAX_WIDTH;
use crate::render::Limits;

/// Why the driver underneath cannot draw for us.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct DriverError(pub(crate) String);

/// What one driver has and another lacks. `FIXEDGL_WITHOUT=name,name` takes them away, and
/// `FIXEDGL_WITHOUT=all` leaves only what the context's version promises.
#[derive(Clone, Copy, Debug, Default)]
pub struct Capabilities {
    pub es: bool,
    /// `gl_ClipDistance`; otherwise clip planes discard fragments.
    pub clip_distance: bool,
    pub border_clamp: bool,
    /// Colours are stored in the order of a window's, so that showing them is a plain copy.
    pub bgra: bool,
    /// The processor rasterises, on other threads, and starts only when it is flushed.
    pub early_flush: bool,
    /// Otherwise depth and stencil are first drawn as colours.
    pub read_depth_stencil: bool,
    pub logic_op: Option<unsafe extern "system" fn(u32)>,
    /// Mesa stores a window's rows from the top down, and breaks ties on a pixel's edge
    /// accordingly. This makes a framebuffer do the same.
    pub flip_y: Option<unsafe extern "system" fn(u32, u32, i32)>,
}

/// Whether `FIXEDGL_WITHOUT` leaves this capability.
pub fn is_wanted(capability: &str) -> bool {
    let without = std::env::var("FIXEDGL_WITHOUT").unwrap_or_default();
    !without.split(',').any(|name| name == capability || name == "all")
}

/// A context of the platform's driver, which lives as long as this.
pub trait Binding {
    fn make_current(&self) -> Result<(), DriverError>;
    fn function(&self, name: &CStr) -> *const c_void;
}

pub struct Driver {
    gl: Box<dyn Borrow<glow::Context>>,
    pub can: Capabilities,
    pub limits: Limits,
    pub name: String,
    /// Whether the driver may be called. A program's own context is ours only during a turn.
    pub is_current: Cell<bool>,
    /// Whether [`Self::store`] has failed since this was last taken.
    pub is_out_of_memory: Cell<bool>,
    /// `None` for a program's own context. Last, so that it is dropped last.
    binding: Option<Rc<dyn Binding>>,
}

impl Deref for Driver {
    type Target = glow::Context;

    fn deref(&self) -> &glow::Context {
        (*self.gl).borrow()
    }
}

impl Driver {
    /// # Safety
    /// The context is current, and is that of `binding` if there is one.
    pub unsafe fn new(
        owner: Box<dyn Borrow<glow::Context>>,
        binding: Option<Rc<dyn Binding>>,
    ) -> Result<Self, DriverError> {
        let gl: &glow::Context = (*owner).borrow();
        let version = gl.version();
        let es = version.is_embedded;
        if (version.major, version.minor) < if es { (3, 0) } else { (3, 3) } {
            let found = format!("{}.{}", version.major, version.minor);
            return Err(DriverError(format!(
                "OpenGL 3.3 or OpenGL ES 3.0 is needed, and the driver has {found}"
            )));
        }
        let has = |extension: &str| gl.supported_extensions().contains(extension);
        let function = |name, present: bool| match &binding {
            Some(binding) if present => binding.function(name),
            _ => std::ptr::null(),
        };
        let logic_op = function(c"glLogicOp", !es && is_wanted("logic_op"));
        let flip_y = function(
            c"glFramebufferParameteriMESA",
            has("GL_MESA_framebuffer_flip_y") && is_wanted("flip_y"),
        );

        // SAFETY: the context is current; each pointer is null or the function of that signature.
        unsafe {
            let name = gl.get_parameter_string(glow::RENDERER);
            let can = Capabilities {
                es,
                bgra: !es && is_wanted("bgra"),
                early_flush: name.starts_with("llvmpipe") && is_wanted("early_flush"),
                read_depth_stencil: !es && is_wanted("read_depth_stencil"),
                clip_distance: !es && is_wanted("clip_distance"),
                border_clamp: (!es
                    || has("GL_OES_texture_border_clamp")
                    || has("GL_EXT_texture_border_clamp"))
                    && is_wanted("border_clamp"),
                logic_op: std::mem::transmute::<
                    *const c_void,
                    Option<unsafe extern "system" fn(u32)>,
                >(logic_op),
                flip_y: std::mem::transmute::<
                    *const c_void,
                    Option<unsafe extern "system" fn(u32, u32, i32)>,
                >(flip_y),
            };
            let size = |name, most: u32| (gl.get_parameter_i32(name) as u32).min(most);
            let widest = |name| {
                let mut range = [1.0; 2];
                gl.get_parameter_f32_slice(name, &mut range);
                range[1].min(MAX_WIDTH)
            };
            let forward_compatible = !es
                && gl.get_parameter_i32(glow::CONTEXT_FLAGS) as u32
                    & glow::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT
                    != 0;
            let is_anisotropic = has("GL_EXT_texture_filter_anisotropic")
                || has("GL_ARB_texture_filter_anisotropic");
            let most = Limits::default();
            let limits = Limits {
                texture_size: size(glow::MAX_TEXTURE_SIZE, most.texture_size),
                texture_3d_size: size(glow::MAX_3D_TEXTURE_SIZE, most.texture_3d_size),
                cube_map_size: size(glow::MAX_CUBE_MAP_TEXTURE_SIZE, most.cube_map_size),
                flat_shading: true,
                viewport_size: size(glow::MAX_RENDERBUFFER_SIZE, most.viewport_size),
                anisotropy: match is_anisotropic && is_wanted("anisotropy") {
                    true => gl.get_parameter_f32(glow::MAX_TEXTURE_MAX_ANISOTROPY).max(1.0),
                    false => 1.0,
                },
                line_width: if forward_compatible || !is_wanted("wide_lines") {
                    1.0
                } else {
                    widest(glow::ALIASED_LINE_WIDTH_RANGE)
                },
                point_size: match (is_wanted("wide_points"), es) {
                    (false, _) => 1.0,
                    (true, true) => widest(glow::ALIASED_POINT_SIZE_RANGE),
                    (true, false) => widest(glow::POINT_SIZE_RANGE),
                },
            };
            let is_current = Cell::new(binding.is_some());
            Ok(Self {
                gl: owner,
                can,
                limits,
                name,
                is_current,
                is_out_of_memory: Cell::new(false),
                binding,
            })
        }
    }

    /// Takes the thread back from any context that the program has made current meanwhile.
    pub fn make_current(&self) -> Result<(), DriverError> {
        let Some(binding) = &self.binding else { return Ok(()) };
        let result = binding.make_current();
        self.is_current.set(result.is_ok());
        result
    }

    /// Runs `upload`, which gives the driver so many bytes to keep, if there is memory for them.
    pub fn store<T>(&self, bytes: usize, upload: impl FnOnce() -> T) -> Option<T> {
        // Asking for the error makes some drivers wait, and would hide one of a program's own.
        let asks = bytes >= 1 << 20 && self.binding.is_some();
        // SAFETY: the context is current.
        let has_failed = || asks && unsafe { self.get_error() } == glow::OUT_OF_MEMORY;
        // A driver makes room for a texture's mipmaps along with its first level.
        let room = allocation::check_kept(bytes + bytes / 2);
        let stored = room.ok().map(|()| upload()).filter(|_| !has_failed());
        self.is_out_of_memory.set(self.is_out_of_memory.get() || stored.is_none());
        stored
    }

    pub fn switch(&self, capability: u32, on: bool) {
        // SAFETY: the context is current, and no pointer is passed.
        unsafe { if on { self.enable(capability) } else { self.disable(capability) } }
    }
}

/// A kind of object that the driver makes and deletes.
pub trait Resource: Copy {
    fn create(gl: &glow::Context) -> Result<Self, String>;
    fn delete(self, gl: &glow::Context);
}

macro_rules! resources {
    ($($kind:ident: $create:ident, $delete:ident;)*) => {$(
        impl Resource for glow::$kind {
            fn create(gl: &glow::Context) -> Result<Self, String> {
                // SAFETY: the context is current.
                unsafe { gl.$create() }
            }

            fn delete(self, gl: &glow::Context) {
                // SAFETY: the context is current, and `Owned` deletes each object once.
                unsafe { gl.$delete(self) }
            }
        }
    )*};
}

resources! {
    NativeBuffer: create_buffer, delete_buffer;
    NativeFramebuffer: create_framebuffer, delete_framebuffer;
    NativeProgram: create_program, delete_program;
    NativeQuery: create_query, delete_query;
    NativeRenderbuffer: create_renderbuffer, delete_renderbuffer;
    NativeTexture: create_texture, delete_texture;
    NativeVertexArray: create_vertex_array, delete_vertex_array;
}

/// A driver's object that is deleted when this is dropped. It keeps its context alive.
pub struct Owned<T: Resource> {
    pub id: T,
    driver: Rc<Driver>,
}

impl<T: Resource> Owned<T> {
    pub fn new(driver: &Rc<Driver>) -> Result<Self, DriverError> {
        Ok(Self { id: T::create(driver).map_err(DriverError)?, driver: Rc::clone(driver) })
    }
}

impl<T: Resource> Drop for Owned<T> {
    fn drop(&mut self) {
        // Otherwise the name may mean an object of another context. Ours goes with its context.
        if self.driver.is_current.get() {
            self.id.delete(&self.driver);
        }
    }
}
