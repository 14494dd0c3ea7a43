//! The numbers by which a program knows its objects.

use std::collections::HashMap;

use crate::allocation;
use crate::error::Error;

/// More than an empty object takes.
const OBJECT_BYTES: usize = 256;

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
    /// Fills `names` with names that are not in use.
    pub fn generate(&mut self, names: &mut [u32]) -> Result<(), Error> {
        allocation::reserve_map(&mut self.objects, names.len())?;
        names.fill_with(|| self.reserve());
        Ok(())
    }

    fn reserve(&mut self) -> u32 {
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
    pub fn get_or_make(&mut self, name: u32, make: impl FnOnce() -> T) -> Result<&mut T, Error> {
        if self.get(name).is_none() {
            allocation::check_kept(OBJECT_BYTES)?;
            allocation::reserve_map(&mut self.objects, 1)?;
        }
        Ok(self.objects.entry(name).or_default().get_or_insert_with(make))
    }

    pub fn get_mut(&mut self, name: u32) -> Option<&mut T> {
        self.objects.get_mut(&name)?.as_mut()
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        self.objects.remove(&name)?
    }
}
