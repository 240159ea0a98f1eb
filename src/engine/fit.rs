//! Choosing the iterations and the tone that suit a view.

use super::deep::{MOST_STEPS, ReferenceCache};
use super::formula::Method;
use super::scene::DAILY_ITERATIONS;
use super::{Error, Frame, MAX_ITERATIONS, Progress, Renderer, Scene, Size, Tone, chaos};

/// From this depth on, places differ too much for a rule of thumb, and iterations are measured.
pub const MEASURED_DEPTH: f64 = 6.0;
/// A view in which nothing escapes is tried with four times the iterations, this many times.
const BLIND_TRIES: u32 = 3;
/// Enough pixels to tell a view's levels.
const GLANCE: [u32; 2] = [96, 54];

impl Scene {
    /// The iterations that suit this depth, given a scene of the same place whose iterations suited it.
    pub(crate) fn iterations_for_depth(&self, known: &Self) -> u32 {
        let iterates = matches!(self.formula.kind.method, Method::Orbits { .. });
        let more = if iterates && !self.formula.converges() {
            iterations_for(self.depth() - known.depth())
        } else {
            0.0
        };
        (f64::from(known.iterations) + more)
            .clamp(DAILY_ITERATIONS.min(known.iterations).into(), MAX_ITERATIONS.into())
            as u32
    }

    /// Takes the iterations that let nearly all of the view's outside escape, if it goes deep.
    /// `draw` gives a scene's levels at a small size; the last of those are returned.
    pub(crate) fn fit_iterations(
        &mut self,
        draw: impl Fn(&Self) -> Result<Vec<f64>, Error>,
    ) -> Result<Vec<f64>, Error> {
        let mut levels = draw(self)?;
        if self.formula.deep_law().is_none() {
            return Ok(levels);
        }
        let (mut trial, mut blind_tries) = (self.clone(), 0);
        loop {
            let highest = Tone::fitted(&levels, trial.iterations).map(|tone| tone.high);
            let is_short = highest.is_none_or(|level| 2.0 * level > f64::from(trial.iterations));
            let may_rise = self.depth() >= MEASURED_DEPTH && trial.iterations < MOST_STEPS / 4;
            match highest {
                Some(level) if !(is_short && may_rise) => {
                    let usual = f64::from(DAILY_ITERATIONS) + iterations_for(self.depth().max(0.0));
                    self.iterations = trial.iterations.min(usual.max(8.0 * level) as u32);
                    break;
                }
                // The view is all inside.
                None if blind_tries == BLIND_TRIES || !may_rise => break,
                _ => blind_tries += u32::from(highest.is_none()),
            }
            trial.iterations *= if highest.is_some() { 2 } else { 4 };
            levels = draw(&trial)?;
        }
        let inside = f64::from(self.iterations - 1);
        Ok(levels.into_iter().map(|level| level.min(inside)).collect())
    }

    /// Spreads these levels of the scene's over its palette. A gasket's are spread already.
    pub(crate) fn fit_tone_to(&mut self, levels: &[f64]) {
        let fitted = match self.formula.kind.method {
            Method::Orbits { .. } => Tone::fitted(levels, self.iterations),
            Method::ChaosGame => Some(Tone {
                high: Tone::fitted(levels, chaos::LEVELS).map_or(255.0, |tone| tone.high * 1.15),
                ..Tone::plain(chaos::LEVELS)
            }),
            Method::Gasket => None,
        };
        self.tone = fitted.unwrap_or(self.tone);
    }

    /// Takes the iterations and the tone that suit a glance at the view. Returns whether any of it
    /// escapes.
    pub(crate) fn fit(
        &mut self,
        references: &ReferenceCache,
        progress: &Progress,
    ) -> Result<bool, Error> {
        let levels = self.fit_iterations(|trial| trial.glance(references, progress))?;
        self.fit_tone_to(&levels);
        Ok(Tone::fitted(&levels, self.iterations).is_some())
    }

    /// The levels of a very small picture.
    pub(crate) fn glance(
        &self,
        references: &ReferenceCache,
        progress: &Progress,
    ) -> Result<Vec<f64>, Error> {
        let frame = Frame::new(Size::clamped(GLANCE[0], GLANCE[1]), 1)?;
        Renderer::new(self, frame)?.reusing(references).uncounted_levels(progress)
    }
}

/// The further iterations that a zoom of so many decades usually needs.
fn iterations_for(decades: f64) -> f64 {
    220.0 * decades * (1.0 + decades.abs().min(12.0) / 6.0)
}
