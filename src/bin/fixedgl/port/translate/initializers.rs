//! The value that a variable of some type gets: from an expression, a list or a constructor.

use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{self, Comments, Element, Expr, atom, call};
use super::types::{Length, Scalar, Type};
use super::value::Value;
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Initializer, Span};
use std::iter::Peekable;
use std::slice::Iter;

/// Missing elements up to this many are written out.
const MOST_PADDING: u64 = 16;

type Elements<'e> = Peekable<Iter<'e, ast::Element>>;

impl Translator<'_> {
    /// An array of no stated length gets that of its first value.
    pub fn sized_by(&mut self, ty: Type, value: Option<&ast::Expr>) -> Type {
        let Type::Slice(element) = ty else { return ty };
        let count = match value.map(|value| &syntax::core(value).kind) {
            Some(ExprKind::String(bytes)) => bytes.len() + 1,
            Some(ExprKind::List(all)) => match (&all[..], element.scalar()) {
                (
                    [
                        ast::Element {
                            value: ast::Expr { kind: ExprKind::String(bytes), .. }, ..
                        },
                    ],
                    Some(_),
                ) => bytes.len() + 1,
                _ => {
                    let is_number = |it: &&ast::Element| {
                        !matches!(
                            it.value.kind,
                            ExprKind::List(_)
                                | ExprKind::String(_)
                                | ExprKind::Construct(..)
                                | ExprKind::Name(_)
                        )
                    };
                    let is_flat = all.first().filter(is_number).is_some();
                    all.len().div_ceil(if is_flat { self.leaves(&element).max(1) } else { 1 })
                }
            },
            _ => return Type::Slice(element),
        };
        Type::Array(element, (count as u64).into())
    }

    /// How many values a list with no inner braces gives to one of this type.
    fn leaves(&self, ty: &Type) -> usize {
        match ty {
            Type::Array(element, length) => {
                self.leaves(element).saturating_mul(length.count as usize)
            }
            Type::Record(record) if !self.records[*record].has_constructor => self.records[*record]
                .fields
                .iter()
                .map(|field| self.leaves(&field.ty))
                .fold(0, usize::saturating_add),
            _ => 1,
        }
    }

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
                        Ok(call("c::chars", [atom(rust::print::string(text))]))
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
                let value = match rest {
                    [value] => self.initial(value, element, Span::default())?,
                    _ => self.default_value(element)?,
                };
                self.filled_vector(value, count)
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

    pub fn filled_vector(&mut self, value: Expr, count: Value) -> Result<Expr> {
        let count = self.index(count)?;
        Ok(Expr::Repeat(Box::new(value), Box::new(count)).unary("vec!"))
    }

    fn list(&mut self, elements: &[ast::Element], ty: &Type, span: Span) -> Result<Expr> {
        let values = || elements.iter().map(|element| element.value.clone()).collect::<Vec<_>>();
        match (ty, elements) {
            (_, []) => self.default_value(ty),
            (Type::Record(record), _) if self.records[*record].has_constructor => {
                let operands = self.operands(&values())?;
                self.in_written_order(|this| this.construct_from(*record, operands))
            }
            (Type::Vector(element), _) => {
                let (mut rest, mut all) = (elements.iter().peekable(), Vec::new());
                while rest.peek().is_some() {
                    all.push(self.next_element(&mut rest, element, span, false)?);
                }
                Ok(Expr::Array(all).unary("vec!"))
            }
            (Type::Array(..), [only])
                if ty.is_bytes() && matches!(only.value.kind, ExprKind::String(_)) =>
            {
                self.initial(&only.value, ty, span)
            }
            (Type::Record(_), [only])
                if !matches!(only.value.kind, ExprKind::List(_))
                    && self.type_of(&only.value)? == *ty =>
            {
                self.initial(&only.value, ty, span)
            }
            // C passes over what is too much.
            (Type::Array(..) | Type::Record(_) | Type::Pair(..), _) => {
                self.aggregate(&mut elements.iter().peekable(), ty, span)
            }
            (Type::Text(_) | Type::Buffer(_), [first, ..])
                if !matches!(first.value.kind, ExprKind::String(_)) =>
            {
                if elements.len() == 1 && syntax::is_zero(&first.value) {
                    return self.zero(ty);
                }
                self.facts.learn(Fact::Bytes(span));
                Advice::Text.refuse("a string given character by character")
            }
            (Type::SharedBuffer(..), [only]) if syntax::is_zero(&only.value) => self.zero(ty),
            (_, [first, ..]) => self.initial(&first.value, ty, span),
        }
    }

    /// The next element of a list, which takes several values where inner braces are left out.
    fn next_element(
        &mut self,
        rest: &mut Elements,
        ty: &Type,
        span: Span,
        may_be_flat: bool,
    ) -> Result<Element> {
        let Some(&first) = rest.peek() else {
            return Advice::ByHand.refuse("a list that is too short");
        };
        let is_aggregate = match ty {
            Type::Record(record) => !self.records[*record].has_constructor,
            _ => matches!(ty, Type::Array(..)),
        };
        let is_whole = match &syntax::core(&first.value).kind {
            _ if !is_aggregate || !may_be_flat => true,
            ExprKind::List(_) => true,
            ExprKind::String(_) => ty.is_bytes(),
            ExprKind::Number(_) => false,
            _ => matches!(ty, Type::Record(_)) && self.type_of(&first.value)? == *ty,
        };
        let (value, trivia) = if is_whole {
            rest.next();
            (self.initial(&first.value, ty, span)?, first.trivia.clone())
        } else {
            (self.aggregate(rest, ty, span)?, ast::Trivia::default())
        };
        Ok(Element { value, comments: Comments(trivia), starts_line: first.starts_line })
    }

    fn aggregate(&mut self, rest: &mut Elements, ty: &Type, span: Span) -> Result<Expr> {
        match ty {
            Type::Array(element, length) => {
                let mut all = Vec::new();
                while rest.peek().is_some() && (all.len() as u64) < length.count {
                    all.push(self.next_element(rest, element, span, true)?);
                }
                self.padded(all, element, length)
            }
            Type::Pair(first, second) => {
                let mut part = |ty| self.next_element(rest, ty, span, false).map(|it| it.value);
                Ok(Expr::Tuple(vec![part(first)?, part(second)?]))
            }
            Type::Record(record) => {
                let (fields, mut given, mut next) =
                    (self.records[*record].fields.clone(), Vec::new(), 0);
                while let Some(element) = rest.peek() {
                    let named = element
                        .field
                        .as_ref()
                        .map(|name| fields.iter().position(|it| it.c_name == *name));
                    next = named.map_or(next, |at| at.unwrap_or(fields.len()));
                    let Some(field) = fields.get(next) else { break };
                    let element = self.next_element(rest, &field.ty, field.span, true)?;
                    self.keep_comments(element.comments.0);
                    given.retain(|(name, _)| *name != field.name);
                    given.push((field.name.clone(), element.value));
                    next += 1;
                }
                self.record_literal(*record, given)
            }
            _ => Advice::ByHand.refuse("a list in braces"),
        }
    }

    /// An array whose first elements are given.
    fn padded(&mut self, mut all: Vec<Element>, element: &Type, length: &Length) -> Result<Expr> {
        let missing = length.count - all.len() as u64;
        if missing == 0 {
            return Ok(Expr::Array(all));
        }
        let (zero, whole) =
            (self.default_value(element)?, Type::Array(Box::new(element.clone()), length.clone()));
        if all.iter().all(|given| given.value == zero) {
            return self.default_value(&whole);
        }
        if missing <= MOST_PADDING {
            let zero = Element { value: zero, comments: Comments::default(), starts_line: false };
            all.extend(std::iter::repeat_n(zero, missing as usize));
            return Ok(Expr::Array(all));
        }
        let (given, start) = (all.len(), self.default_value(&whole)?);
        let (mut body, array) = self.apart(|this| Ok(this.temporary("array", start)))?;
        let first = array.clone().index(atom(format!("..{given}")));
        body.push(first.change("clone_from_slice", [Expr::Array(all).unary("&")]).into());
        Ok(Expr::Block(body, Some(Box::new(array))))
    }
}
