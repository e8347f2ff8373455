//! `srl man`.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::Cli;
use crate::cli::{Destination, Exit, Failure};

const EXITS: [(Exit, &str); 5] = [
    (Exit::Normal, "Finished."),
    (Exit::Undefined, "Undefined, stuck, not of the type asked for; for equal, different."),
    (Exit::BadInput, "Bad input or usage, or a file that cannot be read or written."),
    (Exit::NoResult, "No result: a limit was reached, or the reduction loops."),
    (Exit::Interrupted, "Ctrl-C."),
];

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl man | man -l -
  srl man -o ~/.local/share/man/man1/srl.1")]
pub(super) struct ManArgs {
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(ManArgs { destination }: ManArgs) -> Result<Exit, Failure> {
    let mut output = destination.open(&[])?;
    page(&mut output)?;
    output.finish()?;
    Ok(Exit::Normal)
}

/// One page for all the commands, where `clap_mangen` would make one each.
fn page(out: &mut impl Write) -> io::Result<()> {
    let mut srl = Cli::command().disable_help_subcommand(true);
    srl.build();
    let man = Man::new(srl.clone());
    writeln!(out, r#".\" -*- coding: UTF-8 -*-"#)?;
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    let mut roff = Roff::new();
    for command in srl.get_subcommands_mut() {
        section(&mut roff, command);
    }
    roff.control("SH", ["EXIT STATUS"]);
    for (exit, meaning) in EXITS {
        roff.control("TP", []).text([bold((exit as u8).to_string())]).text([roman(meaning)]);
    }
    roff.control("SH", ["ENVIRONMENT"]).control("TP", []).text([bold("NO_COLOR")]);
    roff.text([roman("Turns colour off.")]).to_writer(out)
}

fn section(roff: &mut Roff, command: &mut Command) {
    let usage = command.render_usage().to_string();
    roff.control("SH", [format!("SRL {}", command.get_name().to_uppercase()).as_str()]);
    roff.text([bold(usage.trim_start_matches("Usage: "))]).control("PP", []);
    let about = command.get_long_about().or(command.get_about());
    roff.text([roman(about.map(ToString::to_string).unwrap_or_default())]);
    for arg in command.get_arguments().filter(|arg| arg.get_id() != "help") {
        let short = arg.get_short().map(|short| format!("-{short}, ")).unwrap_or_default();
        let mut help = arg.get_help().map(ToString::to_string).unwrap_or_default();
        if arg.get_action().takes_values() {
            let values = arg.get_possible_values();
            let values = values.iter().map(|value| value.get_name().into()).collect();
            let default = arg.get_default_values().iter().map(|it| it.to_string_lossy()).collect();
            for (label, list) in [("default", default), ("values", values)] {
                let list: Vec<_> = list;
                help.extend((!list.is_empty()).then(|| format!(" [{label}: {}]", list.join(", "))));
            }
        }
        roff.control("TP", []).text([bold(format!("{short}{arg}"))]).text([roman(help)]);
    }
    if let Some(examples) = command.get_after_help() {
        roff.control("PP", []).control("nf", []);
        roff.text([roman(examples.to_string())]).control("fi", []);
    }
}
