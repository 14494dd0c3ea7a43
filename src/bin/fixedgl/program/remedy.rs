//! Changes that would harm a sound program, and so wait until the compiler has shown the need.

use crate::source::tokens::{self, Token};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// The program's own name is taken by a header.
    Rename(String),
    /// The variable may be a loop's, used after the loop.
    Hoist(String),
    /// The function is called before its `static` definition.
    MakeExternal(String),
    /// `exit` is called with no code.
    ExitCode,
}

impl Remedy {
    pub fn apply(&self, tokens: &mut [Token]) {
        match self {
            Self::Rename(name) => {
                tokens
                    .iter_mut()
                    .filter(|token| token.text == *name)
                    .for_each(|token| token.text += "_own");
            }
            Self::Hoist(name) => hoist_loop_variable(tokens, name),
            Self::MakeExternal(name) => remove_static(tokens, name),
            Self::ExitCode => mend_bare_exit(tokens),
        }
    }
}

/// Lets the variable `name` of a `for` outlive its loop, as it did in Visual C++ 6.
fn hoist_loop_variable(tokens: &mut [Token], name: &str) {
    let code = tokens::significant(tokens);
    // For each open block, whether the variable has been declared in it.
    let mut blocks = vec![false];
    for window in code.windows(6) {
        match [0, 1, 2, 3, 4, 5].map(|at| tokens[window[at]].text.as_str()) {
            [_, "{", ..] => blocks.push(false),
            [_, "}", ..] if blocks.len() > 1 => drop(blocks.pop()),
            [";" | "{" | "}", "for", "(", "int", variable, "="] if variable == name => {
                if blocks.last_mut().is_some_and(|declared| !std::mem::replace(declared, true)) {
                    tokens[window[1]].text = format!("int {name}; for");
                }
                tokens[window[3]].text.clear();
            }
            _ => {}
        }
    }
}

fn remove_static(tokens: &mut [Token], name: &str) {
    let code = tokens::significant(tokens);
    for (at, &index) in code.iter().enumerate() {
        let head = code[at..].iter().map(|&index| tokens[index].text.as_str());
        let last = head.take_while(|text| !matches!(*text, "(" | ";" | "=" | "{")).take(8).last();
        if tokens[index].text == "static" && last == Some(name) {
            tokens[index].text.clear();
        }
    }
}

/// Before prototypes, `exit();` needed no code.
fn mend_bare_exit(tokens: &mut [Token]) {
    let code = tokens::significant(tokens);
    let texts = |window: &[usize]| [0, 1, 2, 3, 4].map(|at| tokens[window[at]].text.as_str());
    let mut calls = Vec::new();
    for window in code.windows(5) {
        match texts(window) {
            [";" | ":" | "::" | "{" | "}" | ")" | "else", "exit", "(", ")", ";"] => {
                calls.push(window[3])
            }
            // The program has an `exit` of its own.
            ["void" | "int", "exit", "(", ")" | "void", _] => return,
            _ => {}
        }
    }
    calls.into_iter().for_each(|close| tokens[close].text = "0)".into());
}
