//! Random statements. Every loop ends within a few rounds.

use super::program::{Generator, STORED, Shape, Variable};
use super::terms::*;

impl Generator {
    /// Some statements, with a scope of their own.
    pub fn body(&mut self, depth: u32) {
        let outer = (self.variables.len(), self.scope_start);
        self.scope_start = outer.0;
        self.statements(depth);
        self.variables.truncate(outer.0);
        self.scope_start = outer.1;
    }

    pub fn statements(&mut self, depth: u32) {
        for _ in 0..=self.below(2) + depth {
            match self.below(5) {
                0 => self.declaration(),
                _ => self.statement(depth),
            }
        }
    }

    fn statement(&mut self, depth: u32) {
        match self.below(if depth == 0 { 11 } else { 19 }) {
            0..=3 => {
                let values = [3, 2].map(|depth| self.expression(depth));
                self.show(&values);
            }
            4..=7 => self.store(),
            8 | 9 => {
                let value = self.expression(2);
                self.line(format!("{};", value.text));
            }
            10 => self.jump(),
            11 | 12 => self.choice(depth - 1),
            13..=15 => self.for_loop(depth - 1),
            16 => self.while_loop(depth - 1),
            17 => self.switch(depth - 1),
            _ => self.braced("", depth - 1),
        }
    }

    pub fn show(&mut self, values: &[Term]) {
        let print = self.print(self.text.lines().count() as u32 + 1, values);
        self.line(print);
    }

    fn braced(&mut self, head: &str, depth: u32) {
        self.line(format!("{head}{{"));
        self.body(depth);
        self.line("}");
    }

    fn store(&mut self) {
        let Some(variable) = self.variable(true) else { return self.line(";") };
        let place = self.place(&variable, 2);
        let update = if self.below(2) == 0 { self.update(&place, 2) } else { None };
        let (operator, value) =
            update.unwrap_or_else(|| ("", self.expression(3).fit_for(place.ty)));
        self.uses.changes.insert(variable.name.clone());
        // The place is named again to bring it within its bound, and an index might change.
        let is_steady = !place.text.contains('[');
        let is_bounded = place.ty.wraps() || operator.is_empty() && value.size <= STORED.into();
        let name = &place.text;
        if !is_steady && !is_bounded {
            let (value, operator) = (value.within(9), self.pick(&["", "+", "-"]));
            return self.line(format!("{name} {operator}= {};", value.text));
        }
        self.line(format!("{name} {operator}= {};", value.text));
        if is_steady && self.below(2) == 0 {
            self.show(std::slice::from_ref(&place));
        }
        match (is_bounded, place.ty.is_float()) {
            (true, _) => {}
            (_, true) => self.line(format!("if ({name} > 999 || {name} < -999) {name} = 0.3;")),
            _ => self.line(format!("{name} %= 1000;")),
        }
    }

    fn declaration(&mut self) {
        let mut variable = self.new_variable("v");
        // It may hide another.
        if let Some(other) = self.variable(false).filter(|_| self.below(4) == 0)
            && !self.variables[self.scope_start..].iter().any(|it| it.name == other.name)
            && !self.counters.contains(&other.name)
            && other.name.starts_with(['v', 'g'])
        {
            variable = variable.named(&other.name);
        }
        let (name, ty) = (variable.name.clone(), variable.value.ty);
        self.variables.push(variable.clone());
        self.uses.changes.insert(name.clone());
        match self.below(8) {
            _ if variable.shape != Shape::Number => self.define("", &variable),
            0 => {
                self.function_uses.changes.insert(format!("g{}", self.functions.len()));
                self.define("static ", &variable);
            }
            1 => {
                let condition = self.expression(1).text;
                let [a, b] = [1, 1].map(|depth| self.storable(ty, depth).text);
                self.line(format!("{} {name};", ty.name));
                self.line(format!("if ({condition}) {name} = {a}; else {name} = {b};"));
            }
            2 | 3 => {
                let (value, keyword) = (self.expression(2).fit_for(ty), self.pick(&["", "const "]));
                self.line(format!("{keyword}{} {name} = {};", ty.name, value.text));
                let value = value.seen_as(ty).written(name, PRIMARY);
                self.variables.pop();
                self.variables.push(Variable { value, may_change: false, ..variable });
            }
            _ => {
                let value = self.storable(ty, 2);
                self.line(format!("{} {name} = {};", ty.name, value.text));
            }
        }
    }

    fn jump(&mut self) {
        let jumps = self.jumps.clone();
        let (condition, jump) = (self.expression(2).text, self.pick(&jumps));
        let value = match self.result.filter(|_| jump == "return") {
            Some(ty) => format!(" {}", self.storable(ty, 1).text),
            None => String::new(),
        };
        self.line(format!("if ({condition}) {jump}{value};"));
    }

    fn choice(&mut self, depth: u32) {
        for head in ["if", "else if"].into_iter().take(self.pick(&[1, 1, 2])) {
            let condition = self.expression(2).text;
            self.braced(&format!("{head} ({condition}) "), depth);
        }
        if self.below(2) == 0 {
            self.braced("else ", depth);
        }
    }

