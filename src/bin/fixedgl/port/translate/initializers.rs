//! The value that a variable of some type gets: from an expression, a list or a constructor.

use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, atom, call};
use super::types::{Scalar, Type};
use super::value::Value;
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Initializer, Span};

impl Translator<'_> {
    /// What a declaration starts with. `None` where C sets nothing.
    pub fn first_value(
        &mut self,
        initializer: &Option<Initializer>,
        ty: &Type,
        span: Span,
    ) -> Result<Option<Expr>> {
        match initializer {
            Some(Initializer::Value(value)) => self.initial(value, ty, span).map(Some),
            Some(Initializer::Arguments(arguments)) => self.construct(ty, arguments).map(Some),
            None if self.is_constructed(ty) => self.default_value(ty).map(Some),
            None => Ok(None),
        }
    }

    /// `value` for the variable, field or parameter of type `ty` that is declared at `span`.
    pub fn initial(&mut self, value: &ast::Expr, ty: &Type, span: Span) -> Result<Expr> {
        match (&syntax::core(value).kind, ty) {
            (ExprKind::List(elements), _) if !matches!(value.kind, ExprKind::Cast(..)) => {
                self.list(elements, ty, span)
            }
            (ExprKind::String(bytes), Type::Array(element, length)) if ty.is_bytes() => {
                match str::from_utf8(bytes).ok().filter(|_| bytes.len() as u64 <= length.count) {
                    Some(text) => {
                        if !text.is_ascii() && **element == Scalar::Char.into() {
                            self.facts.learn(Fact::NegativeChars);
                        }
                        Ok(call("c::chars", [atom(rust::text::string(text))]))
                    }
                    None => {
                        Advice::Text.refuse("a string that does not fit its array, or is not UTF-8")
                    }
                }
            }
            _ => match self.allocate(value, ty, span)? {
                Some(memory) => Ok(memory),
                None => {
                    let value = self.expr(value)?;
                    self.store(value, ty, span)
                }
            },
        }
    }

    /// `value` as one of type `ty` that can be kept.
    pub fn store(&mut self, value: Value, ty: &Type, span: Span) -> Result<Expr> {
        let is_null =
            value.ty == Type::Null || (value.is_literal() && value.as_integer() == Some(0));
        match (ty, &value.ty) {
            (Type::Scalar(_), Type::Font) => self.facts.learn(Fact::Font(span)),
            (Type::Scalar(to), _) => return self.number(value, *to),
            (Type::Record(_) | Type::Pointer(_) | Type::String, _) if is_null => {}
            _ if is_null => return self.zero(ty),
            (Type::Text(_), from) if from.is_textual() => return self.kept_text(value, span),
            (Type::String, from) if from.is_textual() => return self.owned_text(value),
            (Type::Buffer(_), Type::Text(_)) if value.place.is_none() => {
                return self.owned_text(value);
            }
            (Type::Buffer(_), from) if from.is_textual() => {
                return Advice::Text.refuse("a second pointer to a string that changes");
            }
            (Type::Heap(_) | Type::Slice(_) | Type::Pointer(_), Type::Text(_)) => {
                self.facts.learn(Fact::Textual(span))
            }
            (Type::Slice(_) | Type::Pointer(_), _) => {
                if value.place.as_ref().is_some_and(|place| {
                    place.is_static || value.is_pointer_variable && place.is_global
                }) {
                    return Ok(self.pointer_as(value, ty)?.expr.borrow(false));
                }
                return Advice::Pointer.refuse("a pointer that is kept, to something that changes");
            }
            (Type::Heap(_) | Type::Object(_), from)
                if value.place.is_some() || from.is_reference() =>
            {
                self.facts.learn(Fact::Borrows(span));
                return Advice::Pointer.refuse("a second pointer to one allocation");
            }
            (Type::Object(to), Type::Heap(from)) if to == from => return Ok(value.expr),
            (Type::Heap(to), Type::Object(from)) if to == from => {
                return Ok(rust::array([value.expr]).unary("vec!"));
            }
            (_, from) if from.is_like(ty) => return self.copy(value),
            (Type::Pair(..), Type::Pair(..)) => return self.converted_pair(value, ty),
            (Type::Record(record), _) if self.records[*record].has_constructor => {
                return self.construct_from(*record, vec![value.into()]);
            }
            _ => {}
        }
        Advice::Pointer.refuse(format!(
            "{} kept as {}",
            self.describe(&value.ty),
            self.describe(ty)
        ))
    }

    pub fn copy(&mut self, value: Value) -> Result<Expr> {
        match &value.place {
            Some(place)
                if place.is_copy()
                    && matches!(value.expr, Expr::If(..) | Expr::Call(..) | Expr::Method(..)) =>
            {
                Ok(value.expr)
            }
            Some(_) if self.shares_when_copied(&value.ty) => Advice::Pointer
                .refuse(format!("a copy of {} that owns memory", self.describe(&value.ty))),
            Some(_) if !self.is_copy(&value.ty) => Ok(value.expr.method("clone", [])),
            _ => Ok(value.expr),
        }
    }

    fn converted_pair(&mut self, pair: Value, ty: &Type) -> Result<Expr> {
        let Type::Pair(first, second) = ty else { return Ok(pair.expr) };
        let pair = if pair.place.is_some() { pair } else { self.snapshot("pair", pair) };
        let mut part = |name, ty| {
            self.member(pair.clone(), name).and_then(|it| self.store(it, ty, Span::default()))
        };
        Ok(Expr::Tuple(vec![part("first", first)?, part("second", second)?]))
    }

    /// `T(arguments)`.
    pub fn construct(&mut self, ty: &Type, arguments: &[ast::Expr]) -> Result<Expr> {
        match (ty, arguments) {
            (_, []) => self.default_value(ty),
            (Type::FileStream, _) => self.open_stream(arguments),
            (Type::Record(record), _) if self.records[*record].has_constructor => {
                let operands = self.operands(arguments)?;
                self.construct_from(*record, operands)
            }
            (Type::Vector(element), [count, rest @ ..])
                if rest.len() < 2
                    && !matches!(count.kind, ExprKind::List(_))
                    && self.type_of(count)?.scalar().is_some() =>
            {
                let count = self.expr(count)?;
                match rest {
                    [value] => self
                        .initial(value, element, Span::default())
                        .and_then(|it| self.filled_vector(it, count)),
                    _ => self.default_vector(element, count),
                }
            }
            (Type::String, [count, character])
                if self.type_of(character)?.scalar().is_some()
                    && self.type_of(count)?.scalar().is_some() =>
            {
                let (count, character) =
                    (self.expr(count).and_then(|it| self.index(it))?, self.expr(character)?);
                Ok(self.character(character)?.method("to_string", []).method("repeat", [count]))
            }
            (_, [only])
                if !matches!(ty, Type::Record(_))
                    || matches!(only.kind, ExprKind::List(_))
                    || self.type_of(only)? == *ty =>
            {
                self.initial(only, ty, Span::default())
            }
            (Type::Record(_) | Type::Pair(..), _) => {
                let element = |value: &ast::Expr| ast::Element {
                    field: None,
                    value: value.clone(),
                    trivia: ast::Trivia::default(),
                    starts_line: false,
                };
                self.list(&arguments.iter().map(element).collect::<Vec<_>>(), ty, Span::default())
            }
            _ => Advice::Library.refuse(format!("this constructor of {}", self.describe(ty))),
        }
    }

    /// Each element's constructor runs, which matters where that has effects.
    pub fn default_vector(&mut self, element: &Type, count: Value) -> Result<Expr> {
        let start = self.now();
        let (before, value) = self.apart(|this| this.default_value(element))?;
        if before.is_empty() && self.since(start).is_pure() {
            return self.filled_vector(value, count);
        }
        let each = Expr::Closure("_".into(), Box::new(super::scope::after(before, value)));
        Ok(rust::number(0)
            .binary("..", self.index(count)?)
            .method("map", [each])
            .method("collect::<Vec<_>>", []))
    }

    pub fn filled_vector(&mut self, value: Expr, count: Value) -> Result<Expr> {
        let count = self.index(count)?;
        Ok(Expr::Repeat(Box::new(value), Box::new(count)).unary("vec!"))
    }
}
