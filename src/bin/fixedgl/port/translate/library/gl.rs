//! Calls of GL, GLU and GLUT, which stay the line that they were.

use super::arrays::{DRAW, named_by};
use super::prelude::{self, Function, Parameter};
use crate::port::translate::access::Access;
use crate::port::translate::arguments::Passed;
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{Expr, atom, call};
use crate::port::translate::types::{Scalar, Type};
use crate::port::translate::value::{Place, Value};
use crate::port::translate::{Translator, lending, syntax};
use crate::source::ast::{self, Span};

impl Translator<'_> {
    pub fn gl_call(
        &mut self,
        name: &str,
        function: &Function,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        let arguments = if name == "glutInit" { &[][..] } else { arguments };
        let Some(result) = prelude::type_named(function.result)
            .filter(|_| arguments.len() == function.parameters.len())
        else {
            return Advice::ByHand.refuse(format!("this call of `{name}`"));
        };
        if let [object, event, function] = arguments
            && name.ends_with("Callback")
            && syntax::name(event).is_some_and(|it| it.ends_with("_ERROR"))
        {
            let handler = self
                .expr(syntax::core(function))
                .and_then(|it| self.callback(it, &[Scalar::GlEnum]))?;
            if let Expr::Method(..) = handler {
                return Advice::Callback.refuse("a callback of GLU that uses globals");
            }
            let [object, event] = [self.expr(object)?.expr, self.expr(event)?.expr];
            self.observe();
            return Ok(Value::new(
                call(name, [object, event, call("GluCallback::error", [handler])]),
                result,
            ));
        }
        let operands = self.operands(arguments)?;
        let pname = arguments
            .iter()
            .rev()
            .find_map(|it| syntax::name(syntax::core(it)).filter(|it| it.starts_with("GL_")));
        let said =
            function.parameters.iter().zip(&operands).filter(|(it, _)| it.0.starts_with("type"));
        let said =
            said.filter_map(|(_, operand)| named_by(operand.value.as_integer()?)).next_back();
        let mut passed = Vec::new();
        for (operand, parameter) in operands.into_iter().zip(function.parameters) {
            passed.push(self.argument(parameter.0, operand, |this, value| {
                this.pass_to_gl(name, parameter, said, pname, value)
            })?);
        }
        let value = self.invoke(passed, None, result, |all| call(name, all))?;
        if name.starts_with("glDraw") || name == "glArrayElement" {
            self.log(Access::Read(Place::new(DRAW)));
        }
        self.log(if lending::is_loop(name) { Access::RunsLoop } else { Access::Observable });
        Ok(value)
    }

    fn pass_to_gl(
        &mut self,
        name: &str,
        &(_, c, rust): &Parameter,
        said: Option<Scalar>,
        pname: Option<&str>,
        value: Value,
    ) -> Result<Passed> {
        let element = Scalar::named(c.trim_start_matches("const ").trim_end_matches([' ', '*']));
        let is_null =
            value.ty == Type::Null || (value.is_literal() && value.as_integer() == Some(0));
        if let Some(given) = rust.strip_prefix("impl Handler<") {
            let given: Vec<_> = given
                .split(|c: char| !c.is_alphanumeric())
                .filter_map(|it| prelude::type_named(it)?.scalar())
                .collect();
            return Ok(self.callback(value, &given)?.into());
        }
        let expr = match rust {
            "impl Number" => self.any_number(value, element.unwrap_or(Scalar::I64))?,
            "impl Data" | "Null" if is_null => atom("NULL"),
            _ if rust.contains("AsText") => return self.pass_text(value),
            _ if rust.contains("SharedBuffer") => {
                self.learn_of(&value, Fact::Kept);
                match value.ty {
                    Type::SharedBuffer(..) => value.expr.borrow(false),
                    _ => return Advice::KeptArray.refuse(format!("what is given to `{name}`")),
                }
            }
            _ if rust.contains("Numbers") || rust.contains("Data") => {
                let is_unique = rust.contains("Mut");
                let target = self.numbers_for(name, value, element.or(said), is_unique)?;
                let target = self.long_enough(name, pname, target, is_unique)?;
                if name.ends_with("Pointer") || name == "glInterleavedArrays" {
                    self.kept_arrays.extend(
                        target.place.clone().map(|place| (place, self.body.function, self.now())),
                    );
                }
                let reference = match self.reference_to(&target, is_unique)? {
                    // A parameter that takes any type does not borrow a reference again by itself.
                    reference @ Expr::Local(_)
                        if rust.starts_with("impl")
                            && target
                                .place
                                .as_ref()
                                .is_some_and(|it| self.facts.has(Fact::Written(it.root))) =>
                    {
                        reference.deref().unary(if is_unique { "&mut " } else { "&" })
                    }
                    reference => reference,
                };
                return Ok(Passed::borrowed(reference, target, is_unique));
            }
            _ => match prelude::type_named(rust) {
                Some(ty) => self.store(value, &ty, Span::default())?,
                None if name.contains("Callback") && is_null => atom("NULL"),
                None if name.contains("Callback") => {
                    return Advice::Callback.refuse(format!("a callback given to `{name}`"));
                }
                None => return Advice::ByHand.refuse(format!("this call of `{name}`")),
            },
        };
        Ok(expr.into())
    }

    /// glaux's shapes, which `fixedgl run` draws with GLUT's.
    pub fn aux_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let divisions: &[u8] = match name {
            "auxSolidCube" | "auxWireCube" | "auxSolidTeapot" | "auxWireTeapot" => &[],
            "auxSolidSphere" | "auxWireSphere" => &[16, 16],
            "auxSolidCone" | "auxWireCone" => &[15, 10],
            "auxSolidTorus" => &[8, 15],
            "auxWireTorus" => &[5, 10],
            _ => return Ok(None),
        };
        let Some(span) = arguments.first().map(|it| syntax::bare(it).span) else { return Ok(None) };
        let divisions = divisions
            .iter()
            .map(|it| ast::Expr { kind: ast::ExprKind::Number(it.to_string()), span });
        self.library_call(
            &name.replacen("aux", "glut", 1),
            &arguments.iter().cloned().chain(divisions).collect::<Vec<_>>(),
        )
        .map(Some)
    }
}
