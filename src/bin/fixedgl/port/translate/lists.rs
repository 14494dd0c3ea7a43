//! Lists in braces, where C lets inner braces and last elements be left out.

use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{Comments, Element, Expr, atom};
use super::types::{Length, Type};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};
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

    pub fn list(&mut self, elements: &[ast::Element], ty: &Type, span: Span) -> Result<Expr> {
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
