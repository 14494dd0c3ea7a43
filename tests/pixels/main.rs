//! Pixels and textures, one behaviour a test. The expected values are the specification's.

mod formats;
mod limits;
mod memory;
#[cfg(feature = "window")]
mod rectangles;
#[cfg(feature = "window")]
mod texturing;

use fixedgl::prelude::*;

const BLACK: [u8; 4] = [0, 0, 0, 255];
const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const WHITE: [u8; 4] = [255; 4];
/// Two by two, bottom row first.
const CORNERS: [[u8; 4]; 4] = [RED, GREEN, BLUE, WHITE];

fn load(level: i32, [width, height]: [usize; 2], texels: &[[u8; 4]]) {
    glTexImage2D(
        GL_TEXTURE_2D,
        level,
        GL_RGBA,
        width,
        height,
        0,
        GL_RGBA,
        GL_UNSIGNED_BYTE,
        texels,
    );
}

fn level_parameter(target: GLenum, level: i32, name: GLenum) -> i32 {
    let mut value = -1;
    glGetTexLevelParameteriv(target, level, name, &mut value);
    value
}

/// A level of the bound 2D texture.
fn texels(level: i32) -> Vec<[u8; 4]> {
    let sides = [GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT]
        .map(|name| level_parameter(GL_TEXTURE_2D, level, name));
    let mut texels = vec![BLACK; (sides[0] * sides[1]) as usize];
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, &mut texels);
    texels
}
