//! What the page holds: a text, and settings by the names that links give them.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Deserialize;

use crate::session::{Dialect, Expression, Reading, Session, Settings};
use crate::{Diagnostic, Source};

/// A browser may close a tab that takes more memory, so not even a link can ask for more nodes.
const MOST_NODES: usize = 16_000_000;
/// The most expressions or derivations in a program. Each is a row on the page.
pub(super) const MOST_ROWS: usize = 1000;

#[derive(Deserialize, PartialEq)]
pub(super) struct Script {
    pub text: String,
    settings: BTreeMap<String, String>,
}

/// The settings of the command, with limits that suit a tab.
pub(super) fn usual_settings() -> Settings {
    let mut settings = Settings { max_size: Some(100_000), ..Settings::default() };
    settings.limits.nodes = Some(4_000_000);
    settings.limits.time = Some(Duration::from_secs(30));
    settings
}

impl Script {
    pub fn settings(&self) -> Result<(Dialect, Settings), String> {
        let mut settings = usual_settings();
        self.settings.iter().try_for_each(|(name, value)| settings.set(name, value))?;
        settings.check()?;
        settings.limits.nodes = Some(settings.limits.nodes.unwrap_or(MOST_NODES).min(MOST_NODES));
        Ok((settings.syntax.unwrap_or_default(), settings))
    }

    /// The limit on steps in its `settings` if the user set one, and otherwise `usual`.
    pub fn steps_or(&self, settings: &Settings, usual: Option<u64>) -> Option<u64> {
        if self.has("max-steps") { settings.limits.steps } else { usual }
    }

    pub fn has(&self, setting: &str) -> bool {
        self.settings.keys().any(|name| name.replace('_', "-") == setting)
    }

    pub fn source(&self) -> Source {
        Source::new("program", &self.text)
    }

    pub fn read(&self, dialect: Dialect, settings: &Settings) -> Result<Reading, Diagnostic> {
        let source = self.source();
        let reading = Session::new(settings).read(&source, dialect)?;
        let Some(extra) = reading.expressions.get(MOST_ROWS) else { return Ok(reading) };
        let start = source.text().split('\n').take(extra.line() - 1).map(|it| it.len() + 1).sum();
        Err(source.error(start..start + 1, format!("a page takes {MOST_ROWS} expressions at most")))
    }

    /// For a program in which a survey found no error.
    pub fn expressions(&self) -> Result<(Vec<Expression>, Settings), String> {
        let (dialect, settings) = self.settings()?;
        let reading = self.read(dialect, &settings).map_err(|error| error.to_string())?;
        Ok((reading.expressions, settings))
    }
}
