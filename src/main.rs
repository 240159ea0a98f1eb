//! The `daily-fractal` program.

fn main() -> std::process::ExitCode {
    daily_fractal::run_program()
}
