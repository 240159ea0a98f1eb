//! `manual`: the help of every command, as one manual page.

use anyhow::Result;
use clap::Command;
use clap_mangen::Man;

use super::console;

pub fn run(definition: Command) -> Result<()> {
    let definition = definition.disable_help_subcommand(true);
    let source = format!("Daily Fractal {}", env!("CARGO_PKG_VERSION"));
    let (whole, mut page) = (Man::new(definition.clone()).source(source), Vec::new());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_description_section(&mut page)?;
    page.extend(format!(".PP\n{}\n", super::AFTER_HELP.replace('-', "\\-")).bytes());
    whole.render_options_section(&mut page)?;
    let commands: String = definition
        .get_subcommands()
        .map(|command| part(definition.get_name(), command))
        .collect::<Result<_>>()?;
    console::print(format_args!(
        "{}.SH COMMANDS\n{}",
        String::from_utf8(page)?,
        commands.trim_end()
    ))
}

/// A command's own page as a subsection, or those of the commands under it.
fn part(parent: &str, command: &Command) -> Result<String> {
    let name = format!("{parent} {}", command.get_name());
    if command.has_subcommands() {
        return command.get_subcommands().map(|inner| part(&name, inner)).collect();
    }
    let (own, mut text) =
        (Man::new(command.clone().bin_name(&name).disable_help_flag(true)), Vec::new());
    own.render_synopsis_section(&mut text)?;
    own.render_description_section(&mut text)?;
    own.render_options_section(&mut text)?;
    let text = String::from_utf8(text)?;
    let lines = text.lines().map(|line| if line.starts_with(".SH") { ".PP" } else { line });
    Ok(format!(".SS \"{name}\"\n{}\n", lines.collect::<Vec<_>>().join("\n")))
}
