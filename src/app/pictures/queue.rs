//! The threads that load pictures, most wanted first.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::Result;

use super::{Loaded, Shelves, Want};
use crate::engine::Progress;

/// Thumbnails arrive by the hundred, so they share repaints.
const BATCHED_REPAINT: Duration = Duration::from_millis(150);

#[derive(Default)]
pub struct Queue {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// The most wanted comes last.
    waiting: Vec<Want>,
    running: Vec<(Want, Arc<Progress>)>,
    finished: Vec<(Want, Result<Loaded>)>,
    chosen: Option<Want>,
    closed: bool,
}

impl State {
    fn set_wishes(&mut self, wishes: &[Want], chosen: &Want) {
        for (_, progress) in self.running.iter().filter(|(want, _)| !wishes.contains(want)) {
            progress.cancel();
        }
        self.running.retain(|(_, progress)| !progress.is_cancelled());
        self.waiting = wishes.iter().rev().filter(|want| !self.has_begun(want)).cloned().collect();
        self.chosen = Some(chosen.clone());
    }

    fn has_begun(&self, want: &Want) -> bool {
        self.running.iter().any(|job| job.0 == *want)
            || self.finished.iter().any(|job| job.0 == *want)
    }

    /// Nothing begins while the chosen day has the cores.
    fn begin_next(&mut self) -> Option<(Want, Arc<Progress>)> {
        if self.running.iter().any(|(want, _)| self.chosen.as_ref() == Some(want)) {
            return None;
        }
        let job = loop {
            let want = self.waiting.pop()?;
            if !self.has_begun(&want) {
                break (want, Arc::default());
            }
        };
        self.running.push(job.clone());
        Some(job)
    }
}

impl Queue {
    pub fn start(ctx: &egui::Context, shelves: &Shelves) -> Arc<Self> {
        let queue = Arc::new(Self::default());
        for _ in 0..rayon::current_num_threads().min(8) {
            let (queue, ctx, shelves) = (queue.clone(), ctx.clone(), shelves.clone());
            std::thread::spawn(move || queue.work(&ctx, &shelves));
        }
        queue
    }

    /// Replaces all earlier wishes, and cancels work on any that is gone.
    pub fn set_wishes(&self, wishes: &[Want], chosen: &Want) {
        self.lock().set_wishes(wishes, chosen);
        self.changed.notify_all();
    }

    pub fn take_finished(&self) -> Vec<(Want, Result<Loaded>)> {
        std::mem::take(&mut self.lock().finished)
    }

    pub fn close(&self) {
        let mut state = self.lock();
        state.closed = true;
        state.running.iter().for_each(|(_, progress)| progress.cancel());
        self.changed.notify_all();
        // A moment, so that none is cut off while writing to the shelves.
        drop(
            self.changed.wait_timeout_while(state, Duration::from_secs(1), |state| {
                !state.running.is_empty()
            }),
        );
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, ctx: &egui::Context, shelves: &Shelves) {
        let mut state = self.lock();
        while !state.closed {
            let Some((want, progress)) = state.begin_next() else {
                state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            drop(state);
            let outcome = want.load(ctx, shelves, &progress);
            state = self.lock();
            state.running.retain(|job| !Arc::ptr_eq(&job.1, &progress));
            if !progress.is_cancelled() {
                let more_to_come = want.is_thumbnail()
                    && state
                        .waiting
                        .iter()
                        .chain(state.running.iter().map(|job| &job.0))
                        .any(Want::is_thumbnail);
                ctx.request_repaint_after(if more_to_come {
                    BATCHED_REPAINT
                } else {
                    Duration::ZERO
                });
                state.finished.push((want, outcome));
            }
            self.changed.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::day;

    #[test]
    fn the_chosen_day_runs_alone_and_unwanted_work_is_dropped() {
        let (chosen, thumbnail) =
            (Want::Day(day("2026-03-30")), Want::Thumbnail(day("2026-03-01"), 64));
        let mut state = State::default();
        state.set_wishes(&[chosen.clone(), thumbnail.clone()], &chosen);
        let (first, progress) = state.begin_next().unwrap();
        assert!(first == chosen && state.begin_next().is_none());

        let elsewhere = Want::Day(day("1999-01-01"));
        state.set_wishes(std::slice::from_ref(&elsewhere), &elsewhere);
        assert!(progress.is_cancelled() && !state.waiting.contains(&thumbnail));
        assert!(state.begin_next().unwrap().0 == elsewhere);
    }
}
