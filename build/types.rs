//! How each type of parameter and result looks in C, in the prelude, at the C boundary and in a
//! row's body, and the expressions that lead from one to the other.

use std::collections::HashMap;

use crate::Result;

/// What the braces of a family's name chose.
#[derive(Clone, Copy, Default)]
pub struct Form {
    pub count: Option<usize>,
    pub c_type: Option<&'static str>,
    pub is_vector: bool,
}

/// A parameter or result on one surface, and the expression between it and the body.
#[derive(Clone, Default)]
pub struct Surface {
    pub declaration: String,
    pub conversion: String,
}

fn surface(declaration: impl Into<String>, conversion: impl Into<String>) -> Surface {
    Surface { declaration: declaration.into(), conversion: conversion.into() }
}

/// A type in its four forms, with `$` for the value.
#[derive(Clone, Default)]
pub struct Custom {
    pub c: String,
    pub body: String,
    pub rust: Surface,
    pub abi: Surface,
}

/// By their first line, such as `type KeptWords`.
pub type Customs = HashMap<String, Custom>;
pub type Returned = Custom;

pub fn rust_scalar(c_type: &str) -> Option<&'static str> {
    Some(match c_type {
        "GLbyte" => "i8",
        "GLubyte" | "GLboolean" | "unsigned char" => "u8",
        "GLshort" => "i16",
        "GLushort" => "u16",
        "GLint" | "GLsizei" | "int" => "i32",
        "GLuint" | "GLenum" | "GLbitfield" | "mask" | "unsigned int" => "u32",
        "GLintptr" | "GLsizeiptr" => "isize",
        "GLfloat" | "GLclampf" | "float" => "f32",
        "GLdouble" | "GLclampd" | "double" => "f64",
        _ => return None,
    })
}

impl Custom {
    fn new(c: &str, body: &str, rust: (&str, &str), abi: (&str, &str)) -> Self {
        let (rust, abi) = (surface(rust.0, rust.1), surface(abi.0, abi.1));
        Self { c: c.into(), body: body.into(), rust, abi }
    }

    pub fn parse(lines: &[String]) -> Result<Self> {
        let field = |key: &str| {
            let value = lines.iter().find_map(|line| line.strip_prefix(key));
            value.map(str::trim).ok_or(format!("the line `{key}` is missing"))
        };
        let pair = |key: &str| field(key)?.split_once(" => ").ok_or(format!("`{key}` needs =>"));
        Ok(Self::new(field("c:")?, field("body:")?, pair("rust:")?, pair("abi:")?))
    }

    pub fn result(c_type: &str, customs: &Customs) -> Result<Self> {
        let same = |rust| Self::new(c_type, rust, (rust, "$"), (rust, "$"));
        Ok(match (c_type, rust_scalar(c_type)) {
            ("void", _) => same("()"),
            ("GLboolean", _) => Self::new(c_type, "bool", ("bool", "$"), ("u8", "u8::from($)")),
            ("GLenum", _) => Self::new(c_type, "u32", ("GLenum", "GLenum($)"), ("u32", "$")),
            ("const GLubyte *", _) => Self::new(
                c_type,
                "Option<&'static CStr>",
                ("&'static str", "$.and_then(|text| text.to_str().ok()).unwrap_or_default()"),
                ("*const c_char", "$.map_or(std::ptr::null(), CStr::as_ptr)"),
            ),
            (_, Some(scalar)) => same(scalar),
            _ => custom("result", c_type, customs)?,
        })
    }
}

fn custom(kind: &str, name: &str, customs: &Customs) -> Result<Custom> {
    let found = customs.get(&format!("{kind} {name}")).cloned();
    Ok(found.ok_or(format!("no table declares `{kind} {name}`"))?)
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    /// The C declaration, or several with commas.
    pub c: String,
    /// The same without names.
    pub c_types: String,
    pub body: String,
    /// The body's type is an `Option`, which is `None` for an array that is short or null.
    pub may_be_short: bool,
    pub rust: Surface,
    pub abi: Surface,
    /// The `Argument`s that an observer sees, with commas.
    pub shown: String,
}

const NUMBERS: &str = "&(impl Numbers + ?Sized)";

impl Parameter {
    pub fn parse(text: &str, form: Form, customs: &Customs) -> Result<Self> {
        let (text, shape) = text.split_at(text.find(['<', '[']).unwrap_or(text.len()));
        let (c_type, name) = text.split_at(text.rfind([' ', '*']).ok_or("it needs a type")? + 1);
        let is_pointer = c_type.contains('*');
        let is_const = c_type.starts_with("const ");
        let base = c_type.trim_start_matches("const ").trim_end_matches([' ', '*']);
        let base = if base == "T" { form.c_type.ok_or("the name gives no type T")? } else { base };
        let inner = shape.trim_matches(['<', '>', '[', ']']);
        let Some(scalar) = rust_scalar(base) else {
            return Self::other(name, c_type.trim(), customs);
        };
        Ok(match shape.chars().next() {
            Some('[') => Self::array(name, base, scalar, inner.parse()?),
            Some('<') if inner == "*" && form.is_vector => Self::input(name, base, scalar),
            Some('<') if inner == "*" => Self::one_of_many(name, base, scalar),
            Some('<') => {
                let names: Vec<_> = inner.split(' ').take(form.count.unwrap_or(4)).collect();
                match form.is_vector {
                    true => Self::array(name, base, scalar, names.len()),
                    false => Self::components(name, base, scalar, &names),
                }
            }
            _ if is_pointer && is_const => Self::input(name, base, scalar),
            _ if is_pointer => Self::output(name, base, scalar),
            _ => Self::number(name, base, scalar),
        })
    }

