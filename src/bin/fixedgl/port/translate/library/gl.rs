//! Calls of GL, GLU and GLUT, which stay the line that they were.

use super::super::access::Access;
use super::super::arguments::Passed;
use super::super::facts::Fact;
use super::super::refusal::{Advice, Result};
use super::super::rust::{self, Expr, atom, call};
use super::super::types::{Scalar, Type};
use super::super::value::{Place, Step, Value};
use super::super::{Translator, lending, syntax};
use super::prelude::{self, Function, Parameter};
use crate::source::ast::{self, Span};

/// What a pointer's elements are said to be by a `type` argument.
fn named_by(constant: i128) -> Option<Scalar> {
    use Scalar::*;
    let types = [I8, U8, I16, U16, I32, U32, F32];
    if constant == 0x140A {
        Some(F64)
    } else {
        types.get(usize::try_from(constant - 0x1400).ok()?).copied()
    }
}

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
        let said =
            function.parameters.iter().zip(&operands).filter(|(it, _)| it.0.starts_with("type"));
        let said =
            said.filter_map(|(_, operand)| named_by(operand.value.as_integer()?)).next_back();
        let mut passed = Vec::new();
        for (operand, parameter) in operands.into_iter().zip(function.parameters) {
            passed.push(self.argument(parameter.0, operand, |this, value| {
                this.pass_to_gl(name, parameter, said, value)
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

    /// All the numbers from where a pointer points, which in C run on past the end of a row.
    fn numbers_for(
        &mut self,
        name: &str,
        value: Value,
        expected: Option<Scalar>,
        is_unique: bool,
    ) -> Result<Value> {
        if matches!(value.ty, Type::Text(_) | Type::Buffer(_)) {
            let bytes = value.expr.clone().method("as_bytes", []).deref();
            if is_unique {
                self.learn_of(&value, Fact::Bytes);
            }
            return Ok(Value::new(bytes, Type::Slice(Box::new(Scalar::U8.into()))).at(value.place));
        }
        let Some(own) = self.numbers_of(&value.ty).filter(|_| value.ty.scalar().is_none()) else {
            return Advice::Pointer.refuse(format!(
                "{} given to `{name}` as an array of numbers",
                self.describe(&value.ty)
            ));
        };
        let is_same = |it: Scalar| (it.bytes(), it.is_float()) == (own.bytes(), own.is_float());
        if !expected.is_none_or(is_same) && (own.bytes() > 1 || own == Scalar::Bool) {
            return Advice::Undefined
                .refuse(format!("an array of {} that `{name}` reads as another type", own.rust()));
        }
        let takes_row = name.ends_with('v') || name.contains("Matrix") || name == "glClipPlane";
        let mut target = value;
        if let Type::Pointer(pointee) = target.ty.clone() {
            target = match (&target.expr, *pointee) {
                (Expr::Field(record, ..), Type::Scalar(_)) if !is_unique && takes_row => {
                    return self.fields_from(name, (**record).clone(), &target);
                }
                (Expr::Index(..), Type::Scalar(_)) => self.sequence(target)?,
                (_, Type::Scalar(_)) if target.is_pointer_variable && !is_unique => {
                    self.sequence(target)?
                }
                (_, pointee) => Value { ty: pointee, ..target },
            };
        }
        // `&m[0][0]` and `m[0]` stand for all of `m`, but a vertex or a colour is one row.
        let is_short = |it: &Value| {
            name.contains("Matrix")
                && self.size_of(&it.ty).is_ok_and(|size| size < 16 * own.bytes())
        };
        while let Expr::Index(base, index) = target.expr.clone()
            && (!takes_row
                || is_short(&target)
                || matches!(target.ty, Type::Slice(_)) && !name.ends_with('v'))
        {
            let is_first = index.is_zero();
            if matches!(*index, Expr::From(_))
                || (!is_first
                    && matches!(target.ty, Type::Array(..))
                    && !name.contains("Pointer")
                    && !name.starts_with("glMap"))
                || (!is_first && takes_row)
            {
                break;
            }
            target
                .place
                .iter_mut()
                .for_each(|place| _ = place.path.pop_if(|step| *step == Step::Element));
            target =
                Value::new(base.from(*index), Type::Slice(Box::new(target.ty))).at(target.place);
            if takes_row {
                break;
            }
        }
        if let Type::Record(record) = target.ty
            && !is_unique
            && takes_row
        {
            let fields = self.records[record].fields.iter().map(|it| {
                Expr::Field(Box::new(target.expr.clone()), it.name.clone(), Some(it.span))
            });
            return Ok(Value::new(rust::array(fields), Type::Void));
        }
        if matches!(target.ty.innermost(), Type::Record(_)) {
            return Advice::ByHand.refuse(format!(
                "an array of structs given to `{name}`: implement `VertexStruct`"
            ));
        }
        Ok(target)
    }

    /// `&point.x`, for the fields from there on.
    fn fields_from(&mut self, name: &str, record: Expr, first: &Value) -> Result<Value> {
        let declaration = first.place.as_ref().map(Place::declaration);
        let fields = self.records.iter().find_map(|it| {
            Some(&it.fields[it.fields.iter().position(|it| Some(it.span) == declaration)?..])
        });
        let Some(fields) = fields else { return Ok(Value { ty: Type::Void, ..first.clone() }) };
        if record.has_call() {
            return Advice::Pointer.refuse(format!("a field given to `{name}` as an array"));
        }
        let run = fields.iter().take_while(|it| it.ty == fields[0].ty).take(4);
        Ok(Value::new(
            rust::array(
                run.map(|it| Expr::Field(Box::new(record.clone()), it.name.clone(), Some(it.span))),
            ),
            Type::Void,
        ))
    }

    /// The prelude copies a vertex array when its pointer is set, which is the same as keeping it
    /// unless the array changes between that and a draw.
    pub fn check_kept_arrays(&mut self, span: Span) {
        let (own, others): (Vec<_>, Vec<_>) = std::mem::take(&mut self.kept_arrays)
            .into_iter()
            .partition(|it| it.1 == self.body.function);
        self.kept_arrays = others;
        for (place, _, since) in own {
            let is_draw =
                |access: &Access| matches!(access, Access::Read(read) if read.root == DRAW);
            let last_draw = self.body.log.iter().rposition(is_draw).filter(|last| *last >= since);
            let is_changed_elsewhere = |it: &super::super::signatures::Function| {
                let effects = self.facts.effects(it.span);
                effects.is_lent
                    && effects.writes.contains(&place.root)
                    && it.span != span
                    && !it.is_main()
            };
            let is_changed = self.summary(since..last_draw.unwrap_or(self.now())).writes_to(&place);
            let is_changed = is_changed
                || (last_draw.is_none() && self.functions.iter().any(is_changed_elsewhere));
            if is_changed {
                let head = Span { last_line: span.line, ..span };
                self.refuse_statement(
                    head,
                    &Advice::KeptArray.on("a vertex array that changes while GL keeps its pointer"),
                );
            }
        }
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

/// Stands in the log for a draw from arrays.
const DRAW: Span = Span { file: u32::MAX, line: 0, last_line: 0, token: 0 };
