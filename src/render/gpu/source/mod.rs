//! The text of the shaders, as the driver gets it.
//!
//! One source serves GLSL 3.30 and GLSL ES 3.00, so it keeps to what both have. Mesa forgives more
//! than other drivers do: 3.30 has no backslash continuations, no precision qualifiers on samplers,
//! and only a part of ASCII.

use super::key::Defines;

/// The bodies of a vertex and a fragment stage.
pub type Stages<'a> = [&'a str; 2];

macro_rules! files {
    ($($name:literal),+) => {
        concat!($(include_str!(concat!("../../../../shaders/", $name, ".glsl"))),+)
    };
}

/// Draws batches.
pub const DRAW: Stages = [
    files!("scene", "varyings", "lighting", "texgen", "vertex"),
    files!("surface", "varyings", "texturing", "fragment"),
];
/// Fills the viewport with one of the buffers.
pub const COPY: Stages = [files!("copy"); 2];

const CORE_PRELUDE: &str = "#version 330 core\n";
const ES_PRELUDE: &str = "#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp sampler2DShadow;
precision highp sampler3D;
precision highp samplerCube;
";

/// Both stages of one variant. Comments are left out, so they may use any character.
pub fn assemble([vertex, fragment]: Stages, defines: &Defines, es: bool) -> [String; 2] {
    let prelude = if es { ES_PRELUDE } else { CORE_PRELUDE };
    [("#define VERTEX_STAGE\n#define VARYING out\n", vertex), ("#define VARYING in\n", fragment)]
        .map(|(heading, body)| {
            let code =
                body.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
            [prelude, heading, &defines.0]
                .into_iter()
                .chain(code.flat_map(|line| [line, "\n"]))
                .collect()
        })
}

#[cfg(test)]
mod tests;
