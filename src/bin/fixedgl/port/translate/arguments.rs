//! Puts a call's arguments into the order in which the C compiler evaluates them, and into a form
//! that the borrow checker accepts.
//!
//! What is borrowed from the globals cannot be lent beside them. If the callee has no other way to
//! it, a copy that is written back does the same; if it has, the call is refused.

use super::Translator;
use super::access::{Access, Summary};
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, Stmt};
use super::types::Type;
use super::value::{Place, Step, Value};
use crate::source::ast::{self, Span};
use std::ops::Range;

/// An argument before it is known what the callee wants.
pub struct Operand {
    pub value: Value,
    before: Vec<Stmt>,
    log: Range<usize>,
}

impl From<Value> for Operand {
    fn from(value: Value) -> Self {
        Self { value, before: Vec::new(), log: 0..0 }
    }
}

/// What is passed for an operand.
pub struct Passed {
    expr: Expr,
    /// What it borrows, and whether uniquely.
    loan: Option<(Value, bool)>,
}

impl From<Expr> for Passed {
    fn from(expr: Expr) -> Self {
        Self { expr, loan: None }
    }
}

impl Passed {
    pub fn borrowed(expr: Expr, from: Value, is_unique: bool) -> Self {
        Self {
            expr,
            loan: from.place.as_ref().is_some_and(|it| !it.is_copy()).then_some((from, is_unique)),
        }
    }
}

pub struct Argument {
    /// For a variable, if it needs one.
    name: String,
    passed: Passed,
    before: Vec<Stmt>,
    does: Summary,
    is_hoisted: bool,
}

impl Argument {
    /// In its own expression, and not in the statements that run before the call.
    fn changes_globals(&self) -> bool {
        self.does.lends_globals == Some(true)
            || (self.does.writes.iter().any(|place| place.is_global)
                && self.passed.expr.any(&mut |it| matches!(it, Expr::Block(..))))
    }

    fn loan(&self) -> Option<(&Place, bool)> {
        let (value, is_unique) = self.passed.loan.as_ref()?;
        Some((value.place.as_ref().filter(|place| !place.is_static)?, *is_unique))
    }
}

