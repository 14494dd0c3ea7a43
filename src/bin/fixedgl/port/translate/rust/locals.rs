//! Moves each declaration from where C wanted it to where Rust does, and finds which variables are
//! `mut` and which are never read.

use super::flow::{Flow, Question};
use super::{Comments, Expr, Local, LocalId, Stmt, StmtKind};
use crate::source::ast::Span;
use std::collections::HashMap;
use std::mem;

/// The loops after which the counter that they replace is still needed.
pub fn loops_that_leave_a_value(body: &[Stmt]) -> Vec<Span> {
    let mut counters = Vec::new();
    each(body, &mut |statement| {
        if let StmtKind::For { replaces: Some((counter, _)), .. } = statement.kind
            && !counters.contains(&counter)
        {
            counters.push(counter);
        }
    });
    let mut loops = Vec::new();
    for counter in counters {
        Flow::any(counter, Question::Needed, body, |statement, is_needed| {
            if let StmtKind::For { replaces: Some((own, span)), .. } = statement.kind
                && own == counter
                && is_needed
            {
                loops.push(span);
            }
            false
        });
    }
    loops
}

/// Visits each statement, those inside expressions too.
pub fn each(body: &[Stmt], visit: &mut dyn FnMut(&Stmt)) {
    fn inside(expr: &Expr, visit: &mut dyn FnMut(&Stmt)) {
        if let Expr::Block(body, _) = expr {
            each(body, visit);
        }
        expr.children().into_iter().for_each(|child| inside(child, visit));
    }
    for statement in body {
        visit(statement);
        let (exprs, bodies) = statement.parts();
        exprs.into_iter().for_each(|expr| inside(expr, visit));
        bodies.into_iter().for_each(|body| each(body, visit));
    }
}

/// Gives the variables that `body` declares new numbers.
pub fn renumber(body: &mut [Stmt], locals: &mut Vec<Local>) {
    let mut numbers = HashMap::new();
    each(body, &mut |statement| {
        if let StmtKind::Let { local, .. } | StmtKind::For { local, .. } = statement.kind {
            numbers.insert(local, LocalId(locals.len()));
            locals.push(locals[local.0].clone());
        }
    });
    fn declarations(body: &mut [Stmt], change: &dyn Fn(&mut LocalId)) {
        for statement in body {
            match &mut statement.kind {
                StmtKind::Let { local, .. } => change(local),
                StmtKind::For { local, replaces, .. } => {
                    change(local);
                    replaces.iter_mut().for_each(|(outer, _)| change(outer));
                }
                _ => {}
            }
            statement.parts_mut().1.into_iter().for_each(|body| declarations(body, change));
        }
    }
    let change = |local: &mut LocalId| *local = numbers.get(local).copied().unwrap_or(*local);
    declarations(body, &change);
    for statement in body {
        statement.rewrite(&mut |expr| match expr {
            Expr::Local(local) => change(local),
            Expr::Block(body, _) => declarations(body, &change),
            _ => {}
        });
    }
}

/// Declares each variable of `body` where it first gets a value that counts.
pub fn place_declarations(body: &mut Vec<Stmt>, locals: &mut Vec<Local>) {
    for statement in body.iter_mut() {
        statement.parts_mut().1.into_iter().for_each(|body| place_declarations(body, locals));
    }
    for at in (0..body.len()).rev() {
        let (head, rest) = body.split_at_mut(at + 1);
        let StmtKind::Let { local, value, is_annotated } = &mut head[at].kind else { continue };
        let local = *local;
        if Flow::before(local, Question::Needed, rest) {
            if value.is_none() {
                (*value, *is_annotated) = (locals[local.0].zero.clone(), true);
            }
        } else if value.as_ref().is_none_or(|value| is_overwritten(local, value, rest)) {
            let comments = mem::take(&mut head[at].comments);
            head[at].kind = StmtKind::Empty;
            if let Some(comments) = sink(local, comments, body, at + 1, locals) {
                body[at].comments = comments;
            }
        }
    }
}

/// Whether a first value that nothing needs can go. An unused variable keeps the author's.
fn is_overwritten(local: LocalId, value: &Expr, rest: &[Stmt]) -> bool {
    let replaces = |kind: &StmtKind| matches!(kind, StmtKind::For { replaces: Some((own, _)), .. } if *own == local);
    let is_default = matches!(value, Expr::Call(path, _) if path.ends_with("::default"));
    (is_default || value.is_const() || !value.has_call())
        && rest.iter().any(|it| it.mentions(local) || it.contains(&replaces))
}

