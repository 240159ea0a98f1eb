//! Watching and stopping work from another thread.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::Error;

/// Shared between a piece of work and whoever waits for it.
#[derive(Debug, Default)]
pub struct Progress {
    cancelled: AtomicBool,
    done: AtomicU64,
    reference_steps: AtomicU64,
}

impl Progress {
    /// Asks the work to stop. A render then returns [`Error::Cancelled`] within moments.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether [`Progress::cancel`] has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// The units of work finished so far. A render counts rows.
    pub fn done(&self) -> u64 {
        self.done.load(Relaxed)
    }

    /// While a deep view's reference orbit is being worked out, how long it is so far.
    pub(crate) fn reference_steps(&self) -> Option<u64> {
        Some(self.reference_steps.load(Relaxed)).filter(|&steps| steps > 0)
    }

    pub(crate) fn set_reference_steps(&self, steps: u64) {
        self.reference_steps.store(steps, Relaxed);
    }

    pub(crate) fn advance(&self, units: u64) {
        self.done.fetch_add(units, Relaxed);
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }
}
