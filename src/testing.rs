//! Helpers that unit tests share.

use std::sync::{Arc, Mutex};

use chrono::{DateTime, NaiveDate, Utc};
use proptest::test_runner::{Config, RngSeed};

use crate::store::Warn;

pub fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

pub fn instant(text: &str) -> DateTime<Utc> {
    text.parse().unwrap()
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(28), failure_persistence: None, ..Config::default() }
}

#[derive(Clone, Default)]
pub struct Warnings(Arc<Mutex<Vec<String>>>);

impl Warnings {
    pub fn sink(&self) -> Warn {
        let all = self.0.clone();
        Arc::new(move |warning| all.lock().unwrap().push(warning))
    }

    pub fn all(&self) -> Vec<String> {
        self.0.lock().unwrap().clone()
    }
}
