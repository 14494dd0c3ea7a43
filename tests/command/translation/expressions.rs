//! Random expressions. Nothing is changed in one operand and used in another, unless C says which
//! of the two runs first.

use super::program::{Generator, OUTPUT, STORED, Shape, Variable};
use super::terms::*;

const OPERATORS: [&str; 22] = [
    "+", "+", "+", "-", "-", "-", "*", "*", "/", "/", "%", "&", "|", "^", "<<", ">>", "<", "<=",
    ">", ">=", "==", "!=",
];
pub const MACROS: &str = "#define SQUARE(x) ((x) * (x))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ABS(x) ((x) < 0 ? -(x) : (x))
#define HALF(x) ((x) / 2)
";

impl Generator {
    pub fn literal(&mut self) -> Term {
        let small = self.below(10);
        let (value, text, ty) = match self.below(20) {
            0..=7 => return Term::int(small),
            8 => return Term::int(self.below(300)),
            9 => return Term::int(small + 1).unary("-"),
            10 => (122.0, self.pick(&["'a'", "'0'", "'\\n'", "'z'", "'\\''"]).into(), CHAR),
            11 => (1.0, self.pick(&["true", "false"]).into(), BOOL),
            12..=15 => {
                let text = self.pick(&["0.1", "0.5", "2.", "3.14159265", ".25", "1e3", "1.5e-2"]);
                let (suffix, ty) = self.pick(&[("", DOUBLE), ("f", FLOAT), ("F", FLOAT)]);
                (text.parse::<f64>().unwrap() * 1.01, format!("{text}{suffix}"), ty)
            }
            _ => return self.suffixed(small.into()),
        };
        Term::natural(text, ty, value)
    }

    /// An integer, perhaps at the limit of a type, in any base and with any suffix.
    fn suffixed(&mut self, small: u64) -> Term {
        let limit = (1 << self.pick(&[7, 8, 15, 16, 24, 31, 32, 40])) - u64::from(self.below(2));
        let value = self.pick(&[small, limit]);
        let suffix = self.pick(&["", "", "u", "U", "l", "L", "ul", "LU", "ll", "ULL"]);
        let base = self.pick(&[10, 10, 16, 8]);
        let digits = match base {
            16 => format!("{value:#X}"),
            8 => format!("0{value:o}"),
            _ => value.to_string(),
        };
        let lower = suffix.to_lowercase();
        let types = [INT, UNSIGNED, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG];
        let ty = types.into_iter().skip(2 * lower.matches('l').count()).find(|ty| {
            let may = if lower.contains('u') { !ty.is_signed } else { ty.is_signed || base != 10 };
            may && (value as f64) < ty.size() + f64::from(!ty.is_signed)
        });
        Term::natural(digits + suffix, ty.unwrap(), value as f64)
    }

    /// One that C can work out when compiling.
    pub fn constant(&mut self, depth: u32) -> Term {
        match self.below(if depth == 0 { 3 } else { 6 }) {
            0 if !self.constants.is_empty() => self.random.pick(&self.constants).clone(),
            0..=2 => self.literal(),
            3 => self.constant(depth - 1).cast(self.pick(&TYPES)),
            _ => {
                let (left, operator) = (self.constant(depth - 1), self.pick(&OPERATORS));
                let divides = matches!(operator, "/" | "%");
                let right = if divides { Term::int(3) } else { self.constant(depth - 1) };
                left.binary(operator, right)
            }
        }
    }

    pub fn expression(&mut self, depth: u32) -> Term {
        let value = match self.below(if depth == 0 { 8 } else { 35 }) {
            0 => Some(self.literal()),
            1 => Some(self.constant(0)),
            2..=7 => self.variable(false).map(|variable| self.place(&variable, depth)),
            8..=20 => {
                let (left, operator) = (self.operand(depth), self.pick(&OPERATORS));
                Some(left.binary(operator, self.right_operand(operator, depth)))
            }
            21 | 22 => Some(self.operand(depth).unary(self.pick(&["-", "-", "+", "~", "!"]))),
            23 | 24 => Some(self.operand(depth).cast(self.pick(&TYPES))),
            25..=28 => Some(self.sequenced(depth)),
            29 => Some(self.macro_use(depth)),
            30 => self.call(depth),
            31 => self.assignment(depth),
            32 => Some(self.library_call(depth)),
            _ => self.step(depth),
        };
        let value = value.unwrap_or_else(|| self.literal());
        let has_parentheses = value.precedence < PRIMARY && self.below(6) == 0;
        if has_parentheses { value.written(value.at(PRIMARY), PRIMARY) } else { value }
    }

    fn operand(&mut self, depth: u32) -> Term {
        let depth = self.below(depth.max(1));
        self.expression(depth)
    }

    pub fn pure(&mut self, depth: u32) -> Term {
        let outer = std::mem::replace(&mut self.is_pure, true);
        let value = self.expression(depth);
        self.is_pure = outer;
        value
    }

