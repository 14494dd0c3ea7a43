//! Local pointers and references, as borrows where Rust allows those.
//!
//! Where it does not, as when the globals are lent to a function while a pointer into them lives,
//! a pointer that never moves is replaced by the place that it points to.

use super::Translator;
use super::access::Access;
use super::casts::FLATTEN;
use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{Expr, Stmt};
use super::types::Type;
use super::value::{Place, Value};
use crate::source::ast::Span;

pub struct Borrow {
    /// The declaration of the pointer or reference.
    holder: Span,
    /// What must stay as it is while the holder is in use.
    places: Vec<Place>,
    is_unique: bool,
    /// Where in the log it begins.
    start: usize,
    /// What a clash teaches.
    lesson: Fact,
    /// It lasts through the scope, as a loop's does, and not only to the holder's last use.
    lasts: bool,
}

impl Translator<'_> {
    /// A reference to `target`, for a parameter or a variable whose type is one.
    pub fn reference_to(&mut self, target: &Value, is_unique: bool) -> Result<Expr> {
        if !is_unique || (target.place.is_none() && !matches!(target.expr, Expr::Unary("*", _))) {
            return Ok(self.in_own_type(target).borrow(is_unique));
        }
        let mut depth = 0;
        let mut inner = target.clone();
        while let Expr::Unary("*", flat) = &inner.expr
            && let Expr::Method(rows, name, _) = &**flat
            && name == FLATTEN
        {
            (inner.expr, depth) = ((**rows).clone(), depth + 1);
        }
        let place = self.write(&inner)?;
        Ok((0..depth)
            .fold(place, |rows, _| rows.change("as_flattened_mut", []).deref())
            .borrow(true))
    }

    /// The reference that the local pointer `holder`, of type `ty`, gets from `value`.
    pub fn borrow_for(&mut self, value: Value, ty: &Type, holder: Span) -> Result<Expr> {
        if value.ty == Type::Null || value.as_integer() == Some(0) {
            return self.zero(ty);
        }
        if matches!(value.ty, Type::Heap(_) | Type::Object(_)) && value.place.is_none() {
            return Advice::Pointer
                .refuse("a pointer that is given both an allocation and what another owns");
        }
        let target = self.pointer_as(value, ty)?;
        self.borrow_place(&target, holder, false)
    }

    pub fn borrow_place(&mut self, target: &Value, holder: Span, lasts: bool) -> Result<Expr> {
        if self.facts.has(Fact::Substituted(holder)) {
            return Advice::Alias.refuse("a pointer that moves, into what is changed meanwhile");
        }
        let is_unique = self.facts.has(Fact::Written(holder));
        let reference = match self.reference_to(target, is_unique)? {
            // Without `&mut *` a variable would take the reference away.
            reference @ Expr::Local(_) if is_unique => reference.deref().unary("&mut "),
            reference => reference,
        };
        if let Some(place) = target.place.clone().filter(|place| place.root != holder) {
            let lesson = Fact::Substituted(holder);
            self.watch(Borrow {
                holder,
                places: vec![place],
                is_unique,
                start: self.now(),
                lesson,
                lasts,
            });
        }
        Ok(reference)
    }

    /// `target` as what a pointer or reference will stand for, with its indices as they are now.
    pub fn substitute(&mut self, mut target: Value, holder: Span, since: usize) -> Value {
        let is_changed = self.facts.has(Fact::Aliased(holder));
        let is_fixed = |index: &Expr| index.has_call() || (is_changed && !index.is_const());
        let mut places = self.since(since).reads;
        places.retain(|read| {
            !is_changed && target.place.as_ref().is_none_or(|own| own.root != read.root)
        });
        target.expr = self.with_fixed_indices(target.expr, &is_fixed);
        let names = std::mem::take(&mut self.body.temporaries);
        self.body.scope().locals.extend(names);
        self.protect(&[Stmt::from(target.expr.clone())]);
        let (start, lesson) = (self.now(), Fact::Aliased(holder));
        places.iter_mut().for_each(|place| place.is_global = false);
        self.watch(Borrow { holder, places, is_unique: false, start, lesson, lasts: true });
        target
    }

    /// A reference has become a copy, which holds while nothing that it was made from changes.
    pub fn watch_copy(&mut self, holder: Span, since: usize) {
        let places = self
            .since(since)
            .reads
            .into_iter()
            .map(|it| Place { is_global: false, ..it })
            .collect();
        let (start, lesson) = (self.now(), Fact::Aliased(holder));
        self.watch(Borrow { holder, places, is_unique: false, start, lesson, lasts: false });
    }

    fn watch(&mut self, borrow: Borrow) {
        let declares = |binding: &super::scope::Binding| matches!(binding, super::scope::Binding::Value(it) if it.place.as_ref().is_some_and(|it| it.root == borrow.holder));
        let innermost = self.body.scopes.len() - 1;
        let scope = self.body.scopes.iter().rposition(|scope| scope.names.values().any(declares));
        self.body.scopes[scope.unwrap_or(innermost)].borrows.push(borrow);
    }

    /// At the end of a scope.
    pub fn check_borrows(&mut self) {
        let runs_loop = self
            .body
            .function
            .is_some_and(|it| self.facts.effects(self.functions[it].span).runs_loop);
        let scope = self.body.scope();
        let (borrows, ends) =
            (std::mem::take(&mut scope.borrows), std::mem::take(&mut scope.statement_ends));
        for Borrow { holder, places, is_unique, start, lesson, lasts } in borrows {
            let is_use =
                |access: &Access| matches!(access, Access::Read(place) if place.root == holder);
            let last_use = self.body.log.iter().rposition(is_use).unwrap_or(0);
            let end =
                ends.iter().copied().find(|end| !lasts && *end > last_use).unwrap_or(self.now());
            let meanwhile = self.summary(start..end);
            if places
                .iter()
                .any(|it| meanwhile.breaks_loan(it, is_unique) || (it.is_global && runs_loop))
            {
                self.facts.learn(lesson);
            }
        }
    }
}
