//! Declares the program's functions and methods, before any body is read.

use super::facts::Fact;
use super::output::{Entry, Kind};
use super::refusal::{Advice, Refusal, Result};
use super::rust::names;
use super::scope::Binding;
use super::types::Type;
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, ItemKind, Span, StmtKind, Trivia};

pub struct Function<'a> {
    pub source: &'a ast::Function,
    pub span: Span,
    pub trivia: Trivia,
    pub unit: usize,
    pub name: String,
    pub class: Option<usize>,
    pub has_receiver: bool,
    pub parameters: Vec<Parameter<'a>>,
    pub result: Type,
    /// It ends with `return *this`, which in Rust is left to the caller.
    pub gives_object: bool,
    /// Why its signature has no form in Rust.
    pub refusal: Option<Refusal>,
    pub text: String,
}

#[derive(Clone)]
pub struct Parameter<'a> {
    pub source: &'a ast::Declarator,
    pub ty: Type,
    pub default: Option<&'a ast::Expr>,
}

impl Function<'_> {
    pub fn is_main(&self) -> bool {
        self.class.is_none() && matches!(self.source.name.as_str(), "main" | "_tmain")
    }

    pub fn is_constructor(&self) -> bool {
        self.class.is_some()
            && self.name.starts_with("new")
            && !self.has_receiver
            && !self.source.name.starts_with("new")
    }
}

/// An operator's method, and its trait in `std::ops` if the port uses that.
pub fn operator(name: &str, operands: usize) -> Option<(&'static str, Option<&'static str>)> {
    Some(match (name.strip_prefix("operator")?.trim(), operands) {
        ("-", 1) => ("neg", Some("Neg")),
        ("+", 2) => ("add", Some("Add")),
        ("-", 2) => ("sub", Some("Sub")),
        ("*", 2) => ("mul", Some("Mul")),
        ("/", 2) => ("div", Some("Div")),
        ("%", 2) => ("rem", Some("Rem")),
        ("^", 2) => ("bitxor", Some("BitXor")),
        ("&", 2) => ("bitand", Some("BitAnd")),
        ("|", 2) => ("bitor", Some("BitOr")),
        ("+=", 2) => ("add_assign", Some("AddAssign")),
        ("-=", 2) => ("sub_assign", Some("SubAssign")),
        ("*=", 2) => ("mul_assign", Some("MulAssign")),
        ("/=", 2) => ("div_assign", Some("DivAssign")),
        ("==", 2) => ("equals", None),
        ("!=", 2) => ("differs_from", None),
        ("<", 2) => ("is_less_than", None),
        (">", 2) => ("is_greater_than", None),
        ("<=", 2) => ("is_at_most", None),
        (">=", 2) => ("is_at_least", None),
        ("<<", 2) => ("write", None),
        ("++", 1) => ("increment", None),
        ("--", 1) => ("decrement", None),
        ("[]", 2) => ("at", None),
        ("()", _) => ("call", None),
        ("+", 1) => ("plus", None),
        ("!", 1) => ("not", None),
        ("~", 1) => ("complement", None),
        _ => return None,
    })
}

impl<'a> Translator<'a> {
    /// `within` is the class in whose body it stands.
    pub fn declare_function(
        &mut self,
        item: &'a ast::Item,
        source: &'a ast::Function,
        within: Option<usize>,
    ) {
        let named =
            source.class.as_ref().map(|class| self.named_type(class).map(|named| named.ty.clone()));
        let class = match named {
            Some(Some(Ok(Type::Record(class)))) => Some(class),
            Some(_) if source.body.is_some() => {
                return self.refuse_item(
                    item,
                    &Advice::Follows.on("a method of a class that is not ported"),
                );
            }
            _ => within.filter(|_| !source.is_friend),
        };
        let class_name = class.map(|class| self.records[class].c_name.clone());
        let key = class_name
            .as_ref()
            .map_or(source.name.clone(), |class| format!("{class}::{}", source.name));
        if source.body.is_none() {
            self.prototypes.entry(key).or_default().push(item);
            if class.is_none() {
                self.entries.push(Entry::comments(item));
            }
            return;
        }
        if let Some(class) = class.filter(|class| self.is_implied(source, *class)) {
            return self.records[class].remarks.push(item);
        }
        let (mut trivia, prototype) = (item.trivia.clone(), self.prototype(&key, source));
        if let Some((own, _)) = prototype.filter(|_| class.is_some()) {
            trivia.before.splice(..0, own.trivia.before.iter().chain(&own.trivia.after).cloned());
        }
        let is_constructor = class_name.as_ref() == Some(&source.name);
        let is_static = source.is_static || prototype.is_some_and(|(_, own)| own.is_static);
        let has_receiver = class.is_some() && !is_static && !is_constructor;
        let mut function = Function {
            source,
            span: item.span,
            trivia,
            unit: self.unit,
            name: String::new(),
            class,
            has_receiver,
            parameters: Vec::new(),
            result: class.filter(|_| is_constructor).map_or(Type::Void, Type::Record),
            gives_object: false,
            refusal: None,
            text: String::new(),
        };
        self.body.class = class;
        function.refusal = self
            .resolve_signature(&mut function, prototype.map(|(_, own)| own), is_constructor)
            .err();
        self.body.class = None;
        if let Some(twin) = self.twin(&function) {
            let outline =
                |it: &Function| syntax::outline(it.source.body.as_deref().unwrap_or_default());
            if outline(&self.functions[twin]) != outline(&function) {
                function.refusal = Some(
                    Advice::ByHand
                        .on("two methods that differ by `const`, and do different things"),
                );
            } else if !matches!(&source.result, ast::Type::Reference(it) if !matches!(**it, ast::Type::Const(_)))
            {
                return class.into_iter().for_each(|class| self.records[class].remarks.push(item));
            }
        }
        function.name = self.function_name(&function, is_constructor);

        let index = self.functions.len();
        match class {
            Some(class) => self.records[class].methods.push(index),
            None => self.entries.push(Entry {
                kind: Kind::Function(index),
                trivia: Trivia::default(),
                file: item.span.file,
            }),
        }
        self.functions.push(function);
        // Another unit's function of this name is an overload, or else is hidden.
        let mut all = match self.global_binding(&key) {
            Some(Binding::Functions(all)) if self.is_cpp() => all.clone(),
            _ => Vec::new(),
        };
        all.insert(0, index);
        let entries = self.names.values.entry(key).or_default();
        for (_, binding) in entries.iter_mut() {
            if let Binding::Functions(own) = binding
                && all.len() > 1
            {
                own.push(index);
            }
        }
        entries.push((self.unit, Binding::Functions(all)));
    }

