//! `printf` and `cout`, as Rust's formats wherever those print the same.

use super::super::arguments::Operand;
use super::super::refusal::{Advice, Result};
use super::super::rust::{self, Expr, Piece, atom, call};
use super::super::types::{FILE, LONG, Scalar, Scalar::*, Type};
use super::super::value::Value;
use super::super::{Translator, syntax};
use crate::source::ast::{self, ExprKind};

/// One `%` of a format.
pub struct Conversion<'t> {
    flags: &'t str,
    width: &'t str,
    precision: Option<&'t str>,
    pub size: &'t str,
    pub letter: char,
}

impl<'t> Conversion<'t> {
    /// What follows a `%`, and the text after it.
    pub fn parse(text: &'t str) -> Option<(Self, &'t str)> {
        let split = |text: &'t str, of: &str| {
            text.split_at(text.find(|c| !of.contains(c)).unwrap_or(text.len()))
        };
        let (flags, rest) = split(text, "-+ #0");
        let (width, rest) = split(rest, "0123456789");
        let (precision, rest) = match rest.strip_prefix('.').map(|rest| split(rest, "0123456789")) {
            Some((digits, rest)) => (Some(digits), rest),
            None => (None, rest),
        };
        let (size, rest) = split(rest, "hlzjt");
        let letter = rest.chars().next()?;
        Some((Self { flags, width, precision, size, letter }, &rest[letter.len_utf8()..]))
    }

    /// The type that the argument is read as.
    pub fn number(&self) -> Option<Scalar> {
        let [signed, unsigned] = match self.size {
            "" => [I32, U32],
            "hh" => [I8, U8],
            "h" => [I16, U16],
            "l" => LONG,
            _ => [I64, U64],
        };
        match self.letter {
            'd' | 'i' => Some(signed),
            'u' | 'x' | 'X' | 'o' => Some(unsigned),
            'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'a' | 'A' => Some(F64),
            _ => None,
        }
    }

    /// What follows the colon in Rust's format, if Rust has the same.
    fn style(&self) -> Option<String> {
        let has = |flag| self.flags.contains(flag);
        let is_number = self.number().is_some();
        let end = match (self.letter, self.precision) {
            ('d' | 'i' | 'u' | 's' | 'c', None) => String::new(),
            ('x' | 'X' | 'o', None) => self.letter.into(),
            ('f', digits) => {
                format!(".{}", digits.map_or(Some(6), |it| format!("0{it}").parse::<u8>().ok())?)
            }
            _ => return None,
        };
        let align = match (self.width.is_empty(), has('-')) {
            (false, true) => "<",
            (false, false) if !is_number => ">",
            _ => "",
        };
        let sign = if has('+') && matches!(self.letter, 'd' | 'i' | 'f') { "+" } else { "" };
        let zero =
            if has('0') && !has('-') && is_number && !self.width.is_empty() { "0" } else { "" };
        (!has(' ') && !has('#') && self.width.len() < 4)
            .then(|| format!("{align}{sign}{zero}{}{end}", self.width))
    }

    fn spelled(&self) -> String {
        let precision = self.precision.map(|digits| format!(".{digits}")).unwrap_or_default();
        format!("%{}{}{precision}{}{}", self.flags, self.width, self.size, self.letter)
    }
}

