//! Questions about the C tree that need no types.

use crate::source::ast::{Declarator, Expr, ExprKind, Initializer, Stmt, StmtKind, Type};

/// Without parentheses.
pub fn bare(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Parenthesized(inner) => bare(inner),
        _ => expr,
    }
}

/// Without parentheses, macros' names and casts.
pub fn core(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Parenthesized(inner) | ExprKind::Cast(_, inner) => core(inner),
        ExprKind::Argument(_, inner) => core(inner),
        ExprKind::Macro(used) => core(&used.expansion),
        _ => expr,
    }
}

pub fn name(expr: &Expr) -> Option<&str> {
    match &bare(expr).kind {
        ExprKind::Name(name) => Some(name),
        _ => None,
    }
}

/// The name of the function that `expr` calls, without `std::`, and the arguments.
pub fn call(expr: &Expr) -> Option<(&str, &[Expr])> {
    let ExprKind::Call(callee, arguments) = &expr.kind else { return None };
    Some((unqualified(name(core(callee))?), arguments))
}

pub fn unqualified(name: &str) -> &str {
    let name = name.trim_start_matches("::");
    name.strip_prefix("std::").unwrap_or(name)
}

pub fn is_zero(expr: &Expr) -> bool {
    match &core(expr).kind {
        ExprKind::Number(text) => text == "0",
        ExprKind::Character(byte) => *byte == 0,
        ExprKind::Name(name) => name == "NULL",
        _ => false,
    }
}

pub fn without_const(ty: &Type) -> &Type {
    match ty {
        Type::Const(inner) => without_const(inner),
        _ => ty,
    }
}

pub fn value_of(declarator: &Declarator) -> Option<&Expr> {
    match &declarator.initializer {
        Some(Initializer::Value(value)) => Some(value),
        _ => None,
    }
}

pub fn children(expr: &Expr) -> Vec<&Expr> {
    use ExprKind::*;
    match &expr.kind {
        Number(_) | Character(_) | String(_) | Name(_) | SizeOfType(_) | Unsupported(_) => vec![],
        Parenthesized(a)
        | Prefix(_, a)
        | Postfix(_, a)
        | Member(a, _)
        | Cast(_, a)
        | SizeOf(a)
        | Delete(a)
        | Argument(_, a) => vec![a],
        Binary(_, a, b) | Assign(_, a, b) | Index(a, b) => vec![a, b],
        Conditional(a, b, c) => vec![a, b, c],
        Call(a, all) => [&**a].into_iter().chain(all).collect(),
        Construct(_, all) | New(_, all) => all.iter().collect(),
        List(all) => all.iter().map(|element| &element.value).collect(),
        Macro(used) => vec![&used.expansion],
    }
}

pub fn any(expr: &Expr, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
    !super::work::spend(1) || test(expr) || children(expr).into_iter().any(|child| any(child, test))
}

/// The name of the variable that a place is a part of.
fn variable(place: &Expr) -> Option<&str> {
    match &bare(place).kind {
        ExprKind::Member(base, _) | ExprKind::Index(base, _) | ExprKind::Prefix("*", base) => {
            variable(base)
        }
        _ => name(place),
    }
}

/// Whether the operand that C++ runs second names a variable that the first steps: `out << i++ << i`.
pub fn sees_own_step(expr: &Expr) -> bool {
    let (ExprKind::Binary("<<" | ">>", first, second) | ExprKind::Assign(_, second, first)) =
        &expr.kind
    else {
        return false;
    };
    any(first, &mut |part| match &part.kind {
        ExprKind::Postfix(_, target) => {
            variable(target).is_some() && any(second, &mut |it| name(it) == variable(target))
        }
        _ => false,
    })
}

pub fn bodies(statement: &Stmt) -> Vec<&[Stmt]> {
    use StmtKind::*;
    match &statement.kind {
        If { then, otherwise, .. } => vec![then, otherwise.as_deref().unwrap_or_default()],
        Block(body)
        | While { body, .. }
        | DoWhile { body, .. }
        | For { body, .. }
        | ForEach { body, .. }
        | Switch { body, .. } => vec![body],
        _ => vec![],
    }
}

/// A statement's own expressions, without those of its bodies.
pub fn exprs_of(kind: &StmtKind) -> Vec<&Expr> {
    use StmtKind::*;
    match kind {
        Expr(only)
        | If { condition: only, .. }
        | While { condition: only, .. }
        | DoWhile { condition: only, .. }
        | ForEach { range: only, .. }
        | Switch { value: only, .. } => vec![only],
        Return(value) | Case(value) => value.iter().collect(),
        Declaration(declaration) => declaration
            .declarators
            .iter()
            .flat_map(|it| match &it.initializer {
                Some(Initializer::Value(value)) => std::slice::from_ref(value),
                Some(Initializer::Arguments(all)) => all,
                None => &[],
            })
            .collect(),
        For { start, condition, step, .. } => {
            start.iter().flat_map(|it| exprs_of(&it.kind)).chain(condition).chain(step).collect()
        }
        _ => vec![],
    }
}

/// The names, numbers and operators of a body, by which two can be told apart.
pub fn outline(body: &[Stmt]) -> Vec<String> {
    use ExprKind::*;
    let mut words = Vec::new();
    each_expr(body, &mut |expr| {
        any(expr, &mut |part| {
            match &part.kind {
                Number(word) | Name(word) | Member(_, word) => words.push(word.clone()),
                Prefix(word, _) | Postfix(word, _) | Binary(word, ..) => words.push((*word).into()),
                _ => {}
            }
            false
        });
    });
    words
}

pub fn each_expr(body: &[Stmt], visit: &mut dyn FnMut(&Expr)) {
    for statement in body {
        exprs_of(&statement.kind).into_iter().for_each(&mut *visit);
        bodies(statement).into_iter().for_each(|body| each_expr(body, visit));
    }
}

pub fn any_statement(body: &[Stmt], test: &dyn Fn(&StmtKind) -> bool) -> bool {
    let holds = |it: &Stmt| test(&it.kind) || bodies(it).iter().any(|it| any_statement(it, test));
    !super::work::spend(body.len()) || body.iter().any(holds)
}

/// The statements that are more than comments.
pub fn significant(body: &[Stmt]) -> Vec<&Stmt> {
    body.iter().filter(|statement| !matches!(statement.kind, StmtKind::Empty)).collect()
}