    /// A loop's body, in which nothing but `last` changes the counter.
    fn round(&mut self, counter: Variable, last: Option<String>, depth: u32) {
        let jumps = self.jumps.len();
        self.jumps.extend(["break", "continue", "continue"]);
        self.counters.push(counter.name.clone());
        self.variables.push(counter);
        self.body(depth);
        self.variables.pop();
        self.counters.pop();
        self.jumps.truncate(jumps);
        last.into_iter().for_each(|last| self.line(last));
    }

    /// With the type that declares it, unless it is there already.
    fn counter(&mut self) -> (Variable, String) {
        let old = match self.below(5) {
            0 => self.variable(true).filter(|it| it.shape == Shape::Number),
            1 => Some(Variable::number(self.pick(&["gi", "gj"]), INT)),
            _ => None,
        };
        if let Some(old) = old.filter(|it| it.value.ty != BOOL && !self.counters.contains(&it.name))
        {
            return (old, String::new());
        }
        let any = self.pick(&TYPES[1..]);
        let counter = Variable::number(&self.name("v"), self.pick(&[INT, INT, any]));
        let ty = format!("{} ", counter.value.ty.name);
        if self.below(2) == 0 {
            return (counter, ty);
        }
        self.line(format!("{ty}{} = 0;", counter.name));
        self.variables.push(counter.clone());
        (counter, String::new())
    }

    fn for_loop(&mut self, depth: u32) {
        self.line("{");
        let scope = self.variables.len();
        let (counter, declared) = self.counter();
        let (name, ty) = (&counter.name, counter.value.ty);
        self.uses.changes.insert(name.clone());
        let is_rising = self.below(3) > 0;
        let [first, bound] = [!is_rising, is_rising].map(|is_high| {
            let end = match self.below(4) {
                0 => self.pure(1).within(5),
                1 => self.constant(0).within(5),
                _ => Term::int(self.below(3) + u32::from(is_high) * 3),
            };
            // Round zero an unsigned comparison would never end the loop.
            match ty.is_signed {
                true if !end.ty.is_signed && !is_rising => end.cast(INT),
                true => end,
                false => end.masked(3),
            }
        });
        let is_careful = !ty.is_signed && !is_rising;
        let (sign, operator) = match is_rising {
            true => ("+", self.pick(&["<", "<", "<="])),
            false => ("-", if is_careful { ">" } else { self.pick(&[">", ">="]) }),
        };
        let by = if is_careful { 1 } else { self.below(3) + 1 };
        let step = match self.below(5) {
            0 => format!("{name} {sign}= {by}"),
            1 => format!("{name} = {name} {sign} {by}"),
            2 => format!("{sign}{sign}{name}"),
            _ => format!("{name}{sign}{sign}"),
        };
        let (start, end) = (&first.text, bound.at(11));
        self.line(format!("for ({declared}{name} = {start}; {name} {operator} {end}; {step}) {{"));
        let is_natural = if is_rising { first.is_natural } else { bound.is_natural };
        let value = Term { size: 5.0, is_natural, ..counter.value.clone() };
        let last = (!is_careful && self.below(6) == 0)
            .then(|| format!("if ({name} == 2) {name}{sign}{sign};"));
        self.round(Variable { value, ..counter.clone() }, last, depth);
        self.line("}");
        if declared.is_empty() && name != "gj" && self.below(2) == 0 {
            self.show(&[counter.value]);
        }
        self.variables.truncate(scope);
        self.line("}");
    }

    fn while_loop(&mut self, depth: u32) {
        let counter = Variable::number(&self.name("v"), self.pick(&[INT, INT, UNSIGNED, CHAR]));
        let name = &counter.name;
        self.line(format!("{{ {} {name} = 0;", counter.value.ty.name));
        let mut condition = self.pick(&["@++ < 3", "++@ <= 2", "(@ += 2) < 5"]).replace('@', name);
        if self.below(2) == 0 {
            condition += &format!(" && {}", self.expression(2).at(6));
        }
        let (head, foot) = match self.below(3) {
            0 => ("do {".into(), format!("}} while ({condition});")),
            1 => (format!("while (1) {{ if (!({condition})) break;"), "}".into()),
            _ => (format!("while ({condition}) {{"), "}".into()),
        };
        self.line(head);
        self.round(counter.clone(), None, depth);
        self.line(foot + " }");
    }

    fn switch(&mut self, depth: u32) {
        let value = self.expression(2).integer();
        let value = if self.below(3) == 0 { value } else { value.within(4) };
        self.line(format!("switch ({}) {{", value.text));
        let mut labels =
            vec!["0", "1", "TWO", "THREE", "2 + 2", "'a'", "300", "default", "default"];
        if value.ty.promoted().is_signed {
            labels.push("-1");
        }
        self.jumps.push("break");
        for _ in 0..self.below(4) + 2 {
            let label = self.pick(&labels);
            labels.retain(|other| *other != label);
            self.line(if label == "default" {
                "default:".into()
            } else {
                format!("case {label}:")
            });
            match self.below(5) {
                0 => continue,
                1 => self.braced("", depth),
                _ => (0..=self.below(2)).for_each(|_| self.statement(depth)),
            }
            match self.below(4) {
                0 => {}
                1 if self.jumps.contains(&"continue") => self.line("continue;"),
                _ => self.line("break;"),
            }
        }
        self.jumps.pop();
        self.line("; }");
    }
}
