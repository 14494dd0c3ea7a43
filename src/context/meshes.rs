//! Drawing meshes, and the cache of shapes.

use std::rc::Rc;

use foldhash::HashMap;

use super::immediate::WHITE;
use super::list_compiler::Command;
use super::{Context, Error};
use crate::allocation;
use crate::geometry::{Mesh, MeshBuilder};

/// Up to this many vertices, copying a mesh into the batch is cheaper than a draw call for it.
const MAX_COPIED_VERTICES: usize = 64;
/// A mesh that is drawn for the first time may never come again, as a growing sphere does not.
const MAX_COPIED_AT_FIRST: usize = 2048;
/// A small mesh that has come so often in a row will likely come again, and is instanced.
const MAX_COPIES_IN_A_ROW: u32 = 8;
/// An instance costs a driver about as much as this many vertices.
const MIN_INSTANCED_VERTICES: usize = 16;
/// What each generation of the cache may hold.
const CACHE_BYTES: usize = 32 << 20;
const CACHE_SHAPES: usize = 4096;
/// The most that a vertex of a shape takes while its mesh grows.
const BYTES_TO_BUILD_A_VERTEX: f64 = 256.0;
const FRAMES_IN_A_GENERATION: u32 = 64;

/// All that a shape's vertices depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ShapeKey {
    name: &'static str,
    parameters: [u64; 12],
}

impl ShapeKey {
    /// Takes up to twelve parameters.
    #[inline]
    pub fn new(name: &'static str, parameters: &[f64]) -> Self {
        debug_assert!(parameters.len() <= 12);
        Self {
            name,
            parameters: std::array::from_fn(|index| {
                parameters.get(index).map_or(0, |value| value.to_bits())
            }),
        }
    }
}

/// Two generations: when the new one is full or old, whatever was not used since the last time goes.
#[derive(Debug, Default)]
pub(super) struct Shapes {
    latest: Option<(ShapeKey, Rc<Mesh>)>,
    new: HashMap<ShapeKey, Rc<Mesh>>,
    old: HashMap<ShapeKey, Rc<Mesh>>,
    new_bytes: usize,
    frames: u32,
    /// The address of the small mesh that was drawn last, and how often in a row.
    repeated: (usize, u32),
}

impl Shapes {
    #[inline]
    fn get(
        &mut self,
        key: ShapeKey,
        build: &mut dyn FnMut() -> Result<Mesh, Error>,
    ) -> Result<Rc<Mesh>, Error> {
        if let Some((_, mesh)) = self.latest.as_ref().filter(|(latest, _)| *latest == key) {
            return Ok(Rc::clone(mesh));
        }
        let mesh = match self.new.get(&key) {
            Some(mesh) => Rc::clone(mesh),
            None => {
                let mesh = self.old.remove(&key).map_or_else(|| build().map(Rc::new), Ok)?;
                self.keep(key, &mesh);
                mesh
            }
        };
        self.latest = Some((key, Rc::clone(&mesh)));
        Ok(mesh)
    }

    #[inline]
    fn is_worth_copying(&mut self, mesh: &Rc<Mesh>) -> bool {
        let (address, (last, count)) = (Rc::as_ptr(mesh).addr(), self.repeated);
        self.repeated = (address, if address == last { count.saturating_add(1) } else { 0 });
        let is_repeated = self.repeated.1 >= MAX_COPIES_IN_A_ROW && mesh.runs.len() == 1;
        let most = match (mesh.was_drawn.replace(true), is_repeated) {
            (false, _) => MAX_COPIED_AT_FIRST,
            (true, false) => MAX_COPIED_VERTICES,
            (true, true) => MIN_INSTANCED_VERTICES,
        };
        mesh.vertices.len() <= most
    }

    /// Counts a frame, so that the shapes of an animation that never repeats do not fill the cache.
    pub fn age(&mut self) {
        self.frames += 1;
        if self.frames == FRAMES_IN_A_GENERATION {
            self.start_generation();
        }
    }

    fn start_generation(&mut self) {
        std::mem::swap(&mut self.old, &mut self.new);
        self.new.clear();
        (self.new_bytes, self.frames) = (0, 0);
    }

    fn keep(&mut self, key: ShapeKey, mesh: &Rc<Mesh>) {
        if self.new_bytes + mesh.bytes() > CACHE_BYTES || self.new.len() == CACHE_SHAPES {
            self.start_generation();
        }
        self.new_bytes += mesh.bytes();
        self.new.insert(key, Rc::clone(mesh));
    }
}

impl Context {
    /// Draws the shape of about so many `vertices` that `build` makes, which runs only if the shape
    /// is not in the cache.
    pub(crate) fn draw_shape(
        &mut self,
        key: ShapeKey,
        vertices: f64,
        build: impl FnOnce(&mut MeshBuilder),
    ) -> Result<(), Error> {
        let mut build = Some(build);
        let mesh = self.shapes.get(key, &mut || {
            allocation::check((vertices * BYTES_TO_BUILD_A_VERTEX) as usize)?;
            let mut builder = MeshBuilder::default();
            if let Some(build) = build.take() {
                build(&mut builder);
            }
            Ok(builder.finish())
        })?;
        self.draw_mesh(&mesh)
    }

    pub(crate) fn draw_mesh(&mut self, mesh: &Rc<Mesh>) -> Result<(), Error> {
        if self.is_recording() {
            // A mesh that other lists hold too takes no more memory.
            let bytes = if Rc::strong_count(mesh) > 3 { 0 } else { mesh.bytes() };
            return self.record_command(bytes, Command::Mesh(Rc::clone(mesh)));
        }
        let route = self.route();
        let mut result = Ok(());
        let is_replayed = self.is_inside_begin_end()
            || mesh.runs.iter().any(|(topology, _)| route.is_software(*topology));
        if route.is_probed && !is_replayed {
            self.probe_mesh(mesh);
        }
        if is_replayed {
            result = self.replay_mesh(mesh);
        } else if self.shapes.is_worth_copying(mesh) {
            self.make_room(route.format, mesh.vertices.len());
            let object = self.object();
            self.batch.copy_mesh(mesh, object, &self.current, route.diagonal(false));
        } else {
            if self.batch.mesh_bytes > CACHE_BYTES {
                self.submit();
            }
            self.make_room(route.format, 0);
            self.push_object(if mesh.has.color { WHITE } else { self.current.color.to_array() });
            self.batch.instance_mesh(mesh, &self.current);
        }
        mesh.leaves.for_each(|attribute| self.current.set(attribute));
        result
    }

    /// Gives the mesh vertex by vertex, as it was made.
    #[cold]
    fn replay_mesh(&mut self, mesh: &Mesh) -> Result<(), Error> {
        let before = self.current;
        let mut result = Ok(());
        for (primitive, elements) in &mesh.primitives {
            result = result.and(self.begin(*primitive));
            for index in mesh.elements[elements.clone()].iter().map(|&index| index as usize) {
                mesh.given(index).for_each(|attribute| self.current.set(attribute));
                self.vertex(mesh.vertices[index].position);
            }
            result = result.and(self.end());
        }
        self.current = before;
        result
    }
}
