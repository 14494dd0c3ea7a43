//! The enum of the table's families, by which an observer tells calls apart.

use std::collections::BTreeSet;

use crate::entry::Entry;
use crate::table::File;

pub fn source(files: &[File]) -> String {
    let names: BTreeSet<_> = files.iter().flat_map(File::entries).map(Entry::family).collect();
    let count = names.len();
    let signal_safe = files.iter().flat_map(File::entries).filter(|entry| entry.is("signal-safe"));
    let signal_safe: Vec<_> = signal_safe.map(crate::rust::description).collect();
    format!(
        "/// The name of an entry point without its count, type and `v`: `glColor` for `glColor3fv`.\n\
         #[derive(Clone, Copy, Debug, PartialEq, Eq)]\n\
         #[allow(non_camel_case_types, reason = \"C's names\")]\n\
         #[cfg_attr(not(feature = \"capi\"), allow(dead_code, reason = \"some are in C alone\"))]\n\
         pub(crate) enum Family {{\n{}\n}}\n\
         pub(crate) const FAMILIES: usize = {count};\n\
         /// The entry points that a signal handler may call.\n\
         const SIGNAL_SAFE: &[Entry] = &[{}];\n",
        Vec::from_iter(names).join(",\n"),
        signal_safe.join(", "),
    )
}
