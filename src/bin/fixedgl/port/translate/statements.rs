//! Statements, but for loops and `switch`.

use super::refusal::{Advice, Refusal, Result};
use super::rust::{self, Comments, Expr, Stmt, StmtKind};
use super::scope::Jump;
use super::types::{Scalar, Type};
use super::{Translator, syntax};
use crate::source::ast::{self, Comment, Span, Trivia};
use std::mem;

/// Each label nests a block, and the depth of the tree must stay bounded.
const MOST_JUMPS: usize = 300;

pub fn comment(lines: Vec<String>) -> Stmt {
    let before = vec![Comment { lines, follows_blank_line: false }];
    Stmt { kind: StmtKind::Empty, comments: Comments(Trivia { before, ..Trivia::default() }) }
}

/// Gives a C statement's comments to the statements that it became.
pub fn annotate(statements: &mut Vec<Stmt>, trivia: &Trivia) {
    let has_comments = !trivia.before.is_empty() || trivia.after.is_some();
    let is_taken = statements.first().is_some_and(|first| !first.comments.0.before.is_empty());
    if (statements.is_empty() && (has_comments || trivia.follows_blank_line)) || is_taken {
        statements.insert(0, StmtKind::Empty.into());
    }
    if let Some(first) = statements.first_mut() {
        first.comments.0.before = trivia.before.clone();
        first.comments.0.follows_blank_line = trivia.follows_blank_line;
    }
    if let Some(after) = &trivia.after {
        match statements.iter_mut().rfind(|it| it.comments.0.after.is_none()) {
            Some(last) => last.comments.0.after = Some(after.clone()),
            None => statements.push(comment(after.lines.clone())),
        }
    }
}

impl<'a> Translator<'a> {
    pub fn block(&mut self, body: &'a [ast::Stmt]) -> Vec<Stmt> {
        self.in_scope(|this| this.statements(&body.iter().collect::<Vec<_>>()))
    }

