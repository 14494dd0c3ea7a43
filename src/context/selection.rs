//! Selection: which named things fall inside the view volume.

use std::rc::Rc;

use super::feedback::Words;
use super::{Context, Error, Memory, RenderMode, allow};
use crate::geometry::{Rasterizer, Shaded};
use crate::pipeline::Viewport;

pub(super) const MAX_NAME_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Selection {
    pub buffer: Words,
    pub names: Vec<u32>,
    /// The least and the greatest depth drawn since the names last changed.
    depths: Option<(f32, f32)>,
    hits: usize,
}

impl Selection {
    pub fn hit(&mut self, depth: f32) {
        let (least, greatest) = self.depths.unwrap_or((depth, depth));
        self.depths = Some((least.min(depth), greatest.max(depth)));
    }

    fn write_hit(&mut self) {
        if let Some((least, greatest)) = self.depths.take() {
            let [least, greatest] = [least, greatest]
                .map(|depth| (f64::from(depth) * f64::from(u32::MAX)).round() as u32);
            for word in [self.names.len() as u32, least, greatest].iter().chain(&self.names) {
                self.buffer.push(word.to_ne_bytes());
            }
            self.hits += 1;
        }
    }

    /// The number of hits, or `None` if they did not fit.
    pub fn finish(&mut self) -> Option<usize> {
        self.write_hit();
        self.names.clear();
        let hits = std::mem::take(&mut self.hits);
        self.buffer.finish().map(|_| hits)
    }

    pub fn rasterizer<'a>(&'a mut self, viewport: &'a Viewport) -> impl Rasterizer {
        Hits { selection: self, viewport }
    }
}

struct Hits<'a> {
    selection: &'a mut Selection,
    viewport: &'a Viewport,
}

impl Rasterizer for Hits<'_> {
    fn point(&mut self, vertex: &Shaded) {
        self.selection.hit(self.viewport.window(vertex.clip).z);
    }

    fn line(&mut self, from: &Shaded, to: &Shaded, _: bool) {
        self.point(from);
        self.point(to);
    }

    fn triangle(&mut self, corners: [&Shaded; 3]) {
        corners.into_iter().for_each(|corner| self.point(corner));
    }
}

impl Context {
    /// Gives selection room for `length` 32-bit words.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] while selecting.
    pub fn select_buffer(&mut self, length: usize, buffer: Rc<dyn Memory>) -> Result<(), Error> {
        self.outside_begin_end()?;
        allow(self.render_mode != RenderMode::Select, "the buffer cannot change while selecting")?;
        self.selection.buffer = Words::new(Some(buffer), length);
        Ok(())
    }

    /// Outside selection, the name commands do nothing.
    fn edit_names(
        &mut self,
        edit: impl FnOnce(&mut Vec<u32>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.render_mode != RenderMode::Select {
            return Ok(());
        }
        let mut names = self.selection.names.clone();
        edit(&mut names)?;
        self.selection.write_hit();
        self.selection.names = names;
        Ok(())
    }

    /// Empties the name stack.
    pub fn init_names(&mut self) -> Result<(), Error> {
        listed!(self.init_names());
        self.edit_names(|names| {
            names.clear();
            Ok(())
        })
    }

    /// Replaces the top of the name stack.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the stack is empty.
    pub fn load_name(&mut self, name: u32) -> Result<(), Error> {
        listed!(self.load_name(name));
        self.edit_names(|names| {
            *names.last_mut().ok_or(Error::InvalidOperation(
                "the name stack is empty; call glPushName first",
            ))? = name;
            Ok(())
        })
    }

    /// Puts a name on the name stack.
    ///
    /// # Errors
    /// [`Error::StackOverflow`] past 64 names.
    pub fn push_name(&mut self, name: u32) -> Result<(), Error> {
        listed!(self.push_name(name));
        self.edit_names(|names| {
            names.push(name);
            (names.len() <= MAX_NAME_DEPTH)
                .then_some(())
                .ok_or(Error::StackOverflow("the name stack is full"))
        })
    }

    /// Takes the top name off the name stack.
    ///
    /// # Errors
    /// [`Error::StackUnderflow`] if the stack is empty.
    pub fn pop_name(&mut self) -> Result<(), Error> {
        listed!(self.pop_name());
        self.edit_names(|names| {
            names.pop().map(drop).ok_or(Error::StackUnderflow("the name stack is empty"))
        })
    }
}
