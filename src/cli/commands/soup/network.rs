//! `srl network`.

use std::io::{self, Write};

use super::options::{Collisions, Start};
use crate::cli::commands::trace::format_of;
use crate::cli::{Destination, Exit, Failure, interrupt};
use crate::session::words::count;
use crate::soup::{Drawing, Network, Reaction, Soup};

/// Print the reactions among the species of a soup
///
/// A row is A, B, the law, the product, the fate and the steps, for each ordered pair of species. A
/// picture or a graph has the reactive ones whose product is among those species.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl network states/seed0-100000.srl --copies 0
  srl network states/seed0-100000.srl --copies 0 --top 12 -o network.svg")]
pub(in crate::cli) struct NetworkArgs {
    #[command(flatten)]
    start: Start,
    #[command(flatten)]
    collisions: Collisions,
    /// Only the N commonest species [default: all; 20 in a picture]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true, help_heading = "Output")]
    top: Option<u64>,
    /// What to write [default: by the extension of -o, otherwise rows]
    #[arg(long, help_heading = "Output")]
    format: Option<NetworkFormat>,
    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum NetworkFormat {
    Rows,
    Svg,
    Graphml,
}

pub(in crate::cli) fn run(args: &NetworkArgs) -> Result<Exit, Failure> {
    let file = args.destination.output.as_deref();
    let formats = [("svg", NetworkFormat::Svg), ("graphml", NetworkFormat::Graphml)];
    let format = match args.format {
        None => format_of(file, &formats, |_| "it writes rows, .svg and .graphml".into())?,
        chosen => chosen,
    };
    let (population, chemistry) = super::read(&args.start, &args.collisions)?;
    let mut soup = Soup::new(&population, &chemistry, 0)?;
    let mut output = args.destination.open(&args.start.files)?;
    let top = args.top.or((format == Some(NetworkFormat::Svg)).then_some(20));
    let top = top.and_then(|it| it.try_into().ok());
    let (network, mut species) = (soup.reactions(top, interrupt::poll)?, soup.counts());
    species.truncate(top.unwrap_or(usize::MAX));
    let drawing = Drawing { network: &network, species: &species };
    match format.unwrap_or(NetworkFormat::Rows) {
        NetworkFormat::Rows => rows(&network, &mut output)?,
        NetworkFormat::Svg => drawing.svg(&mut output)?,
        NetworkFormat::Graphml => drawing.graphml(&mut output)?,
    }
    Ok(output.finish().map(|()| Exit::Normal)?)
}

fn rows(network: &Network, out: &mut impl Write) -> io::Result<()> {
    let texts = network.texts();
    writeln!(out, "a\tb\tlaw\tproduct\tfate\tsteps")?;
    for &Reaction { a, b, law, product, fate, steps, .. } in &network.reactions {
        let law = law.map(|it| it.to_string()).unwrap_or_default();
        let [a, b, product] = [Some(a), Some(b), product].map(|it| it.map_or("", |it| &texts[it]));
        writeln!(out, "{a}\t{b}\t{law}\t{product}\t{}\t{steps}", fate.name())?;
    }
    Ok(())
}
