//! Scripts: C calls, separated by semicolons or new lines.
//!
//! | argument | meaning |
//! | --- | --- |
//! | `1.5`, `0xFF`, `GL_A\|GL_B` | a number; for a pointer, null or an offset |
//! | `[1, 2]`, `GLfloat[1, 2]` | an array that lasts to the end of the script |
//! | `GLubyte[noise 7 100]` | 100 pseudo-random values from seed 7 |
//! | `[out 16]` | room for 16 values, which are reported at the end of the script |
//! | `it` | the pointer that a call returned last |

use super::registry::{Prototype, REGISTRY, Scalar};

#[derive(Clone, Debug)]
pub enum Argument {
    Number(f64),
    Array(Scalar, Vec<Argument>),
    Noise { scalar: Scalar, seed: u64, length: usize },
    Out { scalar: Scalar, length: usize },
    It,
}

#[derive(Clone, Debug)]
pub struct Call<'a> {
    pub name: &'a str,
    pub prototype: &'static Prototype,
    pub arguments: Vec<Argument>,
}

pub fn statements(script: &str) -> impl Iterator<Item = &str> {
    script.split([';', '\n']).map(str::trim).filter(|text| !text.is_empty())
}

/// The name of a call, and the text of each argument.
pub fn split_call(text: &str) -> (&str, Vec<&str>) {
    let parts = text.strip_suffix(')').and_then(|text| text.split_once('('));
    let (name, arguments) = parts.unwrap_or_else(|| panic!("not a call: {text}"));
    (name, split_list(arguments))
}

fn split_list(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let items = text.split(|character| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        character == ',' && depth == 0
    });
    items.map(str::trim).filter(|item| !item.is_empty()).collect()
}

impl<'a> Call<'a> {
    pub fn parse(text: &'a str) -> Self {
        let (name, arguments) = split_call(text);
        let prototype = REGISTRY.prototypes.get(name).unwrap_or_else(|| panic!("unknown: {text}"));
        assert_eq!(arguments.len(), prototype.parameters.len(), "arguments of {text}");
        let typed = arguments.into_iter().zip(&prototype.parameters);
        let arguments = typed.map(|(text, parameter)| argument(text, parameter.scalar)).collect();
        Self { name, prototype, arguments }
    }

    /// The type of what the call writes, if it is given room to.
    pub fn out_type(&self) -> Option<Scalar> {
        self.arguments.iter().find_map(|argument| match argument {
            Argument::Out { scalar, .. } => Some(*scalar),
            _ => None,
        })
    }
}

fn argument(text: &str, declared: Scalar) -> Argument {
    let Some((type_name, items)) = text.strip_suffix(']').and_then(|text| text.split_once('['))
    else {
        return if text == "it" { Argument::It } else { Argument::Number(number(text)) };
    };
    let scalar = Scalar::named(type_name).unwrap_or(declared);
    match items.split(' ').collect::<Vec<_>>()[..] {
        ["out", length] => Argument::Out { scalar, length: number(length) as usize },
        ["noise", seed, length] => {
            Argument::Noise { scalar, seed: number(seed) as u64, length: number(length) as usize }
        }
        _ => {
            let items = split_list(items).into_iter().map(|item| argument(item, scalar));
            Argument::Array(scalar, items.collect())
        }
    }
}

pub fn number(text: &str) -> f64 {
    if let Some((left, right)) = text.split_once('|') {
        return (number(left.trim()) as u32 | number(right.trim()) as u32).into();
    }
    let integer = match text.strip_prefix("0x") {
        Some(hex) => u32::from_str_radix(hex, 16).ok(),
        None => REGISTRY.constants.get(text).copied(),
    };
    integer.map(f64::from).or(text.parse().ok()).unwrap_or_else(|| panic!("not a number: {text}"))
}
