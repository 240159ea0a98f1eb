//! A writer that keeps its first error for later.

use std::io::{self, Write};
use std::sync::OnceLock;

/// The png crate writes its last chunks while being dropped and discards their errors, which would
/// let a full disk pass for success. So encoders never see an error, and we check for one ourselves.
pub struct Sink<'a, W> {
    pub out: W,
    pub failure: &'a Failure,
}

#[derive(Default)]
pub struct Failure(OnceLock<io::Error>);

impl Failure {
    pub fn check(&self) -> io::Result<()> {
        self.0.get().map_or(Ok(()), |error| Err(io::Error::new(error.kind(), error.to_string())))
    }
}

impl<W: Write> Sink<'_, W> {
    fn attempt(&mut self, action: impl FnOnce(&mut W) -> io::Result<()>) {
        if self.failure.0.get().is_none()
            && let Err(error) = action(&mut self.out)
        {
            self.failure.0.get_or_init(|| error);
        }
    }
}

impl<W: Write> Write for Sink<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|out| out.write_all(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(W::flush);
        Ok(())
    }
}