    /// The method that differs from this one only by `const`, which the tree does not keep.
    fn twin(&self, function: &Function) -> Option<usize> {
        let types =
            |it: &Function| it.parameters.iter().map(|it| it.ty.clone()).collect::<Vec<_>>();
        let is_twin = |it: &Function| {
            it.has_receiver
                && it.refusal.is_none()
                && it.source.name == function.source.name
                && types(it) == types(function)
        };
        let methods = &self.records[function.class.filter(|_| function.refusal.is_none())?].methods;
        methods.iter().copied().find(|it| is_twin(&self.functions[*it]))
    }

    /// The earlier declaration of a function, which may hold defaults and comments.
    fn prototype(
        &self,
        key: &str,
        source: &ast::Function,
    ) -> Option<(&'a ast::Item, &'a ast::Function)> {
        let shape = |function: &ast::Function| {
            let plain = |it: &ast::Declarator| self.spell_written(&it.ty);
            function.parameters.iter().map(plain).collect::<Vec<_>>()
        };
        let all = self.prototypes.get(key)?.iter().filter_map(|item| match &item.kind {
            ItemKind::Function(own) if own.parameters.len() == source.parameters.len() => {
                Some((*item, own))
            }
            _ => None,
        });
        all.clone().find(|(_, own)| shape(own) == shape(source)).or_else(|| all.clone().next())
    }

    fn spell_written(&self, ty: &ast::Type) -> String {
        use ast::Type::*;
        match ty {
            Named(name) | Template(name, _) => {
                super::types::Scalar::named(name).map_or(name.clone(), |it| it.rust().into())
            }
            Const(inner) | Reference(inner) => self.spell_written(inner),
            Pointer(inner) | Array(inner, _) => self.spell_written(inner) + "s",
            Function(result, parameters) => {
                parameters.iter().chain([&**result]).map(|it| self.spell_written(it)).collect()
            }
            Value(_) => String::new(),
        }
    }

    fn resolve_signature(
        &mut self,
        function: &mut Function<'a>,
        prototype: Option<&'a ast::Function>,
        is_constructor: bool,
    ) -> Result<()> {
        let source = function.source;
        if function.is_main() {
            return Ok(());
        }
        if source.is_variadic && !super::library::only_formats(source) {
            return Advice::ByHand.refuse("a function with `...`");
        }
        if source.name.starts_with('~') {
            return Advice::Special.refuse("a destructor that does something");
        }
        let operands = source.parameters.len() + usize::from(function.has_receiver);
        let is_operator = source
            .name
            .strip_prefix("operator")
            .is_some_and(|rest| rest.starts_with(|c: char| !c.is_alphanumeric() && c != '_'));
        if is_operator && operator(&source.name, operands).is_none() {
            return Advice::ByHand.refuse(format!("this `{}`", source.name));
        }
        for (at, parameter) in source.parameters.iter().enumerate() {
            let earlier = prototype.and_then(|own| syntax::value_of(&own.parameters[at]));
            let ty = self.parameter_type(&parameter.ty, parameter.span)?;
            function.parameters.push(Parameter {
                source: parameter,
                ty,
                default: syntax::value_of(parameter).or(earlier),
            });
        }
        if is_constructor
            && matches!(&function.parameters[..], [only] if only.ty == function.result)
        {
            return Advice::Special.refuse("a copy constructor that does more than copy");
        }
        // What never returns a value has none, whatever old code declares. `return *this` is for chains.
        let returns_reference = matches!(source.result, ast::Type::Reference(_));
        let gives_value = |kind: &StmtKind| match kind {
            StmtKind::Return(Some(value)) => {
                let is_this = matches!(&syntax::bare(value).kind, ExprKind::Prefix("*", this) if syntax::name(this) == Some("this"));
                !(is_this && (returns_reference || source.name.ends_with('=')))
            }
            _ => false,
        };
        if !is_constructor
            && syntax::any_statement(source.body.as_deref().unwrap_or_default(), &gives_value)
        {
            function.result = match self.resolve(&source.result)? {
                // A stream is returned for the next `<<`.
                Type::Void | Type::Stream => Type::Void,
                ty => self.storage(ty, function.span)?,
            };
        }
        function.gives_object =
            returns_reference && function.has_receiver && function.result == Type::Void;
        if function.result.is_reference() {
            self.facts.learn(Fact::Static(function.span));
        }
        Ok(())
    }

