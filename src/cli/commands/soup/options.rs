//! The options of `srl soup`.

use std::path::PathBuf;

use crate::Source;
use crate::batch::{Shard, Terms};
use crate::cli::options::{Parsing, choice};
use crate::cli::{Destination, Failure};
use crate::session::Dialect;
use crate::session::words::{count, lifted};
use crate::soup::{Chemistry, Error, Law, Rules};

/// Let a population of terms react, and print how it changes
///
/// In a collision, one random member is applied to another, and the normal form of that takes the
/// place of a random member. Each row has the seed, the collisions so far, the members, the species
/// (distinct terms), their entropy, the new species, the mean size, and how many collisions since
/// the last row were reactive, limited or filtered.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl generate btree | srl soup - --copies 0 --plot soup.svg
  srl soup start.srl --collisions 1e6 --runs 20 --snapshots states -o rows.tsv")]
pub(in crate::cli) struct SoupArgs {
    #[command(flatten)]
    pub(super) start: Start,
    #[command(flatten)]
    pub(super) runs: Runs,
    #[command(flatten)]
    pub(super) collisions: Collisions,
    /// Print a row after every N collisions [default: a hundredth of the run]
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true)]
    #[arg(help_heading = "Output")]
    pub(super) every: Option<u64>,
    /// Print an object for each row
    #[arg(long, help_heading = "Output")]
    pub(super) json: bool,
    /// Save the population at each row, as DIR/seedS-COLLISIONS.srl
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    pub(super) snapshots: Option<PathBuf>,
    /// Draw species, entropy and the shares of the commonest species
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    pub(super) plot: Option<PathBuf>,
    #[command(flatten)]
    pub(super) destination: Destination,
}

#[derive(clap::Args)]
pub(super) struct Start {
    /// Populations to join, one term a line; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub parsing: Parsing,
    /// Start without any line that cannot be read or has no normal form
    #[arg(long, help_heading = "Input")]
    pub skip_bad_lines: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Runs")]
pub(super) struct Runs {
    /// The number of collisions in a run
    #[arg(long, value_name = "N", value_parser = count, default_value_t = 100_000)]
    #[arg(allow_negative_numbers = true)]
    pub collisions: u64,
    /// Which run; a seed gives the same one everywhere and always
    #[arg(long, value_name = "S", value_parser = count, default_value_t)]
    #[arg(allow_negative_numbers = true)]
    pub seed: u64,
    /// The number of runs, with the seeds S, S+1, …
    #[arg(long = "runs", value_name = "K", value_parser = positive, default_value_t = 1)]
    #[arg(allow_negative_numbers = true)]
    pub count: u64,
    /// The number of runs at once, which never changes the output [default: all cores]
    #[arg(short, long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(0..=1024), allow_negative_numbers = true)]
    pub jobs: Option<u16>,
    /// Do only runs K, K+N, K+2N, … counting from 1
    #[arg(long, value_name = "K/N", default_value = "1/1")]
    pub shard: Shard,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Collisions")]
pub(super) struct Collisions {
    /// Whose collisions. With modern, the defaults are --copies 0 --no-identity --closed --max-steps 500 --max-size 500
    #[arg(long, value_parser = choice::<Rules>(), default_value = "fontana")]
    rules: Rules,
    /// The number of members from which a product replaces one [default: those at the start]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    capacity: Option<u64>,
    /// Reduce ((LAW)A)B, not (A)B. If there are several, one is drawn for each collision
    #[arg(long, allow_hyphen_values = true)]
    law: Vec<String>,
    /// The notation of the laws, if it is not that of the last file
    #[arg(long, value_name = "SYNTAX", value_parser = choice::<Dialect>(), requires = "law")]
    law_syntax: Option<Dialect>,
    /// The chances of the laws, in proportion [default: equal]
    #[arg(long, value_name = "W,…", value_delimiter = ',', requires = "law")]
    #[arg(allow_hyphen_values = true)]
    weights: Vec<f64>,
    /// The chance of keeping a product that equals A or B; 0 is Fontana's level 1 [default: 1]
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    copies: Option<f64>,
    /// Reject the product λx.x
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    no_identity: Option<bool>,
    /// Reject a product that has a free variable
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    closed: Option<bool>,
    /// Reject a product that matches none of these, written as in a snapshot: \x1.(x1)x1
    #[arg(long, value_name = "REGEX")]
    keep: Vec<String>,
    /// Reject a product that matches one of these
    #[arg(long, value_name = "REGEX")]
    reject: Vec<String>,
    /// The most steps in a collision; 0 lifts the limit [default: 10000]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_steps: Option<u64>,
    /// The most nodes in a product; 0 lifts the limit [default: 1000]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_size: Option<u64>,
}

fn positive(text: &str) -> Result<u64, &'static str> {
    count(text).ok().and_then(lifted).ok_or("write a whole number from 1, such as 5000 or 1e6")
}

impl Runs {
    /// The seeds of this shard's runs.
    pub fn seeds(&self) -> impl Iterator<Item = u64> {
        self.shard.places(self.count).map(|place| self.seed.wrapping_add(place))
    }

    pub fn has(&self, seed: u64) -> bool {
        let place = seed.wrapping_sub(self.seed);
        place < self.count && self.shard.holds(place)
    }
}

impl Collisions {
    /// The laws are in the language of `terms`, and see its definitions.
    pub fn chemistry(&self, terms: &Terms) -> Result<Chemistry, Failure> {
        let laws = self.law.iter().map(|law| {
            terms
                .law(&Source::new("--law", law), self.law_syntax, |it| format!("--law-syntax {it}"))
        });
        let usual = Chemistry::of(self.rules);
        Ok(Chemistry {
            capacity: self.capacity.map(|it| usize::try_from(it).unwrap_or(usize::MAX)),
            laws: Law::all(laws.collect::<Result<_, _>>()?, &self.weights)?,
            copies: self.copies.unwrap_or(usual.copies),
            no_identity: self.no_identity.unwrap_or(usual.no_identity),
            closed: self.closed.unwrap_or(usual.closed),
            keep: self.keep.clone(),
            reject: self.reject.clone(),
            max_steps: self.max_steps.map_or(usual.max_steps, lifted),
            max_size: self.max_size.map_or(usual.max_size, lifted),
            ..usual
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted => Self::Interrupted,
            Error::Invalid { .. } => Self::new(format!("--{error}")),
            Error::TooFewMembers(_) => Self::new(error.to_string())
                .with_hint("a line that ends in `{1 50 0}` gives 50 of its term"),
            Error::Exhausted(_) => {
                Self::new(error.to_string()).with_hint("ask for fewer, or for larger terms")
            }
            _ => Self::new(error.to_string()),
        }
    }
}
