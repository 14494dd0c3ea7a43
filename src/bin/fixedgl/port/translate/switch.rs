//! `switch` as `match`. An arm that falls through repeats the statements that it falls into.

use super::Translator;
use super::refusal::{Advice, Result};
use super::rust::print::Printer;
use super::rust::{self, Arm, Comments, Expr, Stmt, StmtKind};
use super::scope::Jump;
use super::statements::comment;
use super::types::Scalar;
use super::value::Value;
use crate::source::ast::{self, Trivia};

/// Of the block that an inner `break` leaves.
pub const LABEL: &str = "switch";
/// How many statements the arms of one `switch` may repeat.
const MOST_REPEATED: usize = 2000;
/// How many early `break`s of one arm may each become a level of `else`.
const MOST_NESTED: usize = 16;

struct Case<'a> {
    /// `None` is `default`.
    labels: Vec<Option<(Value, i128)>>,
    trivia: Trivia,
    statements: Vec<&'a ast::Stmt>,
}

impl<'a> Translator<'a> {
    pub fn switch(&mut self, value: &ast::Expr, body: &'a [ast::Stmt]) -> Result<()> {
        let value = self.expr(value)?;
        let (first, cases) = self.cases(body)?;
        let ty = self.scalar_of(&value)?.promoted();
        let value = self.convert(value, ty)?;
        let labels = || cases.iter().flat_map(|case| case.labels.iter().flatten());
        let is_enum = labels().all(|(label, _)| label.held == Scalar::GlEnum);
        let keeps_type = value.held.promoted() != value.held
            && value.held != Scalar::Bool
            && value.held != Scalar::GlEnum;
        let held = match value.held {
            _ if is_enum && labels().next().is_some() => Scalar::GlEnum,
            own if (keeps_type || own == Scalar::Size)
                && labels().all(|(_, it)| own.holds((*it, *it))) =>
            {
                own
            }
            _ => ty,
        };
        let mut value = self.hold_in(value, held).standalone().ungrouped();

        self.body.jumps.push(Jump::Switch);
        let translated = self.in_scope(|this| {
            let first = this.sequence_of(first.into_iter().filter(|it| {
                matches!(it.kind, ast::StmtKind::Declaration(_) | ast::StmtKind::Empty)
            }));
            (
                first,
                cases
                    .iter()
                    .map(|case| this.sequence_of(case.statements.iter().copied()))
                    .collect::<Vec<_>>(),
            )
        });
        self.body.jumps.pop();
        let (mut outer, mut bodies) = translated;
        outer.extend(shared_declarations(&mut bodies));
        let is_scoped = outer.iter().any(|it| it.kind != StmtKind::Empty);
        if is_scoped && !value.is_const() {
            // A variable of the `switch` may hide one that its value uses.
            value = self.temporary("choice", value);
        }

        let mut arms = Vec::new();
        for (case, body) in cases.into_iter().zip(self.fall_through(bodies)?) {
            let patterns: Option<Vec<_>> =
                case.labels.into_iter().map(|label| Some(self.pattern(label?, ty, held))).collect();
            let pattern = patterns.map_or("_".into(), |all| all.join(" | "));
            arms.push(Arm { pattern, comments: Comments(case.trivia), body });
        }
        let default = arms.iter().position(|arm| arm.pattern == "_").map(|at| arms.remove(at));
        arms.push(default.unwrap_or(Arm {
            pattern: "_".into(),
            comments: Comments::default(),
            body: Vec::new(),
        }));

        let mut choice: Stmt = StmtKind::Match { value, arms }.into();
        let label = choice.breaks(Some(LABEL)).then(|| own_label(&mut choice));
        outer.push(choice);
        if label.is_some() || is_scoped {
            self.run(StmtKind::Block { label, body: outer });
        } else {
            self.body.before.extend(outer);
        }
        Ok(())
    }

    /// What stands before the first label, and the runs of statements after labels.
    fn cases(&mut self, body: &'a [ast::Stmt]) -> Result<(Vec<&'a ast::Stmt>, Vec<Case<'a>>)> {
        let (mut first, mut cases): (_, Vec<Case>) = (Vec::new(), Vec::new());
        for statement in body {
            let ast::StmtKind::Case(label) = &statement.kind else {
                cases.last_mut().map_or(&mut first, |case| &mut case.statements).push(statement);
                continue;
            };
            let label = label.as_ref().map(|label| self.constant_integer(label)).transpose()?;
            let own = &statement.trivia;
            if cases.last().is_none_or(|case| !case.statements.is_empty()) {
                let trivia =
                    Trivia { follows_blank_line: own.follows_blank_line, ..Trivia::default() };
                cases.push(Case { labels: Vec::new(), trivia, statements: Vec::new() });
            }
            if let Some(case) = cases.last_mut() {
                case.labels.push(label);
                case.trivia.before.extend(own.before.iter().chain(&own.after).cloned());
            }
        }
        Ok((first, cases))
    }

