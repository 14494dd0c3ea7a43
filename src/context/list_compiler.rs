//! The commands of a display list, and the compiler that gathers their vertices into meshes.

use std::rc::Rc;

use super::{Context, Error, Primitive};
use crate::allocation::{self, OVERHEAD, held};
use crate::geometry::{Attribute, Carried, Given, Mesh, MeshBuilder};

pub(super) const LISTS_FULL: Error = Error::OutOfMemory("display lists may hold 2 GiB in all");
/// What an `Rc` takes besides its value.
pub(super) const RC_BYTES: usize = 2 * size_of::<usize>() + OVERHEAD;

pub(super) type Call = dyn Fn(&mut Context) -> Result<(), Error>;

#[derive(Clone)]
pub(super) enum Command {
    Begin(Primitive),
    End,
    Vertex([f32; 4]),
    Attribute(Attribute),
    Mesh(Rc<Mesh>),
    Call(Rc<Call>),
}

impl Command {
    #[inline]
    pub fn run(&self, context: &mut Context) -> Result<(), Error> {
        match self {
            Self::Begin(primitive) => return context.begin(*primitive),
            Self::End => return context.end(),
            Self::Vertex(position) => context.vertex(*position),
            Self::Attribute(attribute) => context.attribute(*attribute),
            Self::Mesh(mesh) => return context.draw_mesh(mesh),
            Self::Call(call) => return call(context),
        }
        Ok(())
    }
}

/// Takes a list's commands, and replaces each run of whole primitives by a mesh. It does so as they
/// come, so that a list is never held twice.
#[derive(Default)]
pub(super) struct Compiler {
    commands: Vec<Command>,
    /// The mesh and the current values that come after `commands`.
    builder: MeshBuilder,
    /// Where in `commands` a primitive starts that may yet join the mesh. It comes after the mesh.
    primitive_start: Option<usize>,
    /// The bytes that the commands point to.
    owned: usize,
}

impl Compiler {
    /// Fails if the list would take more than `budget` bytes with `bytes` more.
    pub fn check_budget(&self, bytes: usize, budget: usize) -> Result<(), Error> {
        let taken = held(&self.commands) + self.builder.bytes() + self.owned;
        if taken.saturating_add(bytes) <= budget { Ok(()) } else { Err(LISTS_FULL) }
    }

    /// Adds a command that points to `bytes` of its own.
    pub fn add(&mut self, command: Command, bytes: usize, budget: usize) -> Result<(), Error> {
        match (&command, self.primitive_start) {
            (Command::Vertex(_) | Command::Attribute(_), Some(_)) => {}
            (Command::Attribute(attribute), None) if self.builder.given.set(*attribute) => {
                return Ok(());
            }
            (Command::Begin(_), None) => self.primitive_start = Some(self.commands.len()),
            (Command::End, Some(_)) if self.gather_primitive(budget)? => return Ok(()),
            _ => self.close_mesh()?,
        }
        // Most commands are vertices, which take nothing while there is room for them.
        if bytes > 0 || self.commands.len() == self.commands.capacity() {
            allocation::check_kept(bytes + size_of::<Command>())?;
            allocation::reserve(&mut self.commands, 1)?;
            self.owned += bytes;
            self.check_budget(0, budget)?;
        }
        self.commands.push(command);
        Ok(())
    }

    /// Moves the open primitive into the mesh, if a mesh can carry it.
    fn gather_primitive(&mut self, budget: usize) -> Result<bool, Error> {
        let Some(start) = self.primitive_start else { return Ok(false) };
        let Some((primitive, count, carried)) = survey(&self.commands[start..], self.builder.given)
        else {
            return Ok(false);
        };
        let mut start = start;
        if !self.builder.accepts(carried) {
            let given = self.builder.given;
            self.close_mesh()?;
            (self.builder.given, start) = (given, start + 1);
        }
        self.builder.reserve(carried, count, primitive, count)?;
        self.check_budget(0, budget)?;
        self.builder.begin(primitive);
        for command in self.commands.drain(start..) {
            match command {
                Command::Vertex(position) => _ = self.builder.vertex(position),
                Command::Attribute(attribute) => _ = self.builder.given.set(attribute),
                _ => {}
            }
        }
        self.builder.end();
        self.primitive_start = None;
        Ok(true)
    }

    /// Makes commands of what the builder holds. An open primitive stays as it was given.
    fn close_mesh(&mut self) -> Result<(), Error> {
        let place = self.primitive_start.take().unwrap_or(self.commands.len());
        if self.builder.has_primitives() {
            let mesh = std::mem::take(&mut self.builder).finish_compact();
            self.owned += mesh.bytes() + RC_BYTES;
            allocation::check_kept(mesh.bytes().min(1 << 20))?;
            allocation::reserve(&mut self.commands, 1)?;
            self.commands.insert(place, Command::Mesh(Rc::new(mesh)));
        } else if self.builder.given != Given::default() {
            allocation::reserve(&mut self.commands, 3)?;
            std::mem::take(&mut self.builder.given)
                .for_each(|attribute| self.commands.insert(place, Command::Attribute(attribute)));
        }
        Ok(())
    }

    /// The commands, and all the bytes that they take.
    pub fn finish(mut self) -> Result<(Vec<Command>, usize), Error> {
        self.close_mesh()?;
        self.commands.shrink_to_fit();
        let bytes = held(&self.commands) + self.owned;
        Ok((self.commands, bytes))
    }
}

/// The kind of a primitive, the number of its vertices and their attributes, if all carry the same
/// ones and nothing else happens in it.
fn survey(commands: &[Command], mut given: Given) -> Option<(Primitive, usize, Carried)> {
    let [Command::Begin(primitive), inside @ ..] = commands else { return None };
    let (mut count, mut carried) = (0, None);
    for command in inside {
        match command {
            Command::Attribute(attribute) if given.set(*attribute) => {}
            Command::Vertex(_) if *carried.get_or_insert(given.carried()) == given.carried() => {
                count += 1;
            }
            _ => return None,
        }
    }
    Some((*primitive, count, carried?))
}