    /// Overloads are told apart by their parameters.
    fn function_name(&mut self, function: &Function, is_constructor: bool) -> String {
        let source = function.source;
        let operands = source.parameters.len() + usize::from(function.has_receiver);
        let name = match operator(&source.name, operands) {
            _ if function.is_main() => "main".into(),
            _ if is_constructor => "new".into(),
            Some((name, _)) => name.into(),
            None if function.class.is_some()
                && ["clone", "default"].contains(&source.name.as_str()) =>
            {
                format!("{}_", source.name)
            }
            None => names::value(&source.name),
        };
        let is_taken = |it: &str| match function.class {
            Some(class) => {
                self.records[class].methods.iter().any(|method| self.functions[*method].name == it)
            }
            None => self.names.taken_values.contains(it) || it == "g",
        };
        let by_names: Vec<_> = source
            .parameters
            .iter()
            .map(|it| it.name.to_lowercase())
            .filter(|it| !it.is_empty())
            .collect();
        let differs_by_type = |it: &Function| {
            super::work::spend(1);
            it.source.name == source.name
                && it.class == function.class
                && it.parameters.len() == source.parameters.len()
        };
        let by_type = source.parameters.first().map(|it| self.spell_written(&it.ty).to_lowercase());
        let suffixes = [
            (!by_names.is_empty()
                && by_names.len() <= 3
                && !self.functions.iter().any(differs_by_type))
            .then(|| by_names.join("_")),
            by_type,
            (is_constructor && source.parameters.is_empty()).then(|| "default".into()),
        ];
        let mut names = [name.clone()].into_iter().chain(
            suffixes
                .into_iter()
                .flatten()
                .map(|it| names::value(&format!("{name}_{}", it.trim_matches('_')))),
        );
        let name = names.find(|it| !is_taken(it)).unwrap_or_else(|| names::free(&name, is_taken));
        if function.class.is_none() {
            self.names.taken_values.insert(name.clone());
        }
        self.snake_name(name)
    }

    /// Whether a parameter is a borrow in Rust, and then whether a unique one.
    pub fn borrows(&self, function: usize, parameter: &Parameter) -> Option<bool> {
        let is_written = self.facts.has(Fact::Written(parameter.source.span));
        let is_reference = matches!(parameter.source.ty, ast::Type::Reference(_));
        match parameter.ty {
            Type::Buffer(_) => Some(true),
            _ if parameter.ty.is_reference() || (is_reference && is_written) => Some(is_written),
            _ if self.trait_of(function).is_some() => None,
            Type::Record(_)
            | Type::Vector(_)
            | Type::Heap(_)
            | Type::Object(_)
            | Type::Stack(_)
            | Type::Queue(_)
            | Type::String
            | Type::Stream
            | Type::Pair(..)
                if is_reference =>
            {
                Some(false)
            }
            _ => None,
        }
    }

    /// The trait of an operator that can be one in Rust: one that takes copies, and no globals.
    pub fn trait_of(&self, function: usize) -> Option<&'static str> {
        let function = &self.functions[function];
        let operands = function.parameters.len() + usize::from(function.has_receiver);
        let name = operator(&function.source.name, operands)?.1?;
        let is_plain = |it: &Parameter| {
            let is_changed = matches!(it.source.ty, ast::Type::Reference(_))
                && self.facts.has(Fact::Written(it.source.span));
            matches!(it.ty, Type::Scalar(_) | Type::Record(_))
                && self.is_copy(&it.ty)
                && !is_changed
        };
        let is_assignment = name.ends_with("Assign");
        let effects = self.facts.effects(function.span);
        let fits = function.parameters.iter().all(is_plain)
            && function.class.is_none_or(|class| self.records[class].is_copy)
            && function.refusal.is_none()
            && !(effects.takes_globals() || effects.runs_loop)
            && is_assignment == (function.result == Type::Void)
            && if is_assignment {
                function.has_receiver
            } else {
                !self.facts.has(Fact::Written(function.span))
            };
        fits.then_some(name)
    }
}
