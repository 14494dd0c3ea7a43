//! Functions given to GLUT.

use super::Translator;
use super::facts::Effects;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, atom};
use super::types::{Scalar, Type};
use super::value::Value;

impl Translator<'_> {
    /// `given` are the types of what GLUT passes.
    pub fn callback(&mut self, value: Value, given: &[Scalar]) -> Result<Expr> {
        if value.ty == Type::Null || value.as_integer() == Some(0) {
            return Ok(atom("NULL"));
        }
        if let Some(own) = self.library_callback(&value) {
            return Ok(own);
        }
        let Type::Function(all) = &value.ty else {
            return Advice::Callback.refuse(format!("{} as a callback", self.describe(&value.ty)));
        };
        let misfit = |it: &&usize| {
            let taken = &self.functions[**it].parameters;
            let others =
                taken.iter().zip(given).filter(|(own, given)| own.ty != (**given).into()).count();
            (taken.len().abs_diff(given.len()), others)
        };
        let Some(&index) = all.iter().min_by_key(misfit) else {
            return Advice::Callback.refuse("no callback");
        };
        let function = &self.functions[index];
        if function.refusal.is_some() || function.has_receiver || function.is_main() {
            return Advice::Follows
                .refuse(format!("the callback `{}`, which is not ported", function.source.name));
        }
        let span = function.span;
        let path = function.class.map_or(function.name.clone(), |it| {
            format!("{}::{}", self.records[it].name, function.name)
        });
        let taken: Option<Vec<_>> = function.parameters.iter().map(|it| it.ty.scalar()).collect();
        let Some(taken) = taken.filter(|taken| taken.len() <= given.len()) else {
            return Advice::Callback
                .refuse("a callback that takes other parameters than GLUT gives");
        };
        let fits = function.result == Type::Void
            && taken.iter().map(|it| it.rust()).eq(given.iter().map(|it| it.rust()));
        let names: Vec<_> = function
            .parameters
            .iter()
            .map(|it| rust::names::value(&it.source.name).to_lowercase())
            .collect();
        let has_result = function.result != Type::Void;
        if taken.contains(&Scalar::Char) {
            self.facts.learn(super::facts::Fact::NegativeChars);
        }
        self.facts.learn_effects(span, &Effects { is_lent: true, ..Effects::default() });
        self.uses.push((self.body.function, index));
        let takes_globals = self.globals_for(span).is_some();

        let mut handler = atom(&path);
        if !fits {
            let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
            if takes_globals {
                parameters.push("g: &mut Globals".into());
                arguments.push(atom("g"));
            }
            for (at, ty) in given.iter().enumerate() {
                let name = names
                    .get(at)
                    .map_or("_".into(), |name| format!("{}_{at}", name.trim_end_matches('_')));
                parameters.push(format!("{name}: {}", ty.rust()));
                if let Some(wanted) = taken.get(at) {
                    arguments.push(self.number(Value::new(atom(name), *ty), *wanted)?);
                }
            }
            let call = rust::call(path, arguments);
            let call = if has_result { Expr::Block(vec![call.into()], None) } else { call };
            handler = Expr::Closure(parameters.join(", "), Box::new(call));
        }
        Ok(if takes_globals { atom("GLOBALS").method("lend", [handler]) } else { handler })
    }

    /// One of GLUT's own functions that take nothing, such as `glutPostRedisplay`.
    fn library_callback(&self, value: &Value) -> Option<Expr> {
        matches!(&value.ty, Type::Function(all) if all.is_empty()).then(|| value.expr.clone())
    }
}
