//! Compiles variants of the shaders, and keeps them.

use std::cell::Cell;
use std::rc::Rc;

use foldhash::HashMap;
use glow::HasContext;

use super::driver::{Driver, DriverError, Owned};
use super::key::{Defines, Key};
use super::source::{self, Stages};
use crate::pipeline::MAX_TEXTURE_UNITS;

/// The driver's texture units that follow the program's.
pub const IMAGE_UNIT: u32 = MAX_TEXTURE_UNITS as u32;
/// Draws need no palette, and have the copy for logical operations here.
pub const PALETTE_UNIT: u32 = IMAGE_UNIT + 1;
/// The uniform blocks, by binding point.
pub const BLOCKS: [&str; 4] = ["Scene", "Surface", "Objects", "Materials"];
const MAX_PROGRAMS: usize = 256;

/// Compiles and links a vertex and a fragment stage, and leaves the program in use.
pub fn link(
    gl: &Rc<Driver>,
    defines: &Defines,
    stages: Stages,
) -> Result<Owned<glow::Program>, DriverError> {
    let sources = source::assemble(stages, defines, gl.can.es);
    let program = Owned::<glow::Program>::new(gl)?;
    let mut log = String::new();
    // SAFETY: the context is current, and the objects are those just made.
    unsafe {
        for (stage, source) in [glow::VERTEX_SHADER, glow::FRAGMENT_SHADER].into_iter().zip(sources)
        {
            let shader = gl.create_shader(stage).map_err(DriverError)?;
            gl.shader_source(shader, &source);
            gl.compile_shader(shader);
            log += &gl.get_shader_info_log(shader);
            gl.attach_shader(program.id, shader);
            gl.delete_shader(shader);
        }
        gl.link_program(program.id);
        if !gl.get_program_link_status(program.id) {
            log += &gl.get_program_info_log(program.id);
            return Err(DriverError(format!(
                "the driver, {}, refused a shader:\n{}\nIts variant is:\n{}",
                gl.name,
                log.trim_end(),
                defines.0.trim_end()
            )));
        }
        gl.use_program(Some(program.id));
        let units = (0..IMAGE_UNIT).map(|unit| (format!("u_texture{unit}"), unit));
        for (name, unit) in units.chain([
            ("u_image".into(), IMAGE_UNIT),
            ("u_palette".into(), PALETTE_UNIT),
            ("u_stored".into(), PALETTE_UNIT),
        ]) {
            gl.uniform_1_i32(gl.get_uniform_location(program.id, &name).as_ref(), unit as i32);
        }
        for (binding, name) in (0..).zip(BLOCKS) {
            if let Some(index) = gl.get_uniform_block_index(program.id, name) {
                gl.uniform_block_binding(program.id, index, binding);
            }
        }
    }
    Ok(program)
}

struct Variant {
    program: Owned<glow::Program>,
    first_object_location: Option<glow::UniformLocation>,
    first_object: Cell<usize>,
}

#[derive(Default)]
pub struct Programs {
    /// A refusal is kept too, or each draw would compile again.
    variants: HashMap<Key, Result<Rc<Variant>, DriverError>>,
    in_use: Option<(Key, Rc<Variant>)>,
}

impl Programs {
    /// Another program has been put in use.
    pub fn forget_use(&mut self) {
        self.in_use = None;
    }

    /// Puts the variant in use, to read the table of objects from `first_object` on.
    pub fn select(
        &mut self,
        gl: &Rc<Driver>,
        key: Key,
        first_object: usize,
    ) -> Result<(), DriverError> {
        let variant = match self.in_use.take() {
            Some((used, variant)) if used == key => variant,
            _ => {
                let variant = self.find(gl, key)?;
                // SAFETY: the context is current, and the program is linked.
                unsafe { gl.use_program(Some(variant.program.id)) };
                variant
            }
        };
        if variant.first_object.replace(first_object) != first_object {
            // SAFETY: the context is current, and the location is of the program in use.
            unsafe {
                gl.uniform_1_i32(variant.first_object_location.as_ref(), first_object as i32)
            };
        }
        self.in_use = Some((key, variant));
        Ok(())
    }

    fn find(&mut self, gl: &Rc<Driver>, key: Key) -> Result<Rc<Variant>, DriverError> {
        if let Some(variant) = self.variants.get(&key) {
            return variant.clone();
        }
        if self.variants.len() == MAX_PROGRAMS {
            self.variants.clear();
        }
        let variant = link(gl, &key.defines(&gl.can), source::DRAW).map(|program| {
            // SAFETY: the context is current, and the program is linked.
            let first_object_location =
                unsafe { gl.get_uniform_location(program.id, "u_first_object") };
            Rc::new(Variant { program, first_object_location, first_object: Cell::new(0) })
        });
        self.variants.insert(key, variant.clone());
        variant
    }
}
