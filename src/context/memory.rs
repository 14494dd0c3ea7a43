//! Memory that the program owns and GL keeps a pointer to.

/// A client array, or the buffer of selection or feedback.
pub trait Memory {
    /// Fills `out` from the bytes at `offset`. False if they are not all there.
    fn read(&self, offset: usize, out: &mut [u8]) -> bool;
    /// Stores `bytes` at `offset`. False if there is no room for them all.
    fn write(&self, offset: usize, bytes: &[u8]) -> bool;
    /// What `glGetPointerv` reports.
    fn address(&self) -> usize;
}