impl Translator<'_> {
    pub fn operand(
        &mut self,
        translate: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Operand> {
        let (start, outer) = (self.now(), std::mem::take(&mut self.body.before));
        let value = translate(self);
        let before = std::mem::replace(&mut self.body.before, outer);
        Ok(Operand { value: value?, before, log: start..self.now() })
    }

    pub fn operands(&mut self, arguments: &[ast::Expr]) -> Result<Vec<Operand>> {
        arguments.iter().map(|argument| self.operand(|this| this.expr(argument))).collect()
    }

    /// An operand that has no other to be ordered against.
    pub fn at_once(&mut self, operand: Operand) -> Value {
        self.body.before.extend(operand.before);
        operand.value
    }

    pub fn argument(
        &mut self,
        name: &str,
        operand: Operand,
        pass: impl FnOnce(&mut Self, Value) -> Result<Passed>,
    ) -> Result<Argument> {
        let Operand { value, mut before, log } = operand;
        let mut does = self.summary(log);
        let start = self.now();
        let (more, passed) = self.apart(|this| pass(this, value))?;
        before.extend(more);
        // A constructor may have been called to convert it.
        does.lends_globals = does.lends_globals.max(self.since(start).lends_globals);
        if let Some((Value { place: Some(place), .. }, _)) = &passed.loan {
            does.reads.retain(|read| read.root != place.root || read.entry != place.entry);
        }
        Ok(Argument { name: name.into(), passed, before, does, is_hoisted: false })
    }

    /// Refuses a reference that has become a copy, if what it refers to changes while it is used.
    pub fn check_copied(
        &self,
        place: &Place,
        function: Span,
        arguments: &[Argument],
    ) -> Result<()> {
        let changes = |it: &Argument| {
            it.loan().is_some_and(|(other, is_unique)| {
                is_unique && other.overlaps(place) && self.notices(Some(function), place, other)
            })
        };
        match self.facts.effects(function).writes.contains(&place.root)
            || arguments.iter().any(changes)
        {
            true => Advice::Alias.refuse("a `const` reference to what the call changes"),
            false => Ok(()),
        }
    }

    /// For arguments in braces, and those of `<<`.
    pub fn in_written_order<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.body.is_in_written_order, true);
        let result = translate(self);
        self.body.is_in_written_order = outer;
        result
    }

    /// A macro such as `print!` borrows each argument until it has them all.
    pub fn invoke_macro(
        &mut self,
        mut arguments: Vec<Argument>,
        result: Type,
        make: impl FnOnce(Vec<Expr>) -> Expr,
    ) -> Result<Value> {
        if arguments.len() > 1 {
            arguments.iter_mut().for_each(|it| it.is_hoisted = it.does.lends_globals == Some(true));
        }
        self.invoke(arguments, None, result, make)
    }

    /// The call that `make` builds from the arguments, as a value of type `result`.
    pub fn invoke(
        &mut self,
        mut arguments: Vec<Argument>,
        callee: Option<Span>,
        result: Type,
        make: impl FnOnce(Vec<Expr>) -> Expr,
    ) -> Result<Value> {
        self.spend(arguments.len().pow(2), self.last_paid)?;
        let lends = callee.and_then(|callee| self.globals_for(callee));
        let copied = self.loans_to_copy(&arguments, callee, lends)?;
        let is_reversed = self.options.arguments_right_to_left && !self.body.is_in_written_order;
        let count = arguments.len();
        let active: Vec<_> = (0..count).filter(|&at| !arguments[at].does.is_pure()).collect();
        let clashes = |at: usize| {
            active
                .iter()
                .any(|&other| other != at && arguments[at].does.clashes(&arguments[other].does))
                || (active.contains(&at)
                    && (0..count).any(|other| {
                        other != at && arguments[at].does.clashes(&arguments[other].does)
                    }))
        };
        // Rust goes from the left, so what stands before must be kept from a later one's statements.
        let ordered: Vec<_> =
            (0..count).filter(|&at| clashes(at) && arguments[at].passed.loan.is_none()).collect();
        let is_reordered = ordered.len() > 1
            && (is_reversed || ordered.iter().any(|&at| !arguments[at].before.is_empty()));
        let needs_variable = |at: usize| {
            let does = &arguments[at].does;
            let breaks = |(other, argument): (usize, &Argument)| {
                other != at
                    && !copied[other]
                    && argument
                        .loan()
                        .is_some_and(|(place, is_unique)| does.breaks_loan(place, is_unique))
            };
            arguments[at].passed.loan.is_none()
                && (arguments[at].is_hoisted
                    || (is_reordered && ordered.contains(&at))
                    || (lends.is_some() && arguments[at].changes_globals())
                    || arguments.iter().enumerate().any(breaks))
        };
        let mut hoisted: Vec<_> = (0..count).map(needs_variable).collect();
        if ordered.iter().any(|&at| hoisted[at]) {
            ordered.iter().for_each(|&at| hoisted[at] = true);
        }

        let mut order: Vec<_> = (0..count).collect();
        if is_reversed {
            order.reverse();
        }
        if is_reversed && is_reordered {
            self.run(super::statements::comment(vec![
                "The C compiler evaluates these from right to left.".into(),
            ]));
        }
        for &at in &order {
            let argument = &mut arguments[at];
            self.body.before.append(&mut argument.before);
            if hoisted[at] {
                argument.passed.expr = self.temporary(&argument.name, argument.passed.expr.clone());
            }
        }
        let mut write_backs = Vec::new();
        for (argument, _) in arguments.iter_mut().zip(copied).filter(|(_, is_copied)| *is_copied) {
            write_backs.extend(self.pass_copy(argument)?);
        }
        if let Some(callee) = callee {
            self.log(Access::Call(callee));
        }
        let call =
            make(arguments.into_iter().map(|argument| argument.passed.expr.ungrouped()).collect());
        if write_backs.is_empty() {
            return Ok(Value::new(call, result));
        }
        let value = if result == Type::Void {
            self.run(call);
            Value::nothing()
        } else {
            Value::new(self.temporary("result", call), result)
        };
        self.body.before.extend(write_backs);
        Ok(value)
    }

    fn loans_to_copy(
        &mut self,
        arguments: &[Argument],
        callee: Option<Span>,
        lends: Option<bool>,
    ) -> Result<Vec<bool>> {
        let mut copied = vec![false; arguments.len()];
        for (at, (place, is_unique)) in
            arguments.iter().enumerate().filter_map(|(at, it)| Some((at, it.loan()?)))
        {
            if let Some(effects) =
                callee.map(|callee| self.facts.effects(callee)).filter(|_| place.is_global)
            {
                if effects.writes.contains(&place.root)
                    || (is_unique && effects.reads.contains(&place.root))
                {
                    return Advice::Alias.refuse(
                        "a call that reaches a global both by its name and through a parameter",
                    );
                }
                copied[at] = lends.is_some_and(|changes| changes || is_unique) || effects.runs_loop;
            }
            for (before, earlier) in arguments[..at].iter().enumerate() {
                let Some((other, other_is_unique)) = earlier.loan() else { continue };
                let one = Summary { writes: vec![place.clone()], ..Summary::default() };
                if !(is_unique || other_is_unique) || !one.breaks_loan(other, false) {
                    continue;
                }
                let target = |argument: &Argument| {
                    argument.passed.loan.as_ref().map(|(value, _)| value.expr.clone())
                };
                // A method may be given a field of its own object, if it has no other use for that.
                if let (Some(Step::Field(field)), Some(callee)) =
                    (place.path.get(other.path.len()).filter(|_| place.overlaps(other)), callee)
                {
                    let effects = self.facts.effects(callee);
                    let used =
                        if is_unique { &effects.named_fields } else { &effects.changed_fields };
                    if !used.contains(field) {
                        copied[at] = true;
                        continue;
                    }
                }
                if place.overlaps(other) && self.notices(callee, place, other) {
                    self.assert_apart(target(earlier), target(&arguments[at]))?;
                }
                // A copy that is only read needs no writing back.
                copied[if is_unique && !other_is_unique { before } else { at }] = true;
            }
        }
        Ok(copied)
    }

    /// Two elements of one array can be lent together only if they are not the same.
    fn assert_apart(&mut self, first: Option<Expr>, second: Option<Expr>) -> Result<()> {
        fn indices(place: &Expr) -> Vec<Expr> {
            match place {
                Expr::Index(base, index) => [indices(base), vec![(**index).clone()]].concat(),
                Expr::Field(base, ..) => indices(base),
                _ => Vec::new(),
            }
        }
        let [first, second] =
            [first, second].map(|place| place.as_ref().map(indices).unwrap_or_default());
        let (first, second): (Vec<_>, Vec<_>) =
            first.into_iter().zip(second).filter(|(a, b)| a != b).unzip();
        let is_unclear = |index: &Expr| matches!(index, Expr::From(_)) || index.has_call();
        if first.is_empty() || first.iter().chain(&second).any(is_unclear) {
            return Advice::Alias.refuse("a call that gets one variable twice, and changes it");
        }
        if !first.iter().zip(&second).any(|pair| matches!(pair, (Expr::Number(_), Expr::Number(_))))
        {
            let all = |mut indices: Vec<Expr>| {
                if indices.len() == 1 { indices.remove(0) } else { rust::array(indices) }
            };
            let why = rust::atom("\"Rust cannot lend one element twice\"");
            self.run(rust::call("assert_ne!", [all(first), all(second), why]));
        }
        Ok(())
    }

    /// Lends a copy in place of the original. Gives the statement that writes it back.
    fn pass_copy(&mut self, argument: &mut Argument) -> Result<Option<Stmt>> {
        let Some((target, is_unique)) = argument.passed.loan.take() else { return Ok(None) };
        let is_slice = matches!(target.ty, Type::Slice(_));
        // The callee may change the globals that the indices are made of.
        let is_unsteady =
            |index: &Expr| is_unique && (index.has_call() || index.mentions(rust::GLOBALS));
        let place = self.with_fixed_indices(target.expr.clone(), &is_unsteady);
        let copy = match is_slice {
            true => place.clone().method("to_vec", []),
            false if self.is_copy(&target.ty) => place.clone(),
            false => place.clone().method("clone", []),
        };
        let name = if let Expr::Field(_, name, _) = &place { name } else { &argument.name };
        let copy = self.temporary(&name.clone(), copy);
        argument.passed.expr =
            match target.ty.is_bytes() && matches!(argument.passed.expr, Expr::Call(..)) {
                true => rust::call("c::text", [copy.clone().borrow(false)]),
                false => copy.clone().borrow(is_unique),
            };
        Ok(is_unique.then(|| match is_slice {
            true => place.change("clone_from_slice", [copy.borrow(false)]).into(),
            false => rust::assign(place, copy),
        }))
    }
}
