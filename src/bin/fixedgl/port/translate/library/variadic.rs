//! The one use that coursework has for `...`: a function that hands its format to `vsprintf`. Its
//! callers format the text, and it takes that.

use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::types::Type;
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind, StmtKind};

fn is_formatter(name: &str) -> bool {
    let name = name.trim_start_matches('_').trim_end_matches("_s");
    matches!(name, "vsprintf" | "vsnprintf" | "vprintf" | "vfprintf")
}

/// Whether the last parameter of a function with `...` is only ever formatted, or tested for null.
pub fn only_formats(function: &ast::Function) -> bool {
    fn reads(expr: &ast::Expr, format: &str) -> bool {
        let is_format = |it: &ast::Expr| syntax::name(it) == Some(format);
        match (&expr.kind, syntax::call(expr)) {
            (_, Some((name, _))) if is_formatter(name) || name == "va_start" => false,
            (ExprKind::Binary("==" | "!=", tested, null), _)
                if is_format(tested) && syntax::is_zero(null) =>
            {
                false
            }
            (ExprKind::Prefix("!", tested), _) if is_format(tested) => false,
            (ExprKind::Unsupported(_), _) => true,
            _ => is_format(expr) || syntax::children(expr).into_iter().any(|it| reads(it, format)),
        }
    }
    let Some(format) = function.parameters.last() else { return false };
    let is_other_use =
        |kind: &StmtKind| syntax::exprs_of(kind).into_iter().any(|it| reads(it, &format.name));
    !syntax::any_statement(function.body.as_deref().unwrap_or_default(), &is_other_use)
}

impl Translator<'_> {
    pub fn variadic_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let function =
            self.body.function.map(|it| self.functions[it].source).filter(|it| it.is_variadic);
        let Some(parameter) = function.and_then(|it| it.parameters.last()) else { return Ok(None) };
        let [first @ .., format, _] = arguments else {
            return Ok((name == "va_end").then(Value::nothing));
        };
        if name == "va_start" {
            return Ok(Some(Value::nothing()));
        }
        if !is_formatter(name) {
            return Ok(None);
        }
        if syntax::name(format) != Some(&parameter.name) {
            return Advice::Text.refuse("a format that is no literal");
        }
        let whole = ast::Expr { kind: ExprKind::String("%s".into()), span: format.span };
        let arguments = [first, &[whole, format.clone()]].concat();
        self.library_call(&name.replacen('v', "", 1), &arguments).map(Some)
    }

    /// A call's arguments, with the format and all after it as one text.
    pub fn formatted_operands(
        &mut self,
        count: usize,
        arguments: &[ast::Expr],
    ) -> Result<Vec<crate::port::translate::arguments::Operand>> {
        let Some((plain, [format, rest @ ..])) =
            arguments.split_at_checked(count.saturating_sub(1))
        else {
            return Advice::Undefined.refuse("a call with too few arguments");
        };
        let mut operands = self.operands(plain)?;
        let is_plain =
            matches!(&syntax::core(format).kind, ExprKind::String(text) if !text.contains(&b'%'));
        operands.push(self.operand(|this| {
            match is_plain {
                true => this.expr(format),
                false => this
                    .formatted("format", format, rest)
                    .map(|text| Value { ty: Type::String, ..text }),
            }
        })?);
        Ok(operands)
    }
}
