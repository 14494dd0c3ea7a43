//! The arithmetic and the tables that pixels go through between memory and GL.

use crate::math::single::saturate;

/// The most entries in a pixel map.
pub(crate) const MAX_PIXEL_MAP: usize = 256;

gl_enum! {
    /// A table of `glPixelMap`, named by what it takes and what it gives.
    pub enum PixelMap: "a pixel map such as GL_PIXEL_MAP_I_TO_R" {
        IndexToIndex = PIXEL_MAP_I_TO_I,
        StencilToStencil = PIXEL_MAP_S_TO_S,
        IndexToRed = PIXEL_MAP_I_TO_R,
        IndexToGreen = PIXEL_MAP_I_TO_G,
        IndexToBlue = PIXEL_MAP_I_TO_B,
        IndexToAlpha = PIXEL_MAP_I_TO_A,
        RedToRed = PIXEL_MAP_R_TO_R,
        GreenToGreen = PIXEL_MAP_G_TO_G,
        BlueToBlue = PIXEL_MAP_B_TO_B,
        AlphaToAlpha = PIXEL_MAP_A_TO_A,
    }
}

impl PixelMap {
    const INDEX_TO_COLOR: [Self; 4] =
        [Self::IndexToRed, Self::IndexToGreen, Self::IndexToBlue, Self::IndexToAlpha];
    const COLOR_TO_COLOR: [Self; 4] =
        [Self::RedToRed, Self::GreenToGreen, Self::BlueToBlue, Self::AlphaToAlpha];

    pub(super) fn takes_indices(self) -> bool {
        !Self::COLOR_TO_COLOR.contains(&self)
    }

    pub(crate) fn gives_indices(self) -> bool {
        matches!(self, Self::IndexToIndex | Self::StencilToStencil)
    }

    fn slot(self) -> usize {
        self as usize - Self::IndexToIndex as usize
    }
}

/// The ten tables. None is empty, and those that take indices have a power of two of entries.
#[derive(Clone, Debug)]
pub(crate) struct PixelMaps([Vec<f32>; 10]);

impl Default for PixelMaps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}

impl PixelMaps {
    pub(super) fn get(&self, map: PixelMap) -> &[f32] {
        &self.0[map.slot()]
    }

    pub(super) fn set(&mut self, map: PixelMap, values: Vec<f32>) {
        self.0[map.slot()] = values;
    }

    fn by_index(&self, map: PixelMap, index: u32) -> f32 {
        let table = self.get(map);
        table[index as usize & (table.len() - 1)]
    }

    fn by_component(&self, map: PixelMap, component: f32) -> f32 {
        let table = self.get(map);
        table[(component * (table.len() - 1) as f32).round_ties_even() as usize]
    }
}

/// The settings of `glPixelTransfer`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TransferModes {
    /// Red, green, blue, alpha and depth.
    pub scale: [f32; 5],
    pub bias: [f32; 5],
    pub index_shift: i32,
    pub index_offset: i32,
    pub map_color: bool,
    pub map_stencil: bool,
}

impl Default for TransferModes {
    fn default() -> Self {
        Self {
            scale: [1.0; 5],
            bias: [0.0; 5],
            index_shift: 0,
            index_offset: 0,
            map_color: false,
            map_stencil: false,
        }
    }
}

/// The modes and the tables together.
#[derive(Clone, Copy)]
pub(crate) struct Transfer<'a> {
    pub modes: TransferModes,
    pub maps: &'a PixelMaps,
}

impl Transfer<'_> {
    pub fn keeps_colors(&self) -> bool {
        let modes = &self.modes;
        !modes.map_color && modes.scale[..4] == [1.0; 4] && modes.bias[..4] == [0.0; 4]
    }

    pub fn color(&self, color: [f32; 4]) -> [f32; 4] {
        std::array::from_fn(|channel| {
            let value = self.scaled(channel, color[channel]);
            match self.modes.map_color {
                true => self.maps.by_component(PixelMap::COLOR_TO_COLOR[channel], value),
                false => value,
            }
        })
    }

    pub fn depth(&self, depth: f32) -> f32 {
        self.scaled(4, depth)
    }

    /// A colour index that is to become a colour. Scale and bias do not apply to it.
    pub fn index_to_color(&self, index: u32) -> [f32; 4] {
        let index = self.shifted(index);
        PixelMap::INDEX_TO_COLOR.map(|map| self.maps.by_index(map, index))
    }

    /// A colour index that stays one.
    pub fn index(&self, index: u32) -> u32 {
        self.mapped(self.modes.map_color, PixelMap::IndexToIndex, index)
    }

    pub fn stencil(&self, index: u32) -> u32 {
        self.mapped(self.modes.map_stencil, PixelMap::StencilToStencil, index)
    }

    fn scaled(&self, channel: usize, value: f32) -> f32 {
        saturate(value * self.modes.scale[channel] + self.modes.bias[channel])
    }

    fn shifted(&self, index: u32) -> u32 {
        let shift = self.modes.index_shift;
        let shifted = match shift >= 0 {
            true => index.unbounded_shl(shift.unsigned_abs()),
            false => index.unbounded_shr(shift.unsigned_abs()),
        };
        shifted.wrapping_add_signed(self.modes.index_offset)
    }

    fn mapped(&self, enabled: bool, map: PixelMap, index: u32) -> u32 {
        let index = self.shifted(index);
        if enabled { self.maps.by_index(map, index).round() as i64 as u32 } else { index }
    }
}
