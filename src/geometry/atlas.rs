//! Bitmaps, packed into one texture so that a line of text is one draw.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::pipeline::Identity;

/// The image of `glBitmap`.
#[derive(Debug)]
pub struct Bitmap {
    size: [u32; 2],
    pixels: Vec<u8>,
    /// The filling of an atlas that last took it, and its place there.
    placed: Cell<(u64, [u32; 2])>,
}

impl Bitmap {
    /// `pixels` has a byte for each pixel, 0 or 255, from the bottom row up.
    pub fn new(size: [u32; 2], mut pixels: Vec<u8>) -> Self {
        pixels.resize(size[0] as usize * size[1] as usize, 0);
        Self { size, pixels, placed: Cell::default() }
    }

    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    pub fn fits_an_atlas(&self) -> bool {
        self.size[0].max(self.size[1]) <= Atlas::SIZE
    }

    /// Pieces that fit an atlas, each with its offset.
    pub fn tiles(&self) -> impl Iterator<Item = ([u32; 2], Self)> {
        let [width, height] = self.size;
        let starts = |length: u32| (0..length).step_by(Atlas::SIZE as usize);
        starts(height).flat_map(move |y| starts(width).map(move |x| [x, y])).map(move |[x, y]| {
            let size = [width - x, height - y].map(|rest| rest.min(Atlas::SIZE));
            let rows = self.pixels.chunks(width as usize).skip(y as usize).take(size[1] as usize);
            (
                [x, y],
                Self::new(
                    size,
                    rows.flat_map(|row| &row[x as usize..][..size[0] as usize]).copied().collect(),
                ),
            )
        })
    }
}

/// Shelves of bitmaps, filled from the bottom up and emptied when full.
#[derive(Debug, Default)]
pub struct Atlas {
    pub identity: Identity,
    /// The rows in use.
    pub pixels: Vec<u8>,
    /// Rises with every change.
    pub revision: u64,
    /// Unique among all atlases, and new after each emptying; 0 while empty.
    filling: u64,
    next: [u32; 2],
}

impl Atlas {
    pub const SIZE: u32 = 512;

    /// The bitmap's lower left corner in the atlas, or `None` if there is no room.
    #[inline]
    pub fn place(&mut self, bitmap: &Bitmap) -> Option<[u32; 2]> {
        match bitmap.placed.get() {
            (filling, corner) if filling == self.filling && filling != 0 => Some(corner),
            _ => self.add(bitmap),
        }
    }

    fn add(&mut self, bitmap: &Bitmap) -> Option<[u32; 2]> {
        static FILLINGS: AtomicU64 = AtomicU64::new(1);
        const ROW: usize = Atlas::SIZE as usize;
        let [width, height] = bitmap.size;
        let top = (self.pixels.len() / ROW) as u32;
        let [x, y] = if self.next[0] + width <= Self::SIZE { self.next } else { [0, top] };
        if y + height > Self::SIZE {
            return None;
        }
        if self.filling == 0 {
            self.filling = FILLINGS.fetch_add(1, Ordering::Relaxed);
        }
        self.pixels.resize(top.max(y + height) as usize * ROW, 0);
        let rows = self.pixels.chunks_mut(ROW).skip(y as usize);
        for (row, source) in rows.zip(bitmap.pixels.chunks(width.max(1) as usize)) {
            row[x as usize..][..source.len()].copy_from_slice(source);
        }
        self.next = [x + width, y];
        self.revision += 1;
        bitmap.placed.set((self.filling, [x, y]));
        Some([x, y])
    }

    pub fn clear(&mut self) {
        self.pixels.clear();
        (self.filling, self.next) = (0, [0, 0]);
    }
}
