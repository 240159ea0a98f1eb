//! Opening any file that holds a scene.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::{png, text};
use crate::engine::Scene;

/// Reads a scene file or one of our PNGs. The content decides which, not the name.
pub fn read(path: &Path) -> Result<Scene> {
    read_unnamed(path).with_context(|| format!("cannot open the scene {}", path.display()))
}

fn read_unnamed(path: &Path) -> Result<Scene> {
    let mut file = BufReader::new(File::open(path)?);
    ensure!(
        !file.fill_buf()?.starts_with(b"\xff\xd8\xff"),
        "a JPEG carries no scene; choose a PNG that Daily Fractal made"
    );
    let json = if file.fill_buf()?.starts_with(png::SIGNATURE) {
        png::Header::read(file)?
            .scene_json
            .context("this PNG has no scene inside; choose one that Daily Fractal made")?
    } else {
        text::decode(&text::read_limited(file)?)
    };
    Ok(Scene::from_json(&json)?)
}
