//! `ifstream`, and `FILE`, whose functions `fixedgl::c` has under their own names.

use crate::port::translate::arguments::Operand;
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, atom, call};
use crate::port::translate::types::{FILE, Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, Span};

impl Translator<'_> {
    pub fn file_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let text = crate::port::translate::types::TEXT;
        let (name, parameters, result): (_, Vec<Type>, Type) = match (name, arguments) {
            ("fflush", [stream]) if syntax::name(stream) == Some("stdin") => {
                return Ok(Some(Value::nothing()));
            }
            ("fopen", _) => (name, vec![text.clone(), text], FILE),
            ("fopen_s", [file, rest @ ..]) => {
                let (opened, file) = (self.library_call("fopen", rest)?, self.pointee(file)?);
                let place = self.write(&file)?;
                self.run(rust::assign(place.clone(), opened.expr));
                return Ok(Some(Value {
                    held: Bool,
                    ..Value::new(place.binary("==", atom("c::File::NULL")), I32)
                }));
            }
            ("fclose" | "fflush" | "fgetc", _) => (name, vec![FILE], I32.into()),
            ("getc", _) => ("fgetc", vec![FILE], I32.into()),
            ("fputc" | "putc", _) => ("fputc", vec![I32.into(), FILE], I32.into()),
            ("feof", _) => (name, vec![FILE], Bool.into()),
            ("ftell", _) => (name, vec![FILE], I64.into()),
            ("rewind", _) => (name, vec![FILE], Type::Void),
            ("fseek", _) => (name, vec![FILE, I64.into(), I32.into()], I32.into()),
            ("fgets", _) => (name, vec![Type::String, I32.into(), FILE], Bool.into()),
            ("fread" | "fwrite", _) => {
                (name, vec![Type::Void, Size.into(), Size.into(), FILE], Size.into())
            }
            _ => return Ok(None),
        };
        if parameters.len() != arguments.len() {
            return Ok(None);
        }
        let mut passed = Vec::new();
        for (argument, ty) in arguments.iter().zip(&parameters) {
            let value = self.expr(argument)?;
            passed.push(match ty {
                Type::Text(_) => self.text(value)?,
                Type::String => self.buffer(value).and_then(|it| self.reference_to(&it, true))?,
                Type::Void => self.memory(value, name == "fread")?,
                _ => self.store(value, ty, Span::default())?.ungrouped(),
            });
        }
        self.observe();
        Ok(Some(Value::new(call(format!("c::{name}"), passed), result)))
    }

    /// An `ifstream`'s path and, if it has one, its mode.
    pub fn open_stream(&mut self, arguments: &[ast::Expr]) -> Result<Expr> {
        let is_input = |mode: &ast::Expr| syntax::name(mode).is_some_and(|it| it.ends_with("::in"));
        let Some((path, _)) = arguments.split_first().filter(|(_, mode)| mode.iter().all(is_input))
        else {
            return Advice::Library.refuse("this mode of a file stream");
        };
        let path = self.expr(path).and_then(|it| self.text(it))?;
        self.observe();
        Ok(call("c::fopen", [path, atom("\"r\"")]))
    }

    pub fn file_stream_method(
        &mut self,
        object: Operand,
        name: &str,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        let file = self.at_once(object);
        let state = |name| call("c::stream", [file.expr.clone()]).method(name, []);
        let is_open = file.expr.clone().binary("!=", atom("c::File::NULL"));
        self.observe();
        let test = match (name, arguments) {
            ("is_open", []) => is_open,
            ("eof", []) => state("eof"),
            ("fail", []) => state("ok").unary("!"),
            ("good", []) => state("ok").binary("&&", state("eof").unary("!")),
            ("open", _) => {
                let (opened, place) = (self.open_stream(arguments)?, self.write(&file)?);
                self.run(rust::assign(place, opened));
                return Ok(Value::nothing());
            }
            ("close", []) => {
                let then = vec![call("c::fclose", [file.expr.clone()]).into()];
                self.run(rust::StmtKind::If { condition: is_open, then, otherwise: Vec::new() });
                return Ok(Value::nothing());
            }
            _ => return Advice::Library.refuse(format!("`{name}` of a file stream")),
        };
        Ok(Value::new(test, Bool))
    }

    /// The numbers that a `void *` points to.
    fn memory(&mut self, pointer: Value, is_written: bool) -> Result<Expr> {
        if matches!(pointer.ty, Type::Text(_) | Type::Buffer(_)) {
            self.learn_of(&pointer, Fact::Bytes);
        }
        let target = match &pointer.ty {
            Type::Pointer(_) if matches!(pointer.expr, Expr::Index(..)) => {
                self.sequence(pointer)?
            }
            Type::Pointer(target) => Value { ty: (**target).clone(), ..pointer },
            _ => pointer,
        };
        match target.ty.innermost() {
            Type::Scalar(scalar) if !matches!(scalar, Bool | GlEnum) => {
                self.reference_to(&target, is_written)
            }
            other => Advice::ByHand.refuse(format!(
                "the bytes of {}: read or write its fields one by one",
                self.describe(other)
            )),
        }
    }
}
