//! Drawing from the arrays.

use std::rc::Rc;

use super::fetch::{ArraySet, Columns, bounds};
use super::{ArrayKind, DataType};
use crate::allocation::collect;
use crate::context::memory::{checked_view, view_error};
use crate::context::{Context, Error, Primitive, RenderMode, require};
use crate::geometry::{Given, Indices, MAX_VERTICES, Mesh, MeshBuilder, OpenPrimitive, Vertex};

/// How many elements are read at a time: few enough to stay in the processor's cache.
const CHUNK: u32 = 2040;
/// Shared vertices fill a batch slowly, so its indices need a bound of their own.
const MAX_BATCH_INDICES: usize = 8 * MAX_VERTICES;
/// The most elements that one draw may put into a display list.
const MAX_RECORDED: u32 = 1 << 25;

gl_enum! {
    /// The type of the indices of `glDrawElements`.
    pub enum IndexType: "GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT" {
        UnsignedByte = UNSIGNED_BYTE,
        UnsignedShort = UNSIGNED_SHORT,
        UnsignedInt = UNSIGNED_INT,
    }
}

impl IndexType {
    pub(crate) fn data_type(self) -> DataType {
        match self {
            Self::UnsignedByte => DataType::UnsignedByte,
            Self::UnsignedShort => DataType::UnsignedShort,
            Self::UnsignedInt => DataType::UnsignedInt,
        }
    }

    #[inline]
    pub(crate) fn decode(self, bytes: &[u8]) -> Result<Vec<u32>, Error> {
        match self {
            Self::UnsignedByte => collect(bytes.iter().map(|&index| index.into())),
            Self::UnsignedShort => {
                collect(bytes.as_chunks().0.iter().map(|&index| u16::from_ne_bytes(index).into()))
            }
            Self::UnsignedInt => {
                collect(bytes.as_chunks().0.iter().map(|&it| u32::from_ne_bytes(it)))
            }
        }
    }
}

/// Room to work in, kept from draw to draw.
#[derive(Debug, Default)]
pub(in crate::context) struct Scratch {
    columns: Columns,
    /// The elements to read.
    wanted: Vec<u32>,
    /// The corners of points, lines or triangles.
    corners: Vec<u32>,
    /// By the low bits of an element, a guess at its place in `wanted`. Stale ones do no harm.
    places: Vec<u16>,
}

impl Scratch {
    const PLACES: usize = 8192;

    /// Lists the corners' elements in `wanted`, most of them once, and makes each corner its
    /// place there.
    fn share_vertices(&mut self) {
        self.places.resize(Self::PLACES, 0);
        self.wanted.clear();
        for corner in &mut self.corners {
            let place = &mut self.places[*corner as usize % Self::PLACES];
            if self.wanted.get(usize::from(*place)) != Some(corner) {
                *place = self.wanted.len() as u16;
                self.wanted.push(*corner);
            }
            *corner = (*place).into();
        }
    }
}

#[derive(Clone, Copy)]
enum Elements<'a> {
    Run { first: u32, count: u32 },
    Listed(&'a [u32]),
}

impl Elements<'_> {
    fn count(self) -> u32 {
        match self {
            Self::Run { count, .. } => count,
            Self::Listed(indices) => indices.len() as u32,
        }
    }

    /// The least and the greatest, of at least one.
    fn bounds(self) -> (u32, u32) {
        match self {
            Self::Run { first, count } => (first, first + (count - 1)),
            Self::Listed(indices) => bounds(indices),
        }
    }

    #[inline]
    fn at(self, number: u32) -> u32 {
        match self {
            Self::Run { first, .. } => first + number,
            Self::Listed(indices) => indices[number as usize],
        }
    }

    fn chunks(self) -> impl Iterator<Item = std::ops::Range<u32>> {
        let count = self.count();
        (0..count)
            .step_by(CHUNK as usize)
            .map(move |start| start..count.min(start.saturating_add(CHUNK)))
    }
}

/// One draw, and the arrays that it reads.
#[derive(Clone, Copy)]
struct Draw<'a> {
    primitive: Primitive,
    elements: Elements<'a>,
    arrays: ArraySet,
}

impl Context {
    /// Gives one element of each enabled array, as [`color`](Self::color) and its kind would, and
    /// the vertex last.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if an enabled array is too short, or in a mapped buffer.
    pub fn array_element(&mut self, index: u32) -> Result<(), Error> {
        self.with_scratch(|context, scratch| {
            context.arrays.fetch(context.arrays.enabled(), &[index], &mut scratch.columns)?;
            context.give_row(&scratch.columns, 0);
            Ok(())
        })
    }

    /// Draws `count` elements of the enabled arrays, from `first` on. A display list copies them.
    ///
    /// # Errors
    /// As [`array_element`](Self::array_element), and then nothing is drawn.
    pub fn draw_arrays(
        &mut self,
        primitive: Primitive,
        first: u32,
        count: u32,
    ) -> Result<(), Error> {
        require(first.checked_add(count).is_some(), "the last index is too large")?;
        self.draw_from_arrays(primitive, Elements::Run { first, count })
    }

