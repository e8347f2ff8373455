//! `:step` and `:back`: a reduction that the user walks through.

use std::io::Write;

use crate::cli::commands::trace;
use crate::cli::{Exit, Failure, Output, Throttle, interrupt, progress, report};
use crate::engine::Ending;
use crate::session::{Dialect, Expression, Settings};
use crate::trace::{Detail, Format, Frame, Next, Opened, Recorder, Stepper};
use crate::{Diagnostic, Limits};

pub(super) struct Stepping {
    pub now: Stepper,
    dialect: Dialect,
    /// What follows the state on show.
    pub next: Next,
}

impl Stepping {
    pub fn new(expression: &Expression, settings: &Settings) -> Result<Self, Diagnostic> {
        let now = expression.stepper(settings)?;
        Ok(Self { now, dialect: expression.dialect, next: Next::Stopped })
    }

    /// Moves by `lines` of the trace, as far as there are any, and shows the state there.
    pub fn go(&mut self, lines: i64, settings: &Settings) -> Result<Exit, Failure> {
        self.now.adjust(&settings.plan(self.dialect), &settings.detail);
        let from = self.now.at();
        let halt = self.now.go(from.saturating_add_signed(lines), progress::watch()).err();
        let exit = self.show(halt, settings)?;
        if exit == Exit::Normal && lines != 0 && self.now.at() == from {
            report::note(if lines < 0 { "this is the start" } else { "no step is left" }, None);
        }
        Ok(exit)
    }

    /// Lists the redexes of the state on show, with the numbers that [`Self::pick`] takes.
    pub fn list(&mut self, settings: &Settings) -> Result<Exit, Failure> {
        self.prepare(settings)?;
        let view = self.now.view(text(settings));
        match self.now.tracer().choices(&view) {
            Ok(frames) if frames.is_empty() => report::note("the term has no redex", None),
            Ok(frames) => print(&frames, settings)?,
            Err(error) => return Ok(tell(&error.into(), &settings.limits)),
        }
        Ok(Exit::Normal)
    }

    /// Takes the step at the redex with this number, from 1, and shows the state after it.
    pub fn pick(&mut self, number: u64, settings: &Settings) -> Result<Exit, Failure> {
        self.prepare(settings)?;
        let choice = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
        if !choice.is_some_and(|choice| self.now.choose(choice)) {
            let failure = Failure::new(format!("there is no redex {number}"));
            return Err(failure.with_hint("`:redexes` lists them"));
        }
        let halt = self.now.step().err();
        self.show(halt, settings)
    }

    /// Shows the coming whole step as its small steps, and stays where it is.
    pub fn open(&mut self, settings: &Settings) -> Result<Exit, Failure> {
        self.prepare(settings)?;
        let Opened { mut tracer, parts, .. } = match self.now.tracer().open() {
            Ok(Some(opened)) => opened,
            Ok(None) if self.next.rule().is_some() => {
                return Err(Failure::new("an η step has no small steps"));
            }
            Ok(None) => return Err(Failure::new("no step is left")),
            Err(error) => return Ok(tell(&error.into(), &settings.limits)),
        };
        let mut output = Output::stdout();
        tracer.engine.plan.limits = settings.limits;
        let detail = Detail { rules: None, from: None, ..settings.detail.clone() };
        let mut recorder = Recorder::new(text(settings), &detail, &tracer.engine.plan, &mut output);
        let ending = recorder.follow(&mut tracer, |_| interrupt::poll())?;
        output.finish()?;
        trace::note_parts(&parts);
        Ok(tell(&ending, &settings.limits))
    }

    fn prepare(&mut self, settings: &Settings) -> Result<(), Failure> {
        self.now.adjust(&settings.plan(self.dialect), &settings.detail);
        if self.now.tracer().whole().is_some() {
            return Ok(());
        }
        let failure = Failure::new("this is for whole steps");
        Err(failure.with_hint("`:set steps whole`, and start again with `:step EXPR`"))
    }

    /// `halt` is why it did not get as far as it was asked to.
    fn show(&mut self, halt: Option<Ending>, settings: &Settings) -> Result<Exit, Failure> {
        let (frame, end) = self.now.frame(&self.now.view(text(settings)));
        self.next = frame.next;
        let mut output = Output::stdout();
        let screen = trace::screen(&output, settings);
        writeln!(output, "{}", screen.line(&frame))?;
        if let Some(line) = end.as_ref().and_then(|end| screen.closing_line(end)) {
            writeln!(output, "{line}")?;
        }
        output.finish()?;
        if let Some(end) = &end {
            end.warnings.iter().for_each(report::diagnostic);
            trace::note_value(end);
        }
        let ending = end.map(|end| end.ending).or(halt).unwrap_or(Ending::NORMAL);
        Ok(tell(&ending, &settings.limits))
    }
}

fn text(settings: &Settings) -> Format {
    Format::Text(trace::screen(&Output::stdout(), settings))
}

fn print(frames: &[Frame], settings: &Settings) -> Result<(), Failure> {
    let mut output = Output::stdout();
    let screen = trace::screen(&output, settings);
    frames.iter().try_for_each(|frame| writeln!(output, "{}", screen.line(frame)))?;
    Ok(output.finish()?)
}

fn tell(ending: &Ending, limits: &Limits) -> Exit {
    Throttle::default().ending(ending, None, limits)
}
