//! Memory that the program owns and GL keeps a pointer to.

/// A client array, or the buffer of selection or feedback.
pub trait Memory {
    /// Fills `out` from the bytes at `offset`. False if they are not all there.
    fn read(&self, offset: usize, out: &mut [u8]) -> bool;
    /// Shows `look` the `length` bytes at `offset`, if they are all there. Memory that holds them
    /// as they are can do so without the copy.
    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        let last = offset.checked_add(length.saturating_sub(1));
        if length > 0 && !last.is_some_and(|last| self.read(last, &mut [0])) {
            return false;
        }
        let mut bytes = vec![0; length];
        self.read(offset, &mut bytes).then(|| look(&bytes)).is_some()
    }
    /// Stores `bytes` at `offset`. False if there is no room for them all.
    fn write(&self, offset: usize, bytes: &[u8]) -> bool;
    /// What `glGetPointerv` reports.
    fn address(&self) -> usize;
}
