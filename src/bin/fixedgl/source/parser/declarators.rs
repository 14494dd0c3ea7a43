//! Declarators: the stars, brackets and parameters around a name.

use super::names::Meaning;
use super::{Outcome, Parser, unsupported};
use crate::source::ast::{Declarator, Expr, Initializer, Type};
use crate::source::limits::{DEEPEST_NESTING, Limit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// A `(` after the name may hold a constructor's arguments.
    Variable,
    /// A `(` after the name holds parameters.
    Member,
    /// The name may be missing.
    Parameter,
}

#[derive(Default)]
pub struct Parameters {
    pub list: Vec<Declarator>,
    pub is_variadic: bool,
    /// Old C's, whose types follow the list.
    pub are_bare_names: bool,
}

enum Layer {
    Pointer,
    Const,
    Reference,
    Array(Option<Box<Expr>>),
    Function(Parameters),
}

/// A declarator that has no base type yet.
pub struct Shape {
    pub name: String,
    start: usize,
    /// From the base type outwards.
    layers: Vec<Layer>,
}

impl Shape {
    /// Leaves the shape of a function's result.
    pub fn take_parameters(&mut self) -> Option<Parameters> {
        match self.layers.pop_if(|layer| matches!(layer, Layer::Function(_)))? {
            Layer::Function(parameters) => Some(parameters),
            _ => None,
        }
    }
}

