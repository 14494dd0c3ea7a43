//! Prototypes and constants, from the Khronos registry and not from our own table.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

/// The part of GLU and GLUT that the scripts use.
const LIBRARIES: &str = "
    void gluPerspective(GLdouble, GLdouble, GLdouble, GLdouble)
    void gluOrtho2D(GLdouble, GLdouble, GLdouble, GLdouble)
    void gluLookAt(GLdouble, GLdouble, GLdouble, GLdouble, GLdouble, GLdouble, GLdouble, GLdouble, GLdouble)
    void gluPickMatrix(GLdouble, GLdouble, GLdouble, GLdouble, GLint *)
    GLint gluProject(GLdouble, GLdouble, GLdouble, GLdouble *, GLdouble *, GLint *, GLdouble *, GLdouble *, GLdouble *)
    GLint gluUnProject(GLdouble, GLdouble, GLdouble, GLdouble *, GLdouble *, GLint *, GLdouble *, GLdouble *, GLdouble *)
    void *gluNewQuadric()
    void gluDeleteQuadric(void *)
    void gluQuadricDrawStyle(void *, GLenum)
    void gluQuadricNormals(void *, GLenum)
    void gluQuadricOrientation(void *, GLenum)
    void gluQuadricTexture(void *, GLboolean)
    void gluSphere(void *, GLdouble, GLint, GLint)
    void gluCylinder(void *, GLdouble, GLdouble, GLdouble, GLint, GLint)
    void gluDisk(void *, GLdouble, GLdouble, GLint, GLint)
    void gluPartialDisk(void *, GLdouble, GLdouble, GLint, GLint, GLdouble, GLdouble)
    GLint gluScaleImage(GLenum, GLsizei, GLsizei, GLenum, void *, GLsizei, GLsizei, GLenum, void *)
    GLint gluBuild2DMipmaps(GLenum, GLint, GLsizei, GLsizei, GLenum, GLenum, void *)
    void *gluNewNurbsRenderer()
    void gluDeleteNurbsRenderer(void *)
    void gluNurbsProperty(void *, GLenum, GLfloat)
    void gluBeginCurve(void *)
    void gluEndCurve(void *)
    void gluBeginSurface(void *)
    void gluEndSurface(void *)
    void gluBeginTrim(void *)
    void gluEndTrim(void *)
    void gluPwlCurve(void *, GLint, GLfloat *, GLint, GLenum)
    void gluNurbsCurve(void *, GLint, GLfloat *, GLint, GLfloat *, GLint, GLenum)
    void gluNurbsSurface(void *, GLint, GLfloat *, GLint, GLfloat *, GLint, GLint, GLfloat *, GLint, GLint, GLenum)
    void glutCube(GLdouble)
    void glutSphere(GLdouble, GLint, GLint)
    void glutCone(GLdouble, GLdouble, GLint, GLint)
    void glutCylinder(GLdouble, GLdouble, GLint, GLint)
    void glutTorus(GLdouble, GLdouble, GLint, GLint)
    void glutTetrahedron()
    void glutOctahedron()
    void glutDodecahedron()
    void glutRhombicDodecahedron()
    void glutIcosahedron()
    void glutSierpinskiSponge(GLint, GLdouble *, GLdouble)
    void glutTeapot(GLdouble)
    void glutTeacup(GLdouble)
    void glutTeaspoon(GLdouble)";

const GLU_CONSTANTS: [(&str, u32); 20] = [
    ("GLU_PARAMETRIC_TOLERANCE", 100_202),
    ("GLU_SAMPLING_METHOD", 100_205),
    ("GLU_U_STEP", 100_206),
    ("GLU_V_STEP", 100_207),
    ("GLU_PARAMETRIC_ERROR", 100_216),
    ("GLU_DOMAIN_DISTANCE", 100_217),
    ("GLU_OUTLINE_POLYGON", 100_240),
    ("GLU_SAMPLING_TOLERANCE", 100_203),
    ("GLU_DISPLAY_MODE", 100_204),
    ("GLU_MAP1_TRIM_2", 100_210),
    ("GLU_OUTLINE_PATCH", 100_241),
    ("GLU_SMOOTH", 100_000),
    ("GLU_FLAT", 100_001),
    ("GLU_NONE", 100_002),
    ("GLU_POINT", 100_010),
    ("GLU_LINE", 100_011),
    ("GLU_FILL", 100_012),
    ("GLU_SILHOUETTE", 100_013),
    ("GLU_OUTSIDE", 100_020),
    ("GLU_INSIDE", 100_021),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Void,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    Size,
    F32,
    F64,
}

