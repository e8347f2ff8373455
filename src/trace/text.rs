//! A trace as text. Each line is a step: its number, its rule, and the redex that it rewrites.

use anstyle::{AnsiColor, Style};

use super::{Frame, Next};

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
        let (number, rule) = match frame.next {
            Next::Step(law) => (
                (frame.step + 1).to_string(),
                if self.ascii { law.name.into() } else { law.symbol() },
            ),
            Next::Hidden => (String::new(), "start".into()),
            Next::Finished => (String::new(), "=".into()),
            Next::Stopped => (String::new(), "stop".into()),
        };
        let number = self.paint(NUMBER, &format!("{number:>4}"));
        let rule = self.paint(RULE, &format!("{rule:<0$}", frame.rule_width));
        let pieces = frame.term.pieces();
        let term: String = pieces
            .map(|(piece, marked)| if marked { self.mark(piece) } else { piece.into() })
            .collect();
        format!("{number}  {rule} {term}")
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
