//! The state machine, one file for each group of state. It needs no GPU.

/// Starts a command that goes into display lists and is not allowed between `glBegin` and `glEnd`.
macro_rules! listed {
    ($context:ident.$method:ident($($argument:expr),*)) => {
        if $context.is_recording() {
            return $context.record(0, move |context| context.$method($($argument),*));
        }
        $context.outside_begin_end()?;
    };
}

mod arrays;
mod attribute_stacks;
mod bitmaps;
mod buffers;
mod capabilities;
mod clear;
mod clip_planes;
pub(crate) mod current;
mod data_type;
mod error;
mod evaluators;
mod feedback;
mod fog;
mod fragments;
mod get;
mod hints;
mod immediate;
mod lights;
mod list_compiler;
mod lists;
mod materials;
mod matrices;
mod memory;
mod meshes;
mod names;
pub(crate) mod observer;
pub(crate) mod pixels;
pub(crate) mod probe;
mod queries;
mod raster_position;
mod rasterization;
mod selection;
mod slot;
mod software;
mod strings;
mod submission;
pub(crate) mod textures;
mod value;

use crate::allocation::NO_MEMORY;
use crate::geometry::{Attributes, Batch, RasterPosition};
use crate::pipeline::{Material, Pipeline};
use crate::render::{Device, Limits};

pub use crate::geometry::Primitive;
pub use crate::pipeline::{
    BaseFormat, BlendEquation, BlendFactor, BufferName, ColorControl, CombineFunction,
    CombineOperand, CombineSource, Comparison, EnvironmentMode, Filter, FogMode, FogSource,
    LogicOp, PolygonMode, ShadeModel, StencilOp, TexGenMode, TextureTarget, Winding, Wrap,
};
pub use crate::pipeline::{Buffers, Face, MaterialColor, Rect};
pub use crate::render::Statistics;
pub use arrays::{ArrayKind, ArrayLayout, ArrayPointer, IndexType, InterleavedFormat};
pub use buffers::{BufferAccess, BufferTarget, BufferUsage};
pub use capabilities::Capability;
pub use clear::ClearMask;
pub use data_type::DataType;
pub(crate) use data_type::with_data_type;
pub use error::Error;
pub(crate) use error::{allow, parse, require};
pub use evaluators::{GridAxis, MapAxis, MapKind};
pub use feedback::{FeedbackType, RenderMode};
pub use fog::FogParameter;
pub use hints::{Hint, HintTarget};
pub use lights::{LightModel, LightParameter};
pub use lists::ListMode;
pub use materials::MaterialParameter;
pub use matrices::MatrixMode;
pub use memory::Memory;
pub(crate) use meshes::ShapeKey;
pub use pixels::{
    AccumOperation, CopiedBuffer, Encoding, PixelFormat, PixelMap, PixelType, StoreParameter,
    TransferParameter,
};
pub use queries::QueryTarget;
pub use rasterization::PointParameter;
pub use strings::StringName;
pub use textures::{
    Channels, Coordinate, EnvironmentParameter, ImageShape, ImageTarget, InternalFormat,
    LevelParameter, TexGenParameter, TextureParameter,
};
pub use value::{Queried, Value};

/// One GL context: all of GL's state, and whatever draws for it.
///
/// The methods are GL's commands. One that fails changes nothing, and returns the error that
/// the C-style function would leave for `glGetError`.
#[derive(Default)]
pub struct Context {
    pipeline: Pipeline,
    current: Attributes,
    raster: RasterPosition,
    /// Front and back, before colour material is applied.
    materials: [Material; 2],
    matrices: matrices::Matrices,
    active_unit: usize,
    clear_values: clear::ClearValues,
    lists: lists::Lists,
    textures: textures::Textures,
    pixel: pixels::PixelState,
    pixel_store: pixels::PixelStore,
    pixel_maps: pixels::PixelMaps,
    accumulation: pixels::Accumulation,
    render_mode: RenderMode,
    selection: selection::Selection,
    feedback: feedback::Feedback,
    hints: hints::Hints,
    evaluators: evaluators::Evaluators,
    arrays: arrays::Arrays,
    buffer_objects: names::Names<std::rc::Rc<buffers::Buffer>>,
    queries: queries::Queries,
    attribute_stacks: attribute_stacks::AttributeStacks,

    stream: immediate::Stream,
    software: software::Software,
    shapes: meshes::Shapes,
    array_scratch: Option<Box<arrays::Scratch>>,
    batch: Batch,
    device: Option<Box<dyn Device>>,
    buffers: Buffers,
    limits: Limits,
    error: Option<Error>,
    pub(crate) observed: probe::Observed,
}

impl Context {
    /// A context with no framebuffer. It keeps all state, and selection and feedback work, but
    /// what it draws goes nowhere.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_device(device: Box<dyn Device>) -> Self {
        let mut context = Self::new();
        (context.buffers, context.limits) = (device.buffers(), device.limits());
        let whole = Rect::of_size(device.size());
        (context.pipeline.viewport.rect, context.pipeline.scissor.rect) = (whole, whole);
        if context.buffers.double {
            context.pipeline.color.draw_buffer = crate::pipeline::BufferName::Back;
            context.pixel.read_buffer = context.pipeline.color.draw_buffer;
        }
        context.device = Some(device);
        context
    }

    /// Draws into another device of the same driver from now on.
    pub(crate) fn retarget(&mut self, device: Box<dyn Device>) {
        self.pipeline_mut();
        self.buffers = device.buffers();
        self.device = Some(device);
    }

    /// Asks the device for its limits again. Those of a program's own context follow its state.
    pub(crate) fn refresh_limits(&mut self) {
        if let Some(limits) = self.device.as_ref().map(|device| device.limits()) {
            self.pipeline_mut();
            self.limits = limits;
        }
    }

    /// The buffers that the context draws into.
    pub fn buffers(&self) -> Buffers {
        self.buffers
    }

    /// The framebuffer's width and height; zero if there is none.
    pub fn size(&self) -> [u32; 2] {
        self.device.as_ref().map_or([0, 0], |device| device.size())
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits
    }

    /// Keeps the error for `glGetError`, unless an earlier one is waiting.
    #[cold]
    pub(crate) fn report(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// The first error that no caller has received, as `glGetError` gives it: that of a C-style
    /// function, of a command in a display list, or of a draw that the driver had no memory for.
    pub fn take_error(&mut self) -> Option<Error> {
        self.error
            .take()
            .or_else(|| self.device.as_mut()?.take_out_of_memory().then_some(NO_MEMORY))
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Context")
            .field("size", &self.size())
            .field("buffers", &self.buffers)
            .finish_non_exhaustive()
    }
}
