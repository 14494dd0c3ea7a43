//! `FIXEDGL_KEYS`: input as text. A character is that key, and `<...>` is any other action.

use std::collections::VecDeque;
use std::time::Duration;

use crate::window::{Event, Key, Modifiers, SpecialKey};

/// What happens between two refreshes of the display.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Events(Vec<Event>),
    Resize([u32; 2]),
    Wait(Duration),
    Redisplay,
    /// Chooses the top-level window that the next steps go to.
    Window(i32),
    /// A place in the journal.
    Mark,
    /// Stands between two steps that happen in the same refresh.
    Join,
}

#[derive(Debug, Default)]
pub struct Script {
    steps: VecDeque<Step>,
    due: Duration,
}

impl Script {
    pub fn parse(mut text: &str) -> Result<Self, String> {
        let (mut steps, mut is_grouped) = (VecDeque::new(), false);
        while let Some(first) = text.chars().next() {
            let (action, rest) = match text.strip_prefix('<') {
                Some(rest) => rest.split_once('>').ok_or("a `<` has no `>`; the key is `<lt>`")?,
                None => text.split_at(first.len_utf8()),
            };
            let unknown = || format!("`{}` is no key or action", &text[..text.len() - rest.len()]);
            match action {
                "group" => is_grouped = true,
                "end-group" => {
                    is_grouped = false;
                    if steps.back() == Some(&Step::Join) {
                        steps.pop_back();
                    }
                }
                _ => {
                    for step in parse_action(action).ok_or_else(unknown)? {
                        let is_joined = match step {
                            Step::Window(_) | Step::Mark => true,
                            Step::Wait(_) => false,
                            _ => is_grouped,
                        };
                        steps.push_back(step);
                        steps.extend(is_joined.then_some(Step::Join));
                    }
                }
            }
            text = rest;
        }
        Ok(Self { steps, due: Duration::ZERO })
    }

    pub fn start_at(&mut self, time: Duration) {
        self.due = self.due.max(time);
    }

    /// When the next step is to be played, if there is one.
    pub fn next_due(&self) -> Option<Duration> {
        (!self.steps.is_empty()).then_some(self.due)
    }

    /// Whether the next step belongs to the refresh of the last. If so, it is due now.
    pub fn take_join(&mut self) -> bool {
        let is_joined = self.steps.front() == Some(&Step::Join);
        if is_joined {
            self.steps.pop_front();
            self.due = Duration::ZERO;
        }
        is_joined
    }

    pub fn take_due(&mut self, now: Duration, period: Duration) -> Option<Step> {
        let step = (now >= self.due).then(|| self.steps.pop_front())??;
        self.due = now + if let Step::Wait(time) = step { time } else { period };
        Some(step)
    }
}

fn parse_action(action: &str) -> Option<Vec<Step>> {
    let (modifiers, action) = split_modifiers(action);
    let (verb, operand) =
        action.split_once(' ').filter(|_| action.len() > 1).unwrap_or((action, ""));
    let numbers =
        || operand.split(',').map(|n| n.trim().parse().ok()).collect::<Option<Vec<i32>>>();
    let (button, verb) = match verb.to_lowercase().split_once('-') {
        Some(("middle", verb)) => (1, verb.to_owned()),
        Some(("right", verb)) => (2, verb.to_owned()),
        _ => (0, verb.to_lowercase()),
    };
    let [press, release] = [true, false].map(|down| Event::Button { button, down });
    let keystroke = |name, downs: &[bool]| {
        let (key, shift) = parse_key(name, modifiers)?;
        let held = Event::Modifiers(Modifiers(modifiers.0 | shift));
        Some(
            downs.iter().map(|&down| vec![held, Event::Key { key, down, repeat: false }]).collect(),
        )
    };
    let steps: Vec<Vec<Event>> = match (verb.as_str(), numbers().as_deref()) {
        ("wait", Some(&[time])) => {
            // The step of no events is when the wait is over.
            let wait = Step::Wait(Duration::from_millis(time.try_into().ok()?));
            return Some(vec![wait, Step::Events(Vec::new())]);
        }
        ("resize", Some(&[width @ (1..), height @ (1..)])) => {
            return Some(vec![Step::Resize([width as u32, height as u32])]);
        }
        ("redisplay", _) if operand.is_empty() => return Some(vec![Step::Redisplay]),
        ("mark", _) if operand.is_empty() => return Some(vec![Step::Mark]),
        ("window", Some(&[id @ (1..)])) => return Some(vec![Step::Window(id)]),
        ("move", Some(&[x, y])) => vec![vec![Event::Pointer([x, y])]],
        ("click", Some(&[x, y])) => vec![vec![Event::Pointer([x, y]), press], vec![release]],
        ("drag", Some(&[x, y, to_x, to_y])) => {
            vec![
                vec![Event::Pointer([x, y]), press],
                vec![Event::Pointer([to_x, to_y])],
                vec![release],
            ]
        }
        ("wheel-up", _) if operand.is_empty() => {
            vec![vec![Event::Wheel { wheel: 0, direction: 1 }]]
        }
        ("wheel-down", _) if operand.is_empty() => {
            vec![vec![Event::Wheel { wheel: 0, direction: -1 }]]
        }
        ("close", _) if operand.is_empty() => vec![vec![Event::CloseRequested]],
        ("hold", _) => keystroke(operand, &[true])?,
        ("release", _) => keystroke(operand, &[false])?,
        _ => keystroke(action, &[true, false])?,
    };
    let with_modifiers = |events| {
        let [held, none] =
            [modifiers, Modifiers::default()].map(|keys| vec![Event::Modifiers(keys)]);
        Step::Events([held, events, none].concat())
    };
    Some(steps.into_iter().map(with_modifiers).collect())
}

