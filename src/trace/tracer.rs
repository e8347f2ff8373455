//! A reduction that is taken one step at a time, and looked at in between.

use super::definitions::Definitions;
use super::excerpt::{AMPLE, excerpt};
use super::focus::{Focus, is_unfolding};
use super::picture::survey;
use super::{Frame, Law, Marked, Next, Picture, View};
use crate::ending::Ending;
use crate::fl::Stepper;
use crate::graph::NodeId;
use crate::text::clip;
use crate::{Limits, Machine, Notation, PrintError, Style, print};

/// FL's stepper measures in nodes, which take about this many characters each.
const FL_NODE: usize = 4;
/// What is left of a name that is longer than a whole line may be.
const LONG_NAME: usize = 24;

#[derive(Clone)]
pub(crate) struct Tracer {
    engine: Engine,
    definitions: Definitions,
}

#[derive(Clone)]
enum Engine {
    Machine(Box<Machine>),
    Fl(Box<Stepper>),
}

impl Tracer {
    /// Takes over a machine that has made no step. Unless `expand`, definitions show by name.
    pub fn new(mut machine: Machine, expand: bool) -> Self {
        let root = machine.root();
        let definitions = if expand {
            Definitions::default()
        } else {
            Definitions::new(machine.graph_mut(), root)
        };
        Self { engine: Engine::Machine(Box::new(machine)), definitions }
    }

    /// Follows FL's operational semantics, which has no graph.
    pub fn fl(stepper: Box<Stepper>) -> Self {
        Self { engine: Engine::Fl(stepper), definitions: Definitions::default() }
    }

    pub fn into_machine(self) -> Option<Machine> {
        match self.engine {
            Engine::Machine(machine) => Some(*machine),
            Engine::Fl(_) => None,
        }
    }

    pub fn steps(&self) -> u64 {
        match &self.engine {
            Engine::Machine(machine) => machine.stats().steps(),
            Engine::Fl(stepper) => stepper.steps(),
        }
    }

    pub fn step(&mut self, limits: &Limits) -> Result<(), Ending> {
        self.look();
        match &mut self.engine {
            Engine::Machine(machine) => machine.step(limits).map(drop).map_err(Ending::Stopped),
            Engine::Fl(stepper) => stepper.step(limits).map(drop),
        }
    }

    /// What comes next, without taking the step.
    pub fn next(&mut self) -> Next {
        self.look().0
    }

    /// Finds the redex. Any definition that its step will change shows in full from now on.
    fn look(&mut self) -> (Next, Option<NodeId>) {
        let machine = match &mut self.engine {
            Engine::Machine(machine) => machine,
            Engine::Fl(stepper) => {
                return (
                    stepper.next().map_or_else(|it| Next::at(&it), |it| Next::Step(it.into())),
                    None,
                );
            }
        };
        match machine.next() {
            Ok(redex) => {
                let unfolds = is_unfolding(machine.graph(), redex.node);
                if let Some(node) =
                    if unfolds { machine.path().nth_back(1) } else { Some(redex.node) }
                {
                    self.definitions.touch(machine.graph_mut(), node);
                }
                (Next::Step(Law::from(redex.rule)), Some(redex.node))
            }
            Err(stop) => (Next::at(&Ending::Stopped(stop)), None),
        }
    }

    /// The current state.
    pub fn frame(&mut self, view: &View) -> Result<Frame, PrintError> {
        let (next, redex) = self.look();
        let width = view.width.map_or(AMPLE, |width| width.min(AMPLE - 1));
        let term = match &self.engine {
            Engine::Machine(machine) => {
                if view.width.is_none() {
                    machine.display(&view.style)?;
                }
                // Among bits, a name would be no help.
                let none = Definitions::default();
                let names =
                    if view.style.notation == Notation::Blc { &none } else { &self.definitions };
                let focus = Focus::new(machine, redex, width);
                excerpt(machine.graph(), machine.root(), names, &focus, (view.style, width))?
            }
            Engine::Fl(stepper) if view.width.is_none() => whole_fl(stepper, &view.style)?,
            Engine::Fl(stepper) => {
                let shown = stepper.show(width / FL_NODE);
                Marked { text: shown.text, redexes: shown.redex.into_iter().collect() }
            }
        };
        let term = term.map(|piece| respell(&shorten(piece, width), &view.style));
        let picture = view.nodes.and_then(|nodes| self.picture(nodes));
        Ok(Frame { step: self.steps(), next, rule_width: self.rule_width(), term, picture })
    }

    pub(super) fn rule_width(&self) -> usize {
        match self.engine {
            Engine::Machine(_) => "alpha1".len(),
            Engine::Fl(_) => "if-false".len(),
        }
    }

    /// The current expression, with nothing named, marked or left out.
    pub fn whole(&self, style: &Style) -> Result<String, PrintError> {
        match &self.engine {
            Engine::Machine(machine) => {
                machine.display(style)?;
                print::through(machine.graph(), machine.root(), style, &mut ())
            }
            Engine::Fl(stepper) => Ok(respell(&whole_fl(stepper, style)?.text, style)),
        }
    }

    /// At most `nodes` nodes of the current graph, if there is one.
    pub fn picture(&mut self, nodes: usize) -> Option<Picture> {
        let (_, redex) = self.look();
        let Engine::Machine(machine) = &self.engine else { return None };
        let focus = Focus::new(machine, redex, 4 * nodes);
        Some(survey(machine.graph(), machine.root(), &self.definitions, &focus, nodes))
    }
}

impl Next {
    /// What follows the state in which a run halts.
    pub(super) fn at(ending: &Ending) -> Self {
        if ending.is_normal() { Self::Finished } else { Self::Stopped }
    }
}

fn whole_fl(stepper: &Stepper, style: &Style) -> Result<Marked, PrintError> {
    let limit = style.max_size.unwrap_or(u64::MAX);
    let shown = stepper.show(usize::try_from(limit).unwrap_or(usize::MAX));
    if shown.elided {
        return Err(PrintError::TooLarge(limit));
    }
    Ok(Marked { text: shown.text, redexes: shown.redex.into_iter().collect() })
}

/// Clips each name that is longer than `width`.
fn shorten(text: &str, width: usize) -> String {
    let ends_name = |it: char| it.is_ascii_whitespace() || "()[]{}.,/\\λ".contains(it);
    let clipped = text.split_inclusive(ends_name).flat_map(|word| {
        let name = word.trim_end_matches(ends_name);
        // Binary lambda calculus is one long word.
        let is_long = name.len() > width && !name.starts_with(['0', '1']);
        [if is_long { clip(name, LONG_NAME) } else { name.into() }, word[name.len()..].into()]
    });
    clipped.collect()
}

fn respell(text: &str, style: &Style) -> String {
    if style.ascii { text.replace('λ', "\\").replace('…', "...") } else { text.into() }
}