    /// The last parameter of a `Ucall` twin. The body has no use for it.
    pub fn user_data() -> Self {
        let pointer = ("*mut c_void", "$");
        Self::new("_data", &Custom::new("void *$", pointer.0, pointer, pointer), "Argument::Opaque")
    }

    /// If this is a function pointer, makes it take [`Self::user_data`] last.
    pub fn take_user_data(&mut self) {
        if !self.c.contains("(*") {
            return;
        }
        for c in [&mut self.c, &mut self.c_types] {
            *c = format!("{}, void *)", c.trim_end_matches(')')).replace("(void, ", "(");
        }
        let Surface { declaration, conversion } = &mut self.abi;
        *declaration = declaration.replace(")>", ", *mut c_void)>").replace("(, ", "(");
        let name = &self.name;
        *conversion = conversion.replace(&format!("{name}."), &format!("({name}, _data)."));
    }

    fn new(name: &str, forms: &Custom, shown: &str) -> Self {
        let fill = |text: &str| text.replace('$', name);
        let named =
            |of: &Surface| surface(format!("{name}: {}", of.declaration), fill(&of.conversion));
        Self {
            name: name.into(),
            c: fill(&forms.c),
            c_types: forms.c.replace('$', "").trim().into(),
            body: forms.body.clone(),
            may_be_short: false,
            rust: named(&forms.rust),
            abi: named(&forms.abi),
            shown: fill(shown),
        }
    }

    fn number(name: &str, c_type: &str, scalar: &str) -> Self {
        let c = format!("{} $", if c_type == "mask" { "GLuint" } else { c_type });
        let any = ("impl Number", "$.cast()");
        let (forms, shown) = match c_type {
            "GLboolean" => (
                Custom::new(&c, "bool", (any.0, "$.cast::<f64>() != 0.0"), ("u8", "$ != 0")),
                "Argument::Bool($)",
            ),
            "GLbitfield" | "mask" => {
                (Custom::new(&c, "u32", ("u32", "$"), ("u32", "$")), "Argument::Mask($)")
            }
            "GLenum" => (Custom::new(&c, scalar, any, (scalar, "$")), "Argument::Enum($)"),
            _ => (Custom::new(&c, scalar, any, (scalar, "$")), "$.argument()"),
        };
        Self::new(name, &forms, shown)
    }

    fn components(name: &str, c_type: &str, scalar: &str, names: &[&str]) -> Self {
        let each = |pattern: &str| {
            names.iter().map(|name| pattern.replace('$', name)).collect::<Vec<_>>().join(", ")
        };
        let shown: Vec<_> = (0..names.len()).map(|i| format!("{name}[{i}].argument()")).collect();
        Self {
            name: name.into(),
            c: each(&format!("{c_type} $")),
            c_types: each(c_type),
            body: format!("[{scalar}; {}]", names.len()),
            may_be_short: false,
            rust: surface(each("$: impl Number"), format!("[{}]", each("$.cast()"))),
            abi: surface(each(&format!("$: {scalar}")), format!("[{}]", each("$"))),
            shown: shown.join(", "),
        }
    }

    fn array(name: &str, c_type: &str, scalar: &str, length: usize) -> Self {
        let forms = Custom::new(
            &format!("const {c_type} *$"),
            &format!("Option<[{scalar}; {length}]>"),
            (NUMBERS, "leading($)"),
            (&format!("*const {scalar}"), "unsafe { read_array($) }"),
        );
        let shown = "Argument::Array(&$.unwrap_or_default().map(f64::from))";
        Self { may_be_short: true, ..Self::new(name, &forms, shown) }
    }

    fn one_of_many(name: &str, c_type: &str, scalar: &str) -> Self {
        let forms = Custom::new(
            &format!("{c_type} $"),
            &format!("Input<'_, {scalar}>"),
            ("impl Number", "Input::one($.cast())"),
            (scalar, "Input::one($)"),
        );
        Self::new(name, &forms, "$.argument()")
    }

    fn input(name: &str, c_type: &str, scalar: &str) -> Self {
        let forms = Custom::new(
            &format!("const {c_type} *$"),
            &format!("Input<'_, {scalar}>"),
            (NUMBERS, "Input::of($)"),
            (&format!("*const {scalar}"), "unsafe { Input::at($) }"),
        );
        Self::new(name, &forms, "Argument::Opaque")
    }

    fn output(name: &str, c_type: &str, scalar: &str) -> Self {
        let forms = Custom::new(
            &format!("{c_type} *$"),
            &format!("Output<'_, {scalar}>"),
            ("&mut (impl NumbersMut + ?Sized)", "Output::of($)"),
            (&format!("*mut {scalar}"), "unsafe { Output::at($) }"),
        );
        Self::new(name, &forms, "Argument::Opaque")
    }

    fn other(name: &str, c_type: &str, customs: &Customs) -> Result<Self> {
        let c = format!("{c_type}$");
        let forms = match c_type {
            "const void *" => Custom::new(
                &c,
                "Source<'_>",
                ("impl Data", "$.source()"),
                ("*const c_void", "unsafe { Source::at($) }"),
            ),
            "void *" => Custom::new(
                &c,
                "Target<'_>",
                ("impl DataMut", "$.target()"),
                ("*mut c_void", "unsafe { Target::at($) }"),
            ),
            "const char *" => Custom::new(
                &c,
                "Text<'_>",
                ("&(impl AsText + ?Sized)", "$.as_text()"),
                ("*const c_char", "unsafe { Text::at($) }"),
            ),
            _ => custom("type", c_type, customs)?,
        };
        let mut parameter = Self::new(name, &forms, "Argument::Opaque");
        if c_type == "void *" {
            parameter.rust.declaration.insert_str(0, "mut ");
        }
        Ok(parameter)
    }
}
