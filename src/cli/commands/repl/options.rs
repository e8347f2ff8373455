//! The options of a session: those of the command line, which `:set` changes by the same names.

use std::collections::BTreeMap;
use std::error::Error;

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, FromArgMatches};

use crate::cli::commands::trace::{self, Shown};
use crate::cli::failure::Failure;
use crate::cli::options::{Evaluation, Parsing, settings};
use crate::session::Settings;
use crate::text::quote;

#[derive(Args, Clone, Debug)]
#[group(skip)]
pub(super) struct Options {
    // First, since the others take their values out of the matches.
    #[command(flatten)]
    given: Given,
    #[command(flatten)]
    pub parsing: Parsing,
    #[command(flatten)]
    pub evaluation: Evaluation,
    /// Report steps, nodes and time after every result
    #[arg(long, help_heading = "Output")]
    pub stats: bool,
    #[command(flatten)]
    pub shown: Shown,
}

/// The options that the user gave, by name and as typed.
#[derive(Clone, Debug)]
struct Given(BTreeMap<String, String>);

/// The value of a flag that is given.
const ON: &str = "true";

impl Options {
    pub fn names() -> Vec<String> {
        options().get_arguments().map(|option| name(option).into()).collect()
    }

    /// The words that an option takes.
    pub fn values(option: &str) -> Vec<String> {
        let mut values = match find(option) {
            Some(option) if is_flag(&option) => vec!["on".into(), "off".into()],
            Some(option) => {
                option.get_possible_values().iter().map(|it| it.get_name().into()).collect()
            }
            None => Vec::new(),
        };
        values.push("default".into());
        values
    }

    /// The same with one option changed. With no value, a flag is turned on.
    pub fn with(&self, option: &str, value: &str) -> Result<Self, Failure> {
        let Some(found) = find(option) else {
            let failure = Failure::new(format!("there is no option {}", quote(option)));
            return Err(failure.with_hint("`:set` lists them"));
        };
        let mut given = self.given.0.clone();
        match (value, is_flag(&found)) {
            ("default", _) | ("off" | "false", true) => given.remove(option),
            ("" | "on", true) => given.insert(option.into(), ON.into()),
            _ => given.insert(option.into(), value.into()),
        };
        let words = given.iter().map(|(option, value)| match value.as_str() {
            ON => format!("--{option}"),
            _ => format!("--{option}={value}"),
        });
        let matches = options().try_get_matches_from(words);
        matches
            .and_then(|it| Self::from_arg_matches(&it))
            .map_err(|error| refusal(option, value, &error))
    }

    /// Each option with its value, one a line.
    pub fn table(&self) -> String {
        let options = options();
        let rows = options.get_arguments().map(|option| {
            let default = option.get_default_values().first().and_then(|it| it.to_str());
            let value = match (self.given.0.get(name(option)), is_flag(option)) {
                (Some(_), true) => "on",
                (None, true) => "off",
                (Some(value), false) => value,
                (None, false) => default.unwrap_or("default"),
            };
            format!("{:<12}{value}", name(option))
        });
        rows.collect::<Vec<_>>().join("\n")
    }

    pub fn settings(&self) -> Settings {
        settings(&[&self.parsing, &self.evaluation])
    }

    /// Those for `:trace` and `:step`. Unless `max-steps` is set, it is the trace's smaller default.
    pub fn for_trace(&self) -> Settings {
        let mut settings = self.settings();
        if !self.given.0.contains_key("max-steps") {
            settings.limits.steps = Some(trace::STEPS);
        }
        settings
    }
}

fn refusal(option: &str, value: &str, error: &clap::Error) -> Failure {
    if error.kind() == ErrorKind::ArgumentConflict {
        let failure =
            Failure::new(format!("`{option}` does not go with another option that is set"));
        return failure.with_hint("`:set` lists them, and `:set OPTION default` unsets one");
    }
    let listed = || format!("its values are {}", Options::values(option).join(", "));
    let hint = error.source().map_or_else(listed, ToString::to_string);
    let message = match value {
        "" => format!("`{option}` needs a value"),
        _ => format!("{} is not a value for `{option}`", quote(value)),
    };
    Failure::new(message).with_hint(hint)
}

fn options() -> clap::Command {
    Options::augment_args(clap::Command::new(":set").no_binary_name(true))
}

fn find(option: &str) -> Option<Arg> {
    options().get_arguments().find(|it| name(it) == option).cloned()
}

fn name(option: &Arg) -> &str {
    option.get_long().unwrap_or_default()
}

fn is_flag(option: &Arg) -> bool {
    !option.get_action().takes_values()
}

impl FromArgMatches for Given {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let options = options();
        let given = options.get_arguments().filter_map(|option| {
            let id = option.get_id().as_str();
            matches.value_source(id).filter(|&source| source == ValueSource::CommandLine)?;
            Some((name(option).into(), matches.get_raw(id)?.next_back()?.to_str()?.into()))
        });
        Ok(Self(given.collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|more| self.0.extend(more.0))
    }
}

/// It has no options of its own.
impl Args for Given {
    fn augment_args(command: clap::Command) -> clap::Command {
        command
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        command
    }
}
