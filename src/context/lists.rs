//! Display lists: their names, compiling them and calling them.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::list_compiler::{Command, Compiler, LISTS_FULL, RC_BYTES};
use super::{Context, Error, allow, require};
use crate::allocation;

/// How deep lists may call lists. Deeper calls are ignored, as GL says.
pub(super) const MAX_NESTING: u32 = 64;
/// A list that calls itself twice would make 2⁶⁴ calls; it is stopped after so many are ignored.
const MAX_IGNORED_CALLS: u32 = 1000;
const MAX_NAMES: usize = 1 << 22;
const TOO_MANY: Error = Error::OutOfMemory("there may be 4,194,304 display lists");
const MAX_BYTES: usize = 2 << 30;
/// What a name takes in a tree whose nodes are half full.
const NAME_BYTES: usize = 3 * size_of::<(u32, List)>();

gl_enum! {
    /// Whether the commands of a new list also run.
    pub enum ListMode: "GL_COMPILE or GL_COMPILE_AND_EXECUTE" {
        Compile = COMPILE,
        CompileAndExecute = COMPILE_AND_EXECUTE,
    }
}

#[derive(Clone, Default)]
struct List {
    commands: Rc<Vec<Command>>,
    bytes: usize,
}

pub(super) struct OpenList {
    pub name: u32,
    pub mode: ListMode,
    /// A list that fails is dropped at once, and its error waits for its end.
    compiler: Result<Compiler, Error>,
}

#[derive(Default)]
pub(super) struct Lists {
    pub base: u32,
    pub open: Option<OpenList>,
    /// False while a recorded command also runs, so that what it calls is not recorded again.
    recording: bool,
    by_name: BTreeMap<u32, List>,
    bytes: usize,
    depth: u32,
    ignored_calls: u32,
    /// What the last recorded command gave when it also ran.
    failure: Option<Error>,
}

impl Lists {
    #[inline]
    pub fn is_running(&self) -> bool {
        self.depth > 0
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Makes a step of compiling, given the bytes that the open list may take.
    #[inline]
    fn compile(&mut self, step: impl FnOnce(&mut Compiler, usize) -> Result<(), Error>) {
        if let Some(open) = &mut self.open
            && let Ok(compiler) = &mut open.compiler
            && let Err(error) = step(compiler, MAX_BYTES - self.bytes)
        {
            open.compiler = Err(error);
        }
    }

    /// The first of `count` unused names in a row, after all used ones if there is room.
    fn free_names(&self, count: u32) -> Option<u32> {
        let last = self.by_name.last_key_value().map_or(0, |(&name, _)| name);
        if last.checked_add(count).is_some() {
            return Some(last + 1);
        }
        let names = self.by_name.keys().copied();
        std::iter::once(0)
            .chain(names.clone())
            .zip(names)
            .find(|(before, next)| next - before > count)
            .map(|(before, _)| before + 1)
    }
}

impl Context {
    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.lists.recording
    }

    /// Adds the command to the open list, and says whether it should also run.
    #[cold]
    #[inline(never)]
    pub(super) fn compile(&mut self, command: Command) -> bool {
        self.compile_sized(0, command)
    }

    fn compile_sized(&mut self, bytes: usize, command: Command) -> bool {
        self.lists.compile(|compiler, budget| compiler.add(command, bytes, budget));
        self.lists.open.as_ref().is_none_or(|open| open.mode == ListMode::CompileAndExecute)
    }

