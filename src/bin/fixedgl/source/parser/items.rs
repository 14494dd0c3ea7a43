//! What stands at the top of a file, and among a class's members.

use super::declarators::Place;
use super::names::Meaning;
use super::{Outcome, Parser, Stop, unsupported};
use crate::source::ast::{Declaration, Declarator, Item, ItemKind, Span, Storage, Trivia};
use crate::source::lexer::Class;
use crate::source::limits::Excess;
use crate::source::system;

impl Parser<'_> {
    /// The whole unit, which stops at `end`.
    pub(super) fn items(&mut self, end: Span) -> Result<Vec<Item>, Excess> {
        let mut items = Vec::new();
        while !self.is_at_end() {
            let new = self.item(Place::Variable).map_err(|stop| match stop {
                Stop::Excess(excess) => excess,
                _ => unreachable!("an item recovers from all else"),
            })?;
            items.append(&mut self.directives);
            items.extend(new);
        }
        let last = self.last_trivia();
        items.append(&mut self.directives);
        items.extend(last.map(|trivia| Item { kind: ItemKind::Empty, span: end, trivia }));
        self.parse_values(usize::MAX)?;
        Ok(items)
    }

    pub(super) fn member_list(&mut self) -> Outcome<Vec<Item>> {
        let mut members = Vec::new();
        while !matches!(self.peek(), "}" | "") {
            members.extend(self.item(Place::Member)?);
        }
        let (trivia, span) = (self.last_trivia(), self.span_from(self.at));
        members.extend(trivia.map(|trivia| Item { kind: ItemKind::Empty, span, trivia }));
        Ok(members)
    }

    /// One declaration gives several items if it has prototypes beside others.
    fn item(&mut self, place: Place) -> Outcome<Vec<Item>> {
        let (start, opened) = (self.at, self.open());
        let kinds = match self.item_kinds(place) {
            Ok(kinds) => kinds,
            Err(stop) => {
                let skipped = self.recover(stop, start, opened.checkpoint)?;
                vec![(start, ItemKind::Unsupported { what: skipped.what, names: skipped.names })]
            }
        };
        self.grow(start)?;
        let mut trivia = Some(self.close(opened));
        let item = |(first, kind)| match trivia.take() {
            Some(trivia) => Item { kind, span: self.span_from(start), trivia },
            None => Item { kind, span: self.span_from(first), trivia: Trivia::default() },
        };
        let mut items: Vec<_> = kinds.into_iter().map(item).collect();
        // An access label vanishes, unless it has comments to carry.
        let is_bare = |item: &Item| item.trivia.before.is_empty() && item.trivia.after.is_none();
        items.retain(|it| {
            place != Place::Member || !matches!(it.kind, ItemKind::Empty) || !is_bare(it)
        });
        Ok(items)
    }

    fn item_kinds(&mut self, place: Place) -> Outcome<Vec<(usize, ItemKind)>> {
        let start = self.at;
        let empty = || Ok(vec![(start, ItemKind::Empty)]);
        if self.is_cpp && self.peek() == "extern" && self.class(start + 1) == Some(Class::String) {
            self.has_extern_c = true;
            self.at += 2;
            if self.eat("{") {
                self.open_linkages += 1;
                return empty();
            }
            let mut kinds = self.nested(|this| this.item_kinds(place))?;
            if let Some((_, ItemKind::Declaration(declaration))) = kinds.first_mut()
                && declaration.storage == Storage::None
            {
                declaration.storage = Storage::Extern;
            }
            return Ok(kinds);
        }
        match self.peek() {
            ";" => self.at += 1,
            "}" if self.open_linkages > 0 => {
                self.open_linkages -= 1;
                self.at += 1;
            }
            "public" | "private" | "protected" if self.is_cpp && self.ahead(1) == ":" => {
                self.at += 2
            }
            "using" if self.is_cpp => {
                let kind = self.using()?.map_or(ItemKind::Empty, ItemKind::Declaration);
                return Ok(vec![(start, kind)]);
            }
            _ if self.skip_assertion()? => {}
            _ => {
                self.refuse_foreign()?;
                let declared = self.declaration(place)?;
                let has_more = declared.has_more_than_functions();
                let first =
                    has_more.then_some((start, ItemKind::Declaration(declared.declaration)));
                let rest =
                    declared.functions.into_iter().map(|(at, it)| (at, ItemKind::Function(it)));
                let kinds: Vec<_> = first.into_iter().chain(rest).collect();
                if !kinds.is_empty() {
                    return Ok(kinds);
                }
            }
        }
        empty()
    }

    /// The compiler has checked it.
    pub(super) fn skip_assertion(&mut self) -> Outcome<bool> {
        let is_one =
            matches!(self.peek(), "static_assert" | "_Static_assert") && self.ahead(1) == "(";
        if is_one {
            self.at = self.after(self.at + 1);
            self.expect(";")?;
        }
        Ok(is_one)
    }

    /// Stops at a keyword that starts what the tree has no node for.
    pub(super) fn refuse_foreign(&self) -> Outcome<()> {
        match self.peek() {
            "template" if self.is_cpp => unsupported("a template"),
            "namespace" if self.is_cpp => unsupported("a namespace"),
            "try" if self.is_cpp => unsupported("a `try`"),
            "asm" | "__asm" | "__asm__" => unsupported("assembly code"),
            _ => Ok(()),
        }
    }

    /// Only `using A = B` declares something.
    pub(super) fn using(&mut self) -> Outcome<Option<Declaration>> {
        self.take();
        let start = self.at;
        if self.ahead(1) == "=" {
            let name = self.identifier()?.to_owned();
            self.take();
            let ty = self.type_name()?;
            self.names.declare(&name, Meaning::Type);
            let span = self.span_from(start);
            self.expect(";")?;
            let declarators = vec![Declarator { name, ty, initializer: None, span, comment: None }];
            return Ok(Some(Declaration { storage: Storage::Typedef, defines: None, declarators }));
        }
        let is_namespace = self.eat("namespace");
        let Some(path) = self.path(self.at) else { return self.expected("a name") };
        let (is_std, last) = (self.peek() == "std", self.text(path.end - 1));
        // `using std::abs` changes what `abs` means, as the whole namespace would.
        let is_unique = matches!(last, "cin" | "cout" | "cerr" | "endl" | "ios")
            || system::is_cpp_type(last)
            || system::is_template(last);
        self.uses_namespace_std |= is_std && if is_namespace { last == "std" } else { !is_unique };
        self.at = path.end;
        self.expect(";")?;
        Ok(None)
    }
}
