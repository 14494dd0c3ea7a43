//! The texts that GLU hands out. Programs print and compare them, so they are GLU's to the letter.

use std::ffi::CStr;

use crate::gl;

pub const VERSION: &CStr = c"1.3";
pub const EXTENSIONS: &CStr = c"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess ";

pub const INVALID_ENUM: u32 = 100_900;
pub const INVALID_VALUE: u32 = 100_901;
pub const OUT_OF_MEMORY: u32 = 100_902;
const INCOMPATIBLE_GL_VERSION: u32 = 100_903;
pub const INVALID_OPERATION: u32 = 100_904;
const TESS_ERROR1: u32 = 100_151;
const NURBS_ERROR1: u32 = 100_251;
const TABLE_TOO_LARGE: u32 = 0x8031;
const INVALID_FRAMEBUFFER_OPERATION: u32 = 0x0506;

const TESS_ERRORS: [&CStr; 6] = [
    c"gluTessBeginPolygon() must precede a gluTessEndPolygon()",
    c"gluTessBeginContour() must precede a gluTessEndContour()",
    c"gluTessEndPolygon() must follow a gluTessBeginPolygon()",
    c"gluTessEndContour() must follow a gluTessBeginContour()",
    c"a coordinate is too large",
    c"need combine callback",
];

const NURBS_ERRORS: [&CStr; 37] = [
    c"spline order un-supported",
    c"too few knots",
    c"valid knot range is empty",
    c"decreasing knot sequence knot",
    c"knot multiplicity greater than order of spline",
    c"gluEndCurve() must follow gluBeginCurve()",
    c"gluBeginCurve() must precede gluEndCurve()",
    c"missing or extra geometric data",
    c"can't draw piecewise linear trimming curves",
    c"missing or extra domain data",
    c"missing or extra domain data",
    c"gluEndTrim() must precede gluEndSurface()",
    c"gluBeginSurface() must precede gluEndSurface()",
    c"curve of improper type passed as trim curve",
    c"gluBeginSurface() must precede gluBeginTrim()",
    c"gluEndTrim() must follow gluBeginTrim()",
    c"gluBeginTrim() must precede gluEndTrim()",
    c"invalid or missing trim curve",
    c"gluBeginTrim() must precede gluPwlCurve()",
    c"piecewise linear trimming curve referenced twice",
    c"piecewise linear trimming curve and nurbs curve mixed",
    c"improper usage of trim data type",
    c"nurbs curve referenced twice",
    c"nurbs curve and piecewise linear trimming curve mixed",
    c"nurbs surface referenced twice",
    c"invalid property",
    c"gluEndSurface() must follow gluBeginSurface()",
    c"intersecting or misoriented trim curves",
    c"intersecting trim curves",
    c"UNUSED",
    c"unconnected trim curves",
    c"unknown knot error",
    c"negative vertex count encountered",
    c"negative byte-stride encounteed",
    c"unknown type descriptor",
    c"null control point reference",
    c"duplicate point on piecewise linear trimming curve",
];

/// The description of one of GL's or GLU's error codes.
pub fn error_string(code: u32) -> Option<&'static CStr> {
    let numbered =
        |texts: &[&'static CStr], first: u32| texts.get(code.checked_sub(first)? as usize).copied();
    Some(match code {
        gl::NO_ERROR => c"no error",
        gl::INVALID_ENUM | INVALID_ENUM => c"invalid enumerant",
        gl::INVALID_VALUE | INVALID_VALUE => c"invalid value",
        gl::INVALID_OPERATION | INVALID_OPERATION => c"invalid operation",
        gl::OUT_OF_MEMORY | OUT_OF_MEMORY => c"out of memory",
        gl::STACK_OVERFLOW => c"stack overflow",
        gl::STACK_UNDERFLOW => c"stack underflow",
        TABLE_TOO_LARGE => c"table too large",
        INVALID_FRAMEBUFFER_OPERATION => c"invalid framebuffer operation",
        INCOMPATIBLE_GL_VERSION => c"incompatible gl version",
        _ => numbered(&TESS_ERRORS, TESS_ERROR1).or(numbered(&NURBS_ERRORS, NURBS_ERROR1))?,
    })
}

/// Whether `name` is a whole word of a list of extensions.
pub fn has_extension(name: &[u8], list: &[u8]) -> bool {
    !name.is_empty() && list.split(|&byte| byte == b' ').any(|word| word == name)
}