    pub fn right_operand(&mut self, operator: &str, depth: u32) -> Term {
        match (operator, self.below(4)) {
            ("/" | "%", 0) => self.operand(depth).binary("|", Term::int(1)),
            ("/" | "%", 1) => self.operand(depth).within(5).binary("+", Term::int(7)),
            ("/", 2) => {
                let (text, ty) = self.pick(&[("3.0", DOUBLE), ("1.7f", FLOAT), ("2.0", DOUBLE)]);
                Term::natural(text, ty, 3.0)
            }
            ("/" | "%", _) => Term::int(self.below(9) + 1),
            ("<<" | ">>", 0 | 1) => Term::int(self.below(12)),
            _ => self.operand(depth),
        }
    }

    /// An operator whose operands run in order, so that each may use what another changes.
    fn sequenced(&mut self, depth: u32) -> Term {
        let (before, mut all) = (self.uses.clone(), self.uses.clone());
        let count = self.pick(&[2, 2, 3]);
        let mut next = |this: &mut Self| {
            this.uses = before.clone();
            let value = this.operand(depth);
            all.add(&this.uses);
            this.uses = all.clone();
            value
        };
        let (first, second) = (next(self), next(self));
        match (count, self.pick(&["&&", "||", "&&", "||", ","])) {
            (2, ",") => second.written(format!("({}, {})", first.text, second.text), PRIMARY),
            (2, operator) => first.binary(operator, second),
            _ => {
                let third = next(self);
                let [a, b, c] = [first.at(CHOICE + 1), second.at(CHOICE), third.at(CHOICE)];
                second.or(&third).written(format!("{a} ? {b} : {c}"), CHOICE)
            }
        }
    }

    fn macro_use(&mut self, depth: u32) -> Term {
        let name = self.pick(&["SQUARE", "MAX", "ABS", "HALF"]);
        let value = if name == "HALF" { self.operand(depth) } else { self.pure(depth - 1) };
        let value = if value.size > 4e4 && name != "MAX" { value.within(999) } else { value };
        let mut arguments = value.text.clone();
        let known = match name {
            "SQUARE" => value.clone().binary("*", value),
            "ABS" => value.clone().unary("-").or(&value),
            "HALF" => value.binary("/", Term::int(2)),
            _ => {
                let other = self.operand(depth);
                arguments += &format!(", {}", other.text);
                value.or(&other)
            }
        };
        known.written(format!("{name}({arguments})"), PRIMARY)
    }

    /// Only those whose results are exact, since a compiler may work them out by other means.
    fn library_call(&mut self, depth: u32) -> Term {
        let value = self.operand(depth);
        // C++ finds no overload for an enumerator.
        let value = if self.is_cpp && value.ty == INT { value.unary("+") } else { value };
        let ty = if self.is_cpp && value.ty == FLOAT { FLOAT } else { DOUBLE };
        let (text, size) = (&value.text, value.size + 1.0);
        match self.pick(&["sizeof", "abs", "fabs", "sqrt", "floor", "ceil"]) {
            "sizeof" => Term::natural(format!("sizeof({})", value.ty.name), SIZE, 8.0),
            "abs" => {
                Term::natural(format!("abs({})", value.within(999).cast(INT).text), INT, 999.0)
            }
            "fabs" => Term::natural(format!("fabs({text})"), ty, size),
            "sqrt" => Term::natural(format!("sqrt(fabs({text}))"), ty, size),
            name => Term { size, ..Term::any(format!("{name}({text})"), ty) },
        }
    }

    /// One in scope that may be read here, or changed. The newest are the likeliest.
    pub fn variable(&mut self, is_changed: bool) -> Option<Variable> {
        let reach = self.pick(&[4, 10, 1000]);
        let mut seen = std::collections::BTreeSet::new();
        let visible = self.variables.iter().rev().filter(|it| seen.insert(&it.name));
        let free = visible.filter(|it| match is_changed {
            true => it.may_change && self.may_change(&it.name),
            false => !self.uses.changes.contains(&it.name),
        });
        let free: Vec<_> = free.take(reach).cloned().collect();
        let variable = (!free.is_empty()).then(|| self.random.pick(&free).clone())?;
        self.uses.reads.insert(variable.name.clone());
        Some(variable)
    }

    fn may_change(&self, name: &String) -> bool {
        !self.is_pure
            && !self.counters.contains(name)
            && !self.uses.reads.contains(name)
            && !self.uses.changes.contains(name)
    }

