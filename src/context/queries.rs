//! Occlusion queries.

use super::names::Names;
use super::{Context, Error, Value, allow};
use crate::gl;

gl_enum! {
    /// What a query counts.
    #[non_exhaustive]
    pub enum QueryTarget: "GL_SAMPLES_PASSED" { SamplesPassed = SAMPLES_PASSED }
}

#[derive(Debug, Default)]
pub(super) struct Queries {
    counts: Names<u32>,
    /// 0 while none runs.
    running: u32,
}

impl Context {
    /// Fills `names` with names that no query has.
    pub fn gen_queries(&mut self, names: &mut [u32]) -> Result<(), Error> {
        self.outside_begin_end()?;
        self.queries.counts.generate(names)
    }

    /// Deletes queries, ending one that runs. Unknown names are ignored.
    pub fn delete_queries(&mut self, names: &[u32]) -> Result<(), Error> {
        self.outside_begin_end()?;
        for &name in names.iter().filter(|&&name| name != 0) {
            if name == self.queries.running {
                self.stop_counting();
            }
            self.queries.counts.remove(name);
        }
        Ok(())
    }

    /// Whether a query of this name has been begun and not deleted.
    pub fn is_query(&self, name: u32) -> Result<bool, Error> {
        self.outside_begin_end()?;
        Ok(self.queries.counts.get(name).is_some())
    }

    /// Starts to count the samples that pass the depth test.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the name is 0, or a query is running.
    pub fn begin_query(&mut self, target: QueryTarget, name: u32) -> Result<(), Error> {
        listed!(self.begin_query(target, name));
        let QueryTarget::SamplesPassed = target;
        allow(name != 0, "0 is not the name of a query")?;
        allow(self.queries.running == 0, "another query is running")?;
        self.queries.counts.get_or_make(name, || 0)?;
        self.queries.running = name;
        if let Some(device) = self.device() {
            device.begin_count();
        }
        Ok(())
    }

    /// Stops counting, and waits for the result.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if no query is running.
    pub fn end_query(&mut self, target: QueryTarget) -> Result<(), Error> {
        listed!(self.end_query(target));
        let QueryTarget::SamplesPassed = target;
        allow(self.queries.running != 0, "no query is running")?;
        self.stop_counting();
        Ok(())
    }

    fn stop_counting(&mut self) {
        let count = self.device().map_or(0, |device| device.end_count());
        let name = std::mem::take(&mut self.queries.running);
        if let Some(result) = self.queries.counts.get_mut(name) {
            *result = count;
        }
    }

    /// A target's `GL_CURRENT_QUERY` or `GL_QUERY_COUNTER_BITS`.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for any other name.
    pub fn get_query(&self, target: QueryTarget, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        match (target, name) {
            (QueryTarget::SamplesPassed, gl::CURRENT_QUERY) => {
                Ok(Value::number(self.queries.running))
            }
            (QueryTarget::SamplesPassed, gl::QUERY_COUNTER_BITS) => Ok(Value::number(u32::BITS)),
            _ => {
                Err(Error::InvalidEnum("the name is not GL_CURRENT_QUERY or GL_QUERY_COUNTER_BITS"))
            }
        }
    }

    /// A query's `GL_QUERY_RESULT` or `GL_QUERY_RESULT_AVAILABLE`.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] unless the query has ended, [`Error::InvalidEnum`] for any
    /// other name.
    pub fn get_query_object(&self, query: u32, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let count = self.queries.counts.get(query).filter(|_| query != self.queries.running);
        let count = count.ok_or(Error::InvalidOperation("no query of this name has ended"))?;
        match name {
            gl::QUERY_RESULT => Ok(Value::number(*count)),
            gl::QUERY_RESULT_AVAILABLE => Ok(Value::number(true)),
            _ => Err(Error::InvalidEnum(
                "the name is not GL_QUERY_RESULT or GL_QUERY_RESULT_AVAILABLE",
            )),
        }
    }
}