    /// Runs `copy`, which makes about `bytes` of data for a command to own, if the open list has
    /// room for them. Otherwise the list fails, since it would lack the command.
    pub(crate) fn copy_for_list<T>(
        &mut self,
        bytes: usize,
        copy: impl FnOnce(&Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let fits = match self.lists.open.as_ref().map(|open| &open.compiler) {
            Some(Ok(compiler)) => compiler.check_budget(bytes, MAX_BYTES - self.lists.bytes),
            _ => Ok(()),
        };
        let result = fits.and_then(|()| copy(self));
        if let Err(error @ Error::OutOfMemory(_)) = result {
            self.lists.compile(|_, _| Err(error));
        }
        result
    }

    /// Adds a call that owns `bytes` of data to the open list, and runs it if the list says so.
    #[cold]
    #[inline(never)]
    pub(crate) fn record(
        &mut self,
        bytes: usize,
        call: impl Fn(&mut Self) -> Result<(), Error> + 'static,
    ) -> Result<(), Error> {
        self.record_command(bytes + size_of_val(&call) + RC_BYTES, Command::Call(Rc::new(call)))
    }

    pub(super) fn record_command(&mut self, bytes: usize, command: Command) -> Result<(), Error> {
        if !self.compile_sized(bytes, command.clone()) {
            return Ok(());
        }
        let was_recording = std::mem::replace(&mut self.lists.recording, false);
        let result = command.run(self);
        self.lists.recording = was_recording;
        self.lists.failure = result.err();
        result
    }

    /// Takes the error of a call that is being compiled. If its arguments were so bad that no
    /// command was recorded, the list gets one that fails in its place.
    pub(crate) fn defer(&mut self, error: Error, legal_inside: bool) -> Result<(), Error> {
        let is_of_arguments = matches!(error, Error::InvalidEnum(_) | Error::InvalidValue(_));
        if self.lists.failure.take() == Some(error) || !is_of_arguments {
            return Err(error);
        }
        let result = self.record(0, move |context| {
            if legal_inside { Err(error) } else { context.outside_begin_end().and(Err(error)) }
        });
        self.lists.failure = None;
        result
    }

    /// Starts to record the list `name`. The old list of that name stays until [`Self::end_list`].
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if `name` is 0; [`Error::InvalidOperation`] if a list is open.
    pub fn new_list(&mut self, name: u32, mode: ListMode) -> Result<(), Error> {
        self.outside_begin_end()?;
        require(name != 0, "0 is not the name of a list")?;
        allow(!self.lists.is_open(), "the previous glNewList has had no glEndList")?;
        if self.lists.by_name.len() >= MAX_NAMES && !self.lists.by_name.contains_key(&name) {
            return Err(TOO_MANY);
        }
        self.lists.open = Some(OpenList { name, mode, compiler: Ok(Compiler::default()) });
        self.lists.recording = true;
        Ok(())
    }

    /// Ends the recording.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if no list is open; [`Error::OutOfMemory`] if all lists
    /// together would pass 2 GiB or the system's memory, and then the old list of that name stays.
    pub fn end_list(&mut self) -> Result<(), Error> {
        self.outside_begin_end()?;
        let lists = &mut self.lists;
        let open =
            lists.open.take().ok_or(Error::InvalidOperation("there is no glNewList to end"))?;
        lists.recording = false;
        let (commands, bytes) = open.compiler?.finish()?;
        let entry = NAME_BYTES + RC_BYTES + size_of_val(&commands);
        if bytes + entry > MAX_BYTES - lists.bytes {
            return Err(LISTS_FULL);
        }
        allocation::check_kept(entry + size_of_val(&commands[..]).min(1 << 20))?;
        let list = List { commands: Rc::new(commands), bytes: bytes + entry };
        lists.bytes += list.bytes;
        lists.bytes -= lists.by_name.insert(open.name, list).map_or(0, |old| old.bytes);
        Ok(())
    }

    /// Runs a list, if there is one of this name. Its errors wait for [`Self::take_error`].
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if it calls itself without end, more than once at each level.
    pub fn call_list(&mut self, name: u32) -> Result<(), Error> {
        if self.is_recording() {
            return self.record(0, move |context| context.call_list(name));
        }
        let Some(List { commands, .. }) = self.lists.by_name.get(&name).cloned() else {
            return Ok(());
        };
        if self.lists.depth == MAX_NESTING {
            self.lists.ignored_calls += 1;
        }
        if self.lists.depth == MAX_NESTING || self.lists.ignored_calls >= MAX_IGNORED_CALLS {
            return Ok(());
        }
        self.lists.depth += 1;
        for command in commands.iter() {
            if let Err(error) = command.run(self) {
                self.report(error);
                self.observed.list_error = Some(error);
            }
        }
        self.lists.depth -= 1;
        if self.lists.depth == 0
            && std::mem::take(&mut self.lists.ignored_calls) >= MAX_IGNORED_CALLS
        {
            return Err(Error::OutOfMemory("the display list calls itself without end"));
        }
        Ok(())
    }

    /// Runs the lists whose names are the list base plus each offset.
    pub fn call_lists(&mut self, offsets: &[u32]) -> Result<(), Error> {
        if self.is_recording() {
            let bytes = size_of_val(offsets);
            let offsets = self.copy_for_list(bytes, |_| allocation::copied(offsets))?;
            return self.record(bytes, move |context| context.call_lists(&offsets));
        }
        let base = self.lists.base;
        offsets.iter().try_for_each(|offset| self.call_list(base.wrapping_add(*offset)))
    }

    /// Sets what [`Self::call_lists`] adds to its offsets.
    pub fn list_base(&mut self, base: u32) -> Result<(), Error> {
        listed!(self.list_base(base));
        self.lists.base = base;
        Ok(())
    }

    /// Makes `count` empty lists with names in a row, and gives the first name; 0 if `count` is 0.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] past about four million lists.
    pub fn gen_lists(&mut self, count: u32) -> Result<u32, Error> {
        self.outside_begin_end()?;
        if count == 0 {
            return Ok(0);
        }
        let fits = count as usize <= MAX_NAMES.saturating_sub(self.lists.by_name.len());
        let first = self.lists.free_names(count).filter(|_| fits);
        let first = first.ok_or(TOO_MANY)?;
        allocation::check_kept(count as usize * NAME_BYTES)?;
        let empty = List::default();
        self.lists.by_name.extend((0..count).map(|offset| (first + offset, empty.clone())));
        Ok(first)
    }

    /// Deletes the lists among `count` names from `first` on.
    pub fn delete_lists(&mut self, first: u32, count: u32) -> Result<(), Error> {
        self.outside_begin_end()?;
        let lists = &mut self.lists;
        while let Some((&name, _)) = lists.by_name.range(first..).next()
            && name - first < count
        {
            lists.bytes -= lists.by_name.remove(&name).map_or(0, |list| list.bytes);
        }
        Ok(())
    }

    /// Whether a list has this name.
    pub fn is_list(&self, name: u32) -> Result<bool, Error> {
        self.outside_begin_end()?;
        Ok(self.lists.by_name.contains_key(&name))
    }
}
