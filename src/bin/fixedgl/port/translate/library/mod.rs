//! What the program takes from its headers: GL, and the libraries of C and C++.

mod arrays;
mod containers;
mod files;
mod format;
mod gl;
mod images;
mod input;
mod math;
mod memory;
mod prelude;
mod printing;
mod streams;
mod text;
mod variadic;

pub use input::ends_reading;
pub use prelude::is_in_prelude;
pub use streams::Style;
pub use variadic::only_formats;

use super::Translator;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, atom, call};
use super::types::{FILE, Scalar, Scalar::*, Type};
use super::value::{Constant, Value};
use crate::source::ast;

/// Whether a statement with this name in it does what a Rust program needs no call for.
pub fn needs_no_port(name: &str) -> bool {
    let name = super::syntax::unqualified(name);
    [
        "glewInit",
        "glewExperimental",
        "free",
        "fflush",
        "sync_with_stdio",
        "va_start",
        "va_end",
        "fixed",
        "setprecision",
    ]
    .iter()
    .any(|it| name.ends_with(it))
}

/// The functions of `fixedgl::c` that take and give numbers as C's do.
fn plain(name: &str) -> Option<(&'static str, &'static [Scalar], Option<Scalar>)> {
    Some(match name {
        "rand" => ("c::rand", &[], Some(I32)),
        "srand" => ("c::srand", &[U32], None),
        "random" => ("c::random", &[], Some(I64)),
        "srandom" => ("c::srandom", &[U32], None),
        "drand48" => ("c::drand48", &[], Some(F64)),
        "srand48" => ("c::srand48", &[I64], None),
        "clock" => ("c::clock", &[], Some(I64)),
        "GetTickCount" | "GetTickCount64" | "timeGetTime" => ("c::ticks", &[], Some(U32)),
        "getchar" | "getch" | "_getch" | "getche" => ("c::getchar", &[], Some(I32)),
        "exit" | "_exit" => (rust::EXIT, &[I32], None),
        "abort" => ("std::process::abort", &[], None),
        _ => return None,
    })
}

