//! Scripts in the language of `--keys`, with a mark in the journal before each input.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Key,
    Click,
    Drag,
    Move,
    Wheel,
    Menu,
    Resize,
    /// A wait, or a display that the program has not asked for.
    Pause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    pub kind: Kind,
    /// Takes it to its window, where there are several.
    pub approach: String,
    pub actions: String,
    /// What a report calls it.
    pub name: String,
}

impl Input {
    pub fn new(kind: Kind, actions: impl Into<String>) -> Self {
        let actions = actions.into();
        Self { kind, approach: String::new(), name: actions.clone(), actions }
    }

    pub fn redisplay() -> Self {
        Self::new(Kind::Pause, "<redisplay>")
    }

    pub fn wait(milliseconds: u32) -> Self {
        Self::new(Kind::Pause, format!("<wait {milliseconds}>"))
    }

    pub fn resize([width, height]: [u32; 2]) -> Self {
        Self::new(Kind::Resize, format!("<resize {width},{height}>"))
    }

    pub fn repeated(&self, times: usize) -> Self {
        let name = format!("{} {times} times", self.name);
        Self { actions: self.actions.repeat(times), name, ..self.clone() }
    }

    /// For a key or the mouse: `<shift+left>` for `<left>`, or `<hold w>` for `w`.
    pub fn with_prefix(&self, prefix: &str) -> Self {
        let bare = self.actions.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let actions = format!("<{prefix}{}>", bare.unwrap_or(&self.actions));
        Self { name: actions.clone(), actions, ..self.clone() }
    }
}

/// Inputs that come together.
#[derive(Clone, Debug)]
pub struct Beat {
    pub inputs: Vec<Input>,
    /// They happen in one refresh, and so cost one frame.
    is_grouped: bool,
}

impl Beat {
    /// At a user's pace.
    pub fn of(input: Input) -> Self {
        Self { inputs: vec![input], is_grouped: false }
    }

    /// At once, and shown even if the program asks for no display.
    pub fn burst(inputs: impl IntoIterator<Item = Input>) -> Self {
        Self { inputs: inputs.into_iter().chain([Input::redisplay()]).collect(), is_grouped: true }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Script(pub Vec<Beat>);

impl Script {
    /// What a user has written. The library finds its mistakes.
    pub fn from_keys(mut keys: &str) -> Self {
        let mut beats = Vec::new();
        while let Some(first) = keys.chars().next() {
            let length = match first {
                '<' => keys.find('>').map_or(keys.len(), |end| end + 1),
                _ => first.len_utf8(),
            };
            let action;
            (action, keys) = keys.split_at(length);
            let action = if matches!(action, "\n" | "\r") { "<enter>" } else { action };
            beats.push(Beat::of(Input::new(Kind::Key, action.replace(['\n', '\r'], " "))));
        }
        Self(beats)
    }

    /// It ends with a mark of its own, which tells that all has been played.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for Beat { inputs, is_grouped } in &self.0 {
            let [open, close] = if *is_grouped { ["<group>", "<end-group>"] } else { [""; 2] };
            text += open;
            text.extend(
                inputs.iter().flat_map(|input| ["<mark>", &input.approach, &input.actions]),
            );
            text += close;
        }
        text + "<mark>"
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Input> {
        self.0.iter().flat_map(|beat| &beat.inputs)
    }

    /// The beat, and the place in it, of the input that follows mark `number`. Marks count from 1.
    pub fn locate(&self, number: usize) -> Option<(usize, usize)> {
        let places = self.0.iter().enumerate();
        let mut places =
            places.flat_map(|(index, beat)| (0..beat.inputs.len()).map(move |at| (index, at)));
        places.nth(number.checked_sub(1)?)
    }

    /// What is left when so many inputs have been played.
    pub fn after(&self, count: usize) -> Self {
        let Some((beat, at)) = self.locate(count + 1) else { return Self::default() };
        let mut rest = self.0[beat..].to_vec();
        rest[0].inputs.drain(..at);
        Self(rest)
    }

    /// "after a, b", for the time from mark `number` to the next. `matters` picks from a burst.
    pub fn moment(&self, number: usize, matters: impl Fn(usize) -> bool) -> String {
        const MOST_NAMED: usize = 8;
        if number == 0 || self.0.is_empty() {
            return "before any input".into();
        }
        let number = number.min(self.inputs().count());
        let all: Vec<_> = (1..=number).zip(self.inputs()).collect();
        let is_named = |(mark, input): &&(usize, &Input)| match input.kind {
            Kind::Pause => false,
            Kind::Resize => true,
            _ => *mark == number || matters(*mark),
        };
        let mut names: Vec<_> =
            all.iter().filter(is_named).map(|(_, input)| &*input.name).collect();
        if names.is_empty() {
            let beat =
                self.locate(number).map_or(&[][..], |(beat, at)| &self.0[beat].inputs[..=at]);
            names = beat.iter().map(|input| &*input.name).collect();
        }
        let earlier = names.len().saturating_sub(MOST_NAMED);
        let more =
            if earlier > 0 { format!("{earlier} other inputs and then ") } else { String::new() };
        format!("after {more}{}", names[earlier..].join(", "))
    }
}
