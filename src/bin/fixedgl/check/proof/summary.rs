//! Says what a search has played, and what it has not reached.

use crate::check::play::{Callback, Input, Kind, Script};
use crate::check::search::Search;
use std::collections::BTreeSet;
use std::fmt::Write;

const MOST_NAMED: usize = 40;

pub fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// Whole lines.
pub fn of(search: &Search, keys: Option<&str>) -> String {
    let mut text = String::new();
    let mut line = |title: &str, items: Vec<String>| {
        if !items.is_empty() {
            _ = writeln!(text, "{title}: {}", items.join(", "));
        }
    };
    let inputs =
        search.trials.iter().flat_map(|it| it.request.script.inputs().take(it.run.journal.marks));
    let inputs: Vec<_> = inputs.collect();
    match keys {
        Some(keys) => {
            let all = Script::from_keys(keys).0.len();
            line(
                "played",
                vec![format!("{} of the {all} actions of --keys", inputs.len().min(all))],
            );
        }
        None => {
            line("played", tally(&inputs));
            line("it responds to", names(&search.responsive));
            line("it ends at", names(&search.endings));
            line("not reached", tally(&Vec::from_iter(&search.untried())));
        }
    }
    for fault in &search.faults {
        line("left out", vec![format!("the original {} {}", fault.ending, fault.moment)]);
    }
    line("callbacks that never ran", never_called(search));
    text
}

fn tally(inputs: &[&Input]) -> Vec<String> {
    let kinds = [
        (Kind::Key, "key", "keys"),
        (Kind::Click, "click", "clicks"),
        (Kind::Drag, "drag", "drags"),
        (Kind::Move, "move of the pointer", "moves of the pointer"),
        (Kind::Wheel, "turn of the wheel", "turns of the wheel"),
        (Kind::Menu, "choice from a menu", "choices from menus"),
        (Kind::Resize, "resize", "resizes"),
    ];
    let count = |(kind, one, several)| {
        let count = inputs.iter().filter(|input| input.kind == kind).count();
        (count > 0).then(|| counted(count, one, several))
    };
    kinds.into_iter().filter_map(count).collect()
}

/// Keys and menu entries by name, and the mouse by what it does.
pub fn names(inputs: &[Input]) -> Vec<String> {
    let name = |input: &Input| match input.kind {
        Kind::Click | Kind::Drag | Kind::Move => {
            let verb = input.actions.trim_start_matches('<').split(' ').next().unwrap_or_default();
            (true, format!("{verb}s"))
        }
        kind => (kind != Kind::Key, input.name.clone()),
    };
    let mut names =
        Vec::from_iter(BTreeSet::from_iter(inputs.iter().map(name)).into_iter().map(|it| it.1));
    if names.len() > MOST_NAMED {
        let more = names.drain(MOST_NAMED..).count();
        names.push(format!("and {more} more"));
    }
    names
}

fn never_called(search: &Search) -> Vec<String> {
    let journals = || search.trials.iter().map(|trial| &trial.run.journal);
    let registered: BTreeSet<_> = journals().flat_map(|journal| &journal.registered).collect();
    let called: BTreeSet<_> = journals().flat_map(|journal| &journal.called).collect();
    let windows: BTreeSet<_> = registered.iter().map(|it| it.window).filter(|id| *id > 0).collect();
    let name = |Callback { window, name }: &Callback| match *window > 0 && windows.len() > 1 {
        true => format!("{name} of window {window}"),
        false => name.clone(),
    };
    registered.difference(&called).map(|callback| name(callback)).collect()
}
