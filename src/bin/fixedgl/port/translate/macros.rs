//! Macros as `const` or `fn`, where that means what their text means.
//!
//! The front end has expanded every use, and marks those that make a whole expression. Any other
//! use, and one that takes a name from its surroundings, stays expanded.

use super::access::Access;
use super::output::Kind;
use super::refusal::{Advice, Result};
use super::rust::print::Printer;
use super::rust::text;
use super::rust::{self, Expr, StmtKind, names};
use super::types::Type;
use super::value::{Place, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, MacroUse, Span};

pub struct Macro<'a> {
    source: &'a ast::Define,
    unit: usize,
    is_tried: bool,
    /// The constant, and the expression that it was made from.
    constant: Option<(Value, Expr)>,
    functions: Vec<Instance>,
    pub items: Vec<Kind>,
}

/// A macro as a function, for one list of types.
struct Instance {
    parameters: Vec<Type>,
    /// `None` if it cannot be one.
    form: Option<(String, Type)>,
    is_observable: bool,
}

impl<'a> Macro<'a> {
    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn new(source: &'a ast::Define, unit: usize) -> Self {
        Self {
            source,
            unit,
            is_tried: false,
            constant: None,
            functions: Vec::new(),
            items: Vec::new(),
        }
    }
}

/// The arguments of a use, by their places in its expansion.
fn arguments_of<'e>(expr: &'e ast::Expr, found: &mut Vec<Option<&'e ast::Expr>>) {
    match &expr.kind {
        ExprKind::Argument(index, value) => {
            found.get_mut(*index).into_iter().for_each(|it| *it = Some(value))
        }
        ExprKind::Macro(inner) if inner.acts_as_function => {}
        _ => syntax::children(expr).into_iter().for_each(|child| arguments_of(child, found)),
    }
}

