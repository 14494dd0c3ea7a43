//! `scanf` and `cin`, as chains of `read`, so that no two targets are borrowed at once.

use super::format::Conversion;
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, atom, call};
use crate::port::translate::types::{FILE, Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

/// The conversions of a format that store something. `None` for a set in brackets.
fn targets(mut format: &str) -> Vec<Option<Conversion<'_>>> {
    let mut all = Vec::new();
    while let Some((_, rest)) = format.split_once('%') {
        let Some((conversion, after)) = Conversion::parse(rest.trim_start_matches('*')) else {
            break;
        };
        format = after;
        let is_set = conversion.letter == '[';
        if is_set {
            let inside = after.trim_start_matches('^');
            format = inside
                .char_indices()
                .skip(1)
                .find(|(_, c)| *c == ']')
                .map_or("", |(at, _)| &inside[at + 1..]);
        }
        if conversion.letter != '%' && !rest.starts_with('*') {
            all.push((!is_set).then_some(conversion));
        }
    }
    all
}

/// Whether the method `name` gives the result of a chain of reads.
pub fn ends_reading(chain: &Expr, name: &str) -> bool {
    let is_start = |path: &str| {
        path == "c::cin"
            || path == "c::stream"
            || (path.starts_with("c::") && path.ends_with("scanf"))
    };
    matches!(name, "count" | "ok")
        && chain.any(&mut |it| matches!(it, Expr::Call(path, _) if is_start(path)))
}

impl Translator<'_> {
    pub fn input_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let (source, format, rest) = match (name.trim_end_matches("_s"), arguments) {
            ("scanf", [format, rest @ ..]) => (None, format, rest),
            ("fscanf", [file, format, rest @ ..]) => {
                (Some(self.initial(file, &FILE, Span::default())?), format, rest)
            }
            ("sscanf", [text, format, rest @ ..]) => {
                (Some(self.expr(text).and_then(|it| self.text(it))?), format, rest)
            }
            ("getline", [stream, line]) => {
                let Some(stream) = self.input_stream(stream)? else { return Ok(None) };
                let line = self.expr(line).and_then(|it| self.write(&it))?;
                self.observe();
                return Ok(Some(Value::new(stream.method("getline", [line.borrow(true)]), Bool)));
            }
            _ => return Ok(None),
        };
        let ExprKind::String(bytes) = &syntax::core(format).kind else {
            return Advice::Text.refuse("a format that is no literal");
        };
        let format = String::from_utf8_lossy(bytes);
        let start: Vec<_> = source.into_iter().chain([atom(rust::text::string(&format))]).collect();
        let (mut chain, mut rest) =
            (call(format!("c::{}", name.trim_end_matches("_s")), start), rest.iter());
        for conversion in targets(&format) {
            let Some(pointer) = rest.next() else {
                return Advice::Undefined.refuse("a format with too few arguments");
            };
            let pointer = self.expr(pointer)?;
            let target = match conversion.filter(|it| it.letter != 's') {
                Some(conversion) => self.scanned(&conversion, pointer)?,
                None => self.buffer(pointer)?,
            };
            // Microsoft's form takes a size after each text.
            if name.ends_with("_s")
                && matches!(target.ty, Type::Scalar(Char) | Type::Buffer(_) | Type::Array(..))
            {
                rest.next();
            }
            chain = self.read_into(chain, &target)?;
        }
        self.observe();
        Ok(Some(Value::new(chain.method("count", []), I32)))
    }

    fn scanned(&mut self, conversion: &Conversion, pointer: Value) -> Result<Value> {
        let wanted = match conversion.number() {
            Some(F64) if conversion.size.is_empty() => F32,
            Some(ty) => ty,
            None => Char,
        };
        if matches!(pointer.ty, Type::Text(_) | Type::Buffer(_)) {
            self.learn_of(&pointer, Fact::Bytes);
        }
        let target = match &pointer.ty {
            Type::Pointer(target) => Some(&**target),
            other => other.element(),
        };
        match target.and_then(Type::scalar) {
            Some(own) if (own.bytes(), own.is_float()) == (wanted.bytes(), wanted.is_float()) => {
                self.pointer_as(pointer, &Type::Pointer(Box::new(own.into())))
            }
            _ => {
                // So that the next pass does not take it for a constant.
                self.learn_of(&pointer, Fact::Written);
                Advice::Undefined.refuse(format!(
                    "`%{}{}` that reads into something else than a `{}`",
                    conversion.size,
                    conversion.letter,
                    wanted.rust()
                ))
            }
        }
    }

    fn read_into(&mut self, chain: Expr, target: &Value) -> Result<Expr> {
        Ok(chain.method("read", [self.reference_to(target, true)?]))
    }

    /// `cin` or an `ifstream`, if `stream` is one.
    fn input_stream(&mut self, stream: &ast::Expr) -> Result<Option<Expr>> {
        let Some(name) = syntax::name(stream) else { return Ok(None) };
        if syntax::unqualified(name) == "cin" && self.binding(name).is_none() {
            return Ok(Some(call("c::cin", [])));
        }
        if self.type_of(stream)? != Type::FileStream {
            return Ok(None);
        }
        Ok(Some(call("c::stream", [self.expr(stream)?.expr])))
    }

    pub fn extraction(
        &mut self,
        stream: &ast::Expr,
        items: &[&ast::Expr],
    ) -> Result<Option<Value>> {
        let Some(mut chain) = self.input_stream(stream)? else { return Ok(None) };
        for item in items {
            let target = self.expr(item)?;
            let target = if target.ty.scalar().is_some() { target } else { self.buffer(target)? };
            if matches!(&target.expr, Expr::Call(..)) {
                self.learn_of(&target, Fact::Bytes);
            }
            chain = self.read_into(chain, &target)?;
        }
        self.observe();
        Ok(Some(Value::new(chain.method("ok", []), Bool)))
    }
}
