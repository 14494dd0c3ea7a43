//! Gives each comment to one node. The comments are taken in order, so none is lost or doubled.

use super::Parser;
use crate::source::ast::{Comment, Trivia};
use crate::source::stream::AsideKind;
use std::mem;

/// How far the comments have been handed out.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    next_aside: usize,
    strays: usize,
    directives: usize,
}

/// The trivia of a node that has begun.
pub struct Opened {
    trivia: Trivia,
    pub checkpoint: Checkpoint,
}

impl Parser<'_> {
    /// The comments before the token `end`, but for those that a directive takes.
    fn comments_before(&mut self, end: usize) -> Vec<Comment> {
        let mut comments = Vec::new();
        while let Some(aside) = self.asides.get(self.next_aside).filter(|it| it.position < end) {
            self.next_aside += 1;
            match &aside.kind {
                AsideKind::Comment { comment, .. } => comments.push(comment.clone()),
                AsideKind::Directive(item) => {
                    let mut item = (**item).clone();
                    item.trivia.before.splice(..0, mem::take(&mut comments));
                    self.directives.push(item);
                }
            }
        }
        comments
    }

    /// Leaves the comments among the tokens that were taken to the node around them.
    pub(super) fn settle(&mut self) {
        let comments = self.comments_before(self.at);
        self.strays.extend(comments);
    }

    /// The comments directly before the next token.
    pub(super) fn leading(&mut self) -> Vec<Comment> {
        self.settle();
        self.comments_before(self.at + 1)
    }

    /// The comments after the last token on its line, as one.
    pub(super) fn trailing(&mut self) -> Option<Comment> {
        self.settle();
        let mut all: Option<Comment> = None;
        while let Some(aside) = self.asides.get(self.next_aside)
            && let AsideKind::Comment { comment, trails: Some(line) } = &aside.kind
            && aside.position == self.at
            && self.tokens[..self.at].last().is_some_and(|last| last.span.last_line == *line)
            && self.tokens.get(self.at).is_none_or(|next| next.starts_line || self.peek() == "}")
        {
            self.next_aside += 1;
            match &mut all {
                Some(first) => first.lines.extend_from_slice(&comment.lines),
                None => all = Some(comment.clone()),
            }
        }
        all
    }

    pub(super) fn open(&mut self) -> Opened {
        let before = self.leading();
        let follows_blank_line = self.tokens.get(self.at).is_some_and(|it| it.follows_blank_line);
        let trivia = Trivia { before, follows_blank_line, after: None };
        Opened { trivia, checkpoint: self.checkpoint() }
    }

    pub(super) fn close(&mut self, Opened { mut trivia, checkpoint }: Opened) -> Trivia {
        trivia.after = self.trailing();
        trivia.before.extend(self.strays.drain(checkpoint.strays..));
        trivia
    }

    /// The comments before a closing brace or the end, if there are any.
    pub(super) fn last_trivia(&mut self) -> Option<Trivia> {
        let before = self.leading();
        (!before.is_empty()).then(|| Trivia { before, ..Trivia::default() })
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        let (strays, directives) = (self.strays.len(), self.directives.len());
        Checkpoint { next_aside: self.next_aside, strays, directives }
    }

    /// Takes back the comments of nodes that are dropped.
    pub(super) fn take_back(&mut self, checkpoint: Checkpoint) {
        self.next_aside = checkpoint.next_aside;
        self.strays.truncate(checkpoint.strays);
        self.directives.truncate(checkpoint.directives);
    }
}