impl Translator<'_> {
    pub fn macro_use(&mut self, used: &MacroUse) -> Result<Value> {
        let parameters = self.macros.get(&used.definition).map(|it| it.source.parameters.clone());
        if let Some(None) = parameters
            && let Some((constant, made_from)) = self.macro_constant(used.definition)
            && self.unevaluated(&used.expansion).is_ok_and(|own| own.expr.ungrouped() == made_from)
        {
            return Ok(self.read(constant));
        }
        if let Some(parameters) = parameters
            .filter(|it| (it.is_none() || used.acts_as_function) && !self.body.needs_constant)
            && let Some(value) = self.macro_call(used, &parameters.unwrap_or_default())?
        {
            return Ok(value);
        }
        // Its arguments are its own, and not those of a macro that is becoming a function.
        let outer = if used.acts_as_function {
            std::mem::take(&mut self.body.macro_parameters)
        } else {
            self.body.macro_parameters.clone()
        };
        let value = self.expr(&used.expansion);
        self.body.macro_parameters = outer;
        value
    }

    pub fn macro_constant(&mut self, span: Span) -> Option<(Value, Expr)> {
        let own = self.macros.get_mut(&span)?;
        let (source, unit) = (own.source, own.unit);
        if !std::mem::replace(&mut own.is_tried, true) {
            let outer = std::mem::replace(&mut self.unit, unit);
            let first = self.at_file_scope(|this| {
                this.body.needs_constant = true;
                this.expr(source.value.as_ref()?).ok().filter(|_| this.body.before.is_empty())
            });
            self.unit = outer;
            let is_plain = |it: &Value| {
                matches!(it.ty, Type::Scalar(_) | Type::Text(_) | Type::Font) && it.expr.is_const()
            };
            let first = first.filter(is_plain)?;
            let (made_from, spelled) = (first.expr.clone().ungrouped(), self.spell(&first.ty));
            let (value, item) = self.declare_constant(&source.name, span, first, spelled);
            let own = self.macros.get_mut(&span)?;
            own.constant = Some((value, made_from));
            own.items.push(item);
        }
        self.macros[&span].constant.clone()
    }

    fn macro_call(&mut self, used: &MacroUse, parameters: &[String]) -> Result<Option<Value>> {
        let mut arguments = vec![None; parameters.len()];
        arguments_of(&used.expansion, &mut arguments);
        let Some(arguments) = arguments.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        // What names a place may be assigned to.
        let is_alias = matches!(
            syntax::core(&used.expansion).kind,
            ExprKind::Name(_)
                | ExprKind::Index(..)
                | ExprKind::Member(..)
                | ExprKind::Prefix("*", _)
        );
        if is_alias || self.takes_from_surroundings(&used.expansion) {
            return Ok(None);
        }
        // A macro evaluates an argument as often as it names it.
        let (start, votes) = (self.now(), self.votes.len());
        let (before, values) = self
            .apart(|this| arguments.iter().map(|it| this.expr(it)).collect::<Result<Vec<_>>>())?;
        let is_plain = before.is_empty()
            && self.since(start).is_pure()
            && values.iter().all(|it| it.ty.scalar().is_some());
        let types: Vec<_> = values.iter().map(|value| value.ty.clone()).collect();
        let Some((name, result, is_observable)) =
            is_plain.then(|| self.instance(used, parameters, &types)).flatten()
        else {
            self.body.log.truncate(start);
            self.votes.truncate(votes);
            return Ok(None);
        };
        if is_observable {
            self.observe();
        }
        let pass = |(value, ty): (Value, Type)| {
            self.store(value, &ty, Span::default()).map(Expr::ungrouped)
        };
        let arguments = values.into_iter().zip(types).map(pass).collect::<Result<Vec<_>>>()?;
        Ok(Some(Value::new(rust::call(name, arguments), result)))
    }

    fn takes_from_surroundings(&self, expr: &ast::Expr) -> bool {
        match &expr.kind {
            ExprKind::Name(name) => {
                self.body.lookup(name).is_some() || self.is_field(name) || name == "this"
            }
            ExprKind::Argument(..) => false,
            ExprKind::Macro(inner) if inner.acts_as_function => {
                syntax::any(&inner.expansion, &mut |it| {
                    matches!(it.kind, ExprKind::Name(_)) && self.takes_from_surroundings(it)
                })
            }
            _ => {
                syntax::children(expr).into_iter().any(|child| self.takes_from_surroundings(child))
            }
        }
    }

    fn instance(
        &mut self,
        used: &MacroUse,
        parameters: &[String],
        types: &[Type],
    ) -> Option<(String, Type, bool)> {
        let span = used.definition;
        if !self.macros[&span].functions.iter().any(|it| it.parameters == types) {
            let made =
                self.at_file_scope(|this| this.define_instance(used, parameters, types)).ok();
            let own = self.macros.get_mut(&span)?;
            let (form, is_observable) =
                made.map_or((None, false), |(name, result, is_observable, text)| {
                    own.items.push(Kind::Named(name.clone(), text));
                    (Some((name, result)), is_observable)
                });
            own.functions.push(Instance { parameters: types.to_vec(), form, is_observable });
        }
        let instance = self.macros[&span].functions.iter().find(|it| it.parameters == types)?;
        instance.form.clone().map(|(name, result)| (name, result, instance.is_observable))
    }

    fn define_instance(
        &mut self,
        used: &MacroUse,
        parameters: &[String],
        types: &[Type],
    ) -> Result<(String, Type, bool, String)> {
        let mut locals = Vec::new();
        for (name, ty) in parameters.iter().zip(types) {
            locals.push(self.local(name, self.spell(ty), None));
            let place =
                Place::new(Span { token: u32::MAX - locals.len() as u32, ..used.definition });
            self.body.macro_parameters.push(
                Value::new(Expr::Local(locals[locals.len() - 1]), ty.clone()).at(Some(place)),
            );
        }
        let value = self.expr(&used.expansion)?;
        let is_simple = |access: &Access| match access {
            Access::Read(place) => !place.is_global,
            other => matches!(other, Access::Observable),
        };
        if !self.body.log.iter().all(is_simple) || !matches!(value.ty, Type::Scalar(_) | Type::Void)
        {
            return Advice::ByHand.refuse("a macro that is no function");
        }
        let (ty, is_observable) = (value.ty.clone(), self.since(0).is_observable);
        let last = match value.held {
            _ if ty == Type::Void => StmtKind::Expr(value.expr),
            _ => StmtKind::Tail(self.store(value, &ty, Span::default())?.ungrouped()),
        };
        let mut body = std::mem::take(&mut self.body.before);
        body.extend((last != StmtKind::Expr(Value::nothing().expr)).then(|| last.into()));
        let attribute = self.tidy(&mut body, &locals);

        let name = names::value(&self.macros[&used.definition].source.name);
        let is_taken =
            |it: &str| self.names.taken_values.contains(it) || self.facts.local_names.contains(it);
        let typed = types.first().map_or(name.clone(), |ty| format!("{name}_{}", self.spell(ty)));
        let name = if is_taken(&name) { names::free(&typed, is_taken) } else { name };
        self.names.taken_values.insert(name.clone());
        let name = self.snake_name(name);
        let printer = Printer { locals: &self.body.locals };
        let head: Vec<_> = locals
            .iter()
            .map(|it| format!("{}: {}", printer.binding(*it), self.body.locals[it.0].ty))
            .collect();
        let arrow =
            if ty == Type::Void { String::new() } else { format!(" -> {}", self.spell(&ty)) };
        let text = format!(
            "{attribute}fn {name}({}){arrow} {}\n",
            head.join(", "),
            text::braces(&printer.statements(&body, false))
        );
        Ok((name, ty, is_observable, text))
    }
}
