//! Statements.

use super::declarators::Place;
use super::names::Meaning;
use super::{Outcome, Parser, unsupported};
use crate::source::ast::{Comment, Declarator, Expr, Stmt, StmtKind, Trivia};

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Outcome<Stmt> {
        let (start, opened) = (self.at, self.open());
        let kind = match self.statement_kind() {
            Ok(kind) => kind,
            Err(stop) => StmtKind::Unsupported(self.recover(stop, start, opened.checkpoint)?.what),
        };
        self.grow(start)?;
        Ok(Stmt { kind, span: self.span_from(start), trivia: self.close(opened) })
    }

    fn statement_kind(&mut self) -> Outcome<StmtKind> {
        self.skip_attributes();
        let kind = match self.peek() {
            "{" => return Ok(StmtKind::Block(self.body()?)),
            "if" => return self.if_chain(),
            "for" => return self.scoped(Self::for_loop),
            "while" => return Ok(StmtKind::While { condition: self.head()?, body: self.body()? }),
            "switch" => return Ok(StmtKind::Switch { value: self.head()?, body: self.body()? }),
            "case" | "default" => return self.case(),
            "using" if self.is_cpp => {
                return Ok(self.using()?.map_or(StmtKind::Empty, StmtKind::Declaration));
            }
            ";" => StmtKind::Empty,
            "do" => {
                self.take();
                let body = self.body()?;
                if self.peek() != "while" {
                    return self.expected("`while`");
                }
                StmtKind::DoWhile { body, condition: self.head()? }
            }
            "break" | "continue" => {
                if self.take() == "break" {
                    StmtKind::Break
                } else {
                    StmtKind::Continue
                }
            }
            "goto" => {
                self.take();
                StmtKind::Goto(self.identifier()?.into())
            }
            "return" => {
                self.take();
                StmtKind::Return(match self.peek() {
                    ";" => None,
                    "{" => Some(self.list()?),
                    _ => Some(self.expression()?),
                })
            }
            label if self.is_identifier(self.at) && self.ahead(1) == ":" => {
                self.at += 2;
                return Ok(StmtKind::Label(label.into()));
            }
            _ if self.skip_assertion()? => return Ok(StmtKind::Empty),
            _ if self.is_declaration_at(self.at) => return self.local_declaration(),
            // With no semicolons to go by, a slip would otherwise show far from its place.
            _ if self.is_snippet && !self.is_identifier(self.at) => {
                return self.expected("a statement");
            }
            _ if self.is_snippet && !matches!(self.ahead(1), "(" | "=" | "[") => {
                self.take();
                return self.expected("`(`");
            }
            _ => {
                self.refuse_foreign()?;
                StmtKind::Expr(self.expression()?)
            }
        };
        self.end_statement()?;
        Ok(kind)
    }

    fn local_declaration(&mut self) -> Outcome<StmtKind> {
        let checkpoint = self.checkpoint();
        let mut declared = self.declaration(Place::Variable)?;
        if declared.functions.iter().any(|(_, function)| function.body.is_some()) {
            return unsupported("a function inside a function");
        }
        if !declared.has_more_than_functions() {
            self.take_back(checkpoint);
            return Ok(StmtKind::Empty);
        }
        let parameters = declared.functions.iter_mut().flat_map(|(_, it)| &mut it.parameters);
        self.strays.extend(parameters.filter_map(|parameter| parameter.comment.take()));
        Ok(StmtKind::Declaration(declared.declaration))
    }

    /// The statements in braces, or one statement with its labels.
    pub(super) fn body(&mut self) -> Outcome<Vec<Stmt>> {
        let (start, head) = (self.at, self.leading());
        let mut body = self.scoped(|this| match this.peek() {
            "{" => this.bracketed("}", Self::statement_list),
            _ => this.nested(Self::labelled_statement),
        })?;
        self.put_first(&mut body, head, start);
        Ok(body)
    }

    fn put_first(&self, body: &mut Vec<Stmt>, comments: Vec<Comment>, start: usize) {
        if body.is_empty() && !comments.is_empty() {
            let span = self.span_from(start);
            body.push(Stmt { kind: StmtKind::Empty, span, trivia: Trivia::default() });
        }
        if let Some(first) = body.first_mut() {
            first.trivia.before.splice(..0, comments);
        }
    }

    fn statement_list(&mut self) -> Outcome<Vec<Stmt>> {
        let mut body = Vec::new();
        while !matches!(self.peek(), "}" | "") {
            body.push(self.statement()?);
        }
        let (trivia, span) = (self.last_trivia(), self.span_from(self.at));
        body.extend(trivia.map(|trivia| Stmt { kind: StmtKind::Empty, span, trivia }));
        Ok(body)
    }

    fn labelled_statement(&mut self) -> Outcome<Vec<Stmt>> {
        let mut body: Vec<Stmt> = Vec::new();
        while body.last().is_none_or(|it| matches!(it.kind, StmtKind::Label(_) | StmtKind::Case(_)))
        {
            if matches!(self.peek(), "}" | "") {
                return self.expected("a statement");
            }
            body.push(self.statement()?);
        }
        Ok(body)
    }

    /// A keyword, and the condition in parentheses that follows it.
    fn head(&mut self) -> Outcome<Expr> {
        self.take();
        if self.peek() != "(" {
            return self.expected("`(`");
        }
        let end = self.after(self.at) - 1;
        let declares = self.is_cpp
            && self.is_declaration_at(self.at + 1)
            && self.level(self.at + 1).any(|at| matches!(self.text(at), "=" | "{" | ";"));
        self.bracketed(")", |this| match declares && end > this.at {
            true => this.skip_expression(end, "a declaration in a condition"),
            false => this.expression(),
        })
    }

    /// Reads `else if` in a loop, so that a long chain is no deep recursion.
    fn if_chain(&mut self) -> Outcome<StmtKind> {
        let (mut condition, mut then) = (self.head()?, self.body()?);
        let mut outer = Vec::new();
        let mut otherwise = None;
        while self.peek() == "else" {
            let (start, comments) = (self.at + 1, self.leading());
            self.take();
            if self.peek() != "if" {
                let mut body = self.body()?;
                self.put_first(&mut body, comments, start);
                otherwise = Some(body);
                break;
            }
            let mut before = comments;
            before.extend(self.leading());
            outer.push((condition, then, start, before));
            (condition, then) = (self.head()?, self.body()?);
        }
        let mut kind = StmtKind::If { condition, then, otherwise };
        for (condition, then, start, before) in outer.into_iter().rev() {
            self.grow(start)?;
            let trivia = Trivia { before, ..Trivia::default() };
            let inner = Stmt { kind, span: self.span_from(start), trivia };
            kind = StmtKind::If { condition, then, otherwise: Some(vec![inner]) };
        }
        Ok(kind)
    }

    fn for_loop(&mut self) -> Outcome<StmtKind> {
        self.take();
        self.expect("(")?;
        let first = self.at;
        let is_declaration = self.is_declaration_at(first);
        if self.is_cpp && is_declaration && !self.level(first).any(|at| self.text(at) == ";") {
            return self.for_each();
        }
        let kind = match self.peek() {
            _ if is_declaration => Some(self.nested(Self::local_declaration)?),
            ";" => self.expect(";").map(|()| None)?,
            _ => {
                let expr = self.expression()?;
                self.expect(";").map(|()| Some(StmtKind::Expr(expr)))?
            }
        };
        if let Some(StmtKind::Declaration(declaration)) = &kind {
            self.loop_variables.extend(declaration.declarators.iter().map(|it| it.name.clone()));
        }
        let span = self.span_from(first);
        let start = kind.map(|kind| Box::new(Stmt { kind, span, trivia: Trivia::default() }));
        let condition = (self.peek() != ";").then(|| self.expression()).transpose()?;
        self.expect(";")?;
        let step = (self.peek() != ")").then(|| self.expression()).transpose()?;
        self.expect(")")?;
        Ok(StmtKind::For { start, condition, step, body: self.body()? })
    }

    fn for_each(&mut self) -> Outcome<StmtKind> {
        let start = self.at;
        let base = self.plain_specifiers()?;
        if self.text(self.after_pointers(self.at)) == "[" {
            return unsupported("a structured binding");
        }
        let shape = self.shape(Place::Member)?;
        let name = shape.name.clone();
        let (ty, span) = (self.apply(shape, base)?, self.span_from(start));
        self.expect(":")?;
        let range = self.value()?;
        self.expect(")")?;
        self.names.declare(&name, Meaning::Value);
        let variable = Box::new(Declarator { name, ty, initializer: None, span, comment: None });
        Ok(StmtKind::ForEach { variable, range, body: self.body()? })
    }

    fn case(&mut self) -> Outcome<StmtKind> {
        let is_default = self.take() == "default";
        let start = self.at;
        let checkpoint = self.checkpoint();
        let mut value = (!is_default).then(|| self.assignment()).transpose()?;
        if self.eat("...") {
            self.assignment()?;
            self.take_back(checkpoint);
            let end = std::mem::replace(&mut self.at, start);
            value = Some(self.skip_expression(end, "a range of cases")?);
        }
        self.expect(":")?;
        Ok(StmtKind::Case(value))
    }
}
