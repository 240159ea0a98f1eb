//! Finds, checks and shows places for the catalogue. See `docs/catalogue.md`.

mod gallery;
mod looks;
mod probe;
mod search;
mod sheet;
mod territory;
mod trial;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use daily_fractal::Size;
use daily_fractal::internals::{FractalType, Place};

/// A places file is named after its type, as in assets/places/julia.json.
#[derive(Parser)]
enum Command {
    /// Write candidates that pass every check, best and most unlike first, and their sheet
    Search {
        file: PathBuf,
        #[arg(long, default_value_t = 400)]
        tries: u32,
        #[arg(long, default_value_t = 60)]
        keep: usize,
        #[arg(long, default_value_t = 0)]
        seed: u32,
        /// Set out from this view, not from the type's usual ones
        #[arg(long, num_args = 3, value_names = ["X", "Y", "RADIUS"], allow_negative_numbers = true)]
        around: Vec<f64>,
    },
    /// Give a tone to each place that has none
    Tone { file: PathBuf },
    /// Try each place under its five palettes and its farthest nudges
    Check { files: Vec<PathBuf> },
    /// Draw a numbered contact sheet
    Sheet {
        file: PathBuf,
        output: PathBuf,
        #[arg(long, default_value = "240x240")]
        cell: Size,
    },
    /// Write gallery.md and its pictures
    Gallery {
        #[arg(default_value = "docs")]
        folder: PathBuf,
    },
}

fn main() -> Result<()> {
    match Command::parse() {
        Command::Search { file, tries, keep, seed, around } => {
            let kind = kind_of(&file)?;
            let places = search::run(kind, tries, keep, seed, around.try_into().ok())?;
            println!("{}: {} candidates", kind.id, places.len());
            write(&file, &places)?;
            sheet::of_places(kind, &places, Size::new(200, 200)?, &file.with_extension("png"))
        }
        Command::Tone { file } => {
            let (kind, mut places) = read(&file)?;
            for place in places.iter_mut().filter(|place| place.tone == [0.0; 3]) {
                trial::fit_tone(kind, place);
            }
            write(&file, &places)
        }
        Command::Check { files } => check(&files),
        Command::Sheet { file, output, cell } => {
            let (kind, places) = read(&file)?;
            sheet::of_places(kind, &places, cell, &output)
        }
        Command::Gallery { folder } => gallery::write(&folder),
    }
}

fn check(files: &[PathBuf]) -> Result<()> {
    let mut faulty = 0;
    for file in files {
        let (kind, places) = read(file)?;
        for place in &places {
            if let Some(fault) = trial::fault_when_nudged(kind, place) {
                println!("{} {}: {fault}", kind.id, place.id);
                faulty += 1;
            }
        }
    }
    ensure!(faulty == 0, "{faulty} places can be dull");
    Ok(())
}

fn kind_of(file: &Path) -> Result<&'static FractalType> {
    let id = file.file_stem().unwrap_or_default().to_string_lossy();
    FractalType::with_id(&id).with_context(|| format!("{id} is no type; name the file after one"))
}

fn read(file: &Path) -> Result<(&'static FractalType, Vec<Place>)> {
    let json =
        fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?;
    Ok((kind_of(file)?, serde_json::from_str(&json)?))
}

/// A place a line.
fn write(file: &Path, places: &[Place]) -> Result<()> {
    let lines = places.iter().map(serde_json::to_string).collect::<Result<Vec<_>, _>>()?;
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    Ok(fs::write(file, format!("[\n  {}\n]\n", lines.join(",\n  ")))?)
}
