//! libFuzzer's entry to the reader that `READER` names. `fuzz.sh` builds and runs it.

#![no_main]

use std::sync::LazyLock;

use daily_fractal::internals::READERS;

static READER: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let wanted = std::env::var("READER").unwrap_or_default();
    READERS.iter().find(|(name, _)| *name == wanted).expect("READER names a folder of tests/fuzz").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| READER(bytes));
