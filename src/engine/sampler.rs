//! Asking the kernel for the levels of points.

use super::deep::{Deep, Track};
use super::formula::{Formula, Method};
use super::grid::Grid;
use super::kernel::{BATCH, Batch, Front, SimdLevel, Task};
use super::progress::Progress;
use super::scene::Coloring;
use super::{Error, Scene, Size, View};

/// An iterated formula laid over a picture's pixels.
pub struct Plane {
    pub formula: Formula,
    /// For a deep view, in radii from its centre.
    pub grid: Grid,
    pub deep: Option<Box<Deep>>,
    pub iterations: u32,
    pub smooth: bool,
    pub simd: SimdLevel,
}

impl Plane {
    pub fn new(scene: &Scene, size: Size) -> Result<Self, Error> {
        let (deep, mut view) = (Deep::new(scene, size).map(Box::new), scene.shown_view());
        if deep.is_some() {
            view = View { imaginary_up: view.imaginary_up, ..View::new(0.0, 0.0, 1.0) };
        }
        Ok(Self {
            formula: scene.formula.clone(),
            grid: Grid::new(&view, size)?,
            deep,
            iterations: scene.iterations,
            smooth: scene.coloring == Coloring::Smooth,
            simd: SimdLevel::in_use(),
        })
    }
}

/// One thread's working space: queue points, then take their levels.
pub struct Sampler {
    xs: Vec<f64>,
    ys: Vec<f64>,
    levels: Vec<f64>,
    front: Box<Front>,
    track: Option<Track>,
}

impl Sampler {
    pub fn new() -> Self {
        Self {
            xs: Vec::new(),
            ys: Vec::new(),
            levels: Vec::new(),
            front: Front::new(),
            track: None,
        }
    }

    /// Queues the point at a position in pixels.
    #[inline]
    pub fn push(&mut self, grid: &Grid, column: f64, row: f64) {
        self.xs.push(grid.x.at(column));
        self.ys.push(grid.y.at(row));
    }

    /// Queues the centre of every pixel in a row.
    pub fn push_row(&mut self, grid: &Grid, row: u32, width: u32) {
        self.xs.extend((0..width as i32).map(|column| grid.x.at(column.into())));
        self.ys.resize(self.xs.len(), grid.y.at(row.into()));
    }

    /// Empties the queue and returns its levels, in order.
    pub fn levels(&mut self, plane: &Plane, progress: &Progress) -> &[f64] {
        self.levels.resize(self.xs.len(), 0.0);
        if let Some(deep) = &plane.deep {
            let track = self.track.get_or_insert_with(Track::new);
            deep.levels((&self.xs, &self.ys), &mut self.levels, (plane.simd, track), progress);
        } else if let Method::Orbits { pixel, iterate, .. } = plane.formula.kind.method {
            let points = self.xs.chunks(BATCH).zip(self.ys.chunks(BATCH));
            for ((xs, ys), levels) in points.zip(self.levels.chunks_mut(BATCH)) {
                let batch = Batch {
                    xs,
                    ys,
                    levels,
                    start: pixel.start(plane.formula.c),
                    iterations: plane.iterations,
                    escape_radius: plane.formula.escape_radius,
                    smooth: plane.smooth,
                    simd: plane.simd,
                    front: &mut self.front,
                    progress,
                };
                iterate(&plane.formula, &mut Task::Iterate(batch));
            }
        }
        self.xs.clear();
        self.ys.clear();
        &self.levels
    }
}
