//! The three circles or lines that a gasket grows from.

use num_complex::Complex64 as Point;
use serde::{Deserialize, Serialize};

use super::gap::{Circle, Corner, Gap, dot, length, unit};
use crate::engine::Error;

/// How far from touching two borders may be, as a share of the smaller radius. It allows for
/// numbers typed to a few digits.
const SLACK: f64 = 2e-3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "a border must be {\"center\": [x, y], \"radius\": r} or {\"through\": [[x, y], [x, y]]}"
)]
pub enum Border {
    /// Whether it encloses the others is worked out, so the radius's sign does not matter.
    Circle {
        center: [f64; 2],
        radius: f64,
    },
    Line {
        through: [[f64; 2]; 2],
    },
}

pub struct Preset {
    pub name: &'static str,
    pub borders: [Border; 3],
}

const ROOT_3: f64 = 1.732_050_807_568_877_2;

pub static PRESETS: [Preset; 3] = [
    Preset {
        name: "Ring",
        borders: [
            Border::Circle { center: [0.0, -2.0], radius: ROOT_3 },
            Border::Circle { center: [ROOT_3, 1.0], radius: ROOT_3 },
            Border::Circle { center: [-ROOT_3, 1.0], radius: ROOT_3 },
        ],
    },
    Preset {
        name: "Strip",
        borders: [
            Border::Line { through: [[0.0, -1.0], [1.0, -1.0]] },
            Border::Line { through: [[0.0, 1.0], [1.0, 1.0]] },
            Border::Circle { center: [0.0, 0.0], radius: 1.0 },
        ],
    },
    Preset {
        name: "Triangle",
        borders: [
            Border::Line { through: [[-ROOT_3, 1.0], [ROOT_3, 1.0]] },
            Border::Line { through: [[ROOT_3, 1.0], [0.0, -2.0]] },
            Border::Line { through: [[0.0, -2.0], [-ROOT_3, 1.0]] },
        ],
    },
];

/// The first circles, and the gaps to fill.
#[derive(Clone, Debug, Default)]
pub struct Start {
    pub circles: Vec<Circle>,
    pub gaps: Vec<Gap>,
    pub corners: Vec<Corner>,
}

/// A point on it, and its unit direction.
#[derive(Clone, Copy)]
struct Line(Point, Point);

impl Line {
    /// The signed distance, along the direction turned left.
    fn offset_of(&self, point: Point) -> f64 {
        dot(point - self.0, self.1 * Point::I)
    }

    fn crossing(&self, other: &Self) -> Option<Point> {
        let sine = dot(self.1, other.1 * Point::I);
        (sine.abs() > 1e-9).then(|| self.0 - self.1 * (other.offset_of(self.0) / sine))
    }

    /// As a border of whatever lies on this point's side.
    fn facing(&self, point: Point) -> Circle {
        Circle { curvature: 0.0, center: self.1 * Point::I * -self.offset_of(point).signum() }
    }
}

fn refuse<T>(reason: &str) -> Result<T, Error> {
    Err(Error::Invalid(format!("the gasket's borders enclose no gap: {reason}")))
}

impl Start {
    pub fn new(borders: &[Border; 3]) -> Result<Self, Error> {
        let (mut circles, mut lines) = (Vec::new(), Vec::new());
        let point = |[x, y]: [f64; 2]| Point::new(x, y);
        let is_moderate = |size: f64| (1e-50..1e50).contains(&size);
        for border in borders {
            match *border {
                Border::Circle { center, radius }
                    if is_moderate(radius.abs()) && length(point(center)) < 1e50 =>
                {
                    circles.push(Circle { curvature: 1.0 / radius.abs(), center: point(center) });
                }
                Border::Line { through: [a, b] } if is_moderate(length(point(b) - point(a))) => {
                    lines.push(Line(point(a), unit(point(b) - point(a))))
                }
                Border::Circle { .. } => {
                    return refuse("give each circle a radius between 1e-50 and 1e50");
                }
                Border::Line { .. } => return refuse("give each line two different points"),
            }
        }
        if let [a, b, c] = lines[..] {
            Self::triangle([a, b, c])
        } else {
            Self::touching(circles, &lines)
        }
    }

    fn triangle(lines: [Line; 3]) -> Result<Self, Error> {
        let pairs = [[1, 2], [2, 0], [0, 1]].map(|pair| pair.map(|i| lines[i]));
        let [Some(a), Some(b), Some(c)] = pairs.map(|[p, q]| p.crossing(&q)) else {
            return refuse("two of the three lines are parallel; turn one");
        };
        let sides = [length(b - c), length(c - a), length(a - b)];
        let perimeter: f64 = sides.iter().sum();
        let center = (a * sides[0] + b * sides[1] + c * sides[2]) / perimeter;
        let radius = lines[0].offset_of(center).abs();
        if radius.is_nan() || radius <= 1e-5 * perimeter || perimeter <= 1e-9 * length(a) {
            return refuse("the three lines meet in one point, or nearly; move one");
        }
        let circle = Circle { curvature: 1.0 / radius, center };
        let corner = |(pair, apex): ([Line; 2], Point)| Corner {
            lines: pair.map(|line| line.facing(center)),
            apex,
            circle,
            generation: 1,
        };
        Ok(Self {
            circles: vec![circle],
            gaps: Vec::new(),
            corners: pairs.into_iter().zip([a, b, c]).map(corner).collect(),
        })
    }

