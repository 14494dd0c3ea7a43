//! Hashes of what is drawn. They tell accidents apart, and need not withstand a forger.

use std::cell::Cell;

use crate::context::probe::Drawn;

const WORK_OF_A_DRAW: u64 = 8;
const MESH_VERTICES_IN_A_UNIT: usize = 12;

thread_local! {
    /// Of the views and of the vertices since the last frame.
    static HASHES: Cell<[u64; 2]> = const { Cell::new([0; 2]) };
}

/// Each step is one to one, so a single word that differs always shows.
#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(1);
    product ^ (product >> 32)
}

/// -0 counts as 0, and all NaNs as one: neither shows in a picture.
fn of_numbers(mut hash: u64, mut numbers: &[f32]) -> u64 {
    while let [number, rest @ ..] = numbers {
        let bits = if number.is_nan() { u32::MAX } else { (*number + 0.0).to_bits() };
        (hash, numbers) = (mix(hash, bits as u64), rest);
    }
    hash
}

/// Patterns in place of iterators keep a picture to a millisecond in an unoptimised build too.
pub fn of_bytes(mut hash: u64, bytes: &[u8]) -> u64 {
    let (mut words, tail) = bytes.as_chunks();
    while let [word, rest @ ..] = words {
        hash = mix(hash, u64::from_ne_bytes(*word));
        words = rest;
    }
    tail.iter().fold(hash, |hash, byte| mix(hash, u64::from(*byte)))
}

pub fn note_drawn(drawn: Drawn) {
    let [mut views, mut vertices] = HASHES.get();
    let work = match drawn {
        Drawn::View { modelview, projection, viewport } => {
            for numbers in [modelview.as_ref(), projection.as_ref()] {
                views = of_numbers(views, numbers);
            }
            views = viewport.iter().fold(views, |hash, number| mix(hash, *number as u64));
            WORK_OF_A_DRAW
        }
        Drawn::Vertex { position, color } => {
            vertices = of_numbers(of_numbers(vertices, &position), &color);
            1
        }
        Drawn::Mesh { elements } => {
            vertices = mix(vertices, elements as u64);
            (elements / MESH_VERTICES_IN_A_UNIT) as u64
        }
    };
    HASHES.set([views, vertices]);
    super::spend(work);
}

pub fn is_empty() -> bool {
    HASHES.get() == [0; 2]
}

pub fn take() -> [u64; 2] {
    HASHES.take()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_counts() {
        let zeros = [0_u8; 100];
        for at in 0..zeros.len() {
            let mut bytes = zeros;
            bytes[at] = 0x80;
            assert_ne!(of_bytes(0, &bytes), of_bytes(0, &zeros), "{at}");
        }
    }

    #[test]
    fn only_what_can_show_tells_numbers_apart() {
        assert_eq!(of_numbers(0, &[0.0, f32::NAN]), of_numbers(0, &[-0.0, -f32::NAN]));
        assert_ne!(of_numbers(0, &[1.0]), of_numbers(0, &[1.0_f32.next_up()]));
    }
}