enum Part {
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
                pieces.extend(values.next().map_or(Vec::new(), |value| {
                    match value {
                        Expr::Format("format", inner) if style.is_empty() => inner,
                        value => vec![
                            rust::print::as_text(&value)
                                .filter(|_| style.is_empty())
                                .map_or(Piece::Value(value, style), Piece::Text),
                        ],
                    }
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

    fn shown_text(&mut self, value: Value) -> Result<super::super::arguments::Passed> {
        let text =
            if value.ty.is_string() { value.expr.clone() } else { self.text(value.clone())? };
        Ok(text.into())
    }

    /// The macro `name` with printf's `format`.
    fn formatted(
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

    fn format_call(
        &mut self,
        name: &'static str,
        parts: Vec<Part>,
        passed: Vec<super::super::arguments::Argument>,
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
    ) -> Result<super::super::arguments::Passed> {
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
            spelled => call("c::fmt", [atom(rust::print::string(&spelled)), expr]),
        }
        .into())
    }

    /// The macro that prints to a standard stream.
    fn printer_for(&mut self, stream: &ast::Expr) -> Option<&'static str> {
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

    fn flush(&mut self) -> Value {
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

    /// A chain of `<<` or `>>` on a stream, if `expr` is one.
    pub fn stream(&mut self, expr: &ast::Expr) -> Result<Option<Value>> {
        let ExprKind::Binary(operator @ ("<<" | ">>"), ..) = &expr.kind else { return Ok(None) };
        let (mut stream, mut items) = (expr, Vec::new());
        while let ExprKind::Binary(own, left, item) = &syntax::bare(stream).kind
            && own == operator
        {
            items.push(&**item);
            stream = left;
        }
        items.reverse();
        if *operator == ">>" {
            return self.extraction(stream, &items);
        }
        let printer = self.printer_for(stream);
        if printer.is_none()
            && !(syntax::name(stream).is_some() && self.type_of(stream)? == Type::Stream)
        {
            return Ok(None);
        }
        let (mut parts, mut passed, mut width) = (Vec::new(), Vec::new(), String::new());
        for item in items {
            let name = syntax::name(syntax::core(item))
                .filter(|name| self.binding(name).is_none())
                .map(syntax::unqualified);
            match (name, syntax::call(item)) {
                (Some("endl"), _) => parts.push(Part::Text("\n".into())),
                (Some("flush"), _) => {}
                (_, Some(("setw", [count]))) => {
                    width = format!(">{}", self.constant_integer(count)?.1.clamp(0, 999))
                }
                _ => {
                    let start = self.now();
                    let operand = self.operand(|this| this.expr(item))?;
                    // What comes before is out by the time that this is evaluated.
                    if !self.since(start).is_pure() && !parts.is_empty() {
                        self.insertion(
                            stream,
                            printer,
                            std::mem::take(&mut parts),
                            std::mem::take(&mut passed),
                        )?;
                    }
                    passed.push(self.inserted(operand)?);
                    parts.push(Part::Value(std::mem::take(&mut width)));
                }
            }
        }
        self.insertion(stream, printer, parts, passed)?;
        Ok(Some(Value::nothing()))
    }

    fn inserted(&mut self, operand: Operand) -> Result<super::super::arguments::Argument> {
        self.argument("value", operand, |this, value| match value.ty.scalar() {
            Some(Char | U8 | I8) => Ok(this.character(value)?.into()),
            Some(ty) if ty.is_float() => Ok(call("c::g", [this.shown_number(value, ty)?]).into()),
            Some(ty) => Ok(this.shown_number(value, ty.promoted())?.into()),
            None => this.shown_text(value),
        })
    }

    fn insertion(
        &mut self,
        stream: &ast::Expr,
        printer: Option<&'static str>,
        parts: Vec<Part>,
        passed: Vec<super::super::arguments::Argument>,
    ) -> Result<()> {
        let text = self.in_written_order(|this| {
            this.format_call(printer.unwrap_or("format"), parts, passed)
        })?;
        match printer {
            Some(_) => self.run(text.expr),
            None => _ = self.expr(stream).and_then(|stream| self.append(stream, text))?,
        }
        Ok(())
    }

    /// `cout.flush()`, `cin.get()` and their like.
    pub fn stream_method(
        &mut self,
        object: &ast::Expr,
        name: &str,
        arguments: &[ast::Expr],
    ) -> Result<Option<Value>> {
        let is_input = syntax::name(object)
            .is_some_and(|it| syntax::unqualified(it) == "cin" && self.binding(it).is_none());
        Ok(Some(match (name, arguments) {
            ("flush", []) if self.printer_for(object).is_some() => self.flush(),
            ("get" | "ignore", []) if is_input => self.library_call("getchar", &[])?,
            _ => return Ok(None),
        }))
    }
}
