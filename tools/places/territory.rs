//! Where the search sets out from, for each type.

/// Views are [x, y, radius].
#[derive(Clone, Copy, Default)]
pub struct Territory {
    pub views: &'static [[f64; 3]],
    pub constants: Constants,
    pub powers: &'static [f64],
}

#[derive(Clone, Copy, Default)]
pub enum Constants {
    #[default]
    None,
    OneOf(&'static [[f64; 2]]),
    /// Anywhere in this square where the set is about to fall into dust.
    Within([f64; 3]),
}

const JULIA_CONSTANTS: [[f64; 2]; 12] = [
    [-0.8, 0.156],
    [0.285, 0.01],
    [-0.4, 0.6],
    [-0.75, 0.11],
    [-0.1, 0.651],
    [-0.835, -0.2321],
    [-0.7269, 0.1889],
    [-0.70176, -0.3842],
    [0.355, 0.355],
    [-0.54, 0.54],
    [-1.2, 0.17],
    [0.0, 0.8],
];

/// `coin` picks between Zubieta's two forms.
pub fn of(id: &str, coin: bool) -> Option<Territory> {
    let plane = |views| Territory { views, ..Territory::default() };
    let julia = |views, constants| Territory { views, constants, powers: &[] };
    const WHOLE: &[[f64; 3]] = &[[0.0, 0.0, 1.9]];
    Some(match id {
        "mandelbrot" => plane(&[
            [-0.7, 0.0, 1.3],
            [-0.75, 0.12, 0.06],
            [0.3, 0.0, 0.08],
            [-0.1, 0.8, 0.25],
            [-1.25, 0.0, 0.15],
            [-1.76, 0.0, 0.04],
        ]),
        "julia" => julia(WHOLE, Constants::OneOf(&JULIA_CONSTANTS)),
        "burning_ship" => plane(&[
            [-1.76, -0.03, 0.06],
            [-1.62, -0.01, 0.05],
            [-1.87, 0.0, 0.02],
            [-1.94, 0.0, 0.015],
            [-1.55, 0.0, 0.06],
            [-0.8, -0.9, 0.3],
            [0.7, -1.2, 0.5],
            [-0.4, -0.5, 1.5],
        ]),
        "buffalo" => plane(&[
            [-1.76, 0.03, 0.06],
            [-1.62, 0.01, 0.05],
            [-1.87, 0.0, 0.02],
            [-1.94, 0.0, 0.015],
            [-1.55, 0.0, 0.06],
            [-0.8, 0.9, 0.3],
            [0.7, 1.2, 0.5],
            [-0.4, 0.5, 1.5],
        ]),
        "tricorn" => plane(&[
            [-0.3, 0.0, 1.6],
            [-1.3, 0.0, 0.25],
            [-1.15, 0.1, 0.12],
            [-1.76, 0.0, 0.05],
            [0.65, 1.1, 0.3],
            [-1.48, 0.0, 0.06],
        ]),
        "celtic" | "perpendicular_burning_ship" => plane(&[
            [-0.6, 0.0, 1.6],
            [-1.4, 0.0, 0.2],
            [-1.76, 0.0, 0.06],
            [-0.8, 0.0, 0.4],
            [-1.62, 0.0, 0.04],
        ]),
        "multibrot" => Territory { powers: &[3.0, 4.0, 5.0], ..plane(&[[0.0, 0.0, 1.3]]) },
        "mandelbrot_power" => Territory { powers: &[1.5, 2.5, 3.5], ..plane(&[[-0.2, 0.0, 1.4]]) },
        "phoenix" | "mandelbar_julia" | "burning_julia" => {
            julia(WHOLE, Constants::Within([-0.3, 0.0, 1.4]))
        }
        "glynn" => julia(
            &[[0.2, 0.0, 1.2], [0.2, 0.55, 0.25]],
            if coin {
                Constants::OneOf(&[[-0.2, 0.0], [-0.21, 0.0], [-0.197, 0.0]])
            } else {
                Constants::Within([-0.15, 0.0, 0.4])
            },
        ),
        "lambda" => julia(&[[0.5, 0.0, 1.3]], Constants::Within([1.0, 0.0, 2.6])),
        "sine" => julia(&[[0.0, 0.0, 3.5], [1.57, 0.0, 2.5]], Constants::Within([0.8, 0.6, 1.0])),
        "zubieta" if coin => julia(&[[0.0, 0.0, 1.5]], Constants::Within([0.0, 0.0, 0.4])),
        "zubieta" => plane(&[[0.0, 0.0, 0.5]]),
        "cosine" => plane(&[[0.0, 0.0, 3.0], [-1.0, 0.8, 1.5]]),
        "exponential" => plane(&[[0.5, 0.0, 3.0], [0.5, 1.2, 1.2], [-0.9, 0.0, 0.6]]),
        "hyperbolic_sine" => {
            plane(&[[0.0, 0.0, 3.0], [0.0, 1.5, 1.5], [0.0, 0.0, 0.6], [0.0, 2.3, 0.6]])
        }
        "collatz" => plane(&[[0.0, 0.0, 1.5], [-2.0, 0.0, 1.0], [2.0, 0.0, 1.0]]),
        "nova" => plane(&[[-0.4, 0.0, 0.9]]),
        "newton_z4" => plane(&[[0.0, 0.0, 1.5]]),
        "magnet1" => plane(&[
            [1.2, 0.0, 2.2],
            [-0.1, 0.0, 0.3],
            [1.3, 0.0, 0.2],
            [2.05, 1.65, 0.15],
            [1.4, 0.8, 0.4],
            [2.4, 0.0, 0.9],
        ]),
        "manowar" => plane(&[[0.0, 0.0, 0.5], [0.0, 0.0, 0.02], [0.0, 0.0, 0.0005]]),
        _ => return None,
    })
}
