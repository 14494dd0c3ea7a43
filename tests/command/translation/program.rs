//! A random program: constants, a struct, globals, functions with results, and many without, which
//! `main` calls in turn. Each line that it prints starts with the number of the line that printed it.

use super::expressions::MACROS;
use super::random::Random;
use super::terms::*;
use std::collections::BTreeSet;

/// Nothing larger is stored in a variable that could overflow.
pub const STORED: u32 = 9999;
/// Nor does `++`, in the few rounds that a program makes, take it beyond this.
const HELD: f64 = 30_000.0;
/// Printing counts as a change to this global.
pub const OUTPUT: &str = "g";
pub const HEADERS: [&str; 2] = [
    "#include <math.h>\n#include <stdbool.h>\n#include <stdio.h>\n#include <stdlib.h>\n",
    "#include <cmath>\n#include <cstdio>\n#include <iostream>\nusing namespace std;\n",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Number,
    Array,
    Record,
    Records,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    /// Itself, or an element.
    pub value: Term,
    pub shape: Shape,
    pub may_change: bool,
}

impl Variable {
    pub fn number(name: &str, ty: Type) -> Self {
        let size = if ty.wraps() { ty.size() } else { HELD };
        let value = Term { size, ..Term::any(name, ty) };
        Self { name: name.into(), value, shape: Shape::Number, may_change: true }
    }

    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), value: self.value.written(name.into(), PRIMARY), ..self }
    }
}

/// By name. Those of globals start with `g`.
#[derive(Clone, Default)]
pub struct Uses {
    pub reads: BTreeSet<String>,
    pub changes: BTreeSet<String>,
}

impl Uses {
    pub fn add(&mut self, other: &Self) {
        self.reads.extend(other.reads.iter().cloned());
        self.changes.extend(other.changes.iter().cloned());
    }
}

#[derive(Clone)]
pub struct Function {
    /// Its text is the function's name.
    pub result: Term,
    pub parameters: Vec<Type>,
    /// A last parameter that it writes to, with what stands before the argument.
    pub out: Option<(Type, &'static str)>,
    pub uses: Uses,
}

pub struct Generator {
    pub random: Random,
    pub is_cpp: bool,
    pub text: String,
    names: u32,
    pub constants: Vec<Term>,
    pub fields: Vec<Variable>,
    pub functions: Vec<Function>,
    /// How many of the functions the one at hand may call.
    pub callable: usize,
    pub result: Option<Type>,
    pub variables: Vec<Variable>,
    /// Where in `variables` the innermost scope starts.
    pub scope_start: usize,
    /// Those of the loops around.
    pub counters: Vec<String>,
    pub jumps: Vec<&'static str>,
    /// Of the statement at hand.
    pub uses: Uses,
    pub function_uses: Uses,
    /// The expression at hand may change nothing.
    pub is_pure: bool,
}

pub fn generate(seed: u64, is_cpp: bool) -> String {
    let mut generator = Generator {
        random: Random(seed),
        is_cpp,
        text: format!("{}{MACROS}", HEADERS[usize::from(is_cpp)]),
        names: 0,
        constants: Vec::new(),
        fields: Vec::new(),
        functions: Vec::new(),
        callable: 0,
        result: None,
        variables: Vec::new(),
        scope_start: 0,
        counters: Vec::new(),
        jumps: vec!["return"],
        uses: Uses::default(),
        function_uses: Uses::default(),
        is_pure: false,
    };
    generator.file_scope();
    (0..8).for_each(|_| generator.function());
    let calls = String::from_iter((0..16).map(|_| generator.procedure()));
    generator.line(format!("int main(void) {{\n{calls}return 0;\n}}"));
    generator.text
}

impl Generator {
    pub fn below(&mut self, end: u32) -> u32 {
        (self.random.fraction() * f64::from(end)) as u32
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        *self.random.pick(items)
    }

