//! The options of a session: those of the command line, which `:set` changes by the same names.

use crate::cli::Failure;
use crate::cli::options::{Flag, Group, settings};
use crate::session::Settings;
use crate::session::table::{SETTINGS, Setting, Takes, Topic};
use crate::session::words::Choice;
use crate::text::quote;
use crate::trace::STEPS;

/// The session's own, which changes no result.
pub(super) static STATS: Setting = Setting {
    name: "stats",
    topic: Topic::Type,
    takes: Takes::Flag,
    help: "Report steps, nodes and time after every result",
    set: |_, text| bool::from_word(text).map(drop),
};

/// The options that the user gave, as typed, with the latest last.
#[derive(Clone, Debug)]
pub(super) struct Given(Vec<Flag>);

impl Group for Given {
    fn values(&self) -> &[Flag] {
        &self.0
    }
}

impl Given {
    pub fn new(groups: &[&dyn Group]) -> Self {
        let values = groups.iter().flat_map(|group| group.values());
        Self(values.filter(|flag| flag.is_given).cloned().collect())
    }

    pub fn names() -> Vec<String> {
        listed().map(|setting| setting.name.into()).collect()
    }

    /// The words that an option takes.
    pub fn words(option: &str) -> Vec<String> {
        let words = match find(option).map(|setting| setting.takes) {
            Some(Takes::Flag) => vec!["on", "off"],
            Some(Takes::Word(_, words)) => words().into_iter().map(|(word, _)| word).collect(),
            _ => Vec::new(),
        };
        words.into_iter().chain(["default"]).map(String::from).collect()
    }

    /// The same with one option changed. With no value, a flag is turned on.
    pub fn with(&self, option: &str, value: &str) -> Result<Self, Failure> {
        let Some(setting) = find(option) else {
            let failure = Failure::new(format!("there is no option {}", quote(option)));
            return Err(failure.with_hint("`:set` lists them"));
        };
        let mut given = self.clone();
        given.0.retain(|flag| flag.setting.name != option);
        let value = match (value, setting.takes) {
            ("default", _) | ("off" | "false", Takes::Flag) => return Ok(given),
            ("" | "on", Takes::Flag) => "true",
            _ => value,
        };
        (setting.set)(&mut Settings::default(), value)
            .map_err(|hint| refusal(setting, value, hint))?;
        given.0.push(Flag { setting, value: value.into(), is_given: true });
        Ok(given)
    }

    /// Each option with its value, one a line.
    pub fn table(&self) -> String {
        let rows = listed().map(|setting| {
            let value = match (self.value(setting.name), setting.takes) {
                (Some(_), Takes::Flag) => "on".into(),
                (None, Takes::Flag) => "off".into(),
                (Some(value), _) => value.into(),
                (None, Takes::Limit(_, of)) => of(&Settings::default()).unwrap_or(0).to_string(),
                (None, _) => "default".into(),
            };
            format!("{:<15} {value}", setting.name)
        });
        rows.collect::<Vec<_>>().join("\n")
    }

    pub fn value(&self, option: &str) -> Option<&str> {
        self.0.iter().find(|flag| flag.setting.name == option).map(|flag| flag.value.as_str())
    }

    pub fn settings(&self) -> Settings {
        settings(&[self])
    }

    /// Those for `:trace` and `:step`. Unless `max-steps` is set, it is the trace's smaller default.
    pub fn for_trace(&self) -> Settings {
        let mut settings = self.settings();
        if self.value("max-steps").is_none() {
            settings.limits.steps = Some(STEPS);
        }
        settings
    }
}

fn refusal(setting: &Setting, value: &str, hint: String) -> Failure {
    let name = setting.name;
    let failure = Failure::new(match value {
        "" => format!("`{name}` needs a value"),
        _ => format!("{} is not a value for `{name}`", quote(value)),
    });
    failure.with_hint(match setting.takes {
        Takes::Flag | Takes::Word(..) => {
            format!("its values are {}", Given::words(name).join(", "))
        }
        Takes::Limit(..) | Takes::Text(_) => hint,
    })
}

fn listed() -> impl Iterator<Item = &'static Setting> {
    let of_result =
        SETTINGS.iter().filter(|it| !matches!(it.topic, Topic::Detail | Topic::Unlisted));
    of_result.chain([&STATS]).chain(SETTINGS.iter().filter(|it| it.topic == Topic::Detail))
}

fn find(option: &str) -> Option<&'static Setting> {
    listed().find(|setting| setting.name == option)
}
