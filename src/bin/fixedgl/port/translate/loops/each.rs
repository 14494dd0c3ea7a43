//! C++'s `for (item : all)`: over borrows, or else over indices where those would clash.

use crate::port::translate::Translator;
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, LocalId, Stmt, StmtKind};
use crate::port::translate::types::{Scalar, Type};
use crate::port::translate::value::{Place, Step, Value};
use crate::source::ast::{self, Declarator};

/// The variable, what it runs over, and what each round begins with.
type Head = (LocalId, Expr, Vec<Stmt>);

impl<'a> Translator<'a> {
    pub fn for_each(
        &mut self,
        variable: &Declarator,
        range: &ast::Expr,
        body: &'a [ast::Stmt],
    ) -> Result<()> {
        let start = self.now();
        let range = self.expr(range)?;
        let (local, range, body) = self.in_scope(|this| {
            let (local, range, mut first) = this.each_head(variable, range, start)?;
            first.extend(this.loop_body(body, Vec::new()));
            Ok((local, range, first))
        })?;
        self.run(StmtKind::For { local, range, body, replaces: None });
        Ok(())
    }

    /// `start` is where in the log the range was read.
    fn each_head(&mut self, variable: &Declarator, range: Value, start: usize) -> Result<Head> {
        let (span, place) = (variable.span, Some(Place::new(variable.span)));
        let is_reference = matches!(variable.ty, ast::Type::Reference(_));
        let is_written = self.facts.has(Fact::Written(span));
        if range.ty == Type::String && !(is_reference && is_written) {
            let (bytes, local) =
                (self.bytes_of(range, span)?, self.local(&variable.name, String::new(), None));
            self.bind(&variable.name, Value::new(Expr::Local(local), Scalar::Char).at(place));
            return Ok((local, bytes, Vec::new()));
        }
        let (Type::Array(element, _) | Type::Vector(element)) = range.ty.clone() else {
            return Advice::Library.refuse(format!("a loop over {}", self.describe(&range.ty)));
        };
        let ty = self
            .resolve(&variable.ty)
            .ok()
            .filter(|ty| ty.scalar().is_some())
            .unwrap_or((*element).clone());
        // A copy of a pointer leads to the same record.
        let is_alias = ty == *element && (is_reference || matches!(ty, Type::Object(_)));
        let is_borrowed = is_alias || (ty == *element && !is_written);
        if !is_borrowed || self.facts.has(Fact::Substituted(span)) {
            let range = self.substitute(range, span, start);
            return self.by_index(variable, range, *element, (!is_alias).then_some(ty));
        }
        let over = match self.borrow_place(&range, span, true)? {
            Expr::Unary("&mut ", place) if matches!(*place, Expr::Unary("*", _)) => {
                place.change("iter_mut", [])
            }
            reference @ Expr::Local(_) => reference.method("iter", []),
            other => other,
        };
        let local = self.local(&variable.name, String::new(), None);
        self.bind(&variable.name, Value::new(Expr::Local(local).deref(), ty).at(place));
        Ok((local, over, Vec::new()))
    }

    /// The variable is a copy of type `copy`, or else stands for the element.
    fn by_index(
        &mut self,
        variable: &Declarator,
        range: Value,
        element: Type,
        copy: Option<Type>,
    ) -> Result<Head> {
        let name = rust::names::free("index", |it| self.body.has_local(it) || it == variable.name);
        let index = self.local(&name, String::new(), None);
        self.body.scope().protected.push(name);
        let place = range.place.clone().map(|place| Place {
            path: [place.path, vec![Step::Element]].concat(),
            entry: None,
            ..place
        });
        let mut value = Value::new(range.expr.clone().index(Expr::Local(index)), element).at(place);
        let mut first = Vec::new();
        if let Some(ty) = copy {
            let copy = self.store(value, &ty, variable.span)?;
            let local = self.local(&variable.name, String::new(), None);
            first.push(StmtKind::Let { local, value: Some(copy), is_annotated: false }.into());
            value = Value::new(Expr::Local(local), ty).at(Some(Place::new(variable.span)));
        }
        self.bind(&variable.name, value);
        Ok((index, rust::number(0).binary("..", range.expr.method("len", [])), first))
    }
}
