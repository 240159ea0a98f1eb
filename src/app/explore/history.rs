//! The scene being explored, and the way back.

use super::painter::Fit;
use crate::engine::Scene;

const MOST_STEPS: usize = 1000;

/// A scene, and which of its numbers look after themselves.
#[derive(Clone, PartialEq)]
pub struct Draft {
    pub scene: Scene,
    /// The scene whose iterations are scaled with the depth. `None` once the user has set them.
    pub iterations_follow: Option<Scene>,
    pub tone_follows: bool,
    /// What is to be fitted to the next levels that are drawn.
    pub stale: Fit,
}

impl Draft {
    /// It looks exactly as it came until it is changed.
    pub fn of(scene: Scene) -> Self {
        Self {
            iterations_follow: Some(scene.clone()),
            scene,
            tone_follows: true,
            stale: Fit::default(),
        }
    }

    /// Starts afresh on another fractal.
    pub fn switch_to(&mut self, scene: Scene) {
        *self = Self { stale: Fit { tone: true, iterations: false }, ..Self::of(scene) };
    }
}

/// Anything may change [`History::now`] during a frame; [`History::settle`] then notes the step.
pub struct History {
    pub now: Draft,
    settled: Draft,
    first: Draft,
    past: Vec<Draft>,
    future: Vec<Draft>,
    /// A drag or a turn of the wheel is under way, and is one step however many frames it takes.
    in_gesture: bool,
}

impl History {
    pub fn new(first: Draft) -> Self {
        Self {
            now: first.clone(),
            settled: first.clone(),
            first,
            past: Vec::new(),
            future: Vec::new(),
            in_gesture: false,
        }
    }

    pub fn settle(&mut self, gesture_goes_on: bool) {
        if self.now != self.settled {
            if self.now != self.first {
                self.follow_the_change();
            }
            let before = std::mem::replace(&mut self.settled, self.now.clone());
            if !self.in_gesture {
                self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
                self.past.push(before);
            }
            self.future.clear();
            self.in_gesture = true;
        }
        self.in_gesture &= gesture_goes_on;
    }

    fn follow_the_change(&mut self) {
        let (now, before) = (&mut self.now, &self.settled);
        if let Some(known) = &now.iterations_follow {
            now.scene.iterations = now.scene.iterations_for_depth(known);
        }
        let has_new_levels = !now.scene.has_the_levels_of(&before.scene);
        now.stale.tone =
            now.tone_follows && (now.stale.tone || !before.tone_follows || has_new_levels);
        now.stale.iterations =
            now.iterations_follow.is_some() && (now.stale.iterations || has_new_levels);
    }

    /// Takes a fitted tone and iterations, which are no step of their own.
    pub fn take_fitted(&mut self, fitted: &Scene) {
        for draft in [&mut self.now, &mut self.settled] {
            if draft.scene.iterations != fitted.iterations {
                draft.iterations_follow = Some(fitted.clone());
            }
            (draft.scene, draft.stale) = (fitted.clone(), Fit::default());
        }
    }

    pub fn began_at(&self, scene: &Scene) -> bool {
        self.first.scene == *scene
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            let left = self.jump_to(earlier);
            self.future.push(left);
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            let left = self.jump_to(later);
            self.past.push(left);
        }
    }

    /// A step like any other, so it can be undone.
    pub fn start_over(&mut self) {
        self.now = self.first.clone();
    }

    fn jump_to(&mut self, draft: Draft) -> Draft {
        (self.now, self.in_gesture) = (draft.clone(), false);
        std::mem::replace(&mut self.settled, draft)
    }
}
