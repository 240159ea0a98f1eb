//! A chaos game's figure at any size, without the static of random points.
//!
//! The figure is the union of its own images under its maps, each carrying its weight's share of
//! the hits. Splitting pieces until they are smaller than a pixel gives the hits that each pixel
//! can expect, and a piece that misses a band of rows is dropped whole.

use std::ops::Range;

use super::game::{Game, POINTS};
use super::{Affine, LEVELS, length, overlap_heavily};
use crate::engine::frame::{DAILY_SIDE, Size};
use crate::engine::progress::Progress;
use crate::engine::view::Viewpoint;

/// The share of the shorter side that the figure fills.
const FILL: f64 = 0.9;
/// Pieces are split until they are this wide, in pixels.
const GRAIN_PX: f64 = 1.0;
/// Pieces this wide, in pixels, are stamped from a ready list of grains.
const STAMP_PX: f64 = 32.0;
/// Pieces that would get fewer hits than this are too faint to be worth splitting.
const FAINT_HITS: f64 = 0.004;
const FAINT_HITS_IN_OVERLAP: f64 = 0.5;
/// Bounds the work for a map that hardly shrinks and has nearly all the weight.
const MAX_DEPTH: u32 = 200;
/// A figure that fills its outline evenly would be one flat colour. Leaning its weights by this
/// much shades the copies that it is made of, over the colours that its static had.
const LEAN: f64 = 0.13;

/// An image of the whole figure, in pixels, with the hits that fall in it.
#[derive(Clone, Copy)]
struct Piece {
    to_pixels: Affine,
    hits: f64,
    depth: u32,
}

/// A piece too small to split: a point of the figure, and its share of the hits.
struct Grain {
    point: [f64; 2],
    share: f64,
}

pub struct Density {
    maps: Vec<(Affine, f64)>,
    whole: Piece,
    /// A disc that holds the figure, and its own image under every map.
    center: [f64; 2],
    radius: f64,
    diameter: f64,
    faint_hits: f64,
    /// The figure in grains, for pieces of up to 1, 2, 3, … pixels.
    stamps: Vec<Vec<Grain>>,
    levels_per_log_hit: f32,
    width: usize,
}

impl Density {
    /// In the viewpoint's units the whole picture has centre 0 and radius 1.
    pub fn new(game: &Game, viewpoint: Viewpoint, size: Size) -> Self {
        let maps = weighted_maps(game);
        let center = [0, 1].map(|axis| game.corner[axis] + game.extent[axis] / 2.0);
        let radius_for = |(map, _): &(Affine, f64)| {
            let [x, y] = map.apply(center);
            length(x - center[0], y - center[1]) / (1.0 - map.stretch())
        };
        let radius_px = f64::from(size.shorter_side()) / 2.0;
        let side_px = 2.0 * radius_px * FILL / viewpoint.radius;
        let downwards = viewpoint.downwards * if game.flip_y { -1.0 } else { 1.0 };
        let (a, d) = (side_px / game.extent[0], side_px / game.extent[1] * downwards);
        let [right, down] = viewpoint.offset_of(0.0.into());
        let e = f64::from(size.width() - 1) / 2.0 + right * radius_px - a * center[0];
        let f = f64::from(size.height() - 1) / 2.0 + down * radius_px - d * center[1];
        // As many hits as give a typical pixel what it gets in the daily picture.
        let hits = POINTS as f64 * libm::pow(side_px / f64::from(DAILY_SIDE), dimension(game));
        let mut density = Self {
            radius: maps.iter().map(radius_for).fold(0.0, f64::max),
            maps,
            whole: Piece { to_pixels: Affine { a, b: 0.0, c: 0.0, d, e, f }, hits, depth: 0 },
            center,
            diameter: game.extent[0].max(game.extent[1]),
            faint_hits: if overlap_heavily(&game.maps) {
                FAINT_HITS_IN_OVERLAP
            } else {
                FAINT_HITS
            },
            stamps: Vec::new(),
            levels_per_log_hit: (LEVELS - 1) as f32 / libm::log1pf(game.most_hits as f32),
            width: size.width() as usize,
        };
        density.stamps =
            (1..=STAMP_PX as u32).map(|width_px| density.stamp(width_px.into())).collect();
        density
    }

