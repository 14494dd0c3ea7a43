//! Borrows the globals in a function that is not lent them.
//!
//! `main` is one, and so is whatever runs GLUT's loop: the callbacks borrow the globals, so nothing
//! may hold them meanwhile. Each run of statements that needs them borrows them for itself.

use super::rust::{self, Expr, GLOBALS, Stmt, StmtKind, atom};
use crate::source::ast::Comment;
use std::collections::VecDeque;
use std::mem;

/// In statements.
const LONGEST_PAUSE: usize = 2;
/// With more than these before the loop, one borrow for them all reads better.
const MOST_BORROWS: usize = 2;
const GUARD: &str = "borrowed_globals";

pub struct Lender<'a> {
    /// Of the borrow.
    pub name: String,
    /// These take the names of functions.
    pub runs_loop: &'a dyn Fn(&str) -> bool,
    pub takes_unique: &'a dyn Fn(&str) -> bool,
}

pub fn is_loop(name: &str) -> bool {
    matches!(name, "glutMainLoop" | "glutMainLoopEvent" | "glutCheckLoop")
}

impl Lender<'_> {
    fn is_loop_call(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Call(path, _) | Expr::Method(_, path, _) => {
                is_loop(path) || (self.runs_loop)(path.rsplit("::").next().unwrap_or(path))
            }
            _ => false,
        }
    }

    pub fn lend_to_function(&self, body: &mut Vec<Stmt>) {
        let end = body
            .iter()
            .position(|it| it.any(&mut |expr| self.is_loop_call(expr)))
            .unwrap_or(body.len());
        let (mut apart, mut borrows) = (body[..end].to_vec(), 0);
        self.lend(&mut apart);
        for statement in &apart {
            statement.any(&mut |expr| {
                borrows += usize::from(matches!(expr, Expr::Method(_, name, _) if name == "with"));
                false
            });
            borrows +=
                usize::from(statement.contains(
                    &|it| matches!(it, StmtKind::Item(text) if text.contains("borrow_mut")),
                ));
        }
        if borrows <= MOST_BORROWS {
            return self.lend(body);
        }
        let mut rest = body.split_off(end);
        self.lend(&mut rest);
        let first = body.iter().position(|it| it.mentions(GLOBALS)).unwrap_or(0);
        let head =
            format!("let mut {GUARD} = GLOBALS.borrow_mut();\nlet {} = &mut *{GUARD};", self.name);
        body.insert(first, StmtKind::Item(head).into());
        body[first].comments.0.follows_blank_line = first > 0;
        if !rest.is_empty() {
            let mut release = Stmt::from(rust::call("drop", [atom(GUARD)]));
            release.comments.0.after = Some(Comment {
                lines: vec!["The callbacks borrow them from here on.".into()],
                follows_blank_line: false,
            });
            body.push(release);
        }
        body.extend(rest);
    }

    fn lend(&self, body: &mut Vec<Stmt>) {
        let mut run = Vec::new();
        let is_whole = |statement: &Stmt| {
            !statement.any(&mut |expr| self.is_loop_call(expr))
                && !matches!(statement.kind, StmtKind::Let { .. } | StmtKind::Tail(_))
        };
        let needs = |statement: &Stmt| is_whole(statement) && statement.mentions(GLOBALS);
        let mut rest = VecDeque::from(mem::take(body));
        while let Some(mut statement) = rest.pop_front() {
            // A prompt or two between readings do not end a run.
            let goes_on =
                || rest.iter().take(LONGEST_PAUSE).take_while(|it| is_whole(it)).any(needs);
            if needs(&statement) || (!run.is_empty() && is_whole(&statement) && goes_on()) {
                run.push(statement);
                continue;
            }
            self.end_run(&mut run, body);
            if statement.mentions(GLOBALS) {
                let (exprs, bodies) = statement.parts_mut();
                exprs.into_iter().for_each(|expr| self.lend_to(expr));
                bodies.into_iter().for_each(|body| self.lend(body));
            }
            body.push(statement);
        }
        self.end_run(&mut run, body);
    }

    fn lend_to(&self, expr: &mut Expr) {
        if expr.any(&mut |inner| self.is_loop_call(inner)) {
            expr.children_mut().into_iter().for_each(|child| self.lend_to(child));
        } else if expr.mentions(GLOBALS) {
            *expr = self.with(expr.clone().ungrouped());
        }
    }

    fn with(&self, action: Expr) -> Expr {
        let action = match action {
            Expr::Call(path, all)
                if all == [Expr::Local(GLOBALS)] && (self.takes_unique)(&path) =>
            {
                atom(path)
            }
            other => Expr::Closure(self.name.clone(), Box::new(other)),
        };
        atom("GLOBALS").method("with", [action])
    }

    fn end_run(&self, run: &mut Vec<Stmt>, body: &mut Vec<Stmt>) {
        let mut run = mem::take(run);
        // A closure can neither jump out nor set a variable that has no value yet.
        let needs_block = |kind: &StmtKind| match kind {
            StmtKind::Assign { place, .. } => matches!(place, Expr::Local(_)),
            _ => matches!(
                kind,
                StmtKind::Return(_) | StmtKind::Tail(_) | StmtKind::Break(_) | StmtKind::Continue
            ),
        };
        let Some(first) = run.first_mut() else { return };
        let comments = mem::take(&mut first.comments);
        let kind = if run.iter().any(|it| it.contains(&needs_block)) || rust::diverges(&run) {
            run.insert(
                0,
                StmtKind::Item(format!("let {} = &mut *GLOBALS.borrow_mut();", self.name)).into(),
            );
            StmtKind::Block { label: None, body: run }
        } else if let [Stmt { kind: StmtKind::Expr(only), .. }] = &run[..] {
            StmtKind::Expr(self.with(only.clone()))
        } else {
            StmtKind::Expr(self.with(Expr::Block(run, None)))
        };
        body.push(Stmt { kind, comments });
    }
}
