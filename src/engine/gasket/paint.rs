//! From a gasket's circles to pixels.

use std::ops::Range;

use num_complex::Complex64 as Point;

use super::gap::{Circle, length};
use super::{ColorBy, Start};
use crate::engine::color::{LinearMean, Rgb};
use crate::engine::grid::Grid;
use crate::engine::progress::Progress;

/// Gaps are filled until their circles are this small, in pixels.
const LEAST_RADIUS_PX: f64 = 0.2;
/// A pixel's area, in the units that coverage is counted in.
const WHOLE: u32 = 1024;

pub struct Gasket {
    pub start: Start,
    pub color_by: ColorBy,
    pub grid: Grid,
    pub view_radius: f64,
    pub width: u32,
}

impl Gasket {
    /// The colours of some rows, each circle weighted by the share of the pixel that it covers.
    pub fn colors(
        &self,
        rows: Range<u32>,
        color_of: impl Fn(f64) -> Rgb,
        progress: &Progress,
    ) -> Vec<Rgb> {
        let mut means = vec![LinearMean::default(); rows.len() * self.width as usize];
        self.for_each_circle(&rows, progress, |circle, level| {
            let color = color_of(level);
            self.cover(circle, &rows, |at, share| means[at].add_weighted(color, share));
        });
        let ground = color_of(0.0);
        let finish = |mut mean: LinearMean| {
            mean.add_weighted(ground, WHOLE.saturating_sub(mean.weight()));
            mean.color()
        };
        means.into_iter().map(finish).collect()
    }

    /// The level of the circle that covers most of each pixel, and 0 where none does.
    pub fn levels(&self, rows: Range<u32>, progress: &Progress) -> Vec<f64> {
        let mut levels = vec![0.0; rows.len() * self.width as usize];
        self.for_each_circle(&rows, progress, |circle, level| {
            self.cover(circle, &rows, |at, share| {
                levels[at] = if 2 * share > WHOLE { level } else { levels[at] }
            });
        });
        levels
    }

    /// Every gap is filled down to the pixel, so the order does not show. Taking the tightest gap
    /// first keeps the list of pending ones short, even along a cusp.
    fn for_each_circle(
        &self,
        rows: &Range<u32>,
        progress: &Progress,
        mut visit: impl FnMut(&Circle, f64),
    ) {
        let (ys, least_radius) = (
            [f64::from(rows.start) - 1.0, f64::from(rows.end)].map(|row| self.grid.y.at(row)),
            LEAST_RADIUS_PX * self.grid.pixel_size(),
        );
        let low = Point::new(self.grid.x.at(-1.0), ys[0].min(ys[1]));
        let high = Point::new(self.grid.x.at(self.width.into()), ys[0].max(ys[1]));
        // Returns whether the gaps around the circle are worth filling.
        let mut draw = |circle: &Circle, generation: u32| {
            if circle.curvature > 0.0 {
                visit(circle, self.level(circle, generation));
            }
            circle.curvature * least_radius < 1.0 && !progress.is_cancelled()
        };
        for circle in &self.start.circles {
            draw(circle, 0);
        }
        let (mut gaps, mut corners) = (self.start.gaps.clone(), self.start.corners.clone());
        loop {
            if let Some(mut gap) = gaps.pop() {
                gap.skip_towards(low, high);
                if gap.may_reach(low, high) {
                    let (circle, left) = gap.fill();
                    gaps.extend(
                        draw(&circle, gap.generation).then_some(left).into_iter().flatten(),
                    );
                }
            } else if let Some(corner) = corners.pop() {
                let (rest, beside) = corner.fill();
                if draw(&rest.circle, corner.generation) {
                    corners.push(rest);
                    gaps.extend(beside);
                }
            } else {
                return;
            }
        }
    }

    /// From 40 up, which leaves the start of the palette to the ground. Sizes are taken against
    /// the view, so a picture keeps its colours at any number of pixels.
    fn level(&self, circle: &Circle, generation: u32) -> f64 {
        let share = match self.color_by {
            ColorBy::Size => {
                (libm::log2(self.view_radius * circle.curvature) / 9.0).clamp(0.0, 1.0)
            }
            ColorBy::Generation => f64::from(generation % 8) / 7.0,
        };
        (40.0 + share * 175.0).floor()
    }

    /// Tells each pixel of the rows how much of it the circle covers.
    fn cover(&self, circle: &Circle, rows: &Range<u32>, mut add: impl FnMut(usize, u32)) {
        let center = Point::new(
            self.grid.x.pixel_at(circle.center.re),
            self.grid.y.pixel_at(circle.center.im),
        );
        let radius = circle.radius() / self.grid.pixel_size();
        // A dot smaller than a pixel is spread over the nearest ones, and keeps about its area.
        let (reach, strength) =
            (radius.max(0.5) + 0.5, (4.0 * radius * radius).min(1.0) * f64::from(WHOLE));
        let within = |middle: f64, half: f64, bounds: Range<u32>| {
            ((middle - half).ceil() as u32).max(bounds.start)
                ..((middle + half + 1.0) as u32).min(bounds.end)
        };
        for row in within(center.im, reach, rows.clone()) {
            let down = f64::from(row) - center.im;
            for column in
                within(center.re, (reach * reach - down * down).max(0.0).sqrt(), 0..self.width)
            {
                let share = (reach - length(Point::new(f64::from(column) - center.re, down)))
                    .clamp(0.0, 1.0);
                add(
                    (row - rows.start) as usize * self.width as usize + column as usize,
                    (share * strength) as u32,
                );
            }
        }
    }
}
