//! Backward data-flow questions about one variable, answered as rustc answers them.

use super::{Expr, LocalId, Stmt, StmtKind};

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// Must it have a value here?
    Needed,
    /// Is its value read later, other than to change it?
    Used,
    /// Is it assigned later?
    Assigned,
}

/// Hears the answer that holds just after each statement.
type Listener<'a> = &'a mut dyn FnMut(&Stmt, bool);

pub struct Flow<'a> {
    local: LocalId,
    question: Question,
    /// For each loop or labelled block around: its label, and the answers at its end and its head.
    targets: Vec<(Option<String>, bool, bool)>,
    listener: Option<Listener<'a>>,
}

impl<'a> Flow<'a> {
    /// The answer before `body`, at whose end the variable's scope ends.
    pub fn before(local: LocalId, question: Question, body: &[Stmt]) -> bool {
        Self { local, question, targets: Vec::new(), listener: None }.block(body, false)
    }

    /// Whether `test` holds for a statement of `body`, and the answer after that statement.
    pub fn any(
        local: LocalId,
        question: Question,
        body: &[Stmt],
        mut test: impl FnMut(&Stmt, bool) -> bool,
    ) -> bool {
        let mut found = false;
        let mut listen = |statement: &Stmt, after| found |= test(statement, after);
        Flow { local, question, targets: Vec::new(), listener: Some(&mut listen) }
            .block(body, false);
        found
    }

    fn block(&mut self, body: &[Stmt], after: bool) -> bool {
        if !super::work::spend(2 * body.len()) {
            return true;
        }
        body.iter().rev().fold(after, |after, statement| self.statement(statement, after))
    }

    fn reads(&self, expr: &Expr) -> bool {
        self.question != Question::Assigned && expr.mentions(self.local)
    }

    fn statement(&mut self, statement: &Stmt, after: bool) -> bool {
        if let Some(listener) = &mut self.listener {
            listener(statement, after);
        }
        let (exprs, bodies) = statement.parts();
        let in_head = exprs.iter().any(|expr| self.reads(expr));
        let target = |label: &Option<String>| self.targets.iter().rfind(|it| it.0 == *label);
        match &statement.kind {
            StmtKind::Let { local, .. } if *local == self.local => false,
            StmtKind::Assign { operator, place, value } if place.owner() == Some(self.local) => {
                let is_whole = operator.is_none() && *place == Expr::Local(self.local);
                match self.question {
                    Question::Assigned => true,
                    _ if is_whole => self.reads(value),
                    Question::Needed => true,
                    Question::Used => after || self.reads(value),
                }
            }
            StmtKind::Break(label) => target(label).is_some_and(|it| it.1),
            StmtKind::Continue => target(&None).is_some_and(|it| it.2),
            StmtKind::Return(_) | StmtKind::Tail(_) => in_head,
            StmtKind::Expr(_) if statement.diverges() => in_head,
            StmtKind::While { condition, body } => {
                self.repeat(body, in_head || (condition.is_some() && after), after)
            }
            StmtKind::For { replaces: Some((counter, _)), .. }
                if *counter == self.local && self.question != Question::Assigned =>
            {
                in_head
            }
            StmtKind::For { body, .. } => self.repeat(body, after, after) || in_head,
            StmtKind::Block { label: label @ Some(_), body } => {
                self.targets.push((label.clone(), after, false));
                let before = self.block(body, after);
                self.targets.pop();
                before
            }
            _ if bodies.is_empty() => in_head || after,
            _ => bodies.into_iter().fold(in_head, |any, body| self.block(body, after) | any),
        }
    }

    /// One trial finds the answer at the loop's head, since it can only turn from no to yes.
    fn repeat(&mut self, body: &[Stmt], at_head: bool, after: bool) -> bool {
        let round = |flow: &mut Self, at_head| {
            flow.targets.push((None, after, at_head));
            let before = flow.block(body, at_head);
            flow.targets.pop();
            before || at_head
        };
        let listener = self.listener.take();
        let at_head = round(self, at_head);
        self.listener = listener;
        if self.listener.is_some() {
            round(self, at_head);
        }
        at_head
    }
}
