//! Buffer objects. They live in main memory, where vertices are assembled.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::{Context, DataType, Error, Memory, Value, allow, parse, require};
use crate::allocation;
use crate::gl;

const MAX_BYTES: usize = i32::MAX as usize;

gl_enum! {
    /// What a bound buffer supplies.
    #[non_exhaustive]
    pub enum BufferTarget: "GL_ARRAY_BUFFER or GL_ELEMENT_ARRAY_BUFFER" {
        Array = ARRAY_BUFFER,
        ElementArray = ELEMENT_ARRAY_BUFFER,
    }
}

gl_enum! {
    /// How a program expects to use a buffer. It is a hint.
    #[derive(Default)]
    pub enum BufferUsage: "a usage such as GL_STATIC_DRAW" {
        StreamDraw = STREAM_DRAW,
        StreamRead = STREAM_READ,
        StreamCopy = STREAM_COPY,
        #[default]
        StaticDraw = STATIC_DRAW,
        StaticRead = STATIC_READ,
        StaticCopy = STATIC_COPY,
        DynamicDraw = DYNAMIC_DRAW,
        DynamicRead = DYNAMIC_READ,
        DynamicCopy = DYNAMIC_COPY,
    }
}

gl_enum! {
    /// What a program will do with a mapped buffer.
    #[derive(Default)]
    pub enum BufferAccess: "GL_READ_ONLY, GL_WRITE_ONLY or GL_READ_WRITE" {
        ReadOnly = READ_ONLY,
        WriteOnly = WRITE_ONLY,
        #[default]
        ReadWrite = READ_WRITE,
    }
}

#[derive(Debug, Default)]
pub(super) struct Buffer {
    pub name: u32,
    /// Words, so that a C program can keep any type in a mapping.
    words: RefCell<Vec<u64>>,
    length: Cell<usize>,
    /// The type of a Rust program's numbers, once it has stored some.
    holds: Cell<Option<DataType>>,
    usage: Cell<BufferUsage>,
    mapping: Cell<Option<BufferAccess>>,
}

impl Buffer {
    pub fn unmapped(&self) -> Result<&Self, Error> {
        allow(self.mapping.get().is_none(), "the buffer is mapped; call glUnmapBuffer first")?;
        Ok(self)
    }

    pub fn len(&self) -> usize {
        self.length.get()
    }

    /// As [`Memory::view`], of the buffer as it would be if its numbers had the type `wanted`.
    /// With no memory to convert them in, it shows nothing.
    pub fn view_as(
        &self,
        wanted: DataType,
        offset: usize,
        length: usize,
        look: &mut dyn FnMut(&[u8]),
    ) -> bool {
        let Some(held) =
            self.holds.get().filter(|&held| held != wanted && held != DataType::UnsignedByte)
        else {
            return self.view(offset, length, look);
        };
        let scaled = |bytes: usize| (bytes / wanted.bytes()).saturating_mul(held.bytes());
        let mut convert = |bytes: &[u8]| _ = held.convert(bytes, wanted).map(|bytes| look(&bytes));
        (offset | length).is_multiple_of(wanted.bytes())
            && self.view(scaled(offset), scaled(length), &mut convert)
    }

    fn range(&self, offset: usize, length: usize) -> Option<Range<usize>> {
        Some(offset..offset.checked_add(length).filter(|&end| end <= self.len())?)
    }
}

impl Memory for Buffer {
    fn read(&self, offset: usize, out: &mut [u8]) -> bool {
        self.view(offset, out.len(), &mut |bytes| out.copy_from_slice(bytes))
    }

    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        let look = |range| look(&bytemuck::cast_slice(&self.words.borrow())[range]);
        self.range(offset, length).map(look).is_some()
    }

    fn write(&self, offset: usize, bytes: &[u8]) -> bool {
        let write = |range: Range<usize>| {
            bytemuck::cast_slice_mut(&mut self.words.borrow_mut())[range].copy_from_slice(bytes);
        };
        self.range(offset, bytes.len()).map(write).is_some()
    }

    fn address(&self) -> usize {
        self.words.borrow_mut().as_mut_ptr().expose_provenance()
    }
}

impl Context {
    /// Fills `names` with names that no buffer has.
    pub fn gen_buffers(&mut self, names: &mut [u32]) -> Result<(), Error> {
        self.outside_begin_end()?;
        self.buffer_objects.generate(names)
    }

    /// Binds a buffer, which is made if it does not exist; 0 goes back to the program's memory.
    pub fn bind_buffer(&mut self, target: BufferTarget, name: u32) -> Result<(), Error> {
        self.outside_begin_end()?;
        let make = || Rc::new(Buffer { name, ..Buffer::default() });
        let buffer =
            (name != 0).then(|| self.buffer_objects.get_or_make(name, make)).transpose()?;
        *self.arrays.binding_mut(target) = buffer.cloned();
        Ok(())
    }

    /// Deletes buffers, and unbinds them from the targets and the arrays.
    pub fn delete_buffers(&mut self, names: &[u32]) -> Result<(), Error> {
        self.outside_begin_end()?;
        names.iter().for_each(|&name| _ = self.buffer_objects.remove(name));
        self.unbind_deleted_buffers();
        Ok(())
    }

    pub(super) fn unbind_deleted_buffers(&mut self) {
        for binding in self.arrays.bindings_mut() {
            binding.take_if(|bound| {
                !self.buffer_objects.get(bound.name).is_some_and(|live| Rc::ptr_eq(live, bound))
            });
        }
    }

