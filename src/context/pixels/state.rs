//! Pixel store, pixel transfer, the maps, the zoom and the read buffer.

use super::layout::PixelLayout;
use super::transfer::{MAX_PIXEL_MAP, PixelMap, PixelMaps, Transfer, TransferModes};
use crate::context::{Context, Error, Value, require};
use crate::gl::{self, GlEnum};
use crate::math::single::saturate;
use crate::pipeline::BufferName;

/// What `GL_CLIENT_PIXEL_STORE_BIT` saves.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PixelStore {
    pub pack: PixelLayout,
    pub unpack: PixelLayout,
}

/// What `GL_PIXEL_MODE_BIT` saves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PixelState {
    pub modes: TransferModes,
    pub zoom: [f32; 2],
    pub read_buffer: BufferName,
}

impl PixelState {
    pub fn transfer<'a>(&self, maps: &'a PixelMaps) -> Transfer<'a> {
        Transfer { modes: self.modes, maps }
    }
}

impl Default for PixelState {
    fn default() -> Self {
        Self { modes: TransferModes::default(), zoom: [1.0; 2], read_buffer: BufferName::Front }
    }
}

gl_enum! {
    /// A setting of `glPixelStore`. Unpacking reads a program's memory; packing writes it.
    #[non_exhaustive]
    pub enum StoreParameter: "a pixel store setting such as GL_UNPACK_ALIGNMENT" {
        PackSwapBytes = PACK_SWAP_BYTES,
        PackLsbFirst = PACK_LSB_FIRST,
        PackRowLength = PACK_ROW_LENGTH,
        PackImageHeight = PACK_IMAGE_HEIGHT,
        PackSkipPixels = PACK_SKIP_PIXELS,
        PackSkipRows = PACK_SKIP_ROWS,
        PackSkipImages = PACK_SKIP_IMAGES,
        PackAlignment = PACK_ALIGNMENT,
        UnpackSwapBytes = UNPACK_SWAP_BYTES,
        UnpackLsbFirst = UNPACK_LSB_FIRST,
        UnpackRowLength = UNPACK_ROW_LENGTH,
        UnpackImageHeight = UNPACK_IMAGE_HEIGHT,
        UnpackSkipPixels = UNPACK_SKIP_PIXELS,
        UnpackSkipRows = UNPACK_SKIP_ROWS,
        UnpackSkipImages = UNPACK_SKIP_IMAGES,
        UnpackAlignment = UNPACK_ALIGNMENT,
    }
}

gl_enum! {
    /// A setting of `glPixelTransfer`.
    #[non_exhaustive]
    pub enum TransferParameter: "a pixel transfer setting such as GL_RED_SCALE" {
        MapColor = MAP_COLOR,
        MapStencil = MAP_STENCIL,
        IndexShift = INDEX_SHIFT,
        IndexOffset = INDEX_OFFSET,
        RedScale = RED_SCALE,
        GreenScale = GREEN_SCALE,
        BlueScale = BLUE_SCALE,
        AlphaScale = ALPHA_SCALE,
        DepthScale = DEPTH_SCALE,
        RedBias = RED_BIAS,
        GreenBias = GREEN_BIAS,
        BlueBias = BLUE_BIAS,
        AlphaBias = ALPHA_BIAS,
        DepthBias = DEPTH_BIAS,
    }
}

