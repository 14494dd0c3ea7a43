//! When recorded draws go to the device: before any state that they depend on changes.

use super::textures::Textures;
use super::{Context, Error};
use crate::geometry::{Batch, BatchOwner, Format};
use crate::pipeline::Pipeline;
use crate::render::{Device, DrawState, Statistics};

/// The parts of a context that submitting needs.
pub(super) struct Submitter<'a> {
    pub pipeline: &'a Pipeline,
    pub textures: &'a Textures,
    pub device: &'a mut Option<Box<dyn Device>>,
}

impl Submitter<'_> {
    pub fn draw(&mut self, batch: &Batch) {
        if let Some(device) = self.device.as_mut().filter(|_| !batch.draws.is_empty()) {
            let textures = if batch.format.units == 0 {
                Default::default()
            } else {
                self.textures.active(self.pipeline)
            };
            device.draw(batch, DrawState { pipeline: self.pipeline, textures: &textures });
        }
    }
}

/// A batch that submits itself when it is full.
pub(super) struct Output<'a> {
    pub batch: &'a mut Batch,
    pub submitter: Submitter<'a>,
}

impl BatchOwner for Output<'_> {
    #[inline]
    fn batch(&mut self, format: Format) -> &mut Batch {
        if !self.batch.accepts(format, 4) {
            self.submitter.draw(self.batch);
            self.batch.clear();
            self.batch.format = format;
        }
        self.batch
    }
}

impl Context {
    /// Hands the recorded draws to the device.
    pub(crate) fn submit(&mut self) {
        let mut submitter = Submitter {
            pipeline: &self.pipeline,
            textures: &self.textures,
            device: &mut self.device,
        };
        if let Some(open) = self.stream.batched_primitive() {
            self.batch.pause(open, |batch| submitter.draw(batch));
        } else {
            submitter.draw(&self.batch);
            self.batch.clear();
        }
        self.stream.forget_object();
    }

    /// The pipeline state, once nothing recorded depends on it.
    pub(super) fn pipeline_mut(&mut self) -> &mut Pipeline {
        self.submit();
        self.stream.forget_route();
        &mut self.pipeline
    }

    /// Changes one value of the pipeline state. Setting it to what it is costs no draw call.
    #[inline]
    pub(super) fn set<T: PartialEq>(&mut self, field: impl Fn(&mut Pipeline) -> &mut T, value: T) {
        if *field(&mut self.pipeline) != value {
            *field(self.pipeline_mut()) = value;
        }
    }

    /// Whether it draws anywhere.
    pub(crate) fn has_device(&self) -> bool {
        self.device.is_some()
    }

    /// The device, once it has everything that was recorded.
    pub(super) fn device(&mut self) -> Option<&mut (dyn Device + 'static)> {
        self.submit();
        self.device.as_deref_mut()
    }

    /// Sends all commands on their way.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn flush(&mut self) -> Result<(), Error> {
        self.outside_begin_end()?;
        if let Some(device) = self.device() {
            device.flush();
        }
        Ok(())
    }

    /// Waits until all commands have taken effect.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.outside_begin_end()?;
        if let Some(device) = self.device() {
            device.finish();
        }
        Ok(())
    }

    /// What the driver has been given so far, by this context and those that share its driver.
    pub fn statistics(&mut self) -> Statistics {
        self.device().map(|device| device.statistics()).unwrap_or_default()
    }

    /// Makes the back buffer's picture the front one, if there is a back buffer.
    pub fn swap_buffers(&mut self) {
        self.observed.tally.swaps += 1;
        if let Some(device) = self.device() {
            device.swap();
        }
    }
}
