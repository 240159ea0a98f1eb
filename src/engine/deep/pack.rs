//! Unfinished orbits in columns, so that neighbours load as a vector.

use super::scaled::Scaled;
use crate::engine::kernel::{Complex, MAX_WIDTH, Real};

/// The most orbits that run together.
pub const CAPACITY: usize = 1024;
const EXPONENT: usize = 2;

/// One orbit a lane.
#[derive(Clone, Copy)]
pub struct Runner<R> {
    /// From the reference's point to this orbit's.
    pub delta: Scaled<R>,
    /// From the reference's c to this orbit's, in the view's units.
    pub c: Complex<R>,
    /// The steps that it took in earlier laps.
    pub steps_before: R,
    /// Which of the points it is.
    pub origin: R,
}

pub struct Pack {
    columns: Box<[[f64; CAPACITY + MAX_WIDTH]; 7]>,
    pub len: usize,
}

impl Pack {
    pub fn new() -> Self {
        Self { columns: Box::new([[0.0; _]; _]), len: 0 }
    }

    #[inline(always)]
    pub fn load<R: Real>(&self, lanes: R, at: usize) -> Runner<R> {
        let [x, y, exponent, c_x, c_y, steps_before, origin] = &*self.columns;
        Runner {
            delta: Scaled {
                digits: Complex::new(lanes.load(&x[at..]), lanes.load(&y[at..])),
                exponent: lanes.load(&exponent[at..]),
            },
            c: Complex::new(lanes.load(&c_x[at..]), lanes.load(&c_y[at..])),
            steps_before: lanes.load(&steps_before[at..]),
            origin: lanes.load(&origin[at..]),
        }
    }

    #[inline(always)]
    pub fn store_delta<R: Real>(&mut self, at: usize, delta: Scaled<R>) {
        delta.digits.x.store(&mut self.columns[0][at..]);
        delta.digits.y.store(&mut self.columns[1][at..]);
        delta.exponent.store(&mut self.columns[EXPONENT][at..]);
    }

    #[inline(always)]
    pub fn push(&mut self, Runner { delta, c, steps_before, origin }: Runner<f64>) {
        let Scaled { digits, exponent } = delta;
        let values = [digits.x, digits.y, exponent, c.x, c.y, steps_before, origin];
        for (column, value) in self.columns.iter_mut().zip(values) {
            column[self.len] = value;
        }
        self.len += 1;
    }

    /// Puts the last orbit in this one's place.
    #[inline(always)]
    pub fn remove(&mut self, at: usize) {
        self.len -= 1;
        for column in self.columns.iter_mut() {
            column[at] = column[self.len];
        }
    }

    /// Of the orbits from `from` on, brings to the front those whose δ has an exponent within the
    /// limit. Returns where the rest begin.
    #[inline(always)]
    pub fn split_at_exponent(&mut self, from: usize, limit: f64) -> usize {
        let exponents = &self.columns[EXPONENT][from..self.len];
        let split = from + exponents.iter().filter(|&&exponent| exponent <= limit).count();
        let mut late = split;
        for early in from..if split < self.len { split } else { from } {
            if self.columns[EXPONENT][early] > limit {
                while self.columns[EXPONENT][late] > limit {
                    late += 1;
                }
                self.columns.iter_mut().for_each(|column| column.swap(early, late));
            }
        }
        split
    }
}