/// The field that a parameter names, so that setting and getting share one list.
enum Setting<'a> {
    Flag(&'a mut bool),
    Count(&'a mut u32),
    Alignment(&'a mut u32),
    Integer(&'a mut i32),
    Float(&'a mut f32),
}

impl Setting<'_> {
    fn set(self, value: f64) -> Result<(), Error> {
        let integer = value.round() as i32;
        match self {
            Self::Flag(flag) => *flag = value != 0.0,
            Self::Count(count) => {
                require(integer >= 0, "a length or a skip must not be negative")?;
                *count = integer as u32;
            }
            Self::Alignment(alignment) => {
                require(matches!(integer, 1 | 2 | 4 | 8), "the alignment must be 1, 2, 4 or 8")?;
                *alignment = integer as u32;
            }
            Self::Integer(field) => *field = integer,
            Self::Float(field) => *field = value as f32,
        }
        Ok(())
    }

    fn get(self) -> Value {
        match self {
            Self::Flag(flag) => Value::number(*flag),
            Self::Count(count) | Self::Alignment(count) => Value::number(*count),
            Self::Integer(field) => Value::number(*field),
            Self::Float(field) => Value::number(*field),
        }
    }
}

impl StoreParameter {
    fn setting(self, PixelStore { pack, unpack }: &mut PixelStore) -> Setting<'_> {
        match self {
            Self::PackSwapBytes => Setting::Flag(&mut pack.swap_bytes),
            Self::PackLsbFirst => Setting::Flag(&mut pack.lsb_first),
            Self::PackRowLength => Setting::Count(&mut pack.row_length),
            Self::PackImageHeight => Setting::Count(&mut pack.image_height),
            Self::PackSkipPixels => Setting::Count(&mut pack.skip[0]),
            Self::PackSkipRows => Setting::Count(&mut pack.skip[1]),
            Self::PackSkipImages => Setting::Count(&mut pack.skip[2]),
            Self::PackAlignment => Setting::Alignment(&mut pack.alignment),
            Self::UnpackSwapBytes => Setting::Flag(&mut unpack.swap_bytes),
            Self::UnpackLsbFirst => Setting::Flag(&mut unpack.lsb_first),
            Self::UnpackRowLength => Setting::Count(&mut unpack.row_length),
            Self::UnpackImageHeight => Setting::Count(&mut unpack.image_height),
            Self::UnpackSkipPixels => Setting::Count(&mut unpack.skip[0]),
            Self::UnpackSkipRows => Setting::Count(&mut unpack.skip[1]),
            Self::UnpackSkipImages => Setting::Count(&mut unpack.skip[2]),
            Self::UnpackAlignment => Setting::Alignment(&mut unpack.alignment),
        }
    }
}

impl TransferParameter {
    fn setting(self, modes: &mut TransferModes) -> Setting<'_> {
        match self {
            Self::MapColor => Setting::Flag(&mut modes.map_color),
            Self::MapStencil => Setting::Flag(&mut modes.map_stencil),
            Self::IndexShift => Setting::Integer(&mut modes.index_shift),
            Self::IndexOffset => Setting::Integer(&mut modes.index_offset),
            Self::RedScale => Setting::Float(&mut modes.scale[0]),
            Self::GreenScale => Setting::Float(&mut modes.scale[1]),
            Self::BlueScale => Setting::Float(&mut modes.scale[2]),
            Self::AlphaScale => Setting::Float(&mut modes.scale[3]),
            Self::DepthScale => Setting::Float(&mut modes.scale[4]),
            Self::RedBias => Setting::Float(&mut modes.bias[0]),
            Self::GreenBias => Setting::Float(&mut modes.bias[1]),
            Self::BlueBias => Setting::Float(&mut modes.bias[2]),
            Self::AlphaBias => Setting::Float(&mut modes.bias[3]),
            Self::DepthBias => Setting::Float(&mut modes.bias[4]),
        }
    }
}

impl Context {
    /// Says how images lie in the program's memory.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative length, or an alignment other than 1, 2, 4 or 8.
    pub fn pixel_store(&mut self, parameter: StoreParameter, value: f64) -> Result<(), Error> {
        self.outside_begin_end()?;
        parameter.setting(&mut self.pixel_store).set(value)
    }

    /// Sets the arithmetic that pixels go through when they are drawn, read, copied or made into
    /// textures.
    pub fn pixel_transfer(
        &mut self,
        parameter: TransferParameter,
        value: f64,
    ) -> Result<(), Error> {
        listed!(self.pixel_transfer(parameter, value));
        parameter.setting(&mut self.pixel.modes).set(value)
    }

    /// Scales the rectangles that are drawn and copied. A negative factor mirrors them.
    pub fn pixel_zoom(&mut self, zoom: [f32; 2]) -> Result<(), Error> {
        listed!(self.pixel_zoom(zoom));
        self.pixel.zoom = zoom;
        Ok(())
    }

    /// Replaces a table. Colour components are clamped to the range from 0 to 1.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] unless there are 1 to 256 values, and a power of two of them for a
    /// table that takes indices.
    pub fn pixel_map(&mut self, map: PixelMap, values: &[f32]) -> Result<(), Error> {
        if self.is_recording() {
            let values = values[..values.len().min(MAX_PIXEL_MAP + 1)].to_vec();
            return self.record(size_of_val(&*values), move |c| c.pixel_map(map, &values));
        }
        self.outside_begin_end()?;
        require((1..=MAX_PIXEL_MAP).contains(&values.len()), "a pixel map has 1 to 256 entries")?;
        require(
            values.len().is_power_of_two() || !map.takes_indices(),
            "a map from indices needs a power of two of entries",
        )?;
        let stored = |&value: &f32| match map {
            PixelMap::IndexToIndex => value,
            PixelMap::StencilToStencil => value.round(),
            _ => saturate(value),
        };
        self.pixel_maps.set(map, values.iter().map(stored).collect());
        Ok(())
    }

    /// The entries of a table.
    pub fn get_pixel_map(&self, map: PixelMap) -> Result<&[f32], Error> {
        self.outside_begin_end()?;
        Ok(self.pixel_maps.get(map))
    }

    /// Chooses the colour buffer that is read and copied from.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the window has no such buffer.
    pub fn read_buffer(&mut self, buffer: BufferName) -> Result<(), Error> {
        listed!(self.read_buffer(buffer));
        self.require_buffer(buffer)?;
        self.pixel.read_buffer = buffer;
        Ok(())
    }

    pub(crate) fn transfer(&self) -> Transfer<'_> {
        self.pixel.transfer(&self.pixel_maps)
    }

    /// The part of `glGet` that is about pixels.
    pub(crate) fn pixel_state(&self, name: u32) -> Option<Value> {
        if let Some(parameter) = StoreParameter::from_gl(name) {
            return Some(parameter.setting(&mut { self.pixel_store }).get());
        }
        if let Some(parameter) = TransferParameter::from_gl(name) {
            return Some(parameter.setting(&mut { self.pixel.modes }).get());
        }
        Some(match name {
            gl::ZOOM_X => Value::number(self.pixel.zoom[0]),
            gl::ZOOM_Y => Value::number(self.pixel.zoom[1]),
            gl::READ_BUFFER => Value::enumerant(self.pixel.read_buffer),
            gl::ACCUM_CLEAR_VALUE => Value::normalized(self.accumulation.clear_value),
            gl::MAX_PIXEL_MAP_TABLE => Value::count(MAX_PIXEL_MAP),
            gl::PIXEL_MAP_I_TO_I_SIZE..=gl::PIXEL_MAP_A_TO_A_SIZE => {
                let map = name - gl::PIXEL_MAP_I_TO_I_SIZE + gl::PIXEL_MAP_I_TO_I;
                Value::count(self.pixel_maps.get(PixelMap::from_gl(map)?).len())
            }
            _ => return None,
        })
    }
}
