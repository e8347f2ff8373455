//! What a tracer shows of its current state.

use super::Tracer;
use super::scenes::{Tableau, scene, slots};
use crate::engine::{Coming, Ending, Move, Reduction, Stage, fl::FlStepper};
use crate::machine::graph::{Graph, NodeId};
use crate::trace::excerpt::{AMPLE, excerpt};
use crate::trace::explain::{Annotated, Explanation};
use crate::trace::focus::{Focus, Scene, is_unfolding};
use crate::trace::marked::respell;
use crate::trace::picture::survey;
use crate::trace::text::RULE_WIDTH;
use crate::trace::{Frame, Marked, Next, Picture, RuleText, View};
use crate::{Limits, PrintError, Printed, Style, print};

/// FL's stepper measures in nodes, which take about this many characters each.
const FL_NODE: usize = 4;

impl Tracer {
    /// The current state.
    pub fn frame(&mut self, view: &View) -> Result<Frame, PrintError> {
        let (next, redex) = (self.next(), self.small_redex());
        let (term, explanation) = match self.engine.stage() {
            Stage::Small(machine) => {
                if view.width.is_none() {
                    machine.display(&view.style)?;
                }
                let focus = Focus::new(machine, redex, view.room());
                show(&scene(machine, &self.definitions, focus), view, next, Vec::new())?
            }
            Stage::Whole(whole) => {
                let tableau = Tableau::around(whole, whole.place(), view.room(), view.most())?;
                let mut choices = Vec::new();
                if view.offers_choices && !tableau.scene().is_cut {
                    let way = |redex| slots(&whole.place_of(redex));
                    choices.extend(self.redexes().into_iter().map(way));
                }
                let (term, mut explanation) =
                    show(&tableau.aimed(next).scene(), view, next, choices)?;
                if let (Some(explanation), Next::Preparation(..)) = (&mut explanation, next) {
                    explanation.statement = preparation(whole).unwrap_or_default();
                }
                (term, explanation)
            }
            Stage::Fl(stepper) => {
                let rule = next.rule().filter(|_| view.explains);
                (show_fl(stepper, view)?, rule.map(Explanation::plain))
            }
        };
        let picture = view.nodes.and_then(|nodes| self.picture(nodes));
        Ok(Frame { next, term, picture, explanation, ..self.unwritten() })
    }

    /// Like [`Self::advance`], and adds the next state to the explanation in `frame`, which must
    /// be that of the current one.
    pub fn advance_from(&mut self, frame: &mut Frame, view: &View) -> Result<(), Ending> {
        let Some(explanation) = &mut frame.explanation else { return self.advance() };
        let site = explanation.site.take();
        let (mut place, mut shared, mut was_root) = (None, None, false);
        match (self.engine.stage(), &site) {
            (Stage::Whole(whole), _) => place = whole.place(),
            (Stage::Small(machine), Some(site)) => {
                shared = site.redex.filter(|&redex| !is_unfolding(machine.graph(), redex));
                was_root = site.route[0] == machine.root();
            }
            _ => {}
        }
        self.advance()?;
        // A state that cannot be written is an error of its own frame, and not of this one.
        let mut conclude = |scene: &Scene| {
            if let Ok(after) = Annotated::new(scene, view.style, view.room()) {
                after.conclude(explanation, shared);
            }
        };
        match (self.engine.stage(), &site) {
            (Stage::Whole(whole), _) => {
                if let Ok(tableau) = Tableau::around(whole, place, view.room(), view.most()) {
                    conclude(&tableau.scene());
                }
            }
            (Stage::Small(machine), Some(site)) => {
                if view.width.is_some() || machine.display(&view.style).is_ok() {
                    let graph = machine.graph();
                    let top = if was_root { machine.root() } else { graph.follow(site.route[0]) };
                    let focus = Focus::along(graph, top, &site.slots);
                    conclude(&scene(machine, &self.definitions, focus));
                }
            }
            (Stage::Small(_), None) => {}
            (Stage::Fl(stepper), _) => {
                explanation.after =
                    show_fl(stepper, view).ok().map(|it| changed(&frame.term, it.text));
            }
        }
        Ok(())
    }

    /// A frame for when the current state cannot be written.
    pub fn unwritten(&self) -> Frame {
        let is_fl = matches!(self.engine.stage(), Stage::Fl(_));
        let rule_width = if is_fl { "if-false".len() } else { RULE_WIDTH };
        let (step, term) = (self.steps(), Marked::new("…".into(), None));
        Frame { step, next: Next::Stopped, rule_width, term, picture: None, explanation: None }
    }

    fn small_redex(&mut self) -> Option<NodeId> {
        let Stage::Small(_) = self.engine.stage() else { return None };
        if let Ok(Coming::Small(redex)) = self.coming() { Some(redex.node) } else { None }
    }

