//! Makes random steps from a file of rules. An indented line goes on with the one before.
//!
//! | notation | meaning |
//! | --- | --- |
//! | `$pool = a b c`, `$pool = a, b / c, d` | choices, between spaces or else between slashes |
//! | `3 calls` | a step, and its weight |
//! | `3 list calls`, `3 loose calls` | one that is never in a list; one that is never in one on Mesa |
//! | `$pool`, `$step` | one of the choices; any step that a list may hold |
//! | `glColor*`, `glLight*v` | any form of the family, or any `v` form; spare arguments are dropped |
//! | `0..1`, `~`, `#` | a number in the range; a colour component of the parameter's type; a seed |
//! | `!call` | its enumerants are never swapped for an illegal one |

use std::collections::HashMap;

use crate::harness::random::Random;
use crate::harness::registry::{REGISTRY, Scalar};
use crate::harness::script::{split_call, statements};

/// No version of OpenGL defines it.
pub const ILLEGAL: &str = "0x7777";
const ILLEGAL_SHARE: f64 = 0.015;

#[derive(Default)]
pub struct Grammar {
    pools: HashMap<String, Vec<String>>,
}

impl Grammar {
    pub fn parse(text: &str) -> Self {
        let mut grammar = Self::default();
        let text = text.replace("\n    ", " ");
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if let Some((name, choices)) = line.split_once(" = ") {
                let separator = if choices.contains(" / ") { " / " } else { " " };
                grammar
                    .pools
                    .insert(name.into(), choices.split(separator).map(Into::into).collect());
                continue;
            }
            let (weight, step) = line.split_once(' ').unwrap();
            let (pools, step): (&[_], _) = match step.split_once(' ') {
                Some(("list", step)) => (&["$any_step"], step),
                Some(("loose", step)) => (&["$any_step", "$our_step"], step),
                _ => (&["$any_step", "$our_step", "$step"], step),
            };
            for &pool in pools {
                let copies = vec![step.to_owned(); weight.parse().unwrap()];
                grammar.pools.entry(pool.into()).or_default().extend(copies);
            }
        }
        grammar
    }

    /// One or a few calls that belong together.
    pub fn step(&self, random: &mut Random, may_use_lists: bool) -> String {
        let rule = if may_use_lists { "$any_step" } else { "$our_step" };
        let expanded = self.expand(rule, random);
        statements(&expanded).map(|text| call(text, random)).collect::<Vec<_>>().join("; ")
    }

    fn expand(&self, rule: &str, random: &mut Random) -> String {
        let Some(start) = rule.find('$') else { return rule.into() };
        let in_name = |it: &char| it.is_ascii_lowercase() || it.is_ascii_digit() || *it == '_';
        let end = start + 1 + rule[start + 1..].chars().take_while(in_name).count();
        let choice = random.pick(&self.pools[&rule[start..end]]);
        [&rule[..start], &self.expand(choice, random), &self.expand(&rule[end..], random)].concat()
    }
}

/// Whether `name` is `family` with a count, a type and perhaps a `v`.
fn is_form_of(name: &str, family: &str) -> bool {
    name.strip_prefix(family).is_some_and(|suffix| {
        let suffix = suffix.trim_start_matches(char::is_numeric).trim_end_matches('v');
        ["b", "s", "i", "ub", "us", "ui", "f", "d"].contains(&suffix)
    })
}

fn call(text: &str, random: &mut Random) -> String {
    let illegal_share = if text.starts_with('!') { 0.0 } else { ILLEGAL_SHARE };
    let (mut name, arguments) = split_call(text.trim_start_matches('!'));
    if let Some((family, ending)) = name.split_once('*') {
        let fits = |name: &&&str| {
            is_form_of(name, family)
                && name.ends_with(ending)
                && REGISTRY.prototypes[**name]
                    .parameters
                    .iter()
                    .rev()
                    .skip(1)
                    .all(|it| !it.is_pointer)
        };
        name = **random.pick(&REGISTRY.commands.iter().filter(fits).collect::<Vec<_>>());
    }
    let parameters = &REGISTRY.prototypes[name].parameters;
    let typed = parameters.iter().enumerate().map(|(index, parameter)| {
        let is_packed = parameter.is_pointer && parameter.scalar != Scalar::Void;
        let text = match arguments[index] {
            text if text.contains('[') || !is_packed => text.to_owned(),
            _ => format!("[{}]", arguments[index..].join(", ")),
        };
        let tokens = text.split_inclusive([',', ' ', '[', ']']);
        tokens
            .map(|token| value(token, parameter.scalar, illegal_share, random))
            .collect::<String>()
    });
    format!("{name}({})", typed.collect::<Vec<_>>().join(", "))
}

fn value(token: &str, scalar: Scalar, illegal_share: f64, random: &mut Random) -> String {
    let (word, end) = token.split_at(token.find([',', ' ', '[', ']']).unwrap_or(token.len()));
    let is_real = matches!(scalar, Scalar::F32 | Scalar::F64);
    let (low, high) = match word.split_once("..") {
        Some((low, high)) => (low.parse().unwrap(), high.parse().unwrap()),
        None if word == "~" && is_real => (-0.1, 1.1),
        None if word == "~" => (0.0, scalar.full_scale()),
        None if word == "#" => return format!("{:.0}{end}", random.fraction() * 999.0),
        None if word.starts_with("GL_") && random.fraction() < illegal_share => {
            return format!("{ILLEGAL}{end}");
        }
        None => return token.into(),
    };
    let number: f64 = low + random.fraction() * (high - low);
    if is_real { format!("{number:.3}{end}") } else { format!("{}{end}", number as i64) }
}
