//! `printf` and its kin, as Rust's formats wherever those print the same.

use super::format::Conversion;
use crate::port::translate::arguments::{Argument, Passed};
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, Piece, atom, call};
use crate::port::translate::types::{FILE, Scalar, Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind};

pub enum Part {
    Text(String),
    /// With the style for the next argument.
    Value(String),
}

fn assembled(name: &'static str, parts: Vec<Part>, values: Vec<Expr>) -> Expr {
    let (mut values, mut pieces) = (values.into_iter(), Vec::new());
    for part in parts {
        match (part, &mut values) {
            (Part::Text(text), _) => pieces.push(Piece::Text(text)),
            (Part::Value(style), values) => {
                pieces.extend(values.next().map_or(Vec::new(), |value| match value {
                    Expr::Format("format", inner) if style.is_empty() => inner,
                    value => vec![
                            rust::text::as_text(&value)
                                .filter(|_| style.is_empty())
                                .map_or(Piece::Value(value, style), Piece::Text),
                        ],
                }))
            }
        }
    }
    Expr::Format(name, pieces)
}

impl Translator<'_> {
    /// A number as Rust would print that of type `ty`.
    pub fn shown_number(&mut self, value: Value, ty: Scalar) -> Result<Expr> {
        let value = self.convert(value, ty)?;
        let prints_alike = value.held.is_float() == ty.is_float()
            && value.held != Bool
            && (value.held != Char || self.range(&value).0 >= 0);
        Ok(if prints_alike { value } else { self.hold_in(value, ty) }.standalone())
    }

    pub fn shown_text(&mut self, value: Value) -> Result<Passed> {
        let text =
            if value.ty.is_string() { value.expr.clone() } else { self.text(value.clone())? };
        Ok(text.into())
    }

    /// The macro `name` with printf's `format`.
    pub fn formatted(
        &mut self,
        name: &'static str,
        format: &ast::Expr,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        let ExprKind::String(format) = &syntax::core(format).kind else {
            return Advice::Text.refuse("a format that is no literal");
        };
        let Ok(mut rest) =
            str::from_utf8(format.split(|byte| *byte == 0).next().unwrap_or_default())
        else {
            return Advice::Text.refuse("a string of bytes that are not UTF-8");
        };
        let (mut parts, mut passed, mut arguments) = (Vec::new(), Vec::new(), arguments.iter());
        while let Some((text, after)) = rest.split_once('%') {
            parts.push(Part::Text(text.into()));
            let Some((conversion, after)) = Conversion::parse(after)
                .filter(|(it, _)| "%sc".contains(it.letter) || it.number().is_some())
            else {
                return Advice::Text.refuse(format!(
                    "the format `%{}`",
                    after.chars().take(3).collect::<String>().escape_debug()
                ));
            };
            rest = after;
            if conversion.letter == '%' {
                parts.push(Part::Text("%".into()));
                continue;
            }
            let Some(argument) = arguments.next() else {
                return Advice::Undefined.refuse("a format with too few arguments");
            };
            let (operand, style) = (self.operand(|this| this.expr(argument))?, conversion.style());
            passed.push(self.argument("value", operand, |this, value| {
                this.converted(&conversion, value, style.is_some())
            })?);
            parts.push(Part::Value(style.unwrap_or_default()));
        }
        parts.push(Part::Text(rest.into()));
        let (before, ()) =
            self.apart(|this| arguments.try_for_each(|unused| this.effect(unused)))?;
        self.body.before.extend(before);
        self.format_call(name, parts, passed)
    }

    pub fn format_call(
        &mut self,
        name: &'static str,
        parts: Vec<Part>,
        passed: Vec<Argument>,
    ) -> Result<Value> {
        let ty = if name == "format" { Type::String } else { Type::Void };
        let value = self.invoke_macro(passed, ty, |values| assembled(name, parts, values))?;
        if name != "format" {
            self.observe();
        }
        Ok(value)
    }

    fn converted(
        &mut self,
        conversion: &Conversion,
        value: Value,
        has_style: bool,
    ) -> Result<Passed> {
        let expr = match (conversion.number(), conversion.letter) {
            (Some(ty), letter) if self.scalar_of(&value)?.is_float() != ty.is_float() => {
                let given = if ty.is_float() { "an integer" } else { "a float" };
                return Advice::Undefined.refuse(format!("`%{letter}` given {given}"));
            }
            (Some(ty), _) if has_style || conversion.spelled() == "%g" => {
                self.shown_number(value, ty)?
            }
            (Some(ty), _) => self.hold(value, ty)?.pinned(),
            (None, 'c') => self.character(value)?,
            (None, _) if has_style => return self.shown_text(value),
            (None, _) => self.text(value)?.index(atom("..")).unary("&"),
        };
        Ok(match conversion.spelled() {
            _ if has_style => expr,
            spelled if spelled == "%g" => call("c::g", [expr]),
            spelled => call("c::fmt", [atom(rust::text::string(&spelled)), expr]),
        }
        .into())
    }

    /// The macro that prints to a standard stream.
    pub fn printer_for(&mut self, stream: &ast::Expr) -> Option<&'static str> {
        let name = syntax::name(stream).filter(|name| self.binding(name).is_none())?;
        match syntax::unqualified(name) {
            "stdout" | "cout" => Some("print"),
            "stderr" | "cerr" | "clog" => Some("eprint"),
            _ => None,
        }
    }

    pub fn printing_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let literal = |text: &str, like: &ast::Expr| ast::Expr {
            kind: ExprKind::String(text.into()),
            span: like.span,
        };
        let one = std::slice::from_ref;
        Ok(Some(match (name, arguments) {
            ("printf" | "printf_s", [format, rest @ ..]) => {
                self.formatted("print", format, rest)?
            }
            ("puts", [text]) => self.formatted("print", &literal("%s\n", text), one(text))?,
            ("putchar", [byte]) => self.formatted("print", &literal("%c", byte), one(byte))?,
            ("fprintf" | "fprintf_s", [stream, format, rest @ ..]) => {
                self.print_to(stream, format, rest)?
            }
            ("fputs", [text, stream]) => self.print_to(stream, &literal("%s", text), one(text))?,
            ("fputc" | "putc", [byte, stream]) if self.printer_for(stream).is_some() => {
                self.print_to(stream, &literal("%c", byte), one(byte))?
            }
            ("fflush", [stream]) if self.printer_for(stream).is_some() => self.flush(),
            ("sprintf" | "sprintf_s" | "snprintf" | "_snprintf", [target, rest @ ..]) => {
                let Some(at) = rest
                    .iter()
                    .take(2)
                    .position(|it| matches!(syntax::core(it).kind, ExprKind::String(_)))
                else {
                    return Advice::Text.refuse("a format that is no literal");
                };
                let mut text = self.formatted("format", &rest[at], &rest[at + 1..])?;
                if name.contains("snprintf") && at == 1 && !self.is_short(&text.expr, &rest[0]) {
                    let size = self.expr(&rest[0]).and_then(|it| self.index(it))?;
                    text.expr = call("c::truncated", [text.expr, size]);
                }
                // A character may be the zero that ends the string.
                let is_character = |it: &Expr| matches!(it, Expr::Cast(_, "char"));
                if text.expr.any(&mut |it| is_character(it)) {
                    text = Value::new(
                        call("c::text", [text.expr.method("as_bytes", [])]),
                        crate::port::translate::types::TEXT,
                    );
                }
                self.put_text(target, text, false)?;
                Value::nothing()
            }
            _ => return Ok(None),
        }))
    }

    /// Whether a formatted text of integers is sure to fit `size` bytes.
    fn is_short(&mut self, text: &Expr, size: &ast::Expr) -> bool {
        let Expr::Format(_, pieces) = text else { return false };
        let length =
            |piece: &Piece| if let Piece::Text(text) = piece { Some(text.len()) } else { None };
        let total: Option<usize> = pieces.iter().map(length).sum();
        total
            .zip(self.unevaluated(size).ok().and_then(|it| it.as_integer()))
            .is_some_and(|(total, size)| (total as i128) < size)
    }

    pub fn flush(&mut self) -> Value {
        self.observe();
        self.run(rust::assign(
            atom("_"),
            call("std::io::Write::flush", [call("std::io::stdout", []).unary("&mut ")]),
        ));
        Value::nothing()
    }

    fn print_to(
        &mut self,
        stream: &ast::Expr,
        format: &ast::Expr,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        if let Some(printer) = self.printer_for(stream) {
            return self.formatted(printer, format, arguments);
        }
        let (file, text) = (
            self.initial(stream, &FILE, ast::Span::default())?,
            self.formatted("format", format, arguments)?,
        );
        self.observe();
        Ok(Value::new(call("c::fputs", [self.text(text)?, file]), Type::Void))
    }
}
