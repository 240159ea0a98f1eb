//! The chaos game as the web service plays it.

use super::{Affine, LEVELS};
use crate::engine::draws::Draws;
use crate::engine::formula::{Formula, WeightedMap};
use crate::engine::frame::DAILY_SIDE;

pub const POINTS: usize = 500_000;
const LEGS: usize = 4;
const SIDE: usize = DAILY_SIDE as usize;

/// A finished game: how often the point landed on each pixel of the daily square.
pub struct Game {
    pub maps: Vec<WeightedMap>,
    pub flip_y: bool,
    /// The lowest x and y of the points.
    pub corner: [f64; 2],
    /// The width and height of their bounding box.
    pub extent: [f64; 2],
    pub hits: Vec<u32>,
    pub most_hits: u32,
}

impl Game {
    pub fn play(formula: &Formula) -> Self {
        let maps = formula.maps.clone().unwrap_or_default();
        let flip_y = formula.flip_y.unwrap_or(false);
        let affines: Vec<Affine> = maps.iter().map(Affine::of).collect();

        // Walking twice costs less than keeping half a million points.
        let mut picks = Vec::with_capacity(POINTS);
        let mut starts = [[0.0; 2]; LEGS];
        let (mut point, mut low, mut high) = ([0.0; 2], [f64::MAX; 2], [f64::MIN; 2]);
        let mut stream = picks_of(&maps, formula.seed.unwrap_or(0));
        for start in &mut starts {
            *start = point;
            picks.extend(stream.by_ref().take(POINTS / LEGS).inspect(|&pick| {
                point = affines[usize::from(pick)].apply(point);
                for axis in 0..2 {
                    low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
                    high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
                }
            }));
        }
        let extent = [0, 1].map(|axis| high[axis] - low[axis] + 1e-9);

        // The second time, the legs are walked side by side: each step has to wait for the last.
        let (mut points, mut hits) = (starts, vec![0; SIDE * SIDE]);
        for step in 0..POINTS / LEGS {
            for (leg, point) in points.iter_mut().enumerate() {
                *point = affines[usize::from(picks[leg * (POINTS / LEGS) + step])].apply(*point);
                let [column, row] = [0, 1].map(|axis| {
                    ((point[axis] - low[axis]) / extent[axis] * (SIDE - 1) as f64) as i32 as usize
                });
                hits[if flip_y { SIDE - 1 - row } else { row } * SIDE + column] += 1;
            }
        }
        let most_hits = hits.iter().copied().max().unwrap_or(1);
        Self { maps, flip_y, corner: low, extent, hits, most_hits }
    }

    /// The level of each pixel, row by row.
    pub fn levels(&self) -> Vec<u8> {
        let top = libm::log1p(self.most_hits.into());
        let level_of = |hits: u32| (libm::log1p(hits.into()) / top * f64::from(LEVELS - 1)) as u8;
        let table: Vec<u8> = (0..=self.most_hits).map(level_of).collect();
        self.hits.iter().map(|&hits| table[hits as usize]).collect()
    }
}

/// For each draw, the first map whose cumulative weight reaches it, or else the last.
fn picks_of(maps: &[WeightedMap], seed: u32) -> impl Iterator<Item = u8> + use<> {
    let mut sum = 0.0;
    let mut bounds = Vec::new();
    for map in &maps[..maps.len() - 1] {
        sum += map[6];
        bounds.push(sum);
    }
    Draws::new(seed).map(move |draw| bounds.iter().map(|&bound| u8::from(bound < draw)).sum())
}
