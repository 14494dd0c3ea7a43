//! `glBegin`, `glEnd` and what stands between them.

use glam::{Mat3A, Vec4};

use super::list_compiler::Command;
use super::software::Route;
use super::{Context, Error, Primitive, allow};
use crate::geometry::{
    Attribute, Format, MAX_VERTICES, Object, OpenPrimitive, Vertex, normal_matrix,
};
use crate::pipeline::MAX_TEXTURE_UNITS;

/// Enough for the vertices that a paused primitive keeps, and some more.
const ROOM_TO_BEGIN: usize = 64;
pub(super) const WHITE: [f32; 4] = [1.0; 4];

#[derive(Clone, Copy, Debug, Default)]
enum Block {
    #[default]
    Outside,
    Batched(OpenPrimitive),
    Software,
}

/// Where vertices are going.
#[derive(Debug, Default)]
pub(super) struct Stream {
    block: Block,
    /// While the batch holds fewer vertices than this, a vertex needs no other check.
    plain_until: usize,
    /// The object of those vertices.
    plain_object: u32,
    /// The batch's entry for the current modelview and materials, if it has one.
    object: Option<u32>,
    route: Option<Route>,
}

impl Stream {
    pub fn batched_primitive(&mut self) -> Option<&mut OpenPrimitive> {
        match &mut self.block {
            Block::Batched(open) => Some(open),
            _ => None,
        }
    }

    #[inline]
    pub fn forget_object(&mut self) {
        (self.object, self.plain_until) = (None, 0);
    }

    pub fn forget_route(&mut self) {
        self.route = None;
    }
}

impl Context {
    #[inline]
    pub(crate) fn is_inside_begin_end(&self) -> bool {
        !matches!(self.stream.block, Block::Outside)
    }

    #[inline]
    pub(crate) fn outside_begin_end(&self) -> Result<(), Error> {
        if self.is_inside_begin_end() { Err(Error::INSIDE_BEGIN_END) } else { Ok(()) }
    }

    #[inline(always)]
    pub(super) fn route(&mut self) -> Route {
        match self.stream.route {
            Some(route) => route,
            None => *self.stream.route.insert(self.plan_route()),
        }
    }

    /// Makes sure that the batch has this format, and room for so many vertices.
    #[inline]
    pub(super) fn make_room(&mut self, format: Format, vertices: usize) {
        if !self.batch.accepts(format, vertices) {
            self.submit();
            self.batch.format = format;
        }
    }

    /// Adds the current modelview and materials to the batch.
    #[inline(never)]
    pub(super) fn push_object(&mut self, tint: [f32; 4]) -> u32 {
        if !self.batch.accepts_object() {
            self.submit();
        }
        let normals = match self.route().uses_normals {
            true => normal_matrix(self.modelview(), &self.pipeline.transform),
            false => Mat3A::ZERO,
        };
        let material = if self.pipeline.lighting.enabled {
            self.batch.push_materials(&self.materials)
        } else {
            0
        };
        self.batch.objects.push(Object::new(self.modelview(), &normals, material, tint));
        self.batch.objects.len() as u32 - 1
    }

    /// The batch's entry for the current modelview and materials.
    #[inline]
    pub(super) fn object(&mut self) -> u32 {
        match self.stream.object {
            Some(object) => object,
            None => {
                let object = self.push_object(WHITE);
                *self.stream.object.insert(object)
            }
        }
    }

    /// Starts a primitive.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if one is already started.
    #[inline(always)]
    pub fn begin(&mut self, primitive: Primitive) -> Result<(), Error> {
        if self.is_recording() && !self.compile(Command::Begin(primitive)) {
            return Ok(());
        }
        allow(!self.is_inside_begin_end(), "the previous glBegin has had no glEnd")?;
        let route = self.route();
        if route.is_software(primitive.topology()) {
            self.begin_software(primitive);
            self.stream.block = Block::Software;
            return Ok(());
        }
        self.make_room(route.format, ROOM_TO_BEGIN);
        let object = self.object();
        let diagonal = route.diagonal(!self.lists.is_running());
        self.stream.block = Block::Batched(
            OpenPrimitive::new(primitive, self.batch.vertices.len()).along(diagonal),
        );
        self.allow_plain_vertices(route, object);
        Ok(())
    }

    #[inline]
    fn allow_plain_vertices(&mut self, route: Route, object: u32) {
        self.stream.plain_object = object;
        self.stream.plain_until =
            if route.checks_vertices || self.lists.is_open() { 0 } else { MAX_VERTICES };
    }

    /// Ends the primitive. Vertices that complete nothing are dropped.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if none is started.
    #[inline(always)]
    pub fn end(&mut self) -> Result<(), Error> {
        if self.is_recording() && !self.compile(Command::End) {
            return Ok(());
        }
        match &self.stream.block {
            Block::Batched(open) => self.batch.finish(open),
            Block::Software => self.end_software(),
            Block::Outside => return Err(Error::InvalidOperation("there is no glBegin to end")),
        }
        (self.stream.block, self.stream.plain_until) = (Block::Outside, 0);
        Ok(())
    }

