//! What a tracer shows of its current state.

use super::whole::{Loaded, slots};
use super::{Engine, Tracer};
use crate::engine::ending::Ending;
use crate::engine::fl;
use crate::trace::excerpt::{AMPLE, excerpt};
use crate::trace::explain::{Annotated, Explanation};
use crate::trace::focus::{Scene, is_unfolding};
use crate::trace::marked::respell;
use crate::trace::picture::survey;
use crate::trace::text::RULE_WIDTH;
use crate::trace::{Frame, Marked, Next, Picture, RuleText, View};
use crate::{Limits, Machine, Options, PrintError, Style, print};

/// FL's stepper measures in nodes, which take about this many characters each.
const FL_NODE: usize = 4;

impl Tracer {
    /// The current state.
    pub fn frame(&mut self, view: &View) -> Result<Frame, PrintError> {
        let next = self.next();
        let (term, explanation) = match &mut self.engine {
            Engine::Small(small) => {
                if view.width.is_none() {
                    small.machine.display(&view.style)?;
                }
                show(&small.scene(view.room()), view, next, Vec::new())?
            }
            Engine::Whole(whole) => {
                let loaded =
                    whole.load(whole.reduction.place().as_ref(), view.room(), view.most())?;
                let mut choices = Vec::new();
                if view.offers_choices && !loaded.scene().is_cut {
                    let way = |redex| slots(&whole.reduction.place_of(redex));
                    choices.extend(whole.choices().into_iter().map(way));
                }
                let (term, mut explanation) =
                    show(&loaded.aimed(next).scene(), view, next, choices)?;
                if let (Some(explanation), Next::Preparation(..)) = (&mut explanation, next) {
                    explanation.statement = whole.preparation().unwrap_or_default();
                }
                (term, explanation)
            }
            Engine::Fl(stepper) => {
                let rule = next.rule().filter(|_| view.explains);
                (show_fl(stepper, view)?, rule.map(Explanation::plain))
            }
        };
        self.style = view.style;
        let picture = view.nodes.and_then(|nodes| self.picture(nodes));
        let (step, rule_width) = (self.steps(), self.rule_width());
        Ok(Frame { step, next, rule_width, term, picture, explanation })
    }

    /// Like [`Self::advance`], and adds the next state to the explanation in `frame`, which must
    /// be that of the current one.
    pub fn advance_from(
        &mut self,
        frame: &mut Frame,
        view: &View,
        limits: &Limits,
    ) -> Result<(), Ending> {
        let Some(explanation) = &mut frame.explanation else { return self.advance(limits) };
        let site = explanation.site.take();
        let (mut place, mut shared, mut was_root) = (None, None, false);
        match (&self.engine, &site) {
            (Engine::Whole(whole), _) => place = whole.reduction.place(),
            (Engine::Small(small), Some(site)) => {
                shared = site.redex.filter(|&redex| !is_unfolding(small.machine.graph(), redex));
                was_root = site.route[0] == small.machine.root();
            }
            _ => {}
        }
        self.advance(limits)?;
        // A state that cannot be written is an error of its own frame, and not of this one.
        let mut conclude = |scene: &Scene| {
            if let Ok(after) = Annotated::new(scene, view.style, view.room()) {
                after.conclude(explanation, shared);
            }
        };
        match (&self.engine, &site) {
            (Engine::Whole(whole), _) => {
                if let Ok(loaded) = whole.load(place.as_ref(), view.room(), view.most()) {
                    conclude(&loaded.scene());
                }
            }
            (Engine::Small(small), Some(site)) => {
                if view.width.is_some() || small.machine.display(&view.style).is_ok() {
                    conclude(&small.scene_after(site, was_root));
                }
            }
            (Engine::Small(_), None) => {}
            (Engine::Fl(stepper), _) => {
                explanation.after =
                    show_fl(stepper, view).ok().map(|it| changed(&frame.term, it.text));
            }
        }
        Ok(())
    }

    /// A frame for when the current state cannot be written.
    pub fn unwritten(&self) -> Frame {
        let (step, rule_width) = (self.steps(), self.rule_width());
        let term = Marked::new("…".into(), None);
        Frame { step, next: Next::Stopped, rule_width, term, picture: None, explanation: None }
    }

    fn rule_width(&self) -> usize {
        if let Engine::Fl(_) = self.engine { "if-false".len() } else { RULE_WIDTH }
    }

    /// The current expression, with nothing named, marked or left out.
    pub fn spelled_out(&self, style: &Style) -> Result<String, PrintError> {
        let write = |machine: &Machine| {
            machine.display(style)?;
            print::through(machine.graph(), machine.root(), style, &mut ())
        };
        match &self.engine {
            Engine::Small(small) => write(&small.machine),
            Engine::Whole(whole) => {
                let term = whole.reduction.folded(style.max_size.unwrap_or(u64::MAX))?;
                write(&Machine::new(&term, Options::default()))
            }
            Engine::Fl(stepper) => Ok(respell(&whole_fl(stepper, style)?.text, style)),
        }
    }

    /// At most `nodes` nodes of the current graph, if there is one.
    pub fn picture(&mut self, nodes: usize) -> Option<Picture> {
        let (next, view) = (self.next(), View::new(self.style));
        match &mut self.engine {
            Engine::Small(small) => Some(survey(&small.scene(4 * nodes), view.style, nodes)),
            Engine::Whole(whole) => {
                let loaded =
                    whole.load(whole.reduction.place().as_ref(), nodes, view.most()).ok()?;
                Some(survey(&loaded.aimed(next).scene(), view.style, nodes))
            }
            Engine::Fl(_) => None,
        }
    }

    /// The redexes that [`Self::choose`] takes, leftmost first. Each is the frame that choosing it
    /// would give, with the rule of its step.
    pub fn choices(&self, view: &View) -> Result<Vec<Frame>, PrintError> {
        let redexes = self.whole_steps().map(super::WholeSteps::choices).unwrap_or_default();
        let mut frames = Vec::new();
        for (redex, whole) in redexes.into_iter().zip(self.whole_steps().into_iter().cycle()) {
            let next = Next::Step(RuleText::from(redex.rule()));
            let loaded =
                whole.load(Some(&whole.reduction.place_of(redex)), view.room(), view.most())?;
            let (term, explanation) = show(&loaded.aimed(next).scene(), view, next, Vec::new())?;
            let step = frames.len() as u64;
            frames.push(Frame {
                step,
                next,
                rule_width: RULE_WIDTH,
                term,
                picture: None,
                explanation,
            });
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

impl Loaded {
    /// The term on one line.
    pub(super) fn line(&self, style: Style) -> Result<String, PrintError> {
        Ok(show(&self.scene(), &View::new(style), Next::Finished, Vec::new())?.0.text)
    }

    /// The whole term, with its definitions by name.
    pub(in crate::trace) fn text(&self, style: Style) -> Result<String, PrintError> {
        Ok(excerpt(&self.scene(), (style, AMPLE), None)?.text)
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

fn show_fl(stepper: &fl::Stepper, view: &View) -> Result<Marked, PrintError> {
    let term = if view.width.is_none() {
        whole_fl(stepper, &view.style)?
    } else {
        let shown = stepper.show(view.room() / FL_NODE);
        Marked::new(shown.text, shown.redex)
    };
    Ok(term.fitted(&view.style, view.room()))
}

fn whole_fl(stepper: &fl::Stepper, style: &Style) -> Result<Marked, PrintError> {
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
