//! Reading what users type and bring, and writing pictures. Nothing here decides where files live.

pub mod date;
pub mod gif;
pub mod jpeg;
pub mod location;
pub mod palette;
pub mod png;
pub mod scene_file;
mod sink;
pub mod text;
pub mod zone;
