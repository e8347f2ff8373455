//! The options that several commands share. They are made from the table of settings.

use std::fmt::Display;
use std::io::{self, Write};
use std::marker::PhantomData;
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};

use super::Failure;
use crate::Notation;
use crate::machine::streams::packed::Packer;
use crate::session::table::{SETTINGS, Setting, Takes, Topic};
use crate::session::words::Choice;
use crate::session::{Dialect, Settings};

/// The notation in which `run` and `compile` can also print. The library knows it as text.
const PACKED: &str = "blc8";

/// Which settings some options are for.
pub(super) trait Offer {
    const TOPICS: &[Topic];
}

macro_rules! offers {
    ($($(#[$doc:meta])* $name:ident, $marker:ident: $($topic:ident)*;)*) => {$(
        #[derive(Clone, Copy, Debug, Default)]
        pub(super) struct $marker;

        impl Offer for $marker {
            const TOPICS: &[Topic] = &[$(Topic::$topic),*];
        }

        $(#[$doc])*
        pub(super) type $name = Flags<$marker>;
    )*};
}

offers! {
    /// How to read.
    Parsing, ForParsing: Input;
    /// How to reduce, and how far.
    Reducing, ForReducing: Reduction Limits Size;
    /// How to write a term.
    Printing, ForPrinting: Size Notation;
    /// The two together.
    Comparing, ForComparing: Reduction Limits Size Notation;
    /// All that decide a result.
    Evaluation, ForEvaluation: Reduction Limits Size Notation Type;
    /// Which steps show, and how much of each.
    Detailing, ForDetailing: Detail;
}

/// The values of some options, each of which its setting has accepted.
#[derive(Clone, Debug, Default)]
pub(super) struct Flags<O> {
    values: Vec<Flag>,
    offer: PhantomData<O>,
}

#[derive(Clone, Debug)]
pub(super) struct Flag {
    pub setting: &'static Setting,
    pub value: String,
    /// If not, it is the command's default.
    pub is_given: bool,
}

/// Some options.
pub(super) trait Group {
    fn values(&self) -> &[Flag];
}

impl<O> Group for Flags<O> {
    fn values(&self) -> &[Flag] {
        &self.values
    }
}

/// The default settings, but for what `groups` say.
pub(super) fn settings(groups: &[&dyn Group]) -> Settings {
    let mut settings = Settings::default();
    for Flag { setting, value, .. } in groups.iter().flat_map(|group| group.values()) {
        let is_packed = setting.topic == Topic::Notation && value == PACKED;
        // Each value was tried when it was read.
        _ = (setting.set)(&mut settings, if is_packed { Notation::Blc.word() } else { value });
    }
    settings
}

/// The same, unless they do not go together.
pub(super) fn checked(groups: &[&dyn Group]) -> Result<Settings, Failure> {
    let settings = settings(groups);
    settings.check().map_err(Failure::new)?;
    Ok(settings)
}

impl Parsing {
    pub fn syntax(&self) -> Option<Dialect> {
        settings(&[self]).syntax
    }

    pub fn dialect(&self, path: &Path) -> Dialect {
        self.syntax().or_else(|| Dialect::of(path)).unwrap_or_default()
    }
}

impl<O: Offer> Flags<O> {
    fn offered() -> impl Iterator<Item = &'static Setting> {
        SETTINGS.iter().filter(|setting| O::TOPICS.contains(&setting.topic))
    }

    pub fn packs(&self) -> bool {
        self.values.iter().any(|it| it.setting.topic == Topic::Notation && it.value == PACKED)
    }

    /// Writes a term that has been made ready in this way, and ends it.
    pub fn write(&self, term: impl Display, output: &mut impl Write) -> io::Result<()> {
        if !self.packs() {
            return writeln!(output, "{term}");
        }
        let mut packer = Packer::new(output);
        write!(packer, "{term}")?;
        packer.finish()
    }
}

impl<O: Offer> clap::Args for Flags<O> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::offered().map(option))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<O: Offer> clap::FromArgMatches for Flags<O> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values = Self::offered().filter_map(|setting| {
            let value = matches.get_raw(setting.name)?.next_back()?.to_str()?.into();
            let is_given = matches.value_source(setting.name) == Some(ValueSource::CommandLine);
            let is_flag = matches!(setting.takes, Takes::Flag);
            (is_given || !is_flag).then_some(Flag { setting, value, is_given })
        });
        Ok(Self { values: values.collect(), offer: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|more| self.values.extend(more.values))
    }
}

fn option(setting: &'static Setting) -> Arg {
    let heading = match setting.topic {
        Topic::Input | Topic::Unlisted => "Input",
        Topic::Reduction => "Reduction",
        Topic::Limits | Topic::Size => "Limits (0 lifts a limit)",
        Topic::Notation | Topic::Type => "Output",
        Topic::Detail => "What to show",
    };
    let option = Arg::new(setting.name).long(setting.name).help(setting.help).help_heading(heading);
    let tried = |text: &str| (setting.set)(&mut Settings::default(), text);
    match setting.takes {
        Takes::Flag if setting.name == "no-prelude" => {
            option.action(ArgAction::SetTrue).overrides_with("prelude")
        }
        Takes::Flag => option.action(ArgAction::SetTrue),
        Takes::Word(name, words) => option.value_name(name).value_parser(one_of(words())),
        Takes::Text(name) => {
            option.value_name(name).value_parser(tried).allow_negative_numbers(true)
        }
        Takes::Limit(name, of) => (option.value_name(name).value_parser(tried))
            .allow_negative_numbers(true)
            .default_value(decimal(of(&Settings::default()).unwrap_or(0))),
    }
}

/// Lets `--print` take the notation that is not text.
pub(super) fn or_packed(print: Arg) -> Arg {
    let packed = (PACKED, "The same with eight bits to a byte");
    print.value_parser(one_of(Notation::words().into_iter().chain([packed])))
}

pub(super) fn decimal(number: u64) -> &'static str {
    number.to_string().leak()
}

/// Reads one of the words for a `T`.
pub(super) fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    one_of(T::words()).try_map(|word| T::from_word(&word))
}

fn one_of(words: impl IntoIterator<Item = (&'static str, &'static str)>) -> PossibleValuesParser {
    PossibleValuesParser::new(
        words.into_iter().map(|(word, help)| PossibleValue::new(word).help(help)),
    )
}
