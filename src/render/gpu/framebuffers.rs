//! The storage behind one canvas.

use std::rc::Rc;

use glow::HasContext;

use super::driver::{Driver, DriverError, Owned};
use super::programs::IMAGE_UNIT;
use super::textures::{Image, Layout, RGBA};
use crate::pipeline::Buffers;

/// What multisampling asks for, best first.
const SAMPLE_COUNTS: [u32; 2] = [4, 2];
/// With no size in its name, so that the driver may follow the order. Alpha is always stored, and
/// passed over where the program asked for none.
const BGRA: Layout = [glow::RGBA, glow::BGRA, glow::UNSIGNED_BYTE];
const DEPTH_STENCIL: Layout =
    [glow::DEPTH24_STENCIL8, glow::DEPTH_STENCIL, glow::UNSIGNED_INT_24_8];

pub enum Storage {
    Single(Image),
    Multisampled(Owned<glow::Renderbuffer>),
}

impl Storage {
    /// With 0 `samples` it is a texture.
    pub fn new(
        gl: &Rc<Driver>,
        layout: Layout,
        size: [u32; 2],
        samples: u32,
    ) -> Result<Self, DriverError> {
        if samples == 0 {
            return Ok(Self::Single(Image::new(gl, IMAGE_UNIT, layout, size, None)?));
        }
        let renderbuffer = Owned::new(gl)?;
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_renderbuffer(glow::RENDERBUFFER, Some(renderbuffer.id));
            gl.renderbuffer_storage_multisample(
                glow::RENDERBUFFER,
                samples as i32,
                layout[0],
                size[0] as i32,
                size[1] as i32,
            );
        }
        Ok(Self::Multisampled(renderbuffer))
    }

    fn attach(&self, gl: &Driver, point: u32) {
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            match self {
                Self::Single(image) => gl.framebuffer_texture_2d(
                    glow::FRAMEBUFFER,
                    point,
                    glow::TEXTURE_2D,
                    Some(image.0.id),
                    0,
                ),
                Self::Multisampled(buffer) => gl.framebuffer_renderbuffer(
                    glow::FRAMEBUFFER,
                    point,
                    glow::RENDERBUFFER,
                    Some(buffer.id),
                ),
            }
        }
    }
}

/// A colour buffer, and the framebuffer that has it with the depth and stencil.
pub struct Side {
    pub color: Storage,
    pub framebuffer: Owned<glow::Framebuffer>,
}

pub struct Framebuffers {
    /// The front, then the back if there is one.
    pub sides: Vec<Side>,
    /// Draws to both sides at once.
    pub both: Option<Owned<glow::Framebuffer>>,
    pub depth_stencil: Option<Storage>,
    /// Where multisampled buffers are resolved, to be read.
    pub resolved: Option<Box<Self>>,
}

impl Framebuffers {
    /// The samples that the driver gives multisampled buffers, which may be more than it is asked
    /// for, or 0. Softpipe has none, although core 3.3 promises four.
    pub fn samples_on_offer(gl: &Rc<Driver>, buffers: Buffers) -> u32 {
        // SAFETY: the context is current, and each query gives one value.
        let ask = |name| unsafe { gl.get_parameter_i32(name) } as u32;
        let most = ask(glow::MAX_SAMPLES);
        let given = SAMPLE_COUNTS.into_iter().filter(|count| *count <= most).find_map(|count| {
            let trial = Self::new(gl, [1, 1], buffers, count).ok()?;
            // SAFETY: the context is current, and no pointer is passed.
            unsafe { gl.bind_framebuffer(glow::FRAMEBUFFER, Some(trial.sides[0].framebuffer.id)) };
            Some(ask(glow::SAMPLES)).filter(|given| *given > 1)
        });
        given.unwrap_or(0)
    }

    /// The buffers start at zero, if no scissor or mask is in the way.
    pub fn new(
        gl: &Rc<Driver>,
        size: [u32; 2],
        buffers: Buffers,
        samples: u32,
    ) -> Result<Self, DriverError> {
        // Resolving needs the same format on both sides.
        Self::with_color(
            gl,
            size,
            buffers,
            samples,
            if gl.can.bgra && samples == 0 { BGRA } else { RGBA },
        )
    }

    fn with_color(
        gl: &Rc<Driver>,
        size: [u32; 2],
        buffers: Buffers,
        samples: u32,
        layout: Layout,
    ) -> Result<Self, DriverError> {
        let storage = |layout| Storage::new(gl, layout, size, samples);
        let depth_stencil =
            (buffers.depth || buffers.stencil).then(|| storage(DEPTH_STENCIL)).transpose()?;
        let mut sides = Vec::new();
        for _ in 0..=u8::from(buffers.double) {
            let color = storage(layout)?;
            sides.push(Side {
                framebuffer: assemble(gl, &[&color], depth_stencil.as_ref(), size)?,
                color,
            });
        }
        let both = match &sides[..] {
            [front, back] => {
                Some(assemble(gl, &[&front.color, &back.color], depth_stencil.as_ref(), size)?)
            }
            _ => None,
        };
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.clear_color(0.0, 0.0, 0.0, 0.0);
            gl.clear_depth(0.0);
            gl.clear_stencil(0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
        }
        let single = Buffers { double: false, ..buffers };
        let resolved = (samples > 0)
            .then(|| Self::with_color(gl, size, single, 0, layout).map(Box::new))
            .transpose()?;
        Ok(Self { sides, both, depth_stencil, resolved })
    }

    /// A single-sampled side that holds what `mask` names of the given one. The scissor must be off.
    pub fn readable(&self, gl: &Driver, side: usize, size: [u32; 2], mask: u32) -> &Side {
        let Some(resolved) = &self.resolved else { return &self.sides[side] };
        let [width, height] = size.map(|length| length as i32);
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.sides[side].framebuffer.id));
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(resolved.sides[0].framebuffer.id));
            gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, mask, glow::NEAREST);
        }
        &resolved.sides[0]
    }
}

/// Makes a framebuffer, and leaves it bound.
pub fn assemble(
    gl: &Rc<Driver>,
    colors: &[&Storage],
    depth_stencil: Option<&Storage>,
    [width, height]: [u32; 2],
) -> Result<Owned<glow::Framebuffer>, DriverError> {
    const FRAMEBUFFER_FLIP_Y_MESA: u32 = 0x8BBB;
    let framebuffer = Owned::new(gl)?;
    let points = &[glow::COLOR_ATTACHMENT0, glow::COLOR_ATTACHMENT1][..colors.len()];
    // SAFETY: the context is current, and glow passes the slice with its length.
    let status = unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer.id));
        colors.iter().zip(points).for_each(|(color, point)| color.attach(gl, *point));
        depth_stencil.inspect(|storage| storage.attach(gl, glow::DEPTH_STENCIL_ATTACHMENT));
        gl.draw_buffers(points);
        if let Some(set_parameter) = gl.can.flip_y {
            set_parameter(glow::FRAMEBUFFER, FRAMEBUFFER_FLIP_Y_MESA, 1);
        }
        gl.check_framebuffer_status(glow::FRAMEBUFFER)
    };
    if status != glow::FRAMEBUFFER_COMPLETE {
        return Err(DriverError(format!(
            "the driver cannot make a framebuffer of {width} x {height} pixels (status {status:#x})"
        )));
    }
    Ok(framebuffer)
}