    /// Adds a vertex with the current values. Outside a primitive it does nothing.
    #[inline(always)]
    pub fn vertex(&mut self, position: [f32; 4]) {
        let ([x, y, z, w], vertices) = (position, &mut self.batch.vertices);
        // Asking for the capacity here spares `push` its own slow path.
        if vertices.len() < self.stream.plain_until && vertices.len() < vertices.capacity() {
            vertices.push(Vertex {
                position: [x, y, z, w],
                color: self.current.color.to_array(),
                normal: self.current.normal.into(),
                object: self.stream.plain_object,
            });
        } else {
            self.checked_vertex(x, y, z, w);
        }
    }

    /// Takes four numbers, where an array would make the fast path put them on the stack.
    #[inline(never)]
    fn checked_vertex(&mut self, x: f32, y: f32, z: f32, w: f32) {
        let position = [x, y, z, w];
        if self.is_recording() && !self.compile(Command::Vertex(position)) {
            return;
        }
        match self.stream.block {
            Block::Outside => {}
            Block::Software => self.software_vertex(position),
            Block::Batched(open) => {
                if self.route().is_probed {
                    if open.start() as usize == self.batch.vertices.len() {
                        self.probe_begin(open.primitive);
                    }
                    self.probe_vertex(position);
                }
                if self.batch.vertices.len() >= MAX_VERTICES {
                    self.submit();
                }
                let (object, route) = (self.object(), self.route());
                let current = &self.current;
                self.batch.vertices.push(Vertex {
                    position,
                    color: current.color.to_array(),
                    normal: current.normal.into(),
                    object,
                });
                if route.has_extras {
                    self.batch.push_extras(&current.extras());
                }
                self.allow_plain_vertices(route, object);
            }
        }
    }

    #[inline(always)]
    pub(super) fn attribute(&mut self, attribute: Attribute) {
        if self.is_recording() {
            self.compile_attribute(attribute);
        } else {
            self.current.set(attribute);
        }
    }

    /// As [`Self::attribute`], but the values stay in registers, and are stored at once. Four
    /// narrow stores would stall the vertex that reads them next.
    #[inline(always)]
    fn set_vector(&mut self, [x, y, z, w]: [f32; 4], attribute: impl Fn([f32; 4]) -> Attribute) {
        if self.is_recording() {
            self.compile_attribute(attribute([x, y, z, w]));
        } else {
            self.current.set(attribute(bytemuck::cast(Vec4::new(x, y, z, w))));
        }
    }

    #[cold]
    #[inline(never)]
    fn compile_attribute(&mut self, attribute: Attribute) {
        if self.compile(Command::Attribute(attribute)) {
            self.current.set(attribute);
        }
    }

    /// Sets the current colour. It is clamped after lighting, not here.
    #[inline(always)]
    pub fn color(&mut self, rgba: [f32; 4]) {
        self.set_vector(rgba, Attribute::Color);
    }

    /// Sets the current normal.
    #[inline(always)]
    pub fn normal(&mut self, normal: [f32; 3]) {
        let [x, y, z] = normal;
        self.set_vector([x, y, z, 0.0], |[x, y, z, _]| Attribute::Normal([x, y, z]));
    }

    /// Sets the current s, t, r and q of texture unit 0.
    #[inline(always)]
    pub fn tex_coord(&mut self, coords: [f32; 4]) {
        self.set_vector(coords, |coords| Attribute::TexCoord(0, coords));
    }

    /// Sets the current s, t, r and q of a texture unit, counted from 0.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if there is no such unit.
    #[inline]
    pub fn multi_tex_coord(&mut self, unit: usize, coords: [f32; 4]) -> Result<(), Error> {
        if unit >= MAX_TEXTURE_UNITS {
            return Err(Error::InvalidEnum("there is no such texture unit"));
        }
        self.attribute(Attribute::TexCoord(unit as u8, coords));
        Ok(())
    }

    /// Sets the colour that `GL_COLOR_SUM` adds after texturing.
    #[inline]
    pub fn secondary_color(&mut self, rgb: [f32; 3]) {
        self.attribute(Attribute::SecondaryColor(rgb));
    }

    /// Sets the distance that fog uses in place of the depth, when told to.
    #[inline]
    pub fn fog_coord(&mut self, distance: f32) {
        self.attribute(Attribute::FogCoord(distance));
    }

    /// Sets the current colour index.
    #[inline]
    pub fn index(&mut self, index: f32) {
        self.attribute(Attribute::Index(index));
    }

    /// Says whether the edges that leave the next vertices are outlined.
    #[inline]
    pub fn edge_flag(&mut self, flag: bool) {
        self.attribute(Attribute::EdgeFlag(flag));
    }

    /// Draws the rectangle in z = 0 that has these opposite corners.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] inside a primitive.
    pub fn rect(&mut self, from: [f32; 2], to: [f32; 2]) -> Result<(), Error> {
        listed!(self.rect(from, to));
        self.begin(Primitive::Quads)?;
        for [x, y] in [from, [to[0], from[1]], to, [from[0], to[1]]] {
            self.vertex([x, y, 0.0, 1.0]);
        }
        self.end()
    }
}
