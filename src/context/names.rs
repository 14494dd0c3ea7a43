//! The numbers by which a program knows its objects.

use std::collections::HashMap;

/// Objects by name. A name that was handed out has no object until its first use; 0 names nothing.
#[derive(Debug)]
pub(super) struct Names<T> {
    objects: HashMap<u32, Option<T>>,
    latest: u32,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { objects: HashMap::new(), latest: 0 }
    }
}

impl<T> Names<T> {
    /// Hands out a name that is not in use.
    pub fn reserve(&mut self) -> u32 {
        loop {
            self.latest = self.latest.checked_add(1).unwrap_or(1);
            if !self.objects.contains_key(&self.latest) {
                self.objects.insert(self.latest, None);
                return self.latest;
            }
        }
    }

    pub fn get(&self, name: u32) -> Option<&T> {
        self.objects.get(&name)?.as_ref()
    }

    /// A program may use a name that it was never handed.
    pub fn get_or_make(&mut self, name: u32, make: impl FnOnce() -> T) -> &mut T {
        self.objects.entry(name).or_default().get_or_insert_with(make)
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        self.objects.remove(&name)?
    }
}