/// Declares a variable that has no value yet, from `start` on. Gives back the comments that found no
/// declaration to go with.
fn sink(
    local: LocalId,
    comments: Comments,
    body: &mut Vec<Stmt>,
    start: usize,
    locals: &mut Vec<Local>,
) -> Option<Comments> {
    for at in start..body.len() {
        if !body[at].mentions(local) {
            continue;
        }
        if let value @ Some(_) = value_given(local, &body[at].kind) {
            body[at].kind = StmtKind::Let { local, value, is_annotated: true };
            let own = &mut body[at].comments.0;
            if comments.0.before.is_empty() && own.after.is_none() {
                own.after = comments.0.after;
                return None;
            }
            return Some(comments);
        }
        let (exprs, bodies) = body[at].parts();
        let is_contained = !exprs.iter().any(|expr| expr.mentions(local))
            && !bodies.iter().any(|body| Flow::before(local, Question::Needed, body))
            && !Flow::before(local, Question::Needed, &body[at + 1..]);
        if !is_contained {
            let kind = StmtKind::Let { local, value: None, is_annotated: true };
            let follows_blank_line = mem::take(&mut body[at].comments.0.follows_blank_line);
            body.insert(at, kind.into());
            body[at].comments.0.follows_blank_line = follows_blank_line;
            return Some(comments);
        }
        for inner in body[at].parts_mut().1 {
            // One of its own, since it may be `mut` in one body and not in another.
            let own = LocalId(locals.len());
            locals.push(locals[local.0].clone());
            let mut rename = |expr: &mut Expr| {
                if *expr == Expr::Local(local) {
                    *expr = Expr::Local(own);
                }
            };
            inner.iter_mut().for_each(|statement| statement.rewrite(&mut rename));
            sink(own, Comments::default(), inner, 0, locals);
        }
    }
    Some(comments)
}

/// The value of `x = value`, or of an `if` whose branches are only that.
fn value_given(local: LocalId, statement: &StmtKind) -> Option<Expr> {
    let branch = |body: &[Stmt]| match body {
        [Stmt { kind, comments }] if comments.0.before.is_empty() && comments.0.after.is_none() => {
            value_given(local, kind).map(Box::new)
        }
        _ => None,
    };
    match statement {
        StmtKind::Assign { operator: None, place, value } if *place == Expr::Local(local) => {
            Some(value.clone())
        }
        StmtKind::If { condition, then, otherwise } => {
            Some(Expr::If(Box::new(condition.clone()), branch(then)?, branch(otherwise)?))
        }
        _ => None,
    }
}

/// Sets `is_mutable` and `is_read`, and tells whether a value is stored that is never read.
pub fn mark(body: &[Stmt], parameters: &[LocalId], locals: &mut [Local]) -> bool {
    let (mut mentions, mut stores) = (vec![0; locals.len()], vec![0; locals.len()]);
    let (mut is_borrowed, mut starts_unset) =
        (vec![false; locals.len()], vec![false; locals.len()]);
    each(body, &mut |statement| match &statement.kind {
        StmtKind::Assign { place, .. } => {
            place.owner().into_iter().for_each(|it| stores[it.0] += 1)
        }
        StmtKind::Let { local, value: None, .. } => starts_unset[local.0] = true,
        _ => {}
    });
    for statement in body {
        statement.any(&mut |expr| {
            match expr {
                Expr::Local(local) => mentions[local.0] += 1,
                Expr::Unary("&mut ", place) => {
                    place.owner().into_iter().for_each(|local| is_borrowed[local.0] = true);
                }
                _ => {}
            }
            false
        });
    }

    let mut has_dead_store = false;
    for (index, local) in locals.iter_mut().enumerate() {
        let id = LocalId(index);
        let stores_it = |statement: &Stmt| matches!(&statement.kind, StmtKind::Assign { place, .. } if place.owner() == Some(id));
        local.is_read = mentions[index] > stores[index];
        local.is_mutable = is_borrowed[index];
        if stores[index] == 0 {
            continue;
        }
        // The flow does not follow statements inside expressions, so those count for the worst.
        let mut followed = 0;
        let is_stored_again = Flow::any(id, Question::Assigned, body, |statement, is_assigned| {
            followed += usize::from(stores_it(statement));
            stores_it(statement) && is_assigned
        });
        let is_hidden = followed < stores[index];
        local.is_mutable |= !starts_unset[index] || is_stored_again || is_hidden;
        let is_dead = |statement: &Stmt, is_used: bool| {
            let declares = matches!(statement.kind, StmtKind::Let { local, value: Some(_), .. } if local == id);
            (declares || stores_it(statement)) && !is_used
        };
        has_dead_store |= local.is_read
            && (is_hidden
                || Flow::any(id, Question::Used, body, is_dead)
                || (parameters.contains(&id) && !Flow::before(id, Question::Used, body)));
    }
    has_dead_store
}