    /// The current expression, with nothing named, marked or left out.
    pub fn spelled_out(&self, style: &Style) -> Result<String, PrintError> {
        let write = |graph: &Graph, root| {
            Printed::new(graph, root, style)?;
            print::through(graph, root, style, &mut ())
        };
        match self.engine.stage() {
            Stage::Small(machine) => write(machine.graph(), machine.root()),
            Stage::Whole(whole) => {
                let (graph, root) = Graph::of(&whole.folded(style.max_size.unwrap_or(u64::MAX))?);
                write(&graph, root)
            }
            Stage::Fl(stepper) => Ok(respell(&whole_fl(stepper, style)?.text, style)),
        }
    }

    /// At most `nodes` nodes of the current graph, if there is one.
    pub fn picture(&mut self, nodes: usize) -> Option<Picture> {
        let (next, redex, view) =
            (self.next(), self.small_redex(), View::new(self.engine.plan.style));
        match self.engine.stage() {
            Stage::Small(machine) => {
                let focus = Focus::new(machine, redex, 4 * nodes);
                Some(survey(&scene(machine, &self.definitions, focus), view.style, nodes))
            }
            Stage::Whole(whole) => {
                let tableau = Tableau::around(whole, whole.place(), nodes, view.most()).ok()?;
                Some(survey(&tableau.aimed(next).scene(), view.style, nodes))
            }
            Stage::Fl(_) => None,
        }
    }

    /// The redexes that [`Self::choose`] takes, leftmost first. Each is the frame that choosing it
    /// would give, with the rule of its step.
    pub fn choices(&self, view: &View) -> Result<Vec<Frame>, PrintError> {
        let Some(whole) = self.whole() else { return Ok(Vec::new()) };
        let mut frames = Vec::new();
        for redex in self.redexes() {
            let next = Next::Step(RuleText::from(redex.rule()));
            let tableau =
                Tableau::around(whole, Some(whole.place_of(redex)), view.room(), view.most())?;
            let (term, explanation) = show(&tableau.aimed(next).scene(), view, next, Vec::new())?;
            let step = frames.len() as u64;
            frames.push(Frame { step, next, term, explanation, ..self.unwritten() });
        }
        Ok(frames)
    }
}

impl View {
    fn room(&self) -> usize {
        self.width.map_or(AMPLE, |width| width.min(AMPLE - 1))
    }

    fn most(&self) -> u64 {
        self.style.max_size.unwrap_or(u64::MAX)
    }
}

impl Tableau {
    /// The term on one line.
    pub(super) fn line(&self, style: Style) -> Result<String, PrintError> {
        Ok(show(&self.scene(), &View::new(style), Next::Finished, Vec::new())?.0.text)
    }

    /// The whole term, with its definitions by name.
    pub(in crate::trace) fn text(&self, style: Style) -> Result<String, PrintError> {
        Ok(excerpt(&self.scene(), (style, AMPLE), None)?.text)
    }
}

/// What the next move does, in a sentence, if it is no step.
fn preparation(whole: &Reduction) -> Option<String> {
    match whole.clone().advance(&Limits { steps: None, nodes: None, time: None }).ok()? {
        Move::Unfold(name) => Some(format!("Spell out {name}")),
        Move::Rename(names) => {
            let shown = names.iter().take(3).map(|(old, new)| format!("{old} to {new}"));
            let all: Vec<_> = shown.chain(names.get(3).map(|_| "…".into())).collect();
            Some(format!("Rename {}", all.join(", ")))
        }
        Move::Step(_) => None,
    }
}

fn show(
    scene: &Scene,
    view: &View,
    next: Next,
    choices: Vec<Vec<usize>>,
) -> Result<(Marked, Option<Explanation>), PrintError> {
    let (style, width) = (view.style, view.room());
    if !view.explains {
        return Ok((excerpt(scene, (style, width), None)?.fitted(&style, width), None));
    }
    let mut term = Annotated::new(scene, style, width)?;
    term.offer(choices.into_iter());
    let explanation = next.rule().map(|rule| term.explain(rule)).transpose()?;
    Ok((term.finish(), explanation))
}

fn show_fl(stepper: &FlStepper, view: &View) -> Result<Marked, PrintError> {
    let term = if view.width.is_none() {
        whole_fl(stepper, &view.style)?
    } else {
        let shown = stepper.show(view.room() / FL_NODE);
        Marked::new(shown.text, shown.redex)
    };
    Ok(term.fitted(&view.style, view.room()))
}

fn whole_fl(stepper: &FlStepper, style: &Style) -> Result<Marked, PrintError> {
    let limit = style.max_size.unwrap_or(u64::MAX);
    let shown = stepper.show(usize::try_from(limit).unwrap_or(usize::MAX));
    if shown.elided {
        return Err(PrintError::TooLarge(limit));
    }
    Ok(Marked::new(shown.text, shown.redex))
}

/// `after`, with a mark on what stands in place of the redex of `before`, if the rest is the same.
fn changed(before: &Marked, after: String) -> Marked {
    let made = before.redexes.first().and_then(|redex| {
        let (start, end) = (&before.text[..redex.start], &before.text[redex.end..]);
        Some(redex.start..redex.start + after.strip_prefix(start)?.strip_suffix(end)?.len())
    });
    Marked::new(after, made)
}