impl Translator<'_> {
    pub fn library_name(&mut self, name: &str) -> Result<Value> {
        let named = |path: &str, value: i128, ty| Value {
            constant: Some(Constant::Integer(value)),
            ..Value::new(atom(path), ty)
        };
        Ok(match name {
            "true" | "false" => Value::boolean(name == "true"),
            "TRUE" | "FALSE" => Value { ty: I32.into(), ..Value::boolean(name == "TRUE") },
            "NULL" | "nullptr" => Value::new(atom("NULL"), Type::Null),
            "EXIT_SUCCESS" | "GLEW_OK" | "GLEW_NO_ERROR" => Value::integer(0, I32),
            "EXIT_FAILURE" => Value::integer(1, I32),
            "RAND_MAX" => named("c::RAND_MAX", fixedgl::c::RAND_MAX.into(), I32),
            "CLOCKS_PER_SEC" => named("c::CLOCKS_PER_SEC", fixedgl::c::CLOCKS_PER_SEC.into(), I64),
            "EOF" => named("c::EOF", -1, I32),
            "SEEK_SET" => named("c::SEEK_SET", 0, I32),
            "SEEK_CUR" => named("c::SEEK_CUR", 1, I32),
            "SEEK_END" => named("c::SEEK_END", 2, I32),
            "STBI_default" => Value::integer(0, I32),
            "STBI_grey" => Value::integer(1, I32),
            "STBI_rgb" => Value::integer(3, I32),
            "STBI_rgb_alpha" => Value::integer(4, I32),
            "FILENAME_MAX" => Value::integer(libc::FILENAME_MAX.into(), I32),
            "BUFSIZ" => Value::integer(libc::BUFSIZ.into(), I32),
            "MAX_PATH" => Value::integer(260, I32),
            "stdin" => Value::new(call("c::stdin", []), FILE),
            _ => match prelude::constant(name).or_else(|| self.math_constant(name)) {
                Some(value) => value,
                None if prelude::function(name)
                    .is_some_and(|it| it.parameters.is_empty() && it.result == "()") =>
                {
                    Value::new(atom(name), Type::Function(Vec::new()))
                }
                None => return Advice::Library.refuse(format!("`{name}`")),
            },
        })
    }

    /// The short name of `path`, unless the program has that name too.
    fn import(&mut self, path: &'static str) -> Expr {
        let name = path.rsplit("::").next().unwrap_or(path);
        let is_macro = self
            .program
            .units
            .iter()
            .flat_map(|unit| &unit.items)
            .any(|it| matches!(&it.kind, ast::ItemKind::Define(own) if own.name == name));
        if is_macro || self.names.values.contains_key(name) || self.facts.local_names.contains(name)
        {
            return atom(path);
        }
        self.imports.insert(path);
        atom(name)
    }

    pub fn library_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Value> {
        if let Some(function) = prelude::function(name) {
            return self.gl_call(name, function, arguments);
        }
        type Part<'a> = fn(&mut Translator<'a>, &str, &[ast::Expr]) -> Result<Option<Value>>;
        let parts: [Part; 11] = [
            Self::system_call,
            Self::aux_call,
            Self::math_call,
            Self::text_call,
            Self::printing_call,
            Self::input_call,
            Self::file_call,
            Self::memory_call,
            Self::image_call,
            Self::variadic_call,
            Self::algorithm_call,
        ];
        for part in parts {
            if let Some(value) = part(self, name, arguments)? {
                return Ok(value);
            }
        }
        let is_image = ["stbi_", "SOIL_", "auxDIB", "FreeImage_", "IMG_"]
            .iter()
            .any(|start| name.starts_with(start));
        if is_image { Advice::Image } else { Advice::Library }.refuse(format!("a call of `{name}`"))
    }

    fn numbers(&mut self, arguments: &[ast::Expr], types: &[Scalar]) -> Result<Vec<Expr>> {
        let one = |(argument, ty): (_, &Scalar)| {
            self.expr(argument).and_then(|it| self.number(it, *ty)).map(Expr::ungrouped)
        };
        arguments.iter().zip(types).map(one).collect()
    }

    fn system_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let value = match (name, arguments) {
            ("exit", []) => Value::new(call(rust::EXIT, [rust::number(0)]), Type::Void),
            _ if let Some((path, types, result)) =
                plain(name).filter(|it| it.1.len() == arguments.len()) =>
            {
                let value = Value::new(
                    call(path, self.numbers(arguments, types)?),
                    result.map_or(Type::Void, Type::from),
                );
                Value { is_natural: name == "rand", ..value }
            }
            ("time", [target]) => {
                let now = Value::new(call("c::time", []), I64);
                match self.expr(target)? {
                    target @ Value { ty: Type::Pointer(_), .. } => {
                        let target =
                            self.pointer_as(target, &Type::Pointer(Box::new(I64.into())))?;
                        let place = self.write(&target)?;
                        self.run(rust::assign(place, now.expr));
                        target
                    }
                    _ => now,
                }
            }
            ("localtime", [time]) => {
                let time = self.pointee(time)?;
                Value::new(call("c::localtime", [self.number(time, I64)?]), Type::Calendar)
            }
            ("difftime", [end, start]) => {
                let (end, start) = (self.expr(end)?, self.expr(start)?);
                let seconds = self.binary("-", end, start)?;
                return self.convert(seconds, F64).map(Some);
            }
            ("Sleep" | "sleep" | "usleep", [length]) => {
                let unit = match name {
                    "Sleep" => "millis",
                    "sleep" => "secs",
                    _ => "micros",
                };
                let length = self.expr(length)?;
                let length = self.convert(length, U32)?;
                let duration =
                    rust::print::Printer { locals: &[] }.expr(&self.import("std::time::Duration"));
                Value::new(
                    call(
                        "c::sleep",
                        [call(format!("{duration}::from_{unit}"), [self.number(length, U64)?])],
                    ),
                    Type::Void,
                )
            }
            ("system", [command]) => {
                let (shell, flag) =
                    if cfg!(windows) { ("\"cmd\"", "\"/C\"") } else { ("\"sh\"", "\"-c\"") };
                let command = self.expr(command).and_then(|it| self.text(it))?;
                let shell = call("std::process::Command::new", [atom(shell)])
                    .method("args", [rust::array([atom(flag), command])]);
                self.run(rust::assign(atom("_"), shell.method("status", [])));
                Value::nothing()
            }
            ("assert", [condition]) => {
                let (before, condition) = self.apart(|this| this.condition(condition))?;
                Value::new(
                    call("assert!", [super::scope::after(before, condition.expr.ungrouped())]),
                    Type::Void,
                )
            }
            ("glewInit", []) => return Ok(Some(Value::integer(0, U32))),
            ("glewGetErrorString", [error]) => {
                let error = self.expr(error).and_then(|it| self.any_number(it, U32))?;
                Value::new(call("gluErrorString", [error]), super::types::TEXT)
            }
            ("ios::sync_with_stdio" | "ios_base::sync_with_stdio", _) => Value::nothing(),
            ("PlaySound" | "PlaySoundA" | "sndPlaySound" | "Beep", [first, ..]) => {
                self.remark(
                    "Silent, as under `fixedgl run`. A crate such as rodio plays sound.",
                    first.span,
                );
                Value::boolean(false)
            }
            ("MessageBox" | "MessageBoxA", [_, text, title, _]) => {
                let format =
                    ast::Expr { kind: ast::ExprKind::String("%s: %s\n".into()), span: text.span };
                self.formatted("eprint", &format, &[title.clone(), text.clone()])?
            }
            ("setlocale", [first, _]) => {
                self.remark("Rust prints UTF-8 and decimal points in every locale.", first.span);
                Value::nothing()
            }
            _ => return Ok(None),
        };
        self.observe();
        Ok(Some(value))
    }
}