impl Scalar {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "void" | "GLvoid" => Self::Void,
            "GLbyte" => Self::I8,
            "GLubyte" | "GLboolean" => Self::U8,
            "GLshort" => Self::I16,
            "GLushort" => Self::U16,
            "GLint" | "GLsizei" => Self::I32,
            "GLuint" | "GLenum" | "GLbitfield" => Self::U32,
            "GLintptr" | "GLsizeiptr" => Self::Size,
            "GLfloat" | "GLclampf" => Self::F32,
            "GLdouble" | "GLclampd" => Self::F64,
            _ => return None,
        })
    }

    /// The number that stands for full intensity.
    pub fn full_scale(self) -> f64 {
        match self {
            Self::I8 => i8::MAX.into(),
            Self::U8 | Self::Void => u8::MAX.into(),
            Self::I16 => i16::MAX.into(),
            Self::U16 => u16::MAX.into(),
            Self::I32 | Self::Size => i32::MAX.into(),
            Self::U32 => u32::MAX.into(),
            Self::F32 | Self::F64 => 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Type {
    pub scalar: Scalar,
    pub is_pointer: bool,
}

impl Type {
    fn parse(text: &str) -> Option<Self> {
        let scalar = text.split([' ', '*']).find_map(Scalar::named)?;
        let is_table = text.matches('*').count() > 1;
        let scalar = if is_table { Scalar::Size } else { scalar };
        Some(Self { scalar, is_pointer: text.contains('*') })
    }
}

#[derive(Clone, Debug)]
pub struct Prototype {
    pub result: Type,
    pub parameters: Vec<Type>,
}

#[derive(Default)]
pub struct Registry {
    pub prototypes: HashMap<&'static str, Prototype>,
    pub constants: HashMap<&'static str, u32>,
    /// The commands of OpenGL 1.0 to 1.5.
    pub commands: BTreeSet<&'static str>,
    /// The enumerants of those versions.
    pub enumerants: BTreeSet<&'static str>,
}

pub static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
    let xml = std::str::from_utf8(khronos_api::GL_XML).unwrap();
    let mut registry = Registry::default();
    for feature in all_between(xml, "<feature api=\"gl\" name=\"GL_VERSION_1_", "</feature>") {
        registry.commands.extend(all_between(feature, "<command name=\"", "\""));
        registry.enumerants.extend(all_between(feature, "<enum name=\"", "\""));
    }
    for row in all_between(xml, "<enum value=\"", "/>") {
        let (value, name) = (&row[..row.find('"').unwrap()], between(row, "name=\"", "\""));
        let value =
            value.strip_prefix("0x").map_or(value.parse(), |hex| u32::from_str_radix(hex, 16));
        registry.constants.extend(name.zip(value.ok()));
    }
    registry.constants.extend(GLU_CONSTANTS);
    registry.prototypes.extend(all_between(xml, "<command>", "</command>").filter_map(command));
    registry.prototypes.extend(LIBRARIES.trim().lines().flat_map(declaration));
    registry
});

fn all_between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).filter_map(move |rest| Some(rest.split_once(end)?.0))
}

fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> Option<&'a str> {
    all_between(text, start, end).next()
}

fn command(xml: &'static str) -> Option<(&'static str, Prototype)> {
    let parse = |element: &str| Type::parse(&element.split_once('>')?.1.replace(['<', '>'], " "));
    let result = parse(between(xml, "<proto", "<name>")?)?;
    let parameters = all_between(xml, "<param", "<name>").map(parse).collect::<Option<_>>()?;
    Some((between(xml, "<name>", "</name>")?, Prototype { result, parameters }))
}

/// A GLUT shape stands for its solid and its wire form.
fn declaration(line: &'static str) -> Vec<(&'static str, Prototype)> {
    let (head, parameters) = line.split_once('(').unwrap();
    let (result, name) = head.split_at(head.find("glu").unwrap());
    let parameters = parameters.split([',', ')']).filter_map(Type::parse).collect();
    let prototype = Prototype { result: Type::parse(result).unwrap(), parameters };
    let names = match name.strip_prefix("glut") {
        Some(shape) => ["Solid", "Wire"].map(|style| &*format!("glut{style}{shape}").leak()).into(),
        None => vec![name],
    };
    names.into_iter().map(|name| (name, prototype.clone())).collect()
}
