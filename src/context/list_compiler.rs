//! The commands of a display list, and the pass that gathers their vertices into meshes.

use std::rc::Rc;

use super::{Context, Error, Primitive};
use crate::geometry::{Attribute, Carried, Given, Mesh, MeshBuilder};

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

/// Replaces each run of whole primitives by a mesh.
pub(super) fn gather_meshes(commands: &[Command]) -> Vec<Command> {
    let mut gathered = Vec::new();
    let mut builder = MeshBuilder::default();
    let mut rest = commands;
    while let [command, ..] = rest {
        let mut length = 1;
        if let Some((block, carried)) = whole_primitive(rest, builder.given) {
            if !builder.accepts(carried) {
                let given = builder.given;
                close(&mut builder, &mut gathered);
                builder.given = given;
            }
            block.iter().for_each(|command| add(&mut builder, command));
            length = block.len();
        } else if !matches!(command, Command::Attribute(attribute) if builder.given.set(*attribute))
        {
            close(&mut builder, &mut gathered);
            gathered.push(command.clone());
        }
        rest = &rest[length..];
    }
    close(&mut builder, &mut gathered);
    gathered.shrink_to_fit();
    gathered
}

/// The primitive that `commands` starts with, if all its vertices carry the same attributes and
/// nothing else happens in it.
fn whole_primitive(commands: &[Command], mut given: Given) -> Option<(&[Command], Carried)> {
    let [Command::Begin(_), inside @ ..] = commands else { return None };
    let mut carried = None;
    for (index, command) in inside.iter().enumerate() {
        match command {
            Command::Attribute(attribute) if given.set(*attribute) => {}
            Command::Vertex(_) if *carried.get_or_insert(given.carried()) == given.carried() => {}
            Command::End => return Some((&commands[..index + 2], carried?)),
            _ => return None,
        }
    }
    None
}

fn add(builder: &mut MeshBuilder, command: &Command) {
    match command {
        Command::Begin(primitive) => builder.begin(*primitive),
        Command::Vertex(position) => _ = builder.vertex(*position),
        Command::Attribute(attribute) => _ = builder.given.set(*attribute),
        _ => builder.end(),
    }
}

fn close(builder: &mut MeshBuilder, gathered: &mut Vec<Command>) {
    if builder.has_primitives() {
        gathered.push(Command::Mesh(Rc::new(std::mem::take(builder).finish())));
    } else {
        std::mem::take(&mut builder.given)
            .for_each(|attribute| gathered.push(Command::Attribute(attribute)));
    }
}