fn split_modifiers(mut action: &str) -> (Modifiers, &str) {
    let mut modifiers = Modifiers::default();
    while let Some((name, rest)) = action.split_once('+') {
        modifiers.0 |= match name.to_lowercase().as_str() {
            "shift" => Modifiers::SHIFT,
            "ctrl" => Modifiers::CONTROL,
            "alt" => Modifiers::ALT,
            "super" => Modifiers::SUPER,
            _ => break,
        };
        action = rest;
    }
    (modifiers, action)
}

/// The key, and the Shift that a capital letter implies.
fn parse_key(name: &str, modifiers: Modifiers) -> Option<(Key, u8)> {
    use SpecialKey::*;
    const FUNCTION_KEYS: [SpecialKey; 12] = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12];
    let special = |key| Some((Key::Special(key), 0));
    let code = match (name.parse::<char>(), name.to_lowercase().as_str()) {
        (Ok('\n'), _) | (_, "enter" | "return") => 13,
        (Ok(character), _) => u8::try_from(character).ok()?,
        (_, "space") => b' ',
        (_, "lt") => b'<',
        (_, "gt") => b'>',
        (_, "tab") => 9,
        (_, "backspace") => 8,
        (_, "esc" | "escape") => 27,
        (_, "delete") => 127,
        (_, "left") => return special(Left),
        (_, "right") => return special(Right),
        (_, "up") => return special(Up),
        (_, "down") => return special(Down),
        (_, "page-up") => return special(PageUp),
        (_, "page-down") => return special(PageDown),
        (_, "home") => return special(Home),
        (_, "end") => return special(End),
        (_, "insert") => return special(Insert),
        (_, name) => {
            let number: usize = name.strip_prefix('f')?.parse().ok()?;
            return special(*FUNCTION_KEYS.get(number.checked_sub(1)?)?);
        }
    };
    let code = if modifiers.any_of(Modifiers::SHIFT) { code.to_ascii_uppercase() } else { code };
    let shift = if code.is_ascii_uppercase() { Modifiers::SHIFT } else { 0 };
    Some((Key::Character(modifiers.apply(code)), shift))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn pressed(text: &str) -> Vec<Key> {
        let events = Script::parse(text).unwrap().steps.into_iter().flat_map(|step| match step {
            Step::Events(events) => events,
            _ => Vec::new(),
        });
        let press = |event| match event {
            Event::Key { key, down: true, .. } => Some(key),
            _ => None,
        };
        events.filter_map(press).collect()
    }

    #[test]
    fn keys_have_gluts_codes() {
        let codes = [b'a', b' ', b'+', 3, 13, b'<', b'>', b'Q', 0xE9, b'+', b'w'];
        assert_eq!(
            pressed("a +<ctrl+c><Enter><lt>><shift+q>é<alt++><hold w><release w>"),
            codes.map(Key::Character)
        );
        assert_eq!(pressed("<F12><right>"), [SpecialKey::F12, SpecialKey::Right].map(Key::Special));
    }

    #[test]
    fn a_mistake_is_quoted() {
        for bad in
            ["<lefft>", "<f13>", "<f0>", "<>", "<click 1>", "<wait -1>", "<resize 0,5>", "漢"]
        {
            let error = Script::parse(&format!("ab{bad}c")).unwrap_err();
            assert!(error.contains(&format!("`{bad}`")), "{error}");
        }
        assert!(Script::parse("a<b").unwrap_err().contains("<lt>"));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
        })]

        #[test]
        fn plain_text_is_typed_as_it_stands(text in "[ -;=-~]*") {
            prop_assert_eq!(pressed(&text), text.bytes().map(Key::Character).collect::<Vec<_>>());
        }
    }
}