impl Parser<'_> {
    pub(super) fn shape(&mut self, place: Place) -> Outcome<Shape> {
        let start = self.at;
        let mut layers = self.pointers()?;
        let inner = if self.peek() == "(" && self.is_grouping(place) {
            self.bracketed(")", |this| this.shape(place))?
        } else {
            Shape { name: self.declared_name(place)?, start, layers: Vec::new() }
        };
        let mut suffixes = Vec::new();
        loop {
            let is_first = suffixes.is_empty() && inner.layers.is_empty();
            let may_construct = self.is_cpp && place == Place::Variable && is_first;
            let is_operator = !self.is_identifier(self.at.wrapping_sub(1));
            suffixes.push(match self.peek() {
                "[" => Layer::Array(self.array_size()?),
                "(" if !may_construct || is_operator || self.holds_parameters() => {
                    Layer::Function(self.parameters(&inner.name)?)
                }
                _ => break,
            });
        }
        layers.extend(suffixes.into_iter().rev().chain(inner.layers));
        Ok(Shape { name: inner.name, start, layers })
    }

    fn pointers(&mut self) -> Outcome<Vec<Layer>> {
        let mut layers = Vec::new();
        loop {
            layers.push(match self.peek() {
                "*" => Layer::Pointer,
                "const" => Layer::Const,
                "&" if self.is_cpp => Layer::Reference,
                "&&" if self.is_cpp => return unsupported("an rvalue reference"),
                _ => return Ok(layers),
            });
            self.take();
        }
    }

    /// Whether the `(` at the cursor groups a declarator, and does not hold parameters.
    fn is_grouping(&self, place: Place) -> bool {
        place != Place::Parameter
            || matches!(self.ahead(1), "*" | "&" | "(")
            || (self.is_identifier(self.at + 1) && self.specifiers_end(self.at + 1).is_none())
    }

    fn declared_name(&mut self, place: Place) -> Outcome<String> {
        let start = self.at;
        while self.is_cpp && self.is_identifier(self.at) && self.ahead(1) == "::" {
            self.at += 2;
        }
        let class = self.spelled(start, self.at);
        let name = match self.peek() {
            "*" => return unsupported("a pointer to a member"),
            "operator" if self.is_cpp => self.operator_name()?,
            "~" if self.is_cpp => format!("{}{}", self.take(), self.identifier()?),
            _ if place == Place::Parameter && !self.is_identifier(self.at) => String::new(),
            _ => self.identifier()?.into(),
        };
        Ok(class + &name)
    }

    fn array_size(&mut self) -> Outcome<Option<Box<Expr>>> {
        self.bracketed("]", |this| {
            while this.eat("static") || this.eat("const") {}
            (this.peek() != "]").then(|| this.expression().map(Box::new)).transpose()
        })
    }

    /// `function` may name a class, whose member types the parameters can use.
    fn parameters(&mut self, function: &str) -> Outcome<Parameters> {
        let class = self.class_being_read.take();
        let parameters = self.scoped(|this| {
            if let Some((class, _)) = function.rsplit_once("::") {
                this.names.see_members(class);
            }
            this.bracketed(")", Self::parameter_list)
        });
        self.class_being_read = class;
        parameters
    }

    /// Whether the next parameter is a name with no type, as in old C.
    fn is_bare_name(&self) -> bool {
        let is_alone = self.is_identifier(self.at) && matches!(self.ahead(1), "," | ")");
        !self.is_cpp && is_alone && self.specifiers_end(self.at).is_none()
    }

    fn parameter_list(&mut self) -> Outcome<Parameters> {
        let are_bare_names = self.is_bare_name();
        let mut parameters = Parameters { are_bare_names, ..Parameters::default() };
        if matches!(self.peek(), "void" | "GLvoid" | "VOID") && self.ahead(1) == ")" {
            self.take();
        }
        while self.peek() != ")" {
            if self.eat("...") {
                parameters.is_variadic = true;
                break;
            }
            let start = self.at;
            let is_untyped = self.is_bare_name();
            let base =
                if is_untyped { Type::Named("int".into()) } else { self.plain_specifiers()? };
            let shape = self.shape(Place::Parameter)?;
            let name = shape.name.clone();
            let ty = self.apply(shape, base)?;
            let has_default = self.is_cpp && self.eat("=");
            let initializer =
                has_default.then(|| self.value()).transpose()?.map(Initializer::Value);
            let span = self.span_from(start);
            if self.peek() != "..." {
                self.separator(")")?;
            }
            self.names.declare(&name, Meaning::Value);
            parameters.list.push(Declarator {
                name,
                ty,
                initializer,
                span,
                comment: self.trailing(),
            });
        }
        Ok(parameters)
    }

    pub(super) fn apply(&mut self, shape: Shape, mut ty: Type) -> Outcome<Type> {
        if shape.layers.len() > DEEPEST_NESTING {
            return self.exceeds(Limit::Nesting);
        }
        for layer in shape.layers {
            self.grow(shape.start)?;
            ty = match layer {
                Layer::Pointer => Type::Pointer(ty.into()),
                Layer::Const => Type::Const(ty.into()),
                Layer::Reference => Type::Reference(ty.into()),
                Layer::Array(size) => Type::Array(ty.into(), size),
                Layer::Function(Parameters { is_variadic: true, .. }) => {
                    return unsupported("a pointer to a variadic function");
                }
                Layer::Function(Parameters { mut list, .. }) => {
                    if list.iter().any(|parameter| parameter.initializer.is_some()) {
                        return unsupported("a default argument in a function's type");
                    }
                    self.strays.extend(list.iter_mut().filter_map(|it| it.comment.take()));
                    Type::Function(ty.into(), list.into_iter().map(|it| it.ty).collect())
                }
            };
        }
        Ok(ty)
    }

    /// A type with no name, as in a cast.
    pub(super) fn type_name(&mut self) -> Outcome<Type> {
        let base = self.plain_specifiers()?;
        let shape = self.shape(Place::Parameter)?;
        if !shape.name.is_empty() {
            self.at -= 1;
            return self.expected("`)`");
        }
        self.apply(shape, base)
    }

    /// The type after `new`, which ends before any `(`.
    pub(super) fn allocated_type(&mut self) -> Outcome<Type> {
        let (base, start) = (self.plain_specifiers()?, self.at);
        let mut layers = self.pointers()?;
        let pointer_count = layers.len();
        while self.peek() == "[" {
            layers.push(Layer::Array(self.array_size()?));
        }
        layers[pointer_count..].reverse();
        self.apply(Shape { name: String::new(), start, layers }, base)
    }
}