    pub fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}_{}", self.names)
    }

    /// Writes a line, after which all its effects are done.
    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text += line.as_ref();
        self.text.push('\n');
        self.function_uses.add(&std::mem::take(&mut self.uses));
    }

    pub fn new_variable(&mut self, prefix: &str) -> Variable {
        let shapes = [Shape::Array, Shape::Array, Shape::Record, Shape::Records];
        let shape = *shapes.get(self.below(16) as usize).unwrap_or(&Shape::Number);
        Variable { shape, ..Variable::number(&self.name(prefix), self.pick(&TYPES)) }
    }

    /// Declares it with constant values.
    pub fn define(&mut self, keyword: &str, variable: &Variable) {
        let Variable { name, value: Term { ty, .. }, shape, .. } = variable;
        let first = |this: &mut Self, ty: Type| {
            let value = this.constant(1).fit_for(ty);
            if ty.wraps() { value } else { value.within(STORED) }
        };
        let line = match shape {
            Shape::Number => format!("{} {name} = {}", ty.name, first(self, *ty).text),
            Shape::Array => {
                // C++ converts nothing between braces.
                let all = Vec::from_iter((0..self.pick(&[1, 3, 8])).map(|_| match self.is_cpp {
                    true => first(self, *ty).cast(*ty).text,
                    false => first(self, *ty).text,
                }));
                format!("{} {name}[8] = {{{}}}", ty.name, all.join(", "))
            }
            Shape::Record => format!("Record {name} = {{1, 0, 1}}"),
            Shape::Records => format!("Record {name}[8] = {{{{1}}, {{0, 1}}}}"),
        };
        self.line(format!("{keyword}{line};"));
    }

    fn file_scope(&mut self) {
        self.line("enum { TWO = 2, THREE, FIVE = 5 };");
        let enumerators = [("TWO", 2.0), ("THREE", 3.0), ("FIVE", 5.0)];
        self.constants.extend(enumerators.map(|(name, size)| Term::natural(name, INT, size)));
        for _ in 0..8 {
            let (name, depth) = (self.name("N"), self.below(3));
            let value = self.constant(depth);
            self.line(format!("#define {name} {}", value.at(PREFIX)));
            self.constants.push(value.written(name, PREFIX));
        }
        self.line("typedef struct {");
        for (name, length) in [("a", ""), ("b", ""), ("c", ""), ("all", "[8]")] {
            let field = Variable::number(name, self.pick(&TYPES));
            self.line(format!("{} {name}{length};", field.value.ty.name));
            let shape = if length.is_empty() { Shape::Number } else { Shape::Array };
            self.fields.push(Variable { shape, ..field });
        }
        self.line("} Record;\nint gi, gj;");
        for _ in 0..24 {
            let keyword = self.pick(&["", "", "", "static ", "const "]);
            let may_change = keyword != "const " && self.below(5) > 0;
            let variable = Variable { may_change, ..self.new_variable("g") };
            self.define(keyword, &variable);
            self.variables.push(variable);
        }
    }

    fn function(&mut self) {
        let globals = self.variables.len();
        let result = Variable::number(&self.name("f"), self.pick(&TYPES)).value;
        let parameters = Vec::from_iter((0..=self.below(3)).map(|_| self.pick(&TYPES)));
        let mut head = Vec::new();
        for ty in &parameters {
            let name = self.name("v");
            head.push(format!("{} {name}", ty.name));
            self.variables.push(Variable::number(&name, *ty));
        }
        let mut out = None;
        if self.below(3) == 0 {
            // A `char *` is ported as a string.
            let ty = Some(self.pick(&TYPES)).filter(|ty| *ty != CHAR).unwrap_or(INT);
            let is_reference = self.is_cpp && self.below(2) == 0;
            let [declared, used, passed] =
                if is_reference { ["&", "", ""] } else { ["*", "*", "&"] };
            head.push(format!("{} {declared}out", ty.name));
            let variable = Variable::number("out", ty);
            let value = variable.value.written(format!("{used}out"), PREFIX);
            self.variables.push(Variable { value, ..variable });
            out = Some((ty, passed));
        }
        // Calls go two deep at most, so that the program ends soon.
        self.callable = if self.functions.len() < 3 { 0 } else { 3 };
        (self.result, self.scope_start) = (Some(result.ty), globals);
        self.function_uses = Uses::default();
        self.line(format!("{} {}({}) {{", result.ty.name, result.text, head.join(", ")));
        let depth = self.below(2);
        self.statements(depth);
        let value = self.storable(result.ty, 2);
        self.line(format!("return {};\n}}", value.text));
        self.variables.truncate(globals);
        let mut uses = std::mem::take(&mut self.function_uses);
        uses.reads.retain(|name| name.starts_with('g'));
        uses.changes.retain(|name| name.starts_with('g'));
        self.functions.push(Function { result, parameters, out, uses });
    }

    /// Gives the statement that calls it.
    fn procedure(&mut self) -> String {
        let name = self.name("test");
        (self.result, self.callable) = (None, self.functions.len());
        self.line(format!("void {name}(void) {{"));
        let depth = self.pick(&[1, 2, 2, 3]);
        self.function_uses = Uses::default();
        let globals = self.variables.len();
        self.scope_start = globals;
        self.statements(depth);
        for name in self.function_uses.changes.clone() {
            if let Some(variable) = self.variables.iter().rfind(|it| it.name == name).cloned() {
                let value = self.place(&variable, 0);
                self.show(&[value]);
            }
        }
        self.variables.truncate(globals);
        self.line("}");
        format!("{name}();\n")
    }
}
