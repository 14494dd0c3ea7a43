//! Reads a journal, which the library's `host/journal` writes.

use fixedgl::testing::Image;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// If more inputs only print, the program says "unknown key" to all, and that is no response.
const MOST_PRINTERS: usize = 60;

/// Hashes of what a frame has drawn and shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The matrices and the viewport of each draw.
    pub views: u64,
    /// Their places and colours.
    pub vertices: u64,
    pub picture: u64,
    pub is_blank: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Frame(Frame),
    Mark,
    /// The program has returned from some input.
    Handled {
        awaits_display: bool,
    },
    /// The run has had its share of work, with these hashes of an unfinished frame.
    Cut([u64; 2]),
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub event: Event,
    /// How many marks there have been.
    pub mark: usize,
    pub progress: Progress,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub work: u64,
    /// The lengths of standard output and of the trace.
    pub output: u64,
    pub trace: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Callback {
    /// 0 for one that belongs to no window.
    pub window: u32,
    /// The function that registers it.
    pub name: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub id: u32,
    pub top: u32,
    /// In its top-level window.
    pub origin: [i32; 2],
    pub size: [u32; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct MenuEntry {
    pub window: u32,
    pub button: usize,
    /// Its place in each menu on the way to it, from 0.
    pub path: Vec<usize>,
    pub label: String,
}

#[derive(Debug)]
struct Picture {
    /// It was saved before this entry.
    entry: usize,
    size: [u32; 2],
    file: PathBuf,
}

#[derive(Debug, Default)]
pub struct Journal {
    /// False for a program that opens no window, or has an older fixedgl built in.
    pub exists: bool,
    pub entries: Vec<Entry>,
    pub marks: usize,
    /// The marks of the inputs that have changed a variable or printed.
    pub effects: BTreeSet<usize>,
    printers: BTreeSet<usize>,
    /// The program has not returned from its last input.
    pub ends_in_input: bool,
    pub registered: BTreeSet<Callback>,
    pub called: BTreeSet<Callback>,
    /// Each as it was first seen.
    pub windows: Vec<Window>,
    pub menu_entries: Vec<MenuEntry>,
    pictures: Vec<Picture>,
}

impl Journal {
    pub fn read(folder: &Path) -> io::Result<Self> {
        let bytes = match fs::read(folder.join("journal")) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            other => other?,
        };
        let mut journal = Self { exists: true, ..Self::default() };
        for line in String::from_utf8_lossy(&bytes).lines() {
            // A program that is killed may leave half a line.
            _ = journal.add(line, folder);
        }
        if journal.printers.difference(&journal.effects).count() <= MOST_PRINTERS {
            journal.effects.append(&mut journal.printers);
        }
        Ok(journal)
    }

    fn add(&mut self, line: &str, folder: &Path) -> Option<()> {
        let words: Vec<_> = line.split(' ').collect();
        let callback = |window: &str, name: &str| {
            Some(Callback { window: window.parse().ok()?, name: name.into() })
        };
        let mut progress = self.entries.last().map(|entry| entry.progress).unwrap_or_default();
        let mut rest = &[][..];
        let event = match words[..] {
            ["frame", views, vertices, picture, is_blank, ..] => {
                let [views, vertices, picture] = numbers(&[views, vertices, picture])?;
                rest = &words[5..];
                Some(Event::Frame(Frame { views, vertices, picture, is_blank: is_blank == "1" }))
            }
            ["cut", views, vertices, ..] => {
                rest = &words[3..];
                Some(Event::Cut(numbers(&[views, vertices])?))
            }
            ["mark", ..] => {
                (self.marks, rest) = (self.marks + 1, &words[1..]);
                Some(Event::Mark)
            }
            ["step"] => {
                self.ends_in_input = true;
                None
            }
            ["handled", has_written, has_printed, awaits_display] => {
                self.ends_in_input = false;
                self.effects.extend((has_written == "1").then_some(self.marks));
                self.printers.extend((has_printed == "1").then_some(self.marks));
                Some(Event::Handled { awaits_display: awaits_display == "1" })
            }
            ["registered", window, name] => {
                return self.registered.insert(callback(window, name)?).then_some(());
            }
            ["called", window, name] => {
                return self.called.insert(callback(window, name)?).then_some(());
            }
            ["window", id, top, x, y, width, height] => {
                let [id, top] = numbers(&[id, top])?;
                if self.windows.iter().all(|window| window.id != id) {
                    let (origin, size) = (numbers(&[x, y])?, numbers(&[width, height])?);
                    self.windows.push(Window { id, top, origin, size });
                }
                None
            }
            ["menu", window, button, path, ..] => {
                self.menu_entries.push(MenuEntry {
                    window: window.parse().ok()?,
                    button: button.parse().ok().filter(|button| *button < 3)?,
                    path: path.split('/').map(|index| index.parse().ok()).collect::<Option<_>>()?,
                    label: words[4..].join(" "),
                });
                None
            }
            ["picture", width, height, name] => {
                let (size, file) =
                    (numbers(&[width, height])?, folder.join(Path::new(name).file_name()?));
                self.pictures.push(Picture { entry: self.entries.len(), size, file });
                None
            }
            _ => None,
        }?;
        if let Some([work, output, trace]) = numbers(rest) {
            progress = Progress { work, output, trace };
        }
        self.entries.push(Entry { event, mark: self.marks, progress });
        Some(())
    }

    pub fn frames(&self) -> impl Iterator<Item = (Frame, &Entry)> {
        self.entries.iter().filter_map(|entry| match entry.event {
            Event::Frame(frame) => Some((frame, entry)),
            _ => None,
        })
    }

    pub fn has_drawn(&self) -> bool {
        self.frames().any(|(frame, _)| frame.views != 0 || !frame.is_blank)
    }

    pub fn is_cut(&self) -> bool {
        self.entries.last().is_some_and(|entry| matches!(entry.event, Event::Cut(_)))
    }

    /// The pictures that were saved last before an entry, one for each top-level window.
    pub fn pictures_before(&self, entry: usize) -> Vec<Image> {
        let last =
            self.pictures.iter().map(|picture| picture.entry).filter(|at| *at <= entry).max();
        let load = |Picture { size: [width, height], file, .. }: &Picture| {
            Image::new(*width, *height, fs::read(file).ok()?.as_chunks().0.to_vec()).ok()
        };
        self.pictures
            .iter()
            .filter(|picture| Some(picture.entry) == last)
            .filter_map(load)
            .collect()
    }
}

fn numbers<T: std::str::FromStr, const N: usize>(words: &[&str]) -> Option<[T; N]> {
    words.iter().map(|word| word.parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}