    /// Whether a buffer of this name has been bound and not deleted.
    pub fn is_buffer(&self, name: u32) -> Result<bool, Error> {
        self.outside_begin_end()?;
        Ok(self.buffer_objects.get(name).is_some())
    }

    /// Gives the bound buffer `size` new bytes: the first of `data`, or zeros.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if none is bound, as for all methods on the bound buffer;
    /// [`Error::InvalidValue`] if `data` is too short; [`Error::OutOfMemory`] from 2 GiB on.
    pub fn buffer_data(
        &mut self,
        target: BufferTarget,
        size: usize,
        data: Option<&[u8]>,
        usage: BufferUsage,
    ) -> Result<(), Error> {
        let buffer = self.bound_buffer(target)?;
        if size > MAX_BYTES {
            return Err(Error::OutOfMemory("a buffer must be smaller than 2 GiB"));
        }
        require(data.is_none_or(|data| data.len() >= size), "the data is shorter than the size")?;
        allocation::check_kept(size)?;
        buffer.words.replace(allocation::zeroed(size.div_ceil(size_of::<u64>()))?);
        buffer.length.set(size);
        buffer.holds.set(None);
        buffer.usage.set(usage);
        buffer.mapping.set(None);
        data.map(|data| buffer.write(0, &data[..size]));
        Ok(())
    }

    /// Overwrites part of the bound buffer.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] past its end; [`Error::InvalidOperation`] while it is mapped.
    pub fn buffer_sub_data(
        &mut self,
        target: BufferTarget,
        offset: usize,
        data: &[u8],
    ) -> Result<(), Error> {
        self.buffer_part(target, offset, data.len())?.write(offset, data);
        Ok(())
    }

    /// Reads part of the bound buffer.
    ///
    /// # Errors
    /// As [`buffer_sub_data`](Self::buffer_sub_data).
    pub fn get_buffer_sub_data(
        &self,
        target: BufferTarget,
        offset: usize,
        data: &mut [u8],
    ) -> Result<(), Error> {
        self.buffer_part(target, offset, data.len())?.read(offset, data);
        Ok(())
    }

    /// Hands the bound buffer's bytes to the program. Nothing can be drawn from it meanwhile.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if it is mapped already, or empty.
    pub fn map_buffer(
        &mut self,
        target: BufferTarget,
        access: BufferAccess,
    ) -> Result<Rc<dyn Memory>, Error> {
        let buffer = self.bound_buffer(target)?;
        allow(buffer.unmapped()?.len() > 0, "the buffer is empty; call glBufferData first")?;
        buffer.mapping.set(Some(access));
        Ok(Rc::<Buffer>::clone(buffer))
    }

    /// Takes the bound buffer's bytes back.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if it is not mapped.
    pub fn unmap_buffer(&mut self, target: BufferTarget) -> Result<(), Error> {
        allow(self.bound_buffer(target)?.mapping.take().is_some(), "the buffer is not mapped")
    }

    /// The bound buffer's `GL_BUFFER_SIZE`, `GL_BUFFER_USAGE`, `GL_BUFFER_ACCESS` or
    /// `GL_BUFFER_MAPPED`.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for any other name.
    pub fn get_buffer_parameter(&self, target: BufferTarget, name: u32) -> Result<Value, Error> {
        let buffer = self.bound_buffer(target)?;
        Ok(match name {
            gl::BUFFER_SIZE => Value::count(buffer.len()),
            gl::BUFFER_USAGE => Value::enumerant(buffer.usage.get()),
            gl::BUFFER_ACCESS => Value::enumerant(buffer.mapping.get().unwrap_or_default()),
            gl::BUFFER_MAPPED => Value::number(buffer.mapping.get().is_some()),
            _ => return Err(Error::InvalidEnum("the name is not one of a buffer's settings")),
        })
    }

    /// Where the bound buffer is mapped; 0 if it is not.
    pub(crate) fn get_buffer_pointer(
        &self,
        target: BufferTarget,
        name: u32,
    ) -> Result<usize, Error> {
        self.outside_begin_end()?;
        if name != gl::BUFFER_MAP_POINTER {
            return Err(Error::InvalidEnum("the name is not GL_BUFFER_MAP_POINTER"));
        }
        let buffer = self.bound_buffer(target)?;
        Ok(buffer.mapping.get().map_or(0, |_| buffer.address()))
    }

    pub(crate) fn has_buffer(&self, target: BufferTarget) -> bool {
        self.arrays.binding(target).is_some()
    }

    /// Says what was just stored in the bound buffer. One with several types is raw bytes.
    pub(crate) fn note_buffer_type(&self, target: BufferTarget, kind: u32) -> Result<(), Error> {
        let (holds, stored) = (&self.bound_buffer(target)?.holds, parse(kind)?);
        let is_mixed = holds.get().is_some_and(|held| held != stored);
        holds.set(Some(if is_mixed { DataType::UnsignedByte } else { stored }));
        Ok(())
    }

    fn bound_buffer(&self, target: BufferTarget) -> Result<&Rc<Buffer>, Error> {
        self.outside_begin_end()?;
        let unbound = Error::InvalidOperation("no buffer is bound; call glBindBuffer first");
        self.arrays.binding(target).ok_or(unbound)
    }

    fn buffer_part(
        &self,
        target: BufferTarget,
        offset: usize,
        length: usize,
    ) -> Result<&Buffer, Error> {
        let buffer = self.bound_buffer(target)?;
        require(buffer.range(offset, length).is_some(), "the range passes the buffer's end")?;
        buffer.unmapped()
    }
}
