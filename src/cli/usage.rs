//! What clap has to say: help, the version, or a mistake in the arguments.

use std::io;
use std::path::Path;

use clap::error::{ContextKind, ContextValue};

use super::Exit;
use super::failure::{Failure, reason};
use crate::text::{clip, escape};

/// The most characters of an argument that a message repeats.
const ECHO: usize = 61;

pub(super) fn explain(mut error: clap::Error) -> Result<Exit, Failure> {
    if !error.use_stderr() {
        let unwritten = |error: io::Error| {
            io::Error::new(error.kind(), format!("cannot write the help: {}", reason(&error)))
        };
        error.print().map_err(unwritten)?;
        return Ok(Exit::Normal);
    }
    for kind in [ContextKind::InvalidValue, ContextKind::InvalidArg, ContextKind::InvalidSubcommand]
    {
        let Some(ContextValue::String(typed)) = error.get(kind).cloned() else { continue };
        let shown = escape(&clip(&typed, ECHO));
        if shown != typed {
            // The tips repeat the argument as it was typed.
            error.remove(ContextKind::Suggested);
        }
        if kind == ContextKind::InvalidSubcommand && Path::new(&typed).is_file() {
            let tip = format!("to run the file, write 'srl run {shown}'");
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
        }
        error.insert(kind, ContextValue::String(shown));
    }
    // If standard error is closed, the exit code still tells.
    _ = error.print();
    Ok(Exit::BadInput)
}
