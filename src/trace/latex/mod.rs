//! A trace as a derivation in LaTeX. It needs no package, and breaks across lines and pages.

mod math;

use std::io::{self, Write};

use super::{Frame, Marked, Next, RuleText};

const BEGIN: &str = r"\begin{list}{}{\raggedright\setlength{\leftmargin}{6.5em}
  \setlength{\labelwidth}{6em}\setlength{\labelsep}{0.5em}
  \setlength{\itemsep}{0.3ex}\setlength{\parsep}{0pt}\linespread{1.2}\selectfont}";
const ARROW: &str = r"\longrightarrow";
/// The width of that arrow, in which an equals sign is centred.
const SIGN: &str = "1.6em";
/// Any number of steps.
const STEPS: &str = r"\longrightarrow^{*}";

#[derive(Default)]
pub(crate) struct Latex {
    begun: bool,
    /// What leaves the line before, and the steps up to that line.
    last: Option<(Next, u64)>,
}

impl Latex {
    pub fn write(&mut self, frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
        if !std::mem::replace(&mut self.begun, true) {
            writeln!(out, "{BEGIN}")?;
        }
        let numbered = |arrow: &str| format!(r"{{\scriptsize {}}}\enspace${arrow}$", frame.step);
        let label = match self.last.replace((frame.next, frame.step)) {
            Some((Next::Preparation(rule, _), _)) => {
                format!(r"{{\makebox[{SIGN}]{{${}$}}}}", named(rule, "="))
            }
            Some((Next::Step(rule), step)) if step + 1 == frame.step => {
                numbered(&named(rule, ARROW))
            }
            Some((Next::Step(rule), _)) => numbered(&format!(r"{}\;{STEPS}", named(rule, ARROW))),
            _ if frame.step == 0 => String::new(),
            _ => numbered(STEPS),
        };
        writeln!(out, r"\item[{label}] ${}$", math::term(&frame.term))
    }

    /// `equal` is another way to write the last line.
    pub fn end(self, equal: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        if let Some(text) = equal {
            writeln!(
                out,
                r"\item[{{\makebox[{SIGN}]{{$=$}}}}] ${}$",
                math::term(&Marked::new(text.into(), None))
            )?;
        }
        if self.last.is_some_and(|(next, _)| next != Next::Finished) {
            writeln!(out, r"\item[${ARROW}$] $\cdots$")?;
        }
        writeln!(out, r"\end{{list}}")
    }
}

/// `sign` with the name of `rule` over it.
fn named(rule: RuleText, sign: &str) -> String {
    let symbol = rule.symbol();
    let name = if symbol.is_ascii() {
        format!(r"\makebox[0pt]{{\scriptsize {symbol}}}")
    } else {
        math::math(&symbol)
    };
    format!(r"\stackrel{{{name}}}{{{sign}}}")
}
