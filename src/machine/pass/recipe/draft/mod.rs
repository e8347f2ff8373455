//! Takes steps on a shadow of the graph, and writes down what they came to.
//!
//! `rules` and `value` have the steps. They see the graph only through `ask` and `sets`, which put a
//! guard on the `tape` for each thing that they learn. Nothing real is changed until `commit` writes
//! the effects that make the graph what the shadow has become, so only what is left is built.

mod alias;
mod ask;
mod commit;
mod length;
mod rules;
mod sets;
mod tape;
mod value;

use sets::{Atoms, Bound, SetOf};
pub(super) use tape::Tape;

use super::operation::{Lanes, Op, Reg, lane};
use crate::machine::graph::{Field, Form, NodeId, NodeTag, VarSet};
use crate::machine::pass::stack::Wait;
use crate::machine::{Rule, Strategy};
use crate::term::{Builtin, index};

/// After so many steps a draft ends at the next function.
pub(super) const ENOUGH_STEPS: u16 = 400;
/// After so many a draft ends, wherever it is. Recipes mostly have fuel for more.
const MOST_STEPS: u64 = 12_000;
const MOST_FRAMES: usize = 500;

/// Where a draft branches off from the recipes that there are.
#[derive(Default)]
pub(super) struct Fork {
    /// The operations before the guard that failed. The draft takes the same steps again up to there.
    pub passed: Vec<Op>,
    /// How many guards have failed at this question.
    pub cases: u32,
    /// How many earlier questions on the way have more than one answer.
    pub forks: u32,
    /// How many heads that are not code the draft may go into.
    pub reach: u32,
}

/// Why a draft goes no further. A step asks all that it must before it changes the shadow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum End {
    /// Another recipe will take the next step.
    Enough,
    /// Only the pass can take it.
    Stuck,
}

type Asked<T> = Result<T, End>;

/// A node of the shadow, by its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Shade(u32);

impl Shade {
    fn place(self) -> usize {
        self.0 as usize
    }
}

/// What is known of the top of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Figure {
    Unknown,
    /// An indirection.
    Same(Shade),
    /// Emptied, until its value is known.
    Hole,
    Remainder(Bound, Shade, Shade),
    Application(Form, Shade, Shade),
    Abstraction(Bound, Shade),
    Cell(Shade, Shade),
    Empty,
    Integer(Reg),
    /// With its binder, if a renaming has just made it.
    Variable(Option<Bound>),
    Builtin(Builtin),
}

#[derive(Clone, Copy)]
struct ShadowNode {
    figure: Figure,
    free: Option<SetOf>,
    /// None if a step of the draft has made it.
    real: Option<Real>,
}

/// What a node of the shadow is in the graph.
#[derive(Clone, Copy)]
struct Real {
    whence: Whence,
    access: Access,
    /// How many of its references the draft has come by: the head's, the frames', and its parents'.
    held: i32,
    is_changed: bool,
    /// The variables that are bound around it, as far as the draft has seen.
    scope: VarSet,
}

#[derive(Clone, Copy)]
enum Whence {
    Loaded(Reg),
    Fixed(NodeId),
    Child(Shade, Field),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    /// The head or a frame has it, or it is the child of a node that may be taken apart.
    Offered,
    /// Others may have it, and another node of the shadow may be the same one.
    Borrowed,
    /// Others may have it, but guards tell it from every other redex of the shadow.
    Claimed,
    /// Nothing else has it.
    Alone,
    /// It is the same watched node each time.
    Code,
}

/// The tag of a redex, and its named variables.
type Looks = (NodeTag, VarSet);

struct Shadow<'a> {
    tape: Tape<'a>,
    strategy: Strategy,
    nodes: Vec<ShadowNode>,
    head: Shade,
    /// The frames above the real ones that are left.
    frames: Vec<(Wait, Shade)>,
    popped: u16,
    /// The remainders whose bodies take a step first, from the outermost in.
    outer: Vec<Shade>,
    /// The real redexes that others may have, each with how it looked, unless it was emptied before.
    redexes: Vec<(Shade, Option<Looks>)>,
    atoms: Atoms,
    cursor: Reg,
    counts: Lanes,
    steps: u64,
    /// How many heads that are not code it has come to, after the first.
    heads: u32,
}