    /// The fractional levels of some rows. They do not depend on which rows are drawn together.
    pub fn levels(&self, rows: Range<u32>, progress: &Progress) -> Vec<f64> {
        // A border of one pixel takes the overspill.
        let (stride, height) = (self.width + 2, rows.len() + 2);
        let mut hits = vec![0.0f32; stride * height];
        let (top, bottom) = (f64::from(rows.start) - 1.0, f64::from(rows.end));
        self.split(self.whole, |piece| {
            let (Affine { a, b, c, d, .. }, [x, y]) =
                (piece.to_pixels, piece.to_pixels.apply(self.center));
            let (across, down) = (self.radius * length(a, b), self.radius * length(c, d));
            let misses = y + down < top
                || y - down > bottom
                || x + across < -1.0
                || x - across > self.width as f64;
            if misses || progress.is_cancelled() {
                return false;
            }
            let width_px = self.width_px(piece);
            let faint = piece.hits < self.faint_hits || piece.depth == MAX_DEPTH;
            if width_px >= STAMP_PX && !faint {
                return true;
            }
            for grain in &self.stamps[if faint { 0 } else { width_px as usize }] {
                let [x, y] = piece.to_pixels.apply(grain.point);
                if x > -1.0 && x < self.width as f64 && y > top && y < bottom {
                    // Shared among the four nearest pixels, or the grains' lattice would show.
                    let (column, row) = ((x + 1.0) as u32, (y + 1.0) as u32);
                    let (right, down) =
                        ((x + 1.0 - f64::from(column)) as f32, (y + 1.0 - f64::from(row)) as f32);
                    let at = (row - rows.start) as usize * stride + column as usize;
                    let Some(cells) = hits.get_mut(at..at + stride + 2) else { continue };
                    let all = (piece.hits * grain.share) as f32;
                    for (offset, part) in [(0, all * (1.0 - down)), (stride, all * down)] {
                        cells[offset] += part * (1.0 - right);
                        cells[offset + 1] += part * right;
                    }
                }
            }
            false
        });
        let level_of = |&hits: &f32| match hits {
            0.0 => 0.0,
            _ => f64::from(libm::log1pf(hits) * self.levels_per_log_hit).min(f64::from(LEVELS - 1)),
        };
        let mut levels = Vec::with_capacity(rows.len() * self.width);
        for row in hits.chunks(stride).skip(1).take(rows.len()) {
            levels.extend(row[1..=self.width].iter().map(level_of));
        }
        levels
    }

    fn width_px(&self, piece: &Piece) -> f64 {
        piece.to_pixels.stretch() * self.diameter
    }

    /// Visits pieces depth first, and splits those for which `visit` says so.
    fn split(&self, first: Piece, mut visit: impl FnMut(&Piece) -> bool) {
        let mut pending = vec![first];
        while let Some(piece) = pending.pop() {
            if visit(&piece) {
                pending.extend(self.maps.iter().map(|(map, weight)| Piece {
                    to_pixels: piece.to_pixels.after(map),
                    hits: piece.hits * weight,
                    depth: piece.depth + 1,
                }));
            }
        }
    }

    fn stamp(&self, width_px: f64) -> Vec<Grain> {
        let identity = Affine { a: 1.0, b: 0.0, c: 0.0, d: 1.0, e: 0.0, f: 0.0 };
        let least_share = 0.01 / (width_px * width_px);
        let mut grains = Vec::new();
        self.split(Piece { to_pixels: identity, hits: 1.0, depth: 0 }, |piece| {
            let coarse = piece.to_pixels.stretch() * width_px > GRAIN_PX;
            let splits = coarse && piece.hits > least_share && piece.depth < MAX_DEPTH;
            if !splits {
                grains.push(Grain { point: piece.to_pixels.apply(self.center), share: piece.hits });
            }
            splits
        });
        grains
    }
}

/// The maps that are ever picked, with weights that sum to one.
fn weighted_maps(game: &Game) -> Vec<(Affine, f64)> {
    let mut maps: Vec<_> =
        game.maps.iter().map(|map| (Affine::of(map), map[6])).filter(|map| map.1 > 0.0).collect();
    if maps.iter().all(|(map, weight)| (map.area_factor() - weight).abs() < 1e-9) {
        maps[0].1 *= 1.0 + 2.0 * LEAN;
    }
    let total: f64 = maps.iter().map(|map| map.1).sum();
    maps.iter().map(|&(map, weight)| (map, weight / total)).collect()
}

/// The information dimension: how the hits' entropy grows when cells are halved.
fn dimension(game: &Game) -> f64 {
    let side = DAILY_SIDE as usize;
    let entropy = |cell: usize| {
        let mut cells = vec![0u32; (side / cell) * (side / cell)];
        for (row, hits) in game.hits.chunks(side).enumerate() {
            for (sum, run) in cells[row / cell * (side / cell)..].iter_mut().zip(hits.chunks(cell))
            {
                *sum += run.iter().sum::<u32>();
            }
        }
        let shares =
            cells.iter().filter(|&&hits| hits > 0).map(|&hits| f64::from(hits) / POINTS as f64);
        -shares.map(|share| share * libm::log2(share)).sum::<f64>()
    };
    (entropy(4) - entropy(8)).clamp(1.0, 2.0)
}