    /// A `goto` forwards is a `break` out of a block that ends at its label.
    pub fn statements(&mut self, body: &[&'a ast::Stmt]) -> Vec<Stmt> {
        let jumps = |statement: &ast::Stmt, label: Option<&str>| {
            let is_jump = |kind: &ast::StmtKind| matches!(kind, ast::StmtKind::Goto(own) if label.is_none_or(|it| it == own));
            syntax::any_statement(std::slice::from_ref(statement), &is_jump)
        };
        let label = body.iter().enumerate().rev().find_map(|(at, it)| match &it.kind {
            ast::StmtKind::Label(name) if body[..at].iter().any(|it| jumps(it, Some(name))) => {
                Some((at, name))
            }
            _ => None,
        });
        let Some((end, name)) = label.filter(|_| self.body.jumps.len() < MOST_JUMPS) else {
            return self.sequence_of(body.iter().copied());
        };
        let start = body.iter().position(|it| jumps(it, None)).unwrap_or(0);
        let mut all = self.sequence_of(body[..start].iter().copied());
        self.body.jumps.push(Jump::Label(name.clone()));
        let inner = self.in_scope(|this| this.statements(&body[start..end]));
        self.body.jumps.pop();
        let label =
            inner.iter().any(|it| it.breaks(Some(&label_name(name)))).then(|| label_name(name));
        all.push(StmtKind::Block { label, body: inner }.into());
        all.extend(self.sequence_of(body[end..].iter().copied()));
        all
    }

    /// A copy of statements needs variables of its own, since each copy decides which are `mut`.
    pub fn renumbered(&mut self, mut body: Vec<Stmt>) -> Vec<Stmt> {
        rust::locals::renumber(&mut body, &mut self.body.locals);
        body
    }

    pub fn sequence_of(&mut self, body: impl IntoIterator<Item = &'a ast::Stmt>) -> Vec<Stmt> {
        let (mut all, mut has_ended) = (Vec::new(), false);
        for statement in body {
            let mut own = match &statement.kind {
                _ if !has_ended => self.statement(statement),
                ast::StmtKind::Break | ast::StmtKind::Empty | ast::StmtKind::Return(_) => {
                    Vec::new()
                }
                _ => vec![comment(
                    [vec!["Never reached:".into()], self.original(statement.span)].concat(),
                )],
            };
            has_ended |= rust::diverges(&own);
            let mut trivia = statement.trivia.clone();
            // The comments on a call's several lines stay together.
            if matches!(statement.kind, ast::StmtKind::Expr(_))
                && statement.span.last_line > statement.span.line
                && !trivia.before.is_empty()
            {
                trivia.before.extend(trivia.after.take());
            }
            annotate(&mut own, &trivia);
            all.extend(own);
            let end = self.now();
            self.body.scope().statement_ends.push(end);
        }
        all
    }

    pub fn statement(&mut self, statement: &'a ast::Stmt) -> Vec<Stmt> {
        let outer = (
            mem::take(&mut self.body.before),
            self.body.after.take(),
            mem::take(&mut self.body.temporaries),
        );
        if let Err(refusal) = self.run_statement(statement) {
            self.body.before.clear();
            self.body.after = None;
            self.note_changes(statement);
            self.refuse_statement(statement.span, &refusal);
        }
        let mut own = mem::replace(&mut self.body.before, outer.0);
        own.extend(mem::replace(&mut self.body.after, outer.1).unwrap_or_default());
        self.body.temporaries = outer.2;
        own
    }

    /// Keeps the globals that a refused statement may change from becoming constants.
    fn note_changes(&mut self, statement: &ast::Stmt) {
        use ast::ExprKind::*;
        for expr in syntax::exprs_of(&statement.kind) {
            syntax::any(expr, &mut |expr| {
                if let Assign(_, target, _)
                | Prefix("&" | "++" | "--", target)
                | Postfix(_, target)
                | Binary(">>", _, target) = &expr.kind
                {
                    let place = self.unevaluated(target).ok().and_then(|it| it.place);
                    self.changed_in_gaps.extend(place.filter(|it| it.is_static).map(|it| it.root));
                }
                false
            });
        }
    }

    pub fn refuse_statement(&mut self, span: Span, refusal: &Refusal) {
        self.remark_original(span);
        let todo = self.todo(span, refusal);
        self.run(todo);
    }

    pub fn remark_original(&mut self, span: Span) {
        self.run(comment(self.original(span)));
    }

    /// Keeps as a comment what has nothing to stand for it.
    pub fn remark(&mut self, why: impl Into<String>, span: Span) {
        self.run(comment([vec![why.into()], self.original(span)].concat()));
    }

    pub fn keep_comments(&mut self, trivia: Trivia) {
        for Comment { lines, .. } in trivia.before.into_iter().chain(trivia.after) {
            self.run(comment(lines));
        }
    }

    /// Lets a `++` wait until the statement is done, as nothing in `exprs` could tell.
    fn allow_deferring<'e>(&mut self, exprs: impl IntoIterator<Item = &'e ast::Expr>) {
        let mut is_users_call = |expr: &ast::Expr| match &expr.kind {
            ast::ExprKind::Call(callee, _) => {
                syntax::name(callee).is_none_or(|name| self.binding(name).is_some())
            }
            ast::ExprKind::Construct(..) | ast::ExprKind::New(..) => true,
            _ => false,
        };
        let exprs = Vec::from_iter(exprs);
        self.body.statement_calls = exprs.iter().any(|expr| syntax::any(expr, &mut is_users_call));
        let is_seen = exprs.iter().any(|expr| syntax::any(expr, &mut syntax::sees_own_step));
        self.body.after = (!is_seen).then(Vec::new);
    }

