//! `srl generate`.

use std::io::Write;
use std::ops::ControlFlow;

use crate::cli::options::{Printing, settings};
use crate::cli::progress::Progress;
use crate::cli::{Destination, Exit, Failure, interrupt};
use crate::session::words::count;
use crate::soup::{Btree, Fontana, Generator, each_term};
use crate::{Notation, Style, Syntax, Term};

/// Print random terms to start a soup with, or all terms of one length
///
/// Random terms are distinct, closed and in normal form. A seed gives the same ones everywhere and
/// always.
#[derive(clap::Args)]
#[command(subcommand_value_name = "GENERATOR", subcommand_help_heading = "Generators")]
#[command(
    disable_help_subcommand = true,
    after_help = "Examples:
  srl generate btree --count 1000 --seed 1 -o start.srl
  srl generate fontana --depth 9 | srl soup - --copies 0"
)]
pub(super) struct GenerateArgs {
    #[command(subcommand)]
    generator: GeneratorArg,
}

#[derive(clap::Subcommand)]
enum GeneratorArg {
    /// Grow each term from the root, with chances that change with the depth
    Fontana {
        #[command(flatten)]
        common: Common,
        /// The number of levels beneath which every node is a variable
        #[arg(long, value_name = "N", default_value_t = Fontana::default().depth)]
        depth: usize,
        /// The chance of an abstraction at the root, and on the last level [default: 0.5..0.3]
        #[arg(long, value_name = "P..Q", value_parser = chances)]
        abstraction: Option<(f64, f64)>,
        /// The chance of an application at the root, and on the last level [default: 0.3..0.5]
        #[arg(long, value_name = "P..Q", value_parser = chances)]
        application: Option<(f64, f64)>,
        /// Pass over a normal form that has no free variable to bind, as Fontana's program does
        #[arg(long)]
        drop_closed: bool,
    },
    /// Give each term the shape of a random search tree
    Btree {
        #[command(flatten)]
        common: Common,
        /// The number of nodes in a tree
        #[arg(long, value_name = "N", default_value_t = Btree::default().nodes)]
        nodes: usize,
        /// The chance that a variable beneath a binder is free
        #[arg(long, value_name = "P", default_value_t = Btree::default().free)]
        free: f64,
    },
    /// Every closed term of one length in binary lambda calculus, unreduced and in the order of their bits
    All {
        /// The length
        #[arg(long, value_name = "N")]
        bits: usize,
        #[command(flatten)]
        printing: Printing,
        #[command(flatten)]
        destination: Destination,
    },
}

#[derive(clap::Args)]
struct Common {
    /// The number of terms
    #[arg(long, value_name = "N", value_parser = count, default_value_t = 1000)]
    #[arg(allow_negative_numbers = true)]
    count: u64,
    /// Which random terms
    #[arg(long, value_name = "S", value_parser = count, default_value_t)]
    #[arg(allow_negative_numbers = true)]
    seed: u64,
    /// The number of names to draw a variable from
    #[arg(long, value_name = "N", default_value_t = Btree::default().names)]
    names: usize,
    /// Write \ for λ
    #[arg(long, help_heading = "Output")]
    ascii: bool,
    #[command(flatten)]
    destination: Destination,
}

fn chances(text: &str) -> Result<(f64, f64), &'static str> {
    let (root, last) = text.split_once("..").unwrap_or((text, text));
    root.parse().ok().zip(last.parse().ok()).ok_or("write one chance, or two as in 0.5..0.3")
}

pub(super) fn run(args: GenerateArgs) -> Result<Exit, Failure> {
    let (generator, common) = match args.generator {
        GeneratorArg::All { bits, printing, destination } => {
            return all(bits, &printing, &destination);
        }
        GeneratorArg::Btree { common, nodes, free } => {
            (Generator::Btree(Btree { nodes, names: common.names, free }), common)
        }
        GeneratorArg::Fontana { common, depth, abstraction, application, drop_closed } => {
            let abstraction = abstraction.unwrap_or(Fontana::default().abstraction);
            let application = application.unwrap_or(Fontana::default().application);
            let names = common.names;
            let fontana = Fontana { depth, names, abstraction, application, drop_closed };
            (Generator::Fontana(fontana), common)
        }
    };
    let (mut output, mut progress) = (common.destination.open(&[])?, Progress::start());
    let count = usize::try_from(common.count).unwrap_or(usize::MAX);
    let mut drawn = 0;
    let population = generator.generate_with(count, common.seed, move |found| {
        drawn += 1;
        // The draws go on growing even if no term is new.
        progress.show(found as u64, Some(common.count), format_args!("terms from {drawn} draws"));
        interrupt::poll()
    });
    for (term, _) in population?.terms() {
        writeln!(output, "{}", if common.ascii { term.replace('λ', "\\") } else { term })?;
    }
    output.finish()?;
    Ok(Exit::Normal)
}

fn all(bits: usize, printing: &Printing, destination: &Destination) -> Result<Exit, Failure> {
    let (mut output, mut written) = (destination.open(&[])?, Ok(()));
    let style = Style { canonical: true, ..settings(&[printing]).style(Notation::Srl) };
    let mut write = |text: &str| -> Result<(), Failure> {
        let text = Term::parse(text, Syntax::Srl)?.print(&style);
        Ok(writeln!(output, "{}", text.map_err(|it| Failure::new(it.to_string()))?)?)
    };
    let listed = each_term(bits, |term| {
        written = write(&term);
        if written.is_ok() { interrupt::poll() } else { ControlFlow::Break(()) }
    });
    written?;
    listed?;
    Ok(output.finish().map(|()| Exit::Normal)?)
}
