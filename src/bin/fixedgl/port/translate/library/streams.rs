//! `cout` and `stringstream`.
//!
//! `fixed` and `setprecision` stay in force on a stream. A number is printed with them where the
//! same function has set them on the way to it, and is refused where that cannot be told.

use super::printing::Part;
use crate::port::translate::arguments::{Argument, Operand, Passed};
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::call;
use crate::port::translate::types::{Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

/// What the manipulators have set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    is_fixed: bool,
    precision: Option<u8>,
}

impl Translator<'_> {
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
        let identity = match syntax::name(stream)
            .filter(|_| printer.is_none())
            .map(|_| self.unevaluated(stream))
            .transpose()?
        {
            Some(Value { ty: Type::Stream, place: Some(place), .. }) => place.root,
            None if printer.is_some() => {
                Span { token: (printer == Some("print")).into(), ..Span::default() }
            }
            _ => return Ok(None),
        };
        let (mut parts, mut passed, mut width) = (Vec::new(), Vec::new(), String::new());
        let mut style = self.style_of(identity);
        for item in items {
            let name = syntax::name(syntax::core(item))
                .filter(|name| self.binding(name).is_none())
                .map(syntax::unqualified);
            let own = style.unwrap_or_default();
            match (name, syntax::call(item)) {
                (Some("endl"), _) => parts.push(Part::Text("\n".into())),
                (Some("flush"), _) => {}
                (Some("fixed"), _) => style = Some(Style { is_fixed: true, ..own }),
                (_, Some(("setprecision", [digits]))) => {
                    let precision = Some(self.constant_integer(digits)?.1.clamp(0, 99) as u8);
                    style = Some(Style { precision, ..own });
                }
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
                    let (argument, digits) = self.inserted(operand, identity, style)?;
                    passed.push(argument);
                    parts.push(Part::Value(std::mem::take(&mut width) + &digits));
                }
            }
        }
        if let Some(style) = style {
            self.facts.learn_style(identity, style);
            self.body.scope().styles.push((identity, style));
        }
        if !parts.is_empty() {
            self.insertion(stream, printer, parts, passed)?;
        }
        Ok(Some(Value::nothing()))
    }

    /// The style that is sure to be in force here: the stream's only one, once it is set.
    fn style_of(&self, stream: Span) -> Option<Style> {
        let set =
            self.body.scopes.iter().flat_map(|scope| &scope.styles).rfind(|it| it.0 == stream);
        set.map(|it| it.1).filter(|_| !self.facts.has(Fact::Restyled(stream)))
    }

    /// With the precision for Rust's format.
    fn inserted(
        &mut self,
        operand: Operand,
        stream: Span,
        style: Option<Style>,
    ) -> Result<(Argument, String)> {
        let is_float = operand.value.ty.scalar().is_some_and(|ty| ty.is_float());
        let is_whole = |style: Style| style.is_fixed && style.precision.is_some();
        let is_known = match style {
            Some(style) => {
                is_whole(style)
                    || self.facts.style(stream).is_none_or(|only| only == style)
                        && !self.facts.has(Fact::Restyled(stream))
            }
            None => self.facts.style(stream).is_none(),
        };
        if is_float && !is_known {
            return Advice::Text.refuse(
                "a number printed with the `fixed` or `setprecision` of some other statement",
            );
        }
        let Style { is_fixed, precision } = style.unwrap_or_default();
        let digits =
            precision.or(is_fixed.then_some(6)).filter(|_| is_float).map(|it| format!(".{it}"));
        let argument = self.argument("value", operand, |this, value| match value.ty.scalar() {
            Some(Char | U8 | I8) => Ok(this.character(value)?.into()),
            Some(ty) if is_float && !is_fixed => {
                Ok(call("c::g", [this.shown_number(value, ty)?]).into())
            }
            Some(ty) => Ok(this.shown_number(value, ty.promoted())?.into()),
            None if matches!(value.ty, Type::Record(_)) => this.shown_record(value, stream),
            None => this.shown_text(value),
        })?;
        Ok((argument, digits.unwrap_or_default()))
    }

    /// What the program's own `operator<<` writes for a record.
    fn shown_record(&mut self, record: Value, stream: Span) -> Result<Passed> {
        if self.facts.style(stream).is_some() {
            return Advice::Text
                .refuse("a record printed to a stream that has `fixed` or `setprecision`");
        }
        let text = self.temporary("text", call("String::new", []));
        let written =
            self.call_operator("<<", vec![Value::new(text.clone(), Type::Stream), record])?;
        if written.expr != Value::nothing().expr {
            self.run(written.expr);
        }
        Ok(text.into())
    }

    fn insertion(
        &mut self,
        stream: &ast::Expr,
        printer: Option<&'static str>,
        parts: Vec<Part>,
        passed: Vec<Argument>,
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
