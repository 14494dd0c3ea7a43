//! Prints a tree so that its shape shows: each operator in parentheses, and types from the outside
//! in. A macro's use is `MACRO(..)`, or `FUNCTION(..)` if it has `ARGUMENT`s, and the author's own
//! parentheses are `GROUP(..)`.

use crate::source::ast::*;

fn all<T>(nodes: &[T], print: impl Fn(&T) -> String, between: &str) -> String {
    nodes.iter().map(print).collect::<Vec<_>>().join(between)
}

fn maybe<T>(node: &Option<T>, print: impl Fn(&T) -> String) -> String {
    node.as_ref().map(print).unwrap_or_default()
}

fn comment(comment: &Comment) -> String {
    format!("/*{}*/", all(&comment.lines, |line| line.trim().into(), "|"))
}

fn around(trivia: &Trivia, text: String) -> String {
    all(&trivia.before, |it| comment(it) + " ", "") + &text + &maybe(&trivia.after, comment)
}

pub fn items(items: &[Item]) -> String {
    let texts = items.iter().map(item).filter(|text| !text.is_empty());
    texts.collect::<Vec<_>>().join(" ")
}

fn item(item: &Item) -> String {
    let text = match &item.kind {
        ItemKind::Declaration(it) => declaration(it),
        ItemKind::Function(it) => function(it),
        ItemKind::Define(it) => {
            format!("DEFINE({}{})", it.name, maybe(&it.value, |it| format!(" = {}", expr(it))))
        }
        ItemKind::Empty => String::new(),
        ItemKind::Unsupported { what, names } => format!("<{what}: {}>", names.join(" ")),
    };
    around(&item.trivia, text)
}

fn function(it: &Function) -> String {
    let flag = |is_set, word| if is_set { word } else { "" };
    let initializer = |(name, values): &(String, Vec<Expr>)| format!("{name}({})", exprs(values));
    format!(
        "{}{}{} {}{}({}{}){}{}{}",
        flag(it.is_friend, "friend "),
        flag(it.is_static, "static "),
        ty(&it.result),
        maybe(&it.class, |class| format!("{class}::")),
        it.name,
        all(&it.parameters, declarator, ", "),
        flag(it.is_variadic, ", ..."),
        flag(!it.member_initializers.is_empty(), " : "),
        all(&it.member_initializers, initializer, ", "),
        it.body.as_ref().map_or(";".into(), |it| format!(" {}", body(it))),
    )
}

fn declaration(it: &Declaration) -> String {
    let storage = match it.storage {
        Storage::None => String::new(),
        other => format!("{other:?} ").to_lowercase(),
    };
    let enumerator = |it: &Enumerator| {
        around(&it.trivia, it.name.clone() + &maybe(&it.value, |it| format!(" = {}", expr(it))))
    };
    let defined = it.defines.iter().map(|definition| match definition {
        Definition::Record { name, members } => {
            format!("struct {name}{};", maybe(members, |it| format!(" {{{}}}", items(it))))
        }
        Definition::Enum { name, is_scoped, enumerators } => {
            let class = if *is_scoped { "class " } else { "" };
            format!("enum {class}{name} {{{}}};", all(enumerators, enumerator, ", "))
        }
    });
    let declared = it.declarators.iter().map(|it| format!("{storage}{};", declarator(it)));
    defined.chain(declared).collect::<Vec<_>>().join(" ")
}

fn declarator(it: &Declarator) -> String {
    let initializer = maybe(&it.initializer, |initializer| match initializer {
        Initializer::Value(value) => format!(" = {}", expr(value)),
        Initializer::Arguments(values) => format!("({})", exprs(values)),
    });
    format!("{} {}{initializer}{}", ty(&it.ty), it.name, maybe(&it.comment, comment))
}

fn ty(it: &Type) -> String {
    match it {
        Type::Named(name) => name.clone(),
        Type::Template(name, arguments) => format!("{name}<{}>", all(arguments, ty, ", ")),
        Type::Value(value) => expr(value),
        Type::Const(inner) => format!("Const<{}>", ty(inner)),
        Type::Pointer(inner) => format!("Ptr<{}>", ty(inner)),
        Type::Reference(inner) => format!("Ref<{}>", ty(inner)),
        Type::Array(inner, Some(size)) => format!("Arr<{}, {}>", ty(inner), expr(size)),
        Type::Array(inner, None) => format!("Open<{}>", ty(inner)),
        Type::Function(result, parameters) => {
            format!("Fn<{}{}>", ty(result), all(parameters, |it| format!(", {}", ty(it)), ""))
        }
    }
}

pub fn body(statements: &[Stmt]) -> String {
    format!("{{{}}}", all(statements, statement, " "))
}