    /// A number in the variable.
    pub fn place(&mut self, variable: &Variable, depth: u32) -> Term {
        let index = |this: &mut Self| match this.below(3) {
            0 => format!("[{}]", this.below(8)),
            _ => format!("[{}]", this.expression(depth.min(2).saturating_sub(1)).masked(7).text),
        };
        let Variable { value, shape, .. } = variable;
        let (path, value) = match shape {
            Shape::Number => return value.clone(),
            Shape::Array => (index(self), value.clone()),
            Shape::Record | Shape::Records => {
                let start = if *shape == Shape::Records { index(self) } else { String::new() };
                let field = self.random.pick(&self.fields).clone();
                let field = self.place(&field, depth);
                (format!("{start}.{}", field.text), field)
            }
        };
        value.written(variable.name.clone() + &path, PRIMARY)
    }

    fn step(&mut self, depth: u32) -> Option<Term> {
        let variable = self.variable(true)?;
        let place = Some(self.place(&variable, depth)).filter(|it| it.ty != BOOL)?;
        self.uses.changes.insert(variable.name);
        Some(match (self.pick(&["++", "--"]), self.below(2)) {
            (operator, 0) => place.written(format!("{operator}{}", place.text), PREFIX),
            (operator, _) => place.written(format!("{}{operator}", place.at(PRIMARY)), PRIMARY),
        })
    }

    /// A compound assignment's operator, with a right side for which it is defined.
    pub fn update(&mut self, place: &Term, depth: u32) -> Option<(&'static str, Term)> {
        let operator = self.pick(&OPERATORS[..16]);
        let right = self.right_operand(operator, depth + 1);
        let result = place.defined(operator, &right)?;
        (result.clone().fit_for(place.ty).text == result.text).then_some((operator, right))
    }

    fn assignment(&mut self, depth: u32) -> Option<Term> {
        let variable = self.variable(true)?;
        let place = self.place(&variable, depth);
        let (operator, value) = match place.ty.wraps() && self.below(2) == 0 {
            true => self.update(&place, depth - 1)?,
            false => ("", self.storable(place.ty, depth - 1)),
        };
        self.uses.changes.insert(variable.name);
        let text = format!("{} {operator}= {}", place.text, value.at(ASSIGNMENT));
        Some(place.written(text, ASSIGNMENT))
    }

    /// A value that keeps a variable of this type within its bound.
    pub fn storable(&mut self, ty: Type, depth: u32) -> Term {
        let value = self.expression(depth).fit_for(ty);
        if ty.wraps() { value } else { value.within(STORED) }
    }

    fn call(&mut self, depth: u32) -> Option<Term> {
        let function = (self.callable > 0).then(|| self.below(self.callable as u32))?;
        let function = self.functions[function as usize].clone();
        if !function.uses.changes.iter().all(|name| self.may_change(name))
            || !function.uses.reads.is_disjoint(&self.uses.changes)
        {
            return None;
        }
        self.uses.add(&function.uses);
        let mut arguments = Vec::new();
        for ty in function.parameters {
            arguments.push(self.storable(ty, depth - 1).text);
        }
        if let Some((ty, sign)) = function.out {
            let is_fit = |it: &Variable| it.value.ty == ty && it.shape != Shape::Record;
            let mut tries = (0..6).filter_map(|_| self.variable(true));
            let variable = tries.find(|it| is_fit(it) && it.shape != Shape::Records)?;
            arguments.push(format!("{sign}{}", self.place(&variable, 0).text));
            self.uses.changes.insert(variable.name);
        }
        let text = format!("{}({})", function.result.text, arguments.join(", "));
        Some(function.result.written(text, PRIMARY))
    }

    /// A statement that prints `tag` and some values.
    pub fn print(&mut self, tag: u32, values: &[Term]) -> String {
        self.uses.changes.insert(OUTPUT.into());
        if self.is_cpp && self.below(3) == 0 {
            // As a number, since a character above 127 is no text.
            let shown = |it: &Term| match it.ty.bits == 8 || it.text.contains(['?', ',']) {
                true => it.clone().unary("+").text,
                false => it.at(12),
            };
            let values = values.iter().map(|it| format!(" << ' ' << {}", shown(it)));
            return format!("cout << \"#{tag}\"{} << endl;", String::from_iter(values));
        }
        let (mut format, mut arguments) = (String::new(), String::new());
        for Term { text, ty, .. } in values {
            let length = ["", "", "", "", "l", "ll", "", ""][usize::from(ty.rank)];
            let (flags, letter) = match ty.promoted() {
                FLOAT | DOUBLE => {
                    self.pick(&[(".17", 'g'), (".9", 'g'), ("", 'f'), ("+9.2", 'f'), ("", 'e')])
                }
                Type { is_signed: true, .. } => {
                    (self.pick(&["", "", "", "5", "-4", "03", "+", ".3"]), self.pick(&['d', 'i']))
                }
                _ => self.pick(&[("", 'u'), ("", 'u'), ("", 'x'), ("08", 'X'), ("#", 'o')]),
            };
            format += &format!(" %{flags}{length}{letter}");
            arguments += &format!(", {text}");
        }
        format!("printf(\"#{tag}{format}\\n\"{arguments});")
    }
}
