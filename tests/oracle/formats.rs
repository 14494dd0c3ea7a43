//! The sRGB and S3TC formats.

use crate::harness::Side;
use crate::harness::pictures::{Scenes, listed};
use crate::textures::{BYTES, QUAD, enabled};

const DXT1: &str = "GL_COMPRESSED_RGB_S3TC_DXT1_EXT";
const DXT5: &str = "GL_COMPRESSED_RGBA_S3TC_DXT5_EXT";

/// Each S3TC format of this colour space, with the bytes of its block.
fn s3tc(opaque: &str, with_alpha: &str) -> [(String, usize); 4] {
    [(opaque, 1, 8), (with_alpha, 1, 8), (with_alpha, 3, 16), (with_alpha, 5, 16)]
        .map(|(space, kind, bytes)| (format!("GL_COMPRESSED_{space}_S3TC_DXT{kind}_EXT"), bytes))
}

/// Noise, whose last blocks reach past its sides.
fn blocks(format: &str, bytes: usize) -> String {
    let (whole, part) = (16 * bytes, 2 * bytes);
    format!(
        "glCompressedTexImage2D(GL_TEXTURE_2D, 0, {format}, 15, 13, 0, {whole}, GLubyte[noise 1 {whole}])
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 8, 4, 7, 4, {format}, {part}, GLubyte[noise 2 {part}])"
    )
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn s3tc_blocks_are_drawn() {
    let (mut scenes, nearest) = (Scenes::default(), enabled("GL_TEXTURE_2D", "GL_NEAREST"));
    for (format, bytes) in [s3tc("RGB", "RGBA"), s3tc("SRGB", "SRGB_ALPHA")].concat() {
        scenes.same(&format, &format!("{}; {nearest} {QUAD}", blocks(&format, bytes)));
    }
    scenes.same("listed", &format!("{}; {nearest} {QUAD}", listed(&blocks(DXT5, 16))));
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn srgb_is_decoded_also_for_mipmaps() {
    let mut scenes = Scenes::default();
    let linear = enabled("GL_TEXTURE_2D", "GL_LINEAR");
    for format in ["SRGB8", "SRGB_ALPHA", "SLUMINANCE", "SLUMINANCE8_ALPHA8"] {
        let image = format!(
            "glTexImage2D(GL_TEXTURE_2D, 0, GL_{format}, 8, 8, 0, {BYTES}, GLubyte[noise 3 256]); {linear}"
        );
        scenes.same(format, &format!("{image} {QUAD}"));
        // Mesa takes the mean of luminances without decoding them.
        if format.starts_with("SLUMINANCE") {
            continue;
        }
        let smaller = "glGenerateMipmap(GL_TEXTURE_2D); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1)";
        scenes.same(&format!("{format} halved"), &format!("{image} {smaller}; {QUAD}"));
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn errors_and_answers() {
    let data = "GLubyte[noise 4 1024]";
    let level = |target, name| {
        format!("glGetTexLevelParameteriv(GL_{target}, 0, GL_TEXTURE_{name}, [out 1])")
    };
    let calls = [
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 0, {DXT1}, 4, 4, 0, 16, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 0, {DXT1}, 4, 4, 0, -8, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 0, {DXT1}, -4, 4, 0, 8, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, -1, {DXT1}, 4, 4, 0, 8, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 0, {DXT1}, 4, 4, 1, 8, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 1, {DXT1}, 0, 0, 0, 0, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 1, {DXT1}, 4, 4, 0, 8, 0)"),
        format!("glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_SRGB, 4, 4, 0, 8, {data})"),
        format!("glCompressedTexImage2D(GL_TEXTURE_RECTANGLE, 0, {DXT1}, 4, 4, 0, 8, {data})"),
        format!(
            "glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 0, {DXT1}, 4, 4, 0, 8, {data})"
        ),
        format!(
            "glCompressedTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 0, {DXT1}, 4, 3, 0, 8, {data})"
        ),
        format!("glCompressedTexImage1D(GL_TEXTURE_1D, 0, {DXT1}, 4, 0, 8, {data})"),
        format!("glCompressedTexImage3D(GL_TEXTURE_3D, 0, {DXT1}, 4, 4, 1, 0, 8, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, {DXT1}, 8, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, {DXT5}, 8, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 4, 4, {DXT5}, 16, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 3, {DXT5}, 16, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 16, 0, 4, 4, {DXT5}, 16, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 12, 12, 3, 1, {DXT5}, 16, {data})"),
        format!("glCompressedTexSubImage2D(GL_TEXTURE_2D, 2, 0, 0, 4, 4, {DXT5}, 16, {data})"),
        format!("glTexImage1D(GL_TEXTURE_1D, 0, {DXT1}, 4, 0, {BYTES}, {data})"),
        format!("glTexImage3D(GL_TEXTURE_3D, 0, {DXT1}, 4, 4, 1, 0, {BYTES}, {data})"),
        format!("glTexImage2D(GL_TEXTURE_2D, 0, {DXT1}, 6, 6, 1, {BYTES}, {data})"),
        format!("glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 4, 4, {BYTES}, {data})"),
        "glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 4)".into(),
        format!("glCopyTexImage2D(GL_TEXTURE_2D, 1, {DXT5}, 0, 0, 7, 6, 0)"),
        ["COMPRESSED", "COMPRESSED_IMAGE_SIZE", "INTERNAL_FORMAT"]
            .map(|name| level("TEXTURE_2D", name))
            .join(";"),
        format!(
            "glCompressedTexImage2D(GL_PROXY_TEXTURE_2D, 0, {DXT1}, 8, 4, 0, 16, 0); {}",
            level("PROXY_TEXTURE_2D", "WIDTH")
        ),
        "glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 0.5)".into(),
        "glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY, [out 1])".into(),
    ];
    let differ = |call: &&String| {
        let script = format!(
            "{}; {call}; glGetError(); glGetCompressedTexImage(GL_TEXTURE_2D, 0, GLubyte[out 256])",
            blocks(DXT5, 16)
        );
        let [theirs, ours] = [Side::Mesa, Side::Core].map(|side| side.play(&script));
        theirs != ours
    };
    assert_eq!(Vec::from_iter(calls.iter().filter(differ)), [""; 0]);
}
