//! The commands, which start with a colon.

use crate::cli::Failure;
use crate::text::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Load,
    Reload,
    Trace,
    Step,
    Back,
    Redexes,
    Pick,
    Inside,
    Graph,
    Stats,
    Set,
    Defs,
    Free,
    Help,
    Quit,
}

impl Command {
    /// Each with its usage and its purpose. An abbreviation means the first that it fits.
    const TABLE: [(Self, &str, &str); 15] = [
        (Self::Load, ":load FILE", "read a file's definitions and run its expressions"),
        (Self::Reload, ":reload", "read the loaded files again"),
        (Self::Trace, ":trace [EXPR]", "show every step of EXPR, or of the last expression"),
        (
            Self::Step,
            ":step [EXPR | N]",
            "start stepping through EXPR, or go on by one step or by N",
        ),
        (Self::Back, ":back [N]", "go back by one step or by N"),
        (Self::Redexes, ":redexes [EXPR]", "number the redexes, where steps are whole"),
        (Self::Pick, ":pick N", "take the step at redex N"),
        (Self::Inside, ":inside", "show the coming whole step as the paper's small ones"),
        (Self::Graph, ":graph [EXPR] [-o FILE]", "draw the graph as DOT, or as SVG in a FILE.svg"),
        (Self::Stats, ":stats", "show what the last expression cost"),
        (Self::Set, ":set [OPTION [VALUE]]", "list the options, or change one: :set syntax lambda"),
        (Self::Defs, ":defs [NAME…]", "list the definitions, or show some"),
        (Self::Free, ":free [EXPR]", "list the free variables of EXPR, or of the last expression"),
        (Self::Help, ":help", "show this"),
        (Self::Quit, ":quit", "leave, as Ctrl-D does"),
    ];

    /// The names, with their colons.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::TABLE.iter().filter_map(|(_, usage, _)| usage.split(' ').next())
    }

    /// The command that `line` starts with, if any, and the text after it.
    pub fn parse(line: &str) -> Option<(Result<Self, Failure>, &str)> {
        let line = line.trim_start();
        let letters = line.strip_prefix(':')?;
        let rest = letters.trim_start_matches(|c: char| c.is_alphabetic() || c == '?');
        let name = match &line[..line.len() - rest.len()] {
            ":" => return None,
            ":?" => ":help",
            name => name,
        };
        let found = Self::TABLE.iter().find(|(_, usage, _)| usage.starts_with(name));
        let command = found.map(|&(command, ..)| command).ok_or_else(|| {
            Failure::new(format!("there is no command {}", quote(name)))
                .with_hint("`:help` lists them")
        });
        Some((command, rest))
    }

    /// The error for wrong arguments.
    pub fn misused(self) -> Failure {
        let (_, usage, _) = Self::TABLE[self as usize];
        Failure::new(format!("the usage is `{usage}`"))
    }

    pub fn help() -> String {
        let lines = Self::TABLE.map(|(_, usage, purpose)| format!("  {usage:<25}{purpose}\n"));
        format!(
            "Type an expression to reduce it, or a definition to keep it. `\\` is `λ`, and `it` is\n\
             the last result.\n\n{}\n\
             The options are those of the command line: `:set max-steps 0` is `--max-steps 0`.\n\
             Unfinished input goes on over the next lines. Tab completes. Ctrl-C stops a reduction.",
            lines.concat()
        )
    }
}
