//! Work off the window's thread, and the way back to it.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use anyhow::Result;

use super::App;
use crate::engine::{self, Progress};

type Letter = Box<dyn FnOnce(&mut App) + Send>;
type Task = Box<dyn FnOnce() + Send>;

/// Lets any thread have something done to the app at its next frame.
#[derive(Clone)]
pub struct Mailbox {
    letters: Sender<Letter>,
    ctx: egui::Context,
}

impl Mailbox {
    pub fn post(&self, letter: impl FnOnce(&mut App) + Send + 'static) {
        // Nobody is left to tell if the window has closed.
        self.letters.send(Box::new(letter)).ok();
        self.ctx.request_repaint();
    }

    /// An error is shown to the user, unless it is the user's own cancelling.
    fn post_outcome<T: Send + 'static>(
        &self,
        outcome: Result<T>,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        self.post(|app| match outcome {
            Ok(value) => then(app, value),
            Err(error) if error.downcast_ref() == Some(&engine::Error::Cancelled) => {}
            Err(error) => app.notices.problem(format!("{error:#}")),
        });
    }
}

/// Work that the user sees, and can cancel.
pub struct LongJob {
    pub name: String,
    /// What `progress` counts up to. Zero if that is not known.
    pub total: u64,
    pub progress: Arc<Progress>,
    thread: JoinHandle<()>,
}

pub struct Jobs {
    pub mailbox: Mailbox,
    letters: Receiver<Letter>,
    in_order: Option<(Sender<Task>, JoinHandle<()>)>,
    pub long: Vec<LongJob>,
}

impl Jobs {
    pub fn new(ctx: &egui::Context) -> Self {
        let ((sender, letters), (tasks, queue)) = (mpsc::channel(), mpsc::channel::<Task>());
        let worker = thread::spawn(move || queue.into_iter().for_each(|task| task()));
        Self {
            mailbox: Mailbox { letters: sender, ctx: ctx.clone() },
            letters,
            in_order: Some((tasks, worker)),
            long: Vec::new(),
        }
    }

    pub fn next_letter(&mut self) -> Option<Letter> {
        self.long.retain(|job| !job.thread.is_finished());
        self.letters.try_recv().ok()
    }

    /// Short work on the user's files: in the order asked, and finished before the app exits.
    pub fn in_order<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let mailbox = self.mailbox.clone();
        if let Some((tasks, _)) = &self.in_order {
            tasks.send(Box::new(move || mailbox.post_outcome(work(), then))).ok();
        }
    }

    /// Work that may wait on something outside, such as a file dialog. Exiting abandons it.
    pub fn detached<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let mailbox = self.mailbox.clone();
        thread::spawn(move || mailbox.post_outcome(work(), then));
    }

    /// Long work, on a pool of its own so that browsing never queues behind it.
    pub fn long<T: Send + 'static>(
        &mut self,
        name: String,
        total: u64,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let (mailbox, progress) = (self.mailbox.clone(), Arc::new(Progress::default()));
        let watched = progress.clone();
        let thread = thread::spawn(move || {
            let pool =
                rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build();
            mailbox.post_outcome(
                pool.map_err(Into::into).and_then(|pool| pool.install(|| work(&watched))),
                then,
            );
        });
        self.long.push(LongJob { name, total, progress, thread });
    }
}

impl Drop for Jobs {
    /// Waits, so that every change is saved and no draft is left behind.
    fn drop(&mut self) {
        self.long.iter().for_each(|job| job.progress.cancel());
        let worker = self.in_order.take().map(|(_tasks, worker)| worker);
        for thread in self.long.drain(..).map(|job| job.thread).chain(worker) {
            thread.join().ok();
        }
    }
}
