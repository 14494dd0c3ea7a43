#[derive(Debug, Default)]
pub struct Batch;
