//! Pointers given to GL. C's have no length, and the prelude's do.

use crate::port::translate::Translator;
use crate::port::translate::access::Access;
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr};
use crate::port::translate::statements::comment;
use crate::port::translate::types::{Scalar, Type};
use crate::port::translate::value::{Place, Step, Value};
use crate::source::ast::Span;

/// Stands in the log for a draw from arrays.
pub const DRAW: Span = Span { file: u32::MAX, line: 0, last_line: 0, token: 0 };

/// What a pointer's elements are said to be by a `type` argument.
pub fn named_by(constant: i128) -> Option<Scalar> {
    use Scalar::*;
    let types = [I8, U8, I16, U16, I32, U32, F32];
    if constant == 0x140A {
        Some(F64)
    } else {
        types.get(usize::try_from(constant - 0x1400).ok()?).copied()
    }
}

/// How many numbers the function `name` takes from a pointer, as far as its name and `pname` tell.
fn count_taken(name: &str, pname: Option<&str>) -> Option<u64> {
    const FOUR: [&str; 8] =
        ["AMBIENT", "DIFFUSE", "SPECULAR", "EMISSION", "POSITION", "_COLOR", "_PLANE", "VIEWPORT"];
    let digit = name.chars().find_map(|c| c.to_digit(10)).filter(|_| name.ends_with('v'));
    match (digit, pname.filter(|_| name.ends_with('v'))) {
        (Some(count), _) => Some(count.into()),
        _ if name.starts_with("glLoad")
            || name.starts_with("glMult") && name.contains("Matrix") =>
        {
            Some(16)
        }
        _ if name == "glClipPlane" => Some(4),
        (_, Some(pname)) if pname.ends_with("_MATRIX") => Some(16),
        (_, Some("GL_SPOT_DIRECTION")) => Some(3),
        (_, Some(pname)) if FOUR.iter().any(|end| pname.ends_with(end)) => Some(4),
        _ => None,
    }
}

impl Translator<'_> {
    /// Refuses an array that GL would read past. But a colour often lacks its alpha, and where that
    /// cannot reach the picture, any will do.
    pub fn long_enough(
        &mut self,
        name: &str,
        pname: Option<&str>,
        target: Value,
        is_written: bool,
    ) -> Result<Value> {
        let (Type::Array(element, length), Some(taken)) = (&target.ty, count_taken(name, pname))
        else {
            return Ok(target);
        };
        let Some(element) = element.scalar().filter(|_| length.count < taken) else {
            return Ok(target);
        };
        let uses_alpha = ["GL_BLEND", "GL_ALPHA_TEST", "GLUT_ALPHA"]
            .iter()
            .any(|it| self.count_in_sources(it) > 0);
        let is_harmless = |pname: &str| {
            let is_lighting = name.starts_with("glLight")
                || name.starts_with("glFog")
                || name.starts_with("glMaterial");
            is_lighting
                && !pname.ends_with("POSITION")
                && !(name.starts_with("glMaterial") && pname.ends_with("DIFFUSE") && uses_alpha)
        };
        if is_written
            || (length.count, taken) != (3, 4)
            || !pname.is_some_and(is_harmless)
            || !element.is_float()
            || target.expr.has_call()
        {
            return Advice::Undefined.refuse(format!(
                "an array of {} given to `{name}`, which takes {taken}",
                length.count
            ));
        }
        self.run(comment(vec![
            "C reads an alpha past the end of this array. It does not reach the picture.".into(),
        ]));
        let colour = (0..3).map(|at| target.expr.clone().index(rust::number(at)));
        Ok(Value::new(rust::array(colour.chain([rust::number("1.0")])), Type::Void))
    }

    /// All the numbers from where a pointer points, which in C run on past the end of a row.
    pub fn numbers_for(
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
            let is_changed_elsewhere = |it: &crate::port::translate::signatures::Function| {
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
}
