//! Lines from a terminal, with editing and history.

use std::path::PathBuf;
use std::{env, fs, io};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use super::completion::Helper;
use super::keyboard::Event;
use crate::Source;
use crate::cli::failure::{Failure, reason};
use crate::cli::report;

const HISTORY_ENTRIES: usize = 1000;

pub(super) struct Terminal {
    editor: Editor<Helper, FileHistory>,
    /// Where the history is kept, unless it cannot be.
    history: Option<PathBuf>,
}

impl Terminal {
    pub fn open() -> Result<Self, Failure> {
        // The prompt goes to the terminal even if the results go to a file.
        let config = Config::builder().behavior(Behavior::PreferTerm);
        let config = config.completion_type(CompletionType::List).max_history_size(HISTORY_ENTRIES);
        let editor = config.and_then(|it| Editor::with_config(it.build()));
        let mut editor = editor.map_err(|error| failure(&error))?;
        let history = history_file();
        if let Some(path) = &history {
            // There is none the first time.
            _ = editor.load_history(path);
        }
        Ok(Self { editor, history })
    }

    pub fn read(&mut self, prompt: &str, helper: Helper) -> Result<Event, Failure> {
        self.editor.set_helper(Some(helper));
        match self.editor.readline(prompt) {
            Ok(line) => Ok(Event::Line(Source::new("", line).text().into())),
            Err(ReadlineError::Interrupted) => Ok(Event::Cancel),
            Err(ReadlineError::Eof) => Ok(Event::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let hint = "type `\\` for `λ`";
                report::error("the terminal sent text that is not UTF-8", Some(hint));
                Ok(Event::Cancel)
            }
            Err(error) => Err(failure(&error)),
        }
    }

    /// Adds an entry to the history, and to its file at once in case the session is killed.
    pub fn remember(&mut self, entry: &str) {
        let is_new = self.editor.add_history_entry(entry).unwrap_or(false);
        let Some(path) = self.history.as_ref().filter(|_| is_new) else { return };
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        if let Err(error) =
            folder.map_err(Into::into).and_then(|()| self.editor.append_history(path))
        {
            report::note(
                &format!("cannot keep the history in {}: {}", path.display(), words(&error)),
                None,
            );
            self.history = None;
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = chosen.or_else(|| Some(env::home_dir()?.join(".local/state")))?;
    Some(folder.join("srl/history"))
}

fn words(error: &ReadlineError) -> String {
    match error {
        ReadlineError::Io(error) => reason(error),
        other => other.to_string(),
    }
}

fn failure(error: &ReadlineError) -> Failure {
    Failure::new(format!("cannot read from the terminal: {}", words(error)))
}