fn statement(it: &Stmt) -> String {
    let text = match &it.kind {
        StmtKind::Empty => ";".into(),
        StmtKind::Expr(value) => expr(value) + ";",
        StmtKind::Declaration(inner) => declaration(inner),
        StmtKind::Block(inner) => body(inner),
        StmtKind::If { condition, then, otherwise } => {
            let otherwise = maybe(otherwise, |it| format!(" else {}", body(it)));
            format!("if ({}) {}{otherwise}", expr(condition), body(then))
        }
        StmtKind::While { condition, body: inner } => {
            format!("while ({}) {}", expr(condition), body(inner))
        }
        StmtKind::DoWhile { body: inner, condition } => {
            format!("do {} while ({});", body(inner), expr(condition))
        }
        StmtKind::For { start, condition, step, body: inner } => {
            let start = start.as_deref().map_or(";".into(), statement);
            format!(
                "for ({start} {}; {}) {}",
                maybe(condition, expr),
                maybe(step, expr),
                body(inner)
            )
        }
        StmtKind::ForEach { variable, range, body: inner } => {
            format!("for ({} : {}) {}", declarator(variable), expr(range), body(inner))
        }
        StmtKind::Switch { value, body: inner } => {
            format!("switch ({}) {}", expr(value), body(inner))
        }
        StmtKind::Case(Some(value)) => format!("case {}:", expr(value)),
        StmtKind::Case(None) => "default:".into(),
        StmtKind::Break => "break;".into(),
        StmtKind::Continue => "continue;".into(),
        StmtKind::Return(value) => format!("return {};", maybe(value, expr)),
        StmtKind::Label(name) => format!("{name}:"),
        StmtKind::Goto(name) => format!("goto {name};"),
        StmtKind::Unsupported(what) => format!("<{what}>"),
    };
    around(&it.trivia, text)
}

fn exprs(values: &[Expr]) -> String {
    all(values, expr, ", ")
}

fn expr(it: &Expr) -> String {
    let element = |it: &Element| {
        around(&it.trivia, maybe(&it.field, |name| format!(".{name} = ")) + &expr(&it.value))
    };
    let escaped = |byte: &u8| match byte {
        b' '..=b'~' => byte.escape_ascii().to_string(),
        _ => format!("\\{byte:03o}"),
    };
    match &it.kind {
        ExprKind::Number(text) | ExprKind::Name(text) => text.clone(),
        ExprKind::Character(byte) => format!("'{}'", escaped(byte)),
        ExprKind::String(bytes) => format!("\"{}\"", all(bytes, escaped, "")),
        ExprKind::Parenthesized(inner) => format!("GROUP({})", expr(inner)),
        ExprKind::Prefix(operator, inner) => format!("({operator}{})", expr(inner)),
        ExprKind::Postfix(operator, inner) => format!("({}{operator})", expr(inner)),
        ExprKind::Binary(operator, a, b) => format!("({} {operator} {})", expr(a), expr(b)),
        ExprKind::Assign(operator, a, b) => {
            format!("({} {}= {})", expr(a), operator.unwrap_or_default(), expr(b))
        }
        ExprKind::Conditional(a, b, c) => format!("({} ? {} : {})", expr(a), expr(b), expr(c)),
        ExprKind::Call(callee, values) => format!("{}({})", expr(callee), exprs(values)),
        ExprKind::Index(array, index) => format!("{}[{}]", expr(array), expr(index)),
        ExprKind::Member(record, name) => format!("{}.{name}", expr(record)),
        ExprKind::Cast(to, inner) => format!("CAST({}, {})", expr(inner), ty(to)),
        ExprKind::Construct(to, values) => format!("Make<{}>({})", ty(to), exprs(values)),
        ExprKind::SizeOf(inner) => format!("(sizeof {})", expr(inner)),
        ExprKind::SizeOfType(inner) => format!("sizeof({})", ty(inner)),
        ExprKind::New(to, values) => format!("(new {}({}))", ty(to), exprs(values)),
        ExprKind::Delete(inner) => format!("(delete {})", expr(inner)),
        ExprKind::List(elements) => format!("{{{}}}", all(elements, element, ", ")),
        ExprKind::Macro(used) => {
            let inside = expr(&used.expansion);
            let has_arguments = used.acts_as_function && inside.contains("ARGUMENT");
            format!("{}({inside})", if has_arguments { "FUNCTION" } else { "MACRO" })
        }
        ExprKind::Argument(index, inner) => format!("ARGUMENT({index}, {})", expr(inner)),
        ExprKind::Unsupported(what) => format!("<{what}>"),
    }
}