/// The operations that come after the tape's fork.
pub(super) fn draft(tape: Tape, strategy: Strategy) -> Option<Vec<Op>> {
    let mut shadow = Shadow {
        atoms: Atoms::new(tape.graph.spare()),
        tape,
        strategy,
        nodes: Vec::with_capacity(256),
        head: Shade(0),
        frames: Vec::new(),
        popped: 0,
        outer: Vec::new(),
        redexes: Vec::new(),
        cursor: Reg::CURSOR,
        counts: Lanes::default(),
        steps: 0,
        heads: 0,
    };
    shadow.real(Whence::Loaded(Reg::HEAD), Access::Offered, VarSet::EMPTY);
    let end = loop {
        let before = (shadow.counts, shadow.steps, shadow.cursor);
        if shadow.steps > MOST_STEPS
            || shadow.frames.len() > MOST_FRAMES
            || shadow.tape.room() < 2000
        {
            break End::Enough;
        } else if let Err(end) = shadow.step() {
            (shadow.counts, shadow.steps, shadow.cursor) = before;
            break end;
        }
        shadow.tape.has_moved = true;
    };
    shadow.commit(end);
    shadow.tape.finish()
}

impl Shadow<'_> {
    fn add(&mut self, figure: Figure, free: SetOf) -> Shade {
        self.nodes.push(ShadowNode { figure, free: Some(free), real: None });
        Shade(index(self.nodes.len() - 1))
    }

    fn real(&mut self, whence: Whence, access: Access, scope: VarSet) -> Shade {
        let real = Real { whence, access, held: 1, is_changed: false, scope };
        self.nodes.push(ShadowNode { figure: Figure::Unknown, free: None, real: Some(real) });
        Shade(index(self.nodes.len() - 1))
    }

    fn count(&mut self, rule: Rule) {
        let (word, shift) = lane(rule);
        self.counts[word] += 1 << shift;
        self.steps += 1;
    }

    fn resolve(&self, mut node: Shade) -> Shade {
        while let Figure::Same(next) = self[node].figure {
            node = next;
        }
        node
    }

    fn access(&self, node: Shade) -> Option<Access> {
        self[node].real.map(|real| real.access)
    }

    fn change(&mut self, node: Shade, change: impl FnOnce(&mut Real)) {
        self[node].real.as_mut().map(change);
    }

    fn overwrite(&mut self, top: Shade, figure: Figure, free: Option<SetOf>) {
        let real = self[top].real.map(|real| Real { is_changed: true, ..real });
        self[top] = ShadowNode { figure, free, real };
    }

    /// Overwrites `top` with a result that exists already. That is moved if nothing else can have it.
    fn overwrite_with(&mut self, top: Shade, result: Shade) -> Asked<()> {
        let free = Some(self.free(result)?);
        let result = self.resolve(result);
        match (self.access(top), self.access(result), self[result].figure) {
            (Some(_), None, figure) | (Some(Access::Claimed), Some(Access::Alone), figure) => {
                self.overwrite(top, figure, free);
                self.overwrite(result, Figure::Same(top), free);
            }
            (Some(_), _, figure @ (Figure::Integer(_) | Figure::Empty)) => {
                self.overwrite(top, figure, free);
            }
            _ => self.overwrite(top, Figure::Same(result), free),
        }
        Ok(())
    }
}

impl std::ops::Index<Shade> for Shadow<'_> {
    type Output = ShadowNode;

    fn index(&self, node: Shade) -> &ShadowNode {
        &self.nodes[node.place()]
    }
}

impl std::ops::IndexMut<Shade> for Shadow<'_> {
    fn index_mut(&mut self, node: Shade) -> &mut ShadowNode {
        &mut self.nodes[node.place()]
    }
}