    /// Draws these elements of the enabled arrays. A display list copies them.
    ///
    /// # Errors
    /// As [`draw_arrays`](Self::draw_arrays).
    pub fn draw_elements(&mut self, primitive: Primitive, indices: &[u32]) -> Result<(), Error> {
        require(u32::try_from(indices.len()).is_ok(), "there are too many indices")?;
        self.draw_from_arrays(primitive, Elements::Listed(indices))
    }

    /// Draws the elements whose indices are `offset` bytes into the bound element buffer.
    ///
    /// # Errors
    /// As [`draw_arrays`](Self::draw_arrays), also where it is the indices that fall short.
    pub fn draw_buffered_elements(
        &mut self,
        primitive: Primitive,
        count: usize,
        index_type: IndexType,
        offset: usize,
    ) -> Result<(), Error> {
        let too_few = Error::InvalidOperation("the element buffer has too few indices");
        let buffer = self.arrays.element_buffer.as_ref().ok_or(too_few)?.unmapped()?;
        let data_type = index_type.data_type();
        let length = data_type.bytes().saturating_mul(count);
        // No conversion makes a number more than four times as long as it is held.
        if length / 4 > buffer.len() {
            return Err(too_few);
        }
        let view = |show: &mut dyn FnMut(&[u8])| buffer.view_as(data_type, offset, length, show);
        let indices = match count {
            0 => Vec::new(),
            _ => checked_view(length, view, |bytes| index_type.decode(bytes))
                .ok_or_else(|| view_error(length, too_few))??,
        };
        self.draw_elements(primitive, &indices)
    }

    fn draw_from_arrays(&mut self, primitive: Primitive, elements: Elements) -> Result<(), Error> {
        if elements.count() == 0 || !self.arrays[ArrayKind::Vertex].enabled {
            return self.draw_nothing();
        }
        let arrays = self.arrays_in_use(primitive);
        let draw = Draw { primitive, elements, arrays };
        self.arrays.check_reach(arrays, elements.bounds().1)?;
        if self.is_recording() {
            return self.record_elements(draw);
        }
        self.outside_begin_end()?;
        let is_software = self.route().is_software(primitive.topology());
        if self.route().is_probed && !is_software {
            self.with_scratch(|context, scratch| context.probe_elements(draw, scratch))?;
        }
        self.with_scratch(|context, scratch| match is_software {
            true => context.give_elements(draw, scratch),
            false => context.batch_elements(draw, scratch),
        })
    }

    /// Programs leave arrays enabled that point at nothing, or at a model long gone. Drivers
    /// forgive that, since they read only what the state uses.
    fn arrays_in_use(&mut self, primitive: Primitive) -> ArraySet {
        if self.is_recording() || self.render_mode != RenderMode::Render {
            return self.arrays.enabled();
        }
        let route = self.route();
        self.arrays.enabled_where(|kind, unit| match kind {
            ArrayKind::Vertex | ArrayKind::Color => true,
            ArrayKind::Normal => route.uses_normals,
            ArrayKind::TexCoord => route.format.has_unit(unit),
            ArrayKind::SecondaryColor | ArrayKind::FogCoord => route.format.secondary,
            ArrayKind::Index => self.buffers.indexed,
            ArrayKind::EdgeFlag => route.is_software(primitive.topology()),
        })
    }

    /// An empty draw is still not allowed between `begin` and `end`.
    pub(crate) fn draw_nothing(&mut self) -> Result<(), Error> {
        listed!(self.draw_nothing());
        Ok(())
    }

    fn with_scratch<R>(&mut self, work: impl FnOnce(&mut Self, &mut Scratch) -> R) -> R {
        let mut scratch = self.array_scratch.take().unwrap_or_default();
        let result = work(self, &mut scratch);
        self.array_scratch = Some(scratch);
        result
    }

    fn batch_elements(&mut self, draw: Draw, scratch: &mut Scratch) -> Result<(), Error> {
        let Draw { primitive, elements, arrays } = draw;
        let route = self.route();
        let diagonal = route.diagonal(matches!(elements, Elements::Run { .. }));
        let open = OpenPrimitive::new(primitive, 0).along(diagonal);
        for numbers in elements.chunks() {
            scratch.corners.clear();
            let ended = numbers.end == elements.count();
            open.cut(numbers, ended, &mut Indices(&mut scratch.corners, |n| elements.at(n)));
            scratch.share_vertices();
            self.arrays.fetch(arrays, &scratch.wanted, &mut scratch.columns)?;
            if self.batch.indices.len() > MAX_BATCH_INDICES {
                self.submit();
            }
            self.make_room(route.format, scratch.wanted.len());
            let object = self.object();
            self.batch.push_indices(primitive.topology(), &scratch.corners);
            scratch.columns.push_to(&mut self.batch, object, &self.current);
        }
        Ok(())
    }

