//! C's types, each already with the form that it takes in Rust.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Bool,
    /// Plain `char`: a `u8` in Rust, so that `b'w'` fits it, though C may read it as signed.
    Char,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    /// `size_t`, and what is kept as an index.
    Size,
    GlEnum,
    F32,
    F64,
}

use Scalar::*;

/// `long` as this machine's compiler has it.
pub const LONG: [Scalar; 2] =
    if size_of::<std::ffi::c_long>() == 8 { [I64, U64] } else { [I32, U32] };

impl Scalar {
    pub fn rust(self) -> &'static str {
        match self {
            Bool => "bool",
            Char | U8 => "u8",
            I8 => "i8",
            I16 => "i16",
            U16 => "u16",
            I32 => "i32",
            U32 => "u32",
            I64 => "i64",
            U64 => "u64",
            Size => "usize",
            GlEnum => "GLenum",
            F32 => "f32",
            F64 => "f64",
        }
    }

    pub fn bytes(self) -> u64 {
        match self {
            Bool | Char | I8 | U8 => 1,
            I16 | U16 => 2,
            I32 | U32 | GlEnum | F32 => 4,
            I64 | U64 | F64 => 8,
            Size => size_of::<usize>() as u64,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, F32 | F64)
    }

    pub fn is_unsigned(self) -> bool {
        self.range().0 == 0
    }

    /// The integers that it holds with none missing.
    pub fn range(self) -> (i128, i128) {
        let bits = self.bytes() * 8;
        match self {
            Bool => (0, 1),
            Char => (std::ffi::c_char::MIN.into(), std::ffi::c_char::MAX.into()),
            I8 | I16 | I32 | I64 => (-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
            U8 | U16 | U32 | U64 | Size | GlEnum => (0, (1 << bits) - 1),
            F32 => (-(1 << 24), 1 << 24),
            F64 => (-(1 << 53), 1 << 53),
        }
    }

    pub fn holds(self, (least, most): (i128, i128)) -> bool {
        self.range().0 <= least && most <= self.range().1
    }

    /// C's integer promotion.
    pub fn promoted(self) -> Self {
        match self {
            GlEnum => U32,
            _ if self.bytes() < 4 => I32,
            _ => self,
        }
    }

    /// C's usual arithmetic conversions.
    pub fn common(self, other: Self) -> Self {
        let rank = |it: &Self| (it.is_float(), it.bytes(), it.is_unsigned(), *it == Size);
        std::cmp::max_by_key(self.promoted(), other.promoted(), rank)
    }

    /// The type of this name in C, GL or Windows.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "bool" | "_Bool" | "GLboolean" => Bool,
            "char" | "GLchar" | "CHAR" | "TCHAR" | "_TCHAR" => Char,
            "signed char" | "GLbyte" | "int8_t" => I8,
            "unsigned char" | "GLubyte" | "uint8_t" | "BYTE" | "UCHAR" | "byte" => U8,
            "short" | "GLshort" | "int16_t" | "SHORT" => I16,
            "unsigned short" | "GLushort" | "uint16_t" | "WORD" | "USHORT" | "ushort" => U16,
            "int" | "GLint" | "GLsizei" | "int32_t" | "BOOL" | "INT" | "LONG" | "errno_t" => I32,
            "unsigned int" | "GLuint" | "GLbitfield" | "uint32_t" | "UINT" | "DWORD" | "ULONG"
            | "uint" => U32,
            "long" => LONG[0],
            "unsigned long" => LONG[1],
            "long long" | "int64_t" | "LONGLONG" | "__int64" | "time_t" | "clock_t" => I64,
            "unsigned long long" | "uint64_t" => U64,
            "size_t" => Size,
            "GLenum" => GlEnum,
            "float" | "GLfloat" | "GLclampf" | "FLOAT" | "float_t" => F32,
            "double" | "GLdouble" | "GLclampd" | "double_t" => F64,
            _ => return None,
        })
    }
}

/// How something is written or sized in C, which makes no other type of it in Rust.
#[derive(Clone, Debug, Default)]
pub struct Aside<T>(pub T);

impl<T> PartialEq for Aside<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Length {
    pub count: u64,
    pub spelling: Aside<String>,
}

impl From<u64> for Length {
    fn from(count: u64) -> Self {
        Self { count, spelling: Aside(count.to_string()) }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.spelling.0)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Void,
    Scalar(Scalar),
    Array(Box<Type>, Length),
    /// A pointer to several elements that something else owns.
    Slice(Box<Type>),
    /// A pointer to one. A value of either type has the place that it points to as its expression.
    Pointer(Box<Type>),
    /// A pointer that owns what `malloc` or `new[]` gave: a `Vec`.
    Heap(Box<Type>),
    /// A pointer that owns one record: that record.
    Object(Box<Type>),
    Vector(Box<Type>),
    Stack(Box<Type>),
    Queue(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    /// An array that GL keeps a pointer to.
    SharedBuffer(Scalar, Length),
    Record(usize),
    /// A C string that is only read: `&str`. An array has its size.
    Text(Aside<Option<u64>>),
    /// A C string that is replaced as a whole: a `String`.
    Buffer(Aside<Option<u64>>),
    /// `std::string`.
    String,
    /// `std::stringstream`, for output: a `String`.
    Stream,
    /// `std::ifstream`: a `c::File`.
    FileStream,
    Font,
    /// A `Copy` type with a `NULL`, by its path.
    Handle(&'static str),
    /// `struct tm`.
    Calendar,
    /// The overloads that a name stands for.
    Function(Vec<usize>),
    Null,
}

pub const TEXT: Type = Type::Text(Aside(None));
pub const FILE: Type = Type::Handle("c::File");

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(scalar)
    }
}

impl Type {
    pub fn scalar(&self) -> Option<Scalar> {
        match self {
            Self::Scalar(scalar) => Some(*scalar),
            _ => None,
        }
    }

    /// What indexing gives.
    pub fn element(&self) -> Option<&Self> {
        match self {
            Self::Array(element, _) | Self::Slice(element) => Some(element),
            Self::Heap(element) | Self::Vector(element) => Some(element),
            _ => None,
        }
    }

    /// What is left when all indexing is done.
    pub fn innermost(&self) -> &Self {
        self.element().map_or(self, Self::innermost)
    }

    pub fn is_reference(&self) -> bool {
        matches!(self, Self::Slice(_) | Self::Pointer(_))
    }

    pub fn is_string(&self) -> bool {
        matches!(self, Self::Buffer(_) | Self::String | Self::Stream)
    }

    /// A C string that is kept as bytes.
    pub fn is_bytes(&self) -> bool {
        matches!(self.element(), Some(Self::Scalar(Char | U8)))
    }

    pub fn is_textual(&self) -> bool {
        matches!(self, Self::Text(_)) || self.is_string() || self.is_bytes()
    }

    /// Whether both are one type in Rust.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Scalar(a), Self::Scalar(b)) => a.rust() == b.rust(),
            (Self::Array(a, m), Self::Array(b, n)) => m == n && a.is_like(b),
            _ => self == other || (self.is_string() && other.is_string()),
        }
    }
}
