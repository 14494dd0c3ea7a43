//! The prelude as `fixedgl port` must know it: what each function takes, and each constant's type.

use crate::constants::{Constant, Line};
use crate::entry::Entry;
use crate::table::File;

/// A pair of slices of `(name, Rust type, parameters or value)`.
pub fn source(files: &[File], constants: &[Line]) -> String {
    let functions = files.iter().flat_map(File::entries).filter(|entry| !entry.is("c-only"));
    let functions: String = functions.map(function).collect();
    let constants: String = crate::constants::constants(constants)
        .map(|Constant { name, value, rust_type }| format!("({name:?}, {rust_type:?}, {value}),\n"))
        .collect();
    format!("(&[{functions}], &[{constants}])")
}

fn function(entry: &Entry) -> String {
    let mut parameters = Vec::new();
    for parameter in &entry.parameters {
        let declaration = parameter.rust.declaration.trim_start_matches("mut ");
        // `x: impl Number, y: impl Number` is several.
        let is_several = declaration.contains("Number, ");
        let c = if is_several { parameter.c_types.split(", ").next() } else { None };
        for one in declaration.split_inclusive("Number, ") {
            let (name, rust) = one.trim_end_matches(", ").split_once(": ").unwrap_or_default();
            parameters.push((name, c.unwrap_or(&parameter.c_types), rust));
        }
    }
    let result = &entry.result.rust.declaration;
    entry.names().map(|name| format!("({name:?}, {result:?}, &{parameters:?}),\n")).collect()
}