    #[cold]
    fn probe_elements(&mut self, draw: Draw, scratch: &mut Scratch) -> Result<(), Error> {
        let Draw { primitive, elements, arrays } = draw;
        self.probe_begin(primitive);
        for numbers in elements.chunks() {
            if !self.route().is_probed {
                break;
            }
            scratch.wanted.splice(.., numbers.map(|n| elements.at(n)));
            self.arrays.fetch(arrays, &scratch.wanted, &mut scratch.columns)?;
            let before = self.current;
            for (row, &position) in scratch.columns.positions().iter().enumerate() {
                scratch.columns.attributes(row).for_each(|attribute| self.current.set(attribute));
                self.probe_vertex(position);
            }
            self.current = before;
        }
        Ok(())
    }

    /// Goes vertex by vertex, and leaves the current values as they were.
    fn give_elements(&mut self, draw: Draw, scratch: &mut Scratch) -> Result<(), Error> {
        let Draw { primitive, elements, arrays } = draw;
        self.give_primitive(primitive, |context| {
            elements.chunks().try_for_each(|numbers| {
                scratch.wanted.splice(.., numbers.map(|n| elements.at(n)));
                context.arrays.fetch(arrays, &scratch.wanted, &mut scratch.columns)?;
                (0..scratch.wanted.len()).for_each(|row| context.give_row(&scratch.columns, row));
                Ok(())
            })
        })
    }

    fn give_primitive(
        &mut self,
        primitive: Primitive,
        give: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let before = self.current;
        self.begin(primitive)?;
        let given = give(self);
        self.current = before;
        self.end().and(given)
    }

    fn give_row(&mut self, columns: &Columns, row: usize) {
        columns.attributes(row).for_each(|attribute| self.attribute(attribute));
        if let Some(&position) = columns.positions().get(row) {
            self.vertex(position);
        }
    }

    /// Copies the elements into the open list: as a mesh, if a mesh can carry what they hold.
    #[cold]
    #[inline(never)]
    fn record_elements(&mut self, draw: Draw) -> Result<(), Error> {
        let Draw { primitive, elements, arrays } = draw;
        let (count, (first, last)) = (elements.count(), elements.bounds());
        if count > MAX_RECORDED {
            return Err(Error::OutOfMemory(
                "a draw in a display list may have 33,554,432 vertices",
            ));
        }
        // Elements that lie close together are copied once each, with those between them.
        let is_dense = last - first < count;
        let copied =
            if is_dense { Elements::Run { first, count: last - first + 1 } } else { elements };
        let rows = (0..count).map(|n| if is_dense { elements.at(n) - first } else { n });
        let (mut columns, mut given) = (Columns::default(), Given::default());
        self.arrays.fetch(arrays, &[first], &mut columns)?;
        let is_mesh = columns.attributes(0).all(|attribute| given.set(attribute));
        let (row_bytes, indices) = match is_mesh {
            true => (
                size_of::<Vertex>()
                    + usize::from(given.carried().tex_coord) * size_of::<[f32; 4]>(),
                primitive.most_indices(count as usize),
            ),
            false => (arrays.row_bytes(), 0),
        };
        let bytes = (copied.count() as usize).saturating_mul(row_bytes);
        let bytes = bytes.saturating_add(size_of::<u32>() * (count as usize + indices));
        if is_mesh {
            let draw = Draw { elements: copied, ..draw };
            let mesh = self.copy_for_list(bytes, |context| context.copy_mesh(draw, given, rows))?;
            let mesh = Rc::new(mesh);
            return self.record(mesh.bytes(), move |context| {
                context.outside_begin_end()?;
                context.draw_mesh(&mesh)
            });
        }
        let rows = self.copy_for_list(bytes, |context| {
            let wanted = collect((0..copied.count()).map(|n| copied.at(n)))?;
            context.arrays.fetch(arrays, &wanted, &mut columns)?;
            drop(wanted);
            collect(rows)
        })?;
        self.record(bytes, move |context| {
            context.give_primitive(primitive, |context| {
                rows.iter().for_each(|&row| context.give_row(&columns, row as usize));
                Ok(())
            })
        })
    }

    /// A mesh of the draw's elements, which carry what is `given`. `rows` count among them.
    fn copy_mesh(
        &self,
        Draw { primitive, elements, arrays }: Draw,
        given: Given,
        rows: impl ExactSizeIterator<Item = u32>,
    ) -> Result<Mesh, Error> {
        let (mut builder, mut columns) = (MeshBuilder::default(), Columns::default());
        builder.reserve(given.carried(), elements.count() as usize, primitive, rows.len())?;
        for numbers in elements.chunks() {
            let wanted: Vec<u32> = numbers.map(|n| elements.at(n)).collect();
            self.arrays.fetch(arrays, &wanted, &mut columns)?;
            for (row, &position) in columns.positions().iter().enumerate() {
                columns.attributes(row).for_each(|attribute| _ = builder.given.set(attribute));
                builder.vertex(position);
            }
        }
        builder.elements(primitive, rows);
        builder.keep_current_values();
        Ok(builder.finish_compact())
    }
}
