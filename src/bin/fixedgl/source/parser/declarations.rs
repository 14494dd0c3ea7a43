//! Declarations of variables, types and functions, wherever they stand.

use super::declarators::{Parameters, Place, Shape};
use super::names::Meaning;
use super::specifiers::Specifiers;
use super::{Outcome, Parser, unsupported};
use crate::source::ast::{Declaration, Declarator, Expr, Function, Initializer, Storage, Type};
use crate::source::lexer::Class;
use crate::source::limits::{Limit, MOST_TOKENS};

/// One declaration may hold variables and prototypes, as `float x, f();` does.
pub struct Declared {
    pub declaration: Declaration,
    /// Each with the index of its first token.
    pub functions: Vec<(usize, Function)>,
}

impl Declared {
    pub fn has_more_than_functions(&self) -> bool {
        self.declaration.defines.is_some() || !self.declaration.declarators.is_empty()
    }
}

impl Parser<'_> {
    /// Through its `;`, or through a function's body.
    pub(super) fn declaration(&mut self, place: Place) -> Outcome<Declared> {
        let start = self.at;
        let mut specifiers = self.specifiers(false)?;
        let defines = specifiers.defines.take();
        let base_length = if defines.is_some() { 1 } else { self.at - start };
        let declaration =
            Declaration { storage: specifiers.storage, defines, declarators: Vec::new() };
        let mut declared = Declared { declaration, functions: Vec::new() };
        if specifiers.ty.is_some() && self.eat(";") {
            return Ok(declared);
        }
        let is_typedef = specifiers.storage == Storage::Typedef;
        let is_void = matches!(&specifiers.ty, Some(Type::Named(name)) if name == "void");
        let has_no_objects =
            is_typedef || specifiers.ty.is_none() || (is_void && self.peek() != "*");
        let place = if has_no_objects { Place::Member } else { place };
        loop {
            self.copied += base_length;
            if self.copied > MOST_TOKENS {
                return self.exceeds(Limit::Tokens);
            }
            let first = self.at;
            let mut shape = self.shape(place)?;
            let mut variable = None;
            match if is_typedef { None } else { shape.take_parameters() } {
                Some(parameters) => {
                    let function = self.function(&specifiers, shape, parameters)?;
                    let has_ended = function.body.is_some() && self.text(self.at - 1) == "}";
                    declared.functions.push((first, function));
                    if has_ended {
                        return Ok(declared);
                    }
                }
                None => variable = self.variable(&specifiers, shape, first)?,
            }
            let goes_on = self.eat(",");
            if let Some(mut variable) = variable {
                variable.comment = if goes_on { self.trailing() } else { None };
                declared.declaration.declarators.push(variable);
            }
            if !goes_on {
                self.end_statement()?;
                return Ok(declared);
            }
        }
    }

    /// `None` for the `typedef` that gave its name to a type.
    fn variable(
        &mut self,
        specifiers: &Specifiers,
        shape: Shape,
        start: usize,
    ) -> Outcome<Option<Declarator>> {
        let base = match &specifiers.ty {
            Some(ty) => ty.clone(),
            None if self.is_cpp => return self.expected("a declaration"),
            None => Type::Named("int".into()),
        };
        let name = shape.name.clone();
        let mut ty = self.apply(shape, base)?;
        if specifiers.is_constexpr {
            ty = constant(ty);
        }
        let is_typedef = specifiers.storage == Storage::Typedef;
        // In C a member hides nothing.
        if self.is_cpp || self.class_being_read.is_none() {
            self.names.declare(&name, if is_typedef { Meaning::Type } else { Meaning::Value });
        }
        if specifiers.borrows_name && matches!(&ty, Type::Named(own) if *own == name) {
            return Ok(None);
        }
        let initializer = match self.peek() {
            ":" if !self.is_snippet => return unsupported("a bit-field"),
            "=" => {
                self.take();
                Some(Initializer::Value(self.value()?))
            }
            "{" if self.is_cpp => Some(Initializer::Value(self.list()?)),
            "(" if self.is_cpp => Some(Initializer::Arguments(self.arguments()?)),
            _ => None,
        };
        Ok(Some(Declarator { name, ty, initializer, span: self.span_from(start), comment: None }))
    }

    fn function(
        &mut self,
        specifiers: &Specifiers,
        shape: Shape,
        mut parameters: Parameters,
    ) -> Outcome<Function> {
        let (class, name) = match shape.name.rsplit_once("::") {
            Some((class, name)) => (Some(class.to_owned()), name.to_owned()),
            None => (None, shape.name.clone()),
        };
        let owner = class.clone().or_else(|| self.class_being_read.clone());
        let is_special = (owner.as_ref())
            .is_some_and(|owner| owner.rsplit("::").next() == Some(name.trim_start_matches('~')));
        let implied = || Type::Named(if is_special { "void" } else { "int" }.into());
        let mut result = self.apply(shape, specifiers.ty.clone().unwrap_or_else(implied))?;
        if class.is_none() && !is_special {
            self.names.declare(&name, Meaning::Value);
        }
        self.skip_function_qualifiers();
        if self.is_cpp && self.eat("->") {
            result = self.nested(Self::type_name)?;
        }
        if parameters.are_bare_names {
            self.scoped(|this| this.old_parameter_types(&mut parameters.list))?;
        }
        let mut function = Function {
            name,
            class,
            result,
            parameters: parameters.list,
            is_variadic: parameters.is_variadic,
            is_static: specifiers.storage == Storage::Static,
            is_friend: specifiers.is_friend,
            member_initializers: Vec::new(),
            body: None,
        };
        match (self.peek(), self.ahead(1)) {
            ("=", "default") => {
                self.at += 2;
                function.body = Some(Vec::new());
            }
            ("=", "delete") => return unsupported("a deleted function"),
            ("=", _) if self.class(self.at + 1) == Some(Class::Number) => {
                return unsupported("a pure virtual function");
            }
            ("try", _) => return unsupported("a `try`"),
            ("{" | ":", _) => {
                let class = self.class_being_read.take();
                let outcome = self.scoped(|this| {
                    owner.iter().for_each(|owner| this.names.see_members(owner));
                    this.function_body(&mut function)
                });
                self.class_being_read = class;
                outcome?;
            }
            _ => {}
        }
        Ok(function)
    }

    fn skip_function_qualifiers(&mut self) {
        while self.is_cpp
            && matches!(self.peek(), "const" | "noexcept" | "throw" | "override" | "final")
        {
            if matches!(self.take(), "noexcept" | "throw") && self.peek() == "(" {
                self.at = self.after(self.at);
            }
        }
    }

    /// The declarations between the parameters' names and the body, in C before 1989.
    fn old_parameter_types(&mut self, parameters: &mut [Declarator]) -> Outcome<()> {
        self.settle();
        let checkpoint = self.checkpoint();
        let indices: std::collections::HashMap<_, _> =
            parameters.iter().map(|it| it.name.clone()).zip(0..).collect();
        while self.is_declaration_at(self.at) {
            let declared = self.nested(|this| this.declaration(Place::Member))?;
            if !declared.functions.is_empty() || declared.declaration.defines.is_some() {
                return unsupported("an old-style parameter that is a function or defines a type");
            }
            for declarator in declared.declaration.declarators {
                let Some(&index) = indices.get(&declarator.name) else {
                    return self.expected("a parameter's name");
                };
                let parameter: &mut Declarator = &mut parameters[index];
                parameter.ty = declarator.ty;
            }
            self.take_back(checkpoint);
        }
        Ok(())
    }

    fn function_body(&mut self, function: &mut Function) -> Outcome<()> {
        function.parameters.iter().for_each(|it| self.names.declare(&it.name, Meaning::Value));
        let mut goes_on = self.eat(":");
        while goes_on {
            function.member_initializers.push(self.member_initializer()?);
            goes_on = self.eat(",");
        }
        if self.peek() != "{" {
            return self.expected("`{`");
        }
        function.body = Some(self.body()?);
        self.loop_variables = Default::default();
        Ok(())
    }

    fn member_initializer(&mut self) -> Outcome<(String, Vec<Expr>)> {
        let Some(path) = self.path(self.at) else { return self.expected("a member's name") };
        let name = self.spelled(self.at, path.end);
        self.at = path.end;
        if !matches!(self.peek(), "(" | "{") {
            return self.expected("`(`");
        }
        Ok((name, self.arguments()?))
    }
}

/// An array is constant by its elements.
fn constant(ty: Type) -> Type {
    match ty {
        Type::Array(element, size) => Type::Array(constant(*element).into(), size),
        Type::Const(_) | Type::Reference(_) => ty,
        _ => Type::Const(ty.into()),
    }
}
