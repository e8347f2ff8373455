//! Ends a draft with the effects that make the graph what the shadow has become.

use std::collections::BTreeMap;

use super::{Access, End, Figure, Shade, Shadow};
use crate::machine::graph::{Binder, Field, Form, NodeId, NodeTag, Stamp};
use crate::machine::pass::recipe::operation::{Home, Op, Reg, WordOp};
use crate::machine::pass::stack::Wait;
use crate::term::index;

/// What becomes of a node of the shadow.
#[derive(Clone, Copy, Default)]
struct ShadeFate {
    /// The references to it from the head, the frames, and nodes that stay.
    uses: i32,
    stays: bool,
    /// Its slot and its stamp, once it is written.
    written: Option<(Reg, Stamp)>,
}

impl Shadow<'_> {
    pub(super) fn commit(&mut self, end: End) {
        let stuck = Some(Stamp::STUCK);
        if !self.tape.has_moved {
            return self.tape.add_effects([Op::Go { head: Reg::HEAD, moved: 0, stamp: stuck }]);
        }
        let head = self.resolve(self.head);
        let mut frames: Vec<_> =
            self.frames.iter().map(|&(kind, node)| (kind, self.resolve(node))).collect();
        let waiting =
            frames.iter().filter(|(kind, _)| *kind != Wait::Update).map(|&(_, node)| node);
        let (mut fates, order) = self.survey(waiting.chain([head]));
        frames.retain(|&(_, node)| fates[node.place()].stays);
        for &(kind, node) in &frames {
            fates[node.place()].uses += i32::from(kind == Wait::Update);
        }

        // Every load comes before the first effect, and every release after the last write.
        let (mut spare, mut gains) = (Vec::new(), BTreeMap::<Reg, i32>::new());
        for (node, fate) in (0..).map(Shade).zip(&fates) {
            let Some(real) = self[node].real else { continue };
            if real.access == Access::Alone && !fate.stays {
                spare.push(self.load(node));
            } else if fate.uses != real.held
                && !(real.access == Access::Alone && self.is_written(node))
            {
                if self.tape.room() == 0 {
                    return self.tape.spoil();
                }
                *gains.entry(self.load(node)).or_default() += fate.uses - real.held;
            }
        }
        let mut effects = self.spend(frames.len());
        for (&node, &gain) in gains.iter().filter(|(_, gain)| **gain > 0) {
            effects.push(Op::Retain { node, more: references(gain + 1) });
        }
        for node in order {
            if self.tape.room() < 200 + frames.len() {
                return self.tape.spoil();
            } else if self.is_written(node) {
                effects.push(self.write(node, &mut fates, &mut spare));
            }
        }
        effects.extend(spare.into_iter().map(|node| Op::Vacate { node }));
        for (&node, &gain) in &gains {
            effects.extend((gain..0).map(|_| Op::Release { node }));
        }
        let mut moved = -self.popped.cast_signed();
        for &(kind, node) in &frames {
            moved += 1;
            effects.push(Op::Push { node: self.slot(node, &fates).0, kind, at: moved });
        }
        if self.cursor != Reg::CURSOR {
            let (a, b) = (self.cursor, self.cursor);
            effects.push(Op::Compute { into: Reg::CURSOR, how: WordOp::Or, a, b });
        }
        let (head, stamp) = self.slot_of_code(head, &fates);
        let stamp =
            if end == End::Stuck { stuck } else { Some(stamp).filter(|&it| it != Stamp::NONE) };
        effects.push(Op::Go { head, moved, stamp });
        self.tape.add_effects(effects);
    }

    /// The fate of each node, and those that stay, each after its children.
    fn survey(&self, roots: impl Iterator<Item = Shade>) -> (Vec<ShadeFate>, Vec<Shade>) {
        let (mut fates, mut order) = (vec![ShadeFate::default(); self.nodes.len()], Vec::new());
        let is_shared = |&node: &Shade| self.access(node).is_some_and(|it| it != Access::Alone);
        let shared = (0..index(self.nodes.len())).map(Shade).filter(is_shared);
        let roots = shared.chain(
            roots.collect::<Vec<_>>().into_iter().inspect(|node| fates[node.place()].uses += 1),
        );
        let mut todo: Vec<_> = roots.map(|node| (node, false)).collect();
        while let Some((node, is_finished)) = todo.pop() {
            if is_finished {
                order.push(node);
            } else if !std::mem::replace(&mut fates[node.place()].stays, true) {
                todo.push((node, true));
                for child in self.children(node).into_iter().flatten() {
                    fates[child.place()].uses += 1;
                    todo.push((child, false));
                }
            }
        }
        (fates, order)
    }

    /// A node that is written points past indirections. Any other has the children that it had.
    fn children(&self, node: Shade) -> [Option<Shade>; 2] {
        let children = match self[node].figure {
            Figure::Remainder(_, a, b) | Figure::Application(_, a, b) | Figure::Cell(a, b) => {
                [Some(a), Some(b)]
            }
            Figure::Abstraction(_, only) | Figure::Same(only) => [Some(only), None],
            _ => [None, None],
        };
        children.map(|child| match self[child?] {
            _ if self.is_written(node) => Some(self.resolve(child?)),
            super::ShadowNode { real: None, figure: Figure::Same(merged), .. } => Some(merged),
            _ => child,
        })
    }

    fn is_written(&self, node: Shade) -> bool {
        self[node].real.is_none_or(|real| real.is_changed && self[node].figure != Figure::Hole)
    }

    /// The register of a node that stays, and its stamp if that is known.
    fn slot(&mut self, node: Shade, fates: &[ShadeFate]) -> (Reg, Stamp) {
        fates[node.place()].written.unwrap_or_else(|| (self.load(node), Stamp::NONE))
    }

    /// The same for a node at which a recipe will begin, so that it must be able to tell code.
    fn slot_of_code(&mut self, node: Shade, fates: &[ShadeFate]) -> (Reg, Stamp) {
        let (register, stamp) = self.slot(node, fates);
        if self.access(node) != Some(Access::Code) {
            return (register, stamp);
        }
        let id = self.id(node);
        self.tape.graph.give_serial(id);
        (register, self.tape.graph.node(id).stamp())
    }

    fn write(&mut self, shade: Shade, fates: &mut [ShadeFate], spare: &mut Vec<Reg>) -> Op {
        let (figure, free) =
            (self[shade].figure, self[self.resolve(shade)].free.unwrap_or_default());
        let (nothing, zero) = (self.tape.constant(NodeId::SPARE.word()), self.tape.constant(0));
        let [a, b] = self.children(shade);
        let (first, inner) = match (a, figure) {
            (Some(a), Figure::Remainder(..) | Figure::Abstraction(..)) => {
                self.slot_of_code(a, fates)
            }
            _ => a.map_or((nothing, Stamp::NONE), |a| self.slot(a, fates)),
        };
        let second = b.map_or(zero, |b| self.slot(b, fates).0);
        let (tag, form, first, rest, binder) = match figure {
            Figure::Remainder(x, ..) => {
                (NodeTag::Remainder, Form::Unknown, first, Some(second), Some(x))
            }
            Figure::Abstraction(x, _) => {
                (NodeTag::Abstraction, Form::Unknown, first, Some(zero), Some(x))
            }
            Figure::Application(form, ..) => {
                (NodeTag::Application, form, first, Some(second), None)
            }
            Figure::Hole => (NodeTag::Application, Form::Unknown, nothing, Some(nothing), None),
            Figure::Cell(..) => (NodeTag::Cell, Form::Unknown, first, Some(second), None),
            Figure::Same(_) => (NodeTag::Indirection, Form::Unknown, first, None, None),
            Figure::Integer(n) => (NodeTag::Integer, Form::Unknown, n, None, None),
            Figure::Variable(Some(z)) => {
                (NodeTag::Variable, Form::Unknown, self.binder_register(z), None, None)
            }
            Figure::Empty => (NodeTag::Empty, Form::Unknown, zero, None, None),
            _ => unreachable!("no step makes or moves any other"),
        };
        let seen = binder.map_or(Binder::default(), |x| x.seen.outside(self.atoms.spare));
        let has_stamp = tag as u8 <= NodeTag::Remainder as u8;
        let stamp =
            if has_stamp { Stamp::hint(tag, seen, free.named, inner) } else { Stamp(tag as u16) };
        let header = self.tape.constant(tag as u64 | (form as u64) << 8 | u64::from(stamp.0) << 16);
        let rest = rest.map(|second| [second, binder.map_or(zero, |x| self.binder_register(x))]);
        let count = || references(fates[shade.place()].uses);
        let (node, home) = match self.access(shade) {
            Some(Access::Alone) => (self.load(shade), Home::Own(count())),
            Some(_) => (self.load(shade), Home::Shared),
            None if let Some(slot) = spare.pop() => (slot, Home::Own(count())),
            None => (self.tape.register(), Home::New(count())),
        };
        fates[shade.place()].written = Some((node, stamp));
        Op::Write { node, home, header, first, rest, set: self.set_register(free) }
    }

    fn spend(&mut self, frames: usize) -> Vec<Op> {
        let cost = u16::try_from(self.steps + frames as u64 + 1).expect("a draft ends sooner");
        let mut effects = vec![Op::Spend { cost, steps: self.tape.constant(self.counts[0]) }];
        for (word, steps) in (0..).zip(self.counts).skip(1).filter(|&(_, steps)| steps != 0) {
            effects.push(Op::Count { word, steps: self.tape.constant(steps) });
        }
        effects
    }
}

/// [`Field::References`] for so many. Each beyond the frames' is made by a step of the draft.
fn references(count: i32) -> u16 {
    u16::try_from((count - 1) * i32::from(Field::REFERENCE)).expect("a draft has fewer steps")
}
