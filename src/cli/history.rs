//! `history`: list the cached days.

use anyhow::Result;

use super::console;
use super::context::Context;

#[derive(clap::Args)]
pub struct Args {
    /// Print a JSON list
    #[arg(long)]
    json: bool,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let dates = context.cache()?.dates()?;
    if args.json {
        console::print(serde_json::to_string(&dates)?)
    } else {
        dates.iter().try_for_each(console::print)
    }
}
