//! A trace as text. Each line is a step: its number, its rule, and the redex that it rewrites.

use anstyle::{AnsiColor, Style};

use super::{Conclusion, Frame, Next, RuleText};

/// The length of the longest name among the machine's rules.
pub(super) const RULE_WIDTH: usize = "alpha1".len();

const NUMBER: Style = Style::new().dimmed();
const RULE: Style = AnsiColor::Cyan.on_default().bold();
const REDEX: Style = AnsiColor::Red.on_default().bold().underline();

/// What the reader's screen can show.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    pub colour: bool,
    pub ascii: bool,
}

impl Screen {
    /// The line for a frame, without its end.
    pub fn line(self, frame: &Frame) -> String {
        let name = |rule: RuleText| if self.ascii { rule.name.into() } else { rule.symbol() };
        let (number, rule) = match frame.next {
            Next::Step(rule) => ((frame.step + 1).to_string(), name(rule)),
            Next::Preparation(rule, _) => (String::new(), name(rule)),
            Next::Hidden => (String::new(), "start".into()),
            Next::Finished => (String::new(), "=".into()),
            Next::Stopped => (String::new(), "stop".into()),
        };
        let pieces = frame.term.pieces();
        let term: String = pieces
            .map(|(piece, marked)| if marked { self.mark(piece) } else { piece.into() })
            .collect();
        self.columns(&number, &rule, frame.rule_width, &term)
    }

    /// The line that follows the result, if that can be written in other ways.
    pub fn closing_line(self, end: &Conclusion) -> Option<String> {
        let equals = end.equals();
        (!equals.is_empty()).then(|| self.columns("", "=", RULE_WIDTH, &equals.join(" = ")))
    }

    fn columns(self, number: &str, rule: &str, width: usize, term: &str) -> String {
        let number = self.paint(NUMBER, &format!("{number:>4}"));
        format!("{number}  {} {term}", self.paint(RULE, &format!("{rule:<width$}")))
    }

    fn mark(self, redex: &str) -> String {
        match self {
            Self { colour: true, .. } => self.paint(REDEX, redex),
            Self { ascii: true, .. } => format!("<<{redex}>>"),
            _ => format!("«{redex}»"),
        }
    }

    fn paint(self, style: Style, text: &str) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.into() }
    }
}