    /// Each arm's statements with all that it falls into, and without the `break` that ends them.
    fn fall_through(&mut self, mut bodies: Vec<Vec<Stmt>>) -> Result<Vec<Vec<Stmt>>> {
        let mut repeated = 0;
        for at in (1..bodies.len()).rev() {
            if !rust::diverges(&bodies[at - 1]) && rust::last(&bodies[at]).is_some() {
                let next = bodies[at].clone();
                rust::locals::each(&next, &mut |_| repeated += 1);
                if repeated > MOST_REPEATED {
                    return Advice::Jump.refuse("a `switch` that falls through very far");
                }
                let is_only_break = rust::last(&next).is_some_and(|last| {
                    last == 0 && next[0].breaks(Some(LABEL)) && next[0].diverges()
                });
                if !is_only_break {
                    bodies[at - 1]
                        .push(comment(vec!["C falls through into the next case.".into()]));
                }
                let next = self.renumbered(next);
                bodies[at - 1].extend(next);
            }
        }
        bodies.iter_mut().for_each(end_arm);
        Ok(bodies)
    }

    fn pattern(&mut self, (label, integer): (Value, i128), ty: Scalar, held: Scalar) -> String {
        let label = Value { ty: ty.into(), ..label };
        let spelled = Printer { locals: &self.body.locals }.expr(&label.expr);
        let is_name = matches!(&label.expr, Expr::Atom(text) if !text.contains('('));
        if is_name && label.held.rust() == held.rust() {
            self.vote(&label, held);
            return spelled;
        }
        self.vote(&label, held);
        let value = match super::value::Constant::Integer(integer).to(if held == Scalar::Char {
            Scalar::U8
        } else {
            held
        }) {
            Some(super::value::Constant::Integer(value)) => value,
            _ => integer,
        };
        match label.is_literal() {
            true if value == integer => spelled,
            true => value.to_string(),
            false => format!(
                "{value} /* {} */",
                spelled
                    .strip_prefix('b')
                    .filter(|it| it.starts_with('\''))
                    .unwrap_or(&spelled)
                    .replace("*/", "* /")
                    .replace("/*", "/ *")
                    .trim_start_matches('_')
            ),
        }
    }
}

/// Gives its `break`s a label that no inner `switch` has, since rustc warns of one that hides another.
fn own_label(choice: &mut Stmt) -> String {
    fn relabel(statement: &mut Stmt, new: &str) {
        match &mut statement.kind {
            StmtKind::Break(Some(label)) if label == LABEL => *label = new.into(),
            StmtKind::Block { label: Some(label), .. } if label == LABEL => {}
            _ => statement.parts_mut().1.into_iter().flatten().for_each(|it| relabel(it, new)),
        }
    }
    let label = rust::names::free(LABEL, |name| {
        choice.contains(&|it| matches!(it, StmtKind::Block { label: Some(own), .. } if own == name))
    });
    relabel(choice, &label);
    label
}

/// Takes out of their arms the declarations that later arms use.
fn shared_declarations(bodies: &mut [Vec<Stmt>]) -> Vec<Stmt> {
    let mut declarations = Vec::new();
    for at in 0..bodies.len() {
        let (head, later) = bodies.split_at_mut(at + 1);
        for statement in &mut head[at] {
            if let StmtKind::Let { local, value, .. } = statement.kind.clone()
                && later.iter().flatten().any(|other| other.mentions(local))
            {
                declarations.push(StmtKind::Let { local, value: None, is_annotated: true }.into());
                statement.kind = value
                    .map_or(StmtKind::Empty, |value| rust::assign(Expr::Local(local), value).kind);
            }
        }
    }
    declarations
}

/// Drops the `break`s after which nothing of the arm would run anyway.
fn end_arm(body: &mut Vec<Stmt>) {
    // `if (a) { ..; break; } rest` is `if a { .. } else { rest }`.
    let leaves = |it: &Stmt| matches!(&it.kind, StmtKind::If { then, otherwise, .. } if otherwise.is_empty() && rust::diverges(then) && it.breaks(Some(LABEL)));
    let is_few = body.iter().filter(|it| leaves(it)).count() <= MOST_NESTED;
    if let Some(at) = body.iter().position(leaves).filter(|_| is_few) {
        let rest = body.split_off(at + 1);
        if let StmtKind::If { otherwise, .. } = &mut body[at].kind {
            *otherwise = rest;
        }
    }
    while let Some(at) = rust::last(body) {
        match &mut body[at].kind {
            StmtKind::Break(Some(label)) if label == LABEL => body[at].kind = StmtKind::Empty,
            StmtKind::If { condition, then, otherwise } => {
                end_arm(then);
                end_arm(otherwise);
                if then.is_empty() && !otherwise.is_empty() {
                    *condition = super::operators::negated(condition.clone());
                    std::mem::swap(then, otherwise);
                }
                break;
            }
            StmtKind::Block { label: None, body: inner } => {
                end_arm(inner);
                let inner = std::mem::take(inner);
                let comments = Stmt { kind: StmtKind::Empty, comments: body[at].comments.clone() };
                body.splice(at..=at, [comments].into_iter().chain(inner));
                break;
            }
            _ => break,
        }
    }
    let has_comment = |it: &Stmt| !it.comments.0.before.is_empty() || it.comments.0.after.is_some();
    body.retain(|statement| statement.kind != StmtKind::Empty || has_comment(statement));
}