    fn touching(mut circles: Vec<Circle>, lines: &[Line]) -> Result<Self, Error> {
        circles.sort_by(|a, b| a.curvature.total_cmp(&b.curvature));
        if let [largest, next, ..] = &mut circles[..]
            && length(next.center - largest.center) < largest.radius()
        {
            largest.curvature = -largest.curvature;
        }
        let smallest = circles[circles.len() - 1];
        let is_near = |a: f64, b: f64| (a - b).abs() <= SLACK * smallest.radius();
        for (i, a) in circles.iter().enumerate() {
            if !circles[..i].iter().all(|b| {
                is_near(length(a.center - b.center), (a.radius() + b.radius()).abs())
                    && !is_near(a.radius(), -b.radius())
            }) {
                return refuse("two of the circles do not touch at one point; move or resize one");
            }
            if !lines.iter().all(|line| {
                is_near(
                    line.offset_of(a.center) * line.offset_of(smallest.center).signum(),
                    a.radius(),
                )
            }) {
                return refuse(
                    "each circle must touch each line, from the same side; move or resize one",
                );
            }
        }
        let sides: Vec<_> = lines
            .iter()
            .map(|line| line.facing(smallest.center))
            .chain(circles.iter().copied())
            .collect();
        let mut start = Self { circles, ..Self::default() };
        match lines {
            [p, q] if let Some(apex) = p.crossing(q) => start.corners.push(Corner {
                lines: [sides[0], sides[1]],
                apex,
                circle: smallest,
                generation: 1,
            }),
            [_, _] if dot(sides[0].center, sides[1].center) > 0.0 => {
                return refuse("the two lines are the same; move one");
            }
            // Two sides that touch the smallest in the same place have no gap between them.
            _ if length(smallest.towards(&sides[0]) - smallest.towards(&sides[1])) < 1e-6 => {
                return refuse("all three touch in one point; move one");
            }
            _ => start.gaps.extend(Gap::both_between([sides[0], sides[1], sides[2]], 1)),
        }
        Ok(start)
    }

    /// The centre's x and y and the radius of a view that shows it well.
    pub fn overview(&self) -> [f64; 3] {
        let filled = self.gaps.iter().map(|gap| gap.fill().0);
        let discs = self
            .circles
            .iter()
            .copied()
            .chain(filled)
            .filter(|circle| circle.curvature.abs() > 0.02 * self.circles[0].curvature.abs());
        let extremes = discs.flat_map(|circle| {
            [1.0, -1.0].map(|sign| circle.center + Point::new(sign, sign) * circle.radius())
        });
        let points: Vec<_> =
            extremes.chain(self.corners.iter().map(|corner| corner.apex)).collect();
        let span = |part: fn(&Point) -> f64| {
            points
                .iter()
                .map(part)
                .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
        };
        let ((left, right), (top, bottom)) = (span(|point| point.re), span(|point| point.im));
        let (width, height) = (right - left, bottom - top);
        // A strip runs out of any view.
        let side = if width.max(height) > 2.5 * width.min(height) {
            1.5 * width.min(height)
        } else {
            width.max(height)
        };
        [(left + right) / 2.0, (top + bottom) / 2.0, side * 0.54]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degenerate_start_is_refused_with_the_reason() {
        let circle = |x, y, radius| Border::Circle { center: [x, y], radius };
        let line = |a, b| Border::Line { through: [a, b] };
        let (floor, ceiling) = (line([0.0, 0.0], [1.0, 0.0]), line([0.0, 2.0], [1.0, 2.0]));
        let cases = [
            ([circle(0.0, 0.0, 1.0), circle(2.0, 0.0, 1.0), circle(9.0, 9.0, 1.0)], "do not touch"),
            ([circle(0.0, 0.0, 1.0), circle(0.0, 0.0, 1.0), circle(2.0, 0.0, 1.0)], "do not touch"),
            ([circle(0.0, 0.0, 0.0), floor, ceiling], "a radius"),
            ([floor, ceiling, line([0.0, 0.0], [0.0, 1.0])], "parallel"),
            ([floor, line([0.0, 0.0], [1.0, 1.0]), line([0.0, 0.0], [0.0, 1.0])], "one point"),
            ([floor, floor, circle(0.0, 1.0, 1.0)], "the same"),
            ([floor, circle(0.0, 1.0, 1.0), circle(0.0, -1.0, 1.0)], "same side"),
            ([floor, ceiling, line([3.0, 3.0], [3.0, 3.0])], "two different points"),
        ];
        for (borders, reason) in cases {
            let error = Start::new(&borders).unwrap_err().to_string();
            assert!(error.contains(reason), "{error}");
        }
    }

    #[test]
    fn a_right_triangle_of_3_4_5_has_the_unit_incircle() {
        let line = |a, b| Border::Line { through: [a, b] };
        let start = Start::new(&[
            line([0.0, 0.0], [4.0, 0.0]),
            line([0.0, 0.0], [0.0, 3.0]),
            line([4.0, 0.0], [0.0, 3.0]),
        ])
        .unwrap();
        assert!(
            length(start.circles[0].center - Point::new(1.0, 1.0)) < 1e-12
                && (start.circles[0].radius() - 1.0).abs() < 1e-12
        );
        for corner in start.corners {
            let (next, _) = corner.fill();
            assert!(
                (length(next.circle.center - corner.circle.center) - 1.0 - next.circle.radius())
                    .abs()
                    < 1e-12
            );
        }
    }
}
