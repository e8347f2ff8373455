//! `srl collide`.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use crate::batch::{Pair, Pairs, Terms};
use crate::cli::options::{Parsing, settings};
use crate::cli::table::{Stream, Table};
use crate::cli::{Exit, Failure, Throttle, input};
use crate::engine::Engine;
use crate::machine::graph::{Image, prefetch};
use crate::session::words::count;
use crate::{Source, Term};

/// Apply the terms of a population to each other
///
/// A row is the line of A, the line of B, status, steps and the result of (A)B, separated by tabs.
/// The limits hold for each collision.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl collide soup.srl
  srl collide soup.srl --pairs 1e6 --seed 7 --law 'λf.λg.λx.(f)(g)x'")]
pub(super) struct CollideArgs {
    /// The population, one term a line; - is standard input
    file: PathBuf,
    /// Reduce ((LAW)A)B; it is written in the language of the file
    #[arg(long, allow_hyphen_values = true, help_heading = "Collisions")]
    law: Option<String>,
    /// Draw N pairs at random [default: every ordered pair]
    #[arg(long, value_name = "N", value_parser = count)]
    #[arg(allow_negative_numbers = true, help_heading = "Collisions")]
    pairs: Option<u64>,
    /// Which random pairs; a seed gives the same ones everywhere and always
    #[arg(long, value_name = "S", value_parser = count, default_value_t, requires = "pairs")]
    #[arg(allow_negative_numbers = true, help_heading = "Collisions")]
    seed: u64,
    #[command(flatten)]
    table: Table,
}

pub(super) fn run(
    CollideArgs { file, law, pairs, seed, table }: CollideArgs,
) -> Result<Exit, Failure> {
    let (population, exit) = Lineup::read(&file, &table.parsing, law)?;
    let members = population.members.len();
    let pairs = match pairs {
        None => Pairs::all(members),
        Some(len) => Pairs::drawn(members, len, seed).ok_or_else(|| {
            Failure::new(format!("{} has no term to draw pairs from", input::name(&file)))
        })?,
    };
    let (population, shard) = (Arc::new(population), table.shard);
    let filled = table.fill(
        (&file, table.settings()?.translated()),
        move |feeder, forecast| {
            forecast.rows.store(shard.len(pairs.len()), Relaxed);
            shard.places(pairs.len()).all(|place| feeder.push(pairs.get(place)));
            Ok(())
        },
        move |worker, pair: &Pair, turn| {
            population.prefetch(turn.upcoming());
            let [a, b] = pair.map(|place| &population.members[place]);
            worker.reduction(&[a.line, b.line], |engine| population.load(engine, a, b), turn);
        },
    );
    Ok(filled?.max(exit))
}

struct Reactant {
    line: usize,
    term: Term,
    image: OnceLock<Option<Image>>,
}

impl Reactant {
    fn new(line: usize, term: Term) -> Self {
        Self { line, term, image: OnceLock::new() }
    }

    fn image(&self) -> Option<&Image> {
        self.image.get_or_init(|| Image::of(&self.term)).as_ref()
    }
}

struct Lineup {
    members: Vec<Reactant>,
    law: Option<Term>,
}

impl Lineup {
    /// Reports the bad lines, and leaves them out.
    fn read(path: &Path, parsing: &Parsing, law: Option<String>) -> Result<(Self, Exit), Failure> {
        let stream = Stream::new(path, Box::new(Cursor::new(input::bytes(path)?)));
        let mut terms = Terms::new(&settings(&[parsing]), parsing.dialect(path));
        let mut members = Vec::new();
        let bad_lines = stream.population(&mut terms, &mut Throttle::default(), |member| {
            members.push(Reactant::new(member.source.line(0), member.term));
            Ok(())
        })?;
        Stream::conclude(&terms);
        let exit = if bad_lines > 0 { Exit::BadInput } else { Exit::Normal };
        let mut law = law.map(|law| terms.term(&Source::new("--law", law))).transpose()?;
        Term::share_names(law.iter_mut().chain(members.iter_mut().map(|member| &mut member.term)));
        Ok((Self { members, law }, exit))
    }

    /// A population outgrows the cache, and waiting for two members costs as much as reducing them.
    fn prefetch(&self, upcoming: &[Pair]) {
        if let [next, after, ..] = upcoming {
            for side in 0..2 {
                prefetch(&self.members[after[side]]);
                if let Some(Some(image)) = self.members[next[side]].image.get() {
                    image.prefetch();
                }
            }
        }
    }

    /// Loads the reaction of two members. That is most of the work, where they reduce in a few steps.
    fn load(&self, engine: &mut Engine, a: &Reactant, b: &Reactant) {
        if let Some(law) = &self.law {
            engine.load_term(&Term::apply(&Term::apply(law, &a.term), &b.term));
        } else if !a.image().zip(b.image()).is_some_and(|(a, b)| engine.load_images(a, b)) {
            engine.load_term(&Term::apply(&a.term, &b.term));
        }
    }
}
