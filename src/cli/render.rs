//! `render`: cache one day.

use anyhow::Result;

use super::console;
use super::context::Context;
use crate::engine::Progress;
use crate::formats::date::TypedDate;

#[derive(clap::Args, Default)]
pub struct Args {
    /// The day [default: today]
    date: Option<TypedDate>,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let (cache, date) = (context.cache()?, context.date(args.date));
    cache.store(date, &Progress::default())?;
    console::print_path(&cache.path(date))
}