    fn run_statement(&mut self, statement: &'a ast::Stmt) -> Result<()> {
        use ast::StmtKind as C;
        self.spend(super::work::EXPRESSION, statement.span)?;
        match &statement.kind {
            C::Empty | C::Label(_) => {}
            C::Expr(expr) => {
                self.allow_deferring([expr]);
                self.effect(expr)?;
                let is_quiet = matches!(expr.kind, ast::ExprKind::Delete(_))
                    || syntax::any(expr, &mut |it| {
                        syntax::name(it).is_some_and(super::library::needs_no_port)
                    });
                if self.body.before.is_empty()
                    && self.body.after.as_ref().is_none_or(Vec::is_empty)
                    && !is_quiet
                {
                    self.remark("This has no effect:", statement.span);
                }
            }
            C::Declaration(declaration) => {
                self.allow_deferring(declaration.declarators.iter().filter_map(syntax::value_of));
                self.declare_locals(declaration, statement.span)?;
            }
            C::Block(body) => {
                let body = self.block(body);
                self.run(StmtKind::Block { label: None, body });
            }
            C::If { condition, then, otherwise } => {
                let (before, condition) = self.head(condition);
                let then = self.block(then);
                let otherwise = otherwise.as_ref().map(|body| self.block(body)).unwrap_or_default();
                self.body.before.extend(before);
                self.run(StmtKind::If { condition, then, otherwise });
            }
            C::While { condition, body } => self.while_loop(condition, body, statement.span)?,
            C::DoWhile { body, condition } => self.do_while_loop(body, condition),
            C::For { start, condition, step, body } => {
                let head = super::loops::Head {
                    start: start.as_deref(),
                    condition: condition.as_ref(),
                    step: step.as_ref(),
                };
                self.for_loop(head, body, statement.span)?;
            }
            C::ForEach { variable, range, body } => self.for_each(variable, range, body)?,
            C::Switch { value, body } => self.switch(value, body)?,
            C::Case(_) => return Advice::Jump.refuse("a `case` inside another statement"),
            C::Break => {
                match self.body.jumps.iter().rfind(|jump| !matches!(jump, Jump::Label(_))) {
                    Some(Jump::Switch) => {
                        self.run(StmtKind::Break(Some(super::switch::LABEL.into())))
                    }
                    Some(_) => self.run(StmtKind::Break(None)),
                    None => return Advice::Undefined.refuse("a `break` with nothing to leave"),
                }
            }
            C::Continue => match self.body.jumps.iter().rfind(|jump| matches!(jump, Jump::Loop(_)))
            {
                Some(Jump::Loop(step)) => {
                    let step = self.renumbered(step.clone());
                    self.body.before.extend(step);
                    self.run(StmtKind::Continue);
                }
                _ => return Advice::Undefined.refuse("a `continue` with no loop"),
            },
            C::Goto(label)
                if self
                    .body
                    .jumps
                    .iter()
                    .any(|jump| matches!(jump, Jump::Label(own) if own == label)) =>
            {
                self.run(StmtKind::Break(Some(label_name(label))));
            }
            C::Goto(_) => return Advice::Jump.refuse("a `goto` backwards, or into a block"),
            C::Return(value) => self.return_statement(value.as_ref())?,
            C::Unsupported(what) => return Err(Advice::on_syntax(what)),
        }
        Ok(())
    }

    /// A condition, and what must run before it. If it is refused, the body is still translated.
    pub fn head(&mut self, condition: &ast::Expr) -> (Vec<Stmt>, Expr) {
        match self.apart(|this| this.condition(condition)) {
            Ok((before, value)) => (before, value.expr.ungrouped()),
            Err(refusal) => {
                (vec![comment(self.original(condition.span))], self.todo(condition.span, &refusal))
            }
        }
    }

    fn return_statement(&mut self, value: Option<&ast::Expr>) -> Result<()> {
        let Some(function) = self.body.function.map(|function| &self.functions[function]) else {
            return Advice::ByHand.refuse("a `return` outside a function");
        };
        let (ty, span, is_main) = (function.result.clone(), function.span, function.is_main());
        let value = match value {
            _ if function.is_constructor() => Some(Expr::Local(rust::THIS)),
            Some(code) if is_main && !matches!(self.type_of(code), Ok(Type::Void)) => {
                let code = self.expr(code)?;
                if code.as_integer() != Some(0) {
                    let code = self.number(code, Scalar::I32)?;
                    self.run(rust::call(rust::EXIT, [code]));
                    return Ok(());
                }
                None
            }
            Some(value) if ty == Type::Void => self.effect(value).map(|()| None)?,
            Some(value) => Some(match self.given_away(value, &ty) {
                Some(local) => local,
                None => self.initial(value, &ty, span)?,
            }),
            None if ty == Type::Void => None,
            None => Some(self.zero(&ty)?),
        };
        self.run(StmtKind::Return(value));
        Ok(())
    }

    /// A local that is returned moves out, with whatever it owns.
    fn given_away(&mut self, value: &ast::Expr, ty: &Type) -> Option<Expr> {
        syntax::name(value)?;
        let local = self
            .unevaluated(value)
            .ok()
            .filter(|it| it.ty == *ty && matches!(it.expr, Expr::Local(_)))?;
        (!self.is_copy(ty) || self.shares_when_copied(ty)).then(|| self.read(local).expr)
    }
}

fn label_name(name: &str) -> String {
    let name = rust::names::value(name);
    if ["outer", super::switch::LABEL].contains(&name.as_str()) { name + "_" } else { name }
}
