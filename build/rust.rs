//! The Rust that the rows yield: for each entry point one call, and its two surfaces.

use crate::entry::Entry;
use crate::table::File;
use crate::types::{Parameter, Surface, rust_scalar};

pub fn source(files: &[File]) -> String {
    let mut source = String::new();
    let (mut public, mut lookups) = (String::new(), String::new());
    for file in files {
        let File { name, imports, .. } = file;
        let gate = file.feature.as_ref().map(|feature| format!("#[cfg(feature = {feature:?})]"));
        let gate = gate.unwrap_or_default();
        let on = |only: &'static str| file.entries().filter(move |entry| !entry.is(only));
        let calls: String = file.entries().map(call).collect();
        let functions: String = on("c-only").map(function).collect();
        let exports: String = on("rust-only").map(export).collect();
        let addresses: String = on("rust-only")
            .flat_map(Entry::names)
            .map(|name| format!("{name:?} => {name} as *const c_void,\n"))
            .collect();
        source += &format!(
            "{gate} mod {name}_table {{\nuse super::*;\n{imports}{calls}\
             pub mod functions {{\nuse super::*;\n{functions}}}\n\
             #[cfg(feature = \"capi\")] pub mod exports {{\nuse super::*;\n{exports}\
             pub fn address(name: &str) -> Option<*const c_void> {{\n\
             Some(match name {{\n{addresses}_ => return None,\n}})\n}}\n}}\n}}\n"
        );
        public += &format!("{gate} pub use super::{name}_table::functions::*;\n");
        lookups += &format!("{name}_table::exports::address,\n");
    }
    source
        + &format!(
            "pub mod functions {{\n{public}}}\n#[cfg(feature = \"capi\")]\n\
             const LOOKUPS: &[fn(&str) -> Option<*const c_void>] = &[\n{lookups}];\n"
        )
}

fn list(entry: &Entry, part: impl Fn(&Parameter) -> String) -> String {
    entry.parameters.iter().map(|parameter| part(parameter) + ", ").collect()
}

fn call_name(entry: &Entry) -> String {
    format!("{}_{}", if entry.is("c-only") { "c_call" } else { "call" }, entry.name)
}

fn detail(entry: &Entry) -> &'static str {
    match (entry.is("vertices"), entry.is("objects")) {
        (true, _) => "Detail::Vertices",
        (_, true) => "Detail::Objects",
        _ => "Detail::Frames",
    }
}

/// The `Entry` that an observer sees.
pub fn description(entry: &Entry) -> String {
    format!(
        "Entry {{ name: {:?}, family: Family::{}, is_gl: {}, is_glut: {}, is_query: {}, \
         listed: {}, legal_inside_begin_end: {}, detail: {} }}",
        entry.name,
        entry.family(),
        entry.library() == "gl",
        entry.library() == "glut",
        entry.is_query(),
        entry.is("listed"),
        entry.is_legal_inside_begin_end(),
        detail(entry),
    )
}

/// What both surfaces call, with the parameters in the body's types.
fn call(entry: &Entry) -> String {
    let (result, call) = (&entry.result.body, call_name(entry));
    let parameters = list(entry, |p| format!("{}: {}", p.name, p.body));
    let values = list(entry, |p| p.name.clone());
    let detail = detail(entry);
    let described = format!(
        "static ENTRY: Entry = {};\nlet call = Call {{ entry: &ENTRY, arguments: &[{}], site }};",
        description(entry),
        list(entry, |p| p.shown.clone()),
    );
    let (inline, dispatch) = if entry.is("signal-safe") {
        let family = entry.family();
        ("", format!("_ = site;\ndispatch::signal_safe(Family::{family}, || body({values}))"))
    } else if entry.is("free") {
        ("", format!("{described}\ndispatch::free(&call, || body({values}))"))
    } else if detail == "Detail::Frames" {
        ("", format!("{described}\ndispatch::run(&call, None, |c| body(c, {values}))"))
    } else {
        let fast = format!(
            "#[cold] #[inline(never)]\n\
             fn slow(site: Site, failure: Option<Error>, {parameters}) -> {result} {{\n\
             {described}\ndispatch::run(&call, failure, |c| body(c, {values}))\n}}\n\
             match current::unwatched({detail}, #[inline(always)] |c| body(c, {values})) {{\n\
             Some(Ok(value)) => value,\n\
             outcome => slow(site, outcome.and_then(Result::err), {values}),\n}}"
        );
        ("#[inline(always)]", fast)
    };
    let gate = if entry.is("c-only") { "#[cfg(feature = \"capi\")]" } else { "" };
    let body = body(entry, &parameters);
    format!(
        "{gate}{inline} fn {call}(site: Site, {parameters}) -> {result} {{\n\
         {inline} {body}{dispatch}\n}}\n"
    )
}

fn body(entry: &Entry, parameters: &str) -> String {
    let context = if entry.is("free") { "" } else { "c: &mut Context, " };
    let mut preamble = String::new();
    if let Some(scalar) = entry.form.c_type.and_then(rust_scalar) {
        preamble += &format!("#[allow(dead_code)] type T = {scalar};\n");
    }
    if let Some(count) = entry.form.count {
        preamble += &format!("#[allow(dead_code)] const N: usize = {count};\n");
    }
    for Parameter { name, .. } in entry.parameters.iter().filter(|p| p.may_be_short) {
        preamble += &format!("let {name} = {name}.ok_or(TOO_SHORT)?;\n");
    }
    format!(
        "fn body({context}{parameters}) -> Result<{}, Error> {{\n{preamble}{}\n}}\n",
        entry.result.body, entry.body
    )
}

/// The parameters, result and block of a function on one surface.
fn wrapper(
    entry: &Entry,
    surface: fn(&Parameter) -> &Surface,
    result: &Surface,
    call: impl Fn(String) -> String,
) -> String {
    let parameters = list(entry, |p| surface(p).declaration.clone());
    let call = call(list(entry, |p| surface(p).conversion.clone()));
    let Surface { declaration, conversion } = result;
    let value = conversion.replace('$', "value");
    format!("({parameters}) -> {declaration} {{\nlet value = {call};\n{value}\n}}\n")
}

fn function(entry: &Entry) -> String {
    let (name, call) = (&entry.name, call_name(entry));
    let wrapper = wrapper(
        entry,
        |p| &p.rust,
        &entry.result.rust,
        |values| format!("{call}(Site::here(), {values})"),
    );
    let aliases: String = entry
        .aliases()
        .map(|alias| format!("#[doc(hidden)] pub use {name} as {alias};\n"))
        .collect();
    format!(
        "{}///\n/// In C: `{}`\n#[inline] #[track_caller]\npub fn {name}{wrapper}{aliases}",
        entry.docs,
        entry.c_prototype(),
    )
}

fn export(entry: &Entry) -> String {
    let call = call_name(entry);
    let (abi, guard) = match entry.is("free") && !entry.is("signal-safe") {
        true => ("system-unwind", "pass_exceptions"),
        false => ("system", "catch_panic"),
    };
    let wrapper = wrapper(
        entry,
        |p| &p.abi,
        &entry.result.abi,
        |values| format!("unwinding::{guard}(#[inline(always)] || {call}(Site::C, {values}))"),
    );
    let export =
        |name| format!("#[unsafe(no_mangle)] pub unsafe extern {abi:?} fn {name}{wrapper}");
    entry.names().map(export).collect()
}
