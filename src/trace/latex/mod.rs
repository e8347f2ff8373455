//! A trace as a derivation in LaTeX. It needs no package, and breaks across lines and pages.

mod math;

use std::io::{self, Write};

use super::{Frame, Law, Next};

const BEGIN: &str = r"\begin{list}{}{\raggedright\setlength{\leftmargin}{6.5em}
  \setlength{\labelwidth}{6em}\setlength{\labelsep}{0.5em}
  \setlength{\itemsep}{0.3ex}\setlength{\parsep}{0pt}\linespread{1.2}\selectfont}";
/// Any number of steps.
const STEPS: &str = r"\longrightarrow^{*}";

#[derive(Default)]
pub(super) struct Derivation {
    begun: bool,
    /// The number and the rule of the step that leaves the line before.
    last: Option<(u64, Law)>,
}

impl Derivation {
    pub fn write(&mut self, frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
        if !std::mem::replace(&mut self.begun, true) {
            writeln!(out, "{BEGIN}")?;
        }
        let arrow = match self.last.take() {
            None => STEPS.into(),
            Some((step, law)) if step == frame.step => arrow(law),
            Some((_, law)) => format!(r"{}\;{STEPS}", arrow(law)),
        };
        let label = match frame.step {
            0 => String::new(),
            step => format!(r"{{\scriptsize {step}}}\enspace${arrow}$"),
        };
        writeln!(out, r"\item[{label}] ${}$", math::term(&frame.term))?;
        match frame.next {
            Next::Step(law) => self.last = Some((frame.step + 1, law)),
            Next::Hidden => {}
            Next::Finished => writeln!(out, r"\end{{list}}")?,
            Next::Stopped => writeln!(out, "\\item[$\\longrightarrow$] $\\cdots$\n\\end{{list}}")?,
        }
        Ok(())
    }
}

fn arrow(law: Law) -> String {
    let symbol = law.symbol();
    let name = if symbol.is_ascii() {
        format!(r"\makebox[0pt]{{\scriptsize {symbol}}}")
    } else {
        math::math(&symbol)
    };
    format!(r"\stackrel{{{name}}}{{\longrightarrow}}")
}
