//! What a draft asks of the real graph. Each answer is kept in the shadow, and leaves a guard.

use super::sets::{Bound, SetOf};
use super::{Access, Asked, End, Figure, Real, Shade, Shadow, ShadowNode, Whence};
use crate::machine::graph::{Field, Form, Node, NodeId, NodeTag, Small, VarSet};
use crate::machine::pass::recipe::operation::{Op, Reg};
use crate::machine::pass::stack::{Wait, Waiting};

fn is_redex(node: Node) -> bool {
    matches!(node, Node::Remainder { .. } | Node::Application { form: Form::Unknown, .. })
}

fn has_set(node: Node) -> bool {
    matches!(node, Node::Variable(_)) || node.children()[0].is_some()
}

impl Shadow<'_> {
    /// The frame at the top.
    pub(super) fn frame(&mut self) -> Asked<(Wait, Shade)> {
        if let Some(&frame) = self.frames.last() {
            return Ok(frame);
        }
        let kind = match self.tape.stack.beneath(self.popped.into()) {
            Waiting::Operand(_) => Wait::Operand,
            Waiting::Update(_) => Wait::Update,
            Waiting::Call(_) => Wait::Call,
            Waiting::Nothing => return Err(End::Stuck),
        };
        self.before_frame()?;
        let into = self.tape.register();
        self.tape.guard(Op::Frame { into, depth: self.popped, kind })?;
        let access = if kind == Wait::Update { Access::Claimed } else { Access::Offered };
        let node = self.real(Whence::Loaded(into), access, VarSet::EMPTY);
        if kind == Wait::Update {
            self.overwrite(node, Figure::Hole, None);
            self.redexes.push((node, None));
        }
        self.popped += 1;
        self.frames.push((kind, node));
        Ok((kind, node))
    }

    /// A node that the graph keeps for as long as the term is loaded.
    pub(super) fn kept(&mut self, id: NodeId) -> Asked<Shade> {
        let node = self.real(Whence::Fixed(id), Access::Code, VarSet::EMPTY);
        self.change(node, |real| real.held = 0);
        self.tape.graph.watch(id);
        self.open(node).map(|()| node)
    }

    /// Which node a real one is this time.
    pub(super) fn id(&mut self, node: Shade) -> NodeId {
        match self.locate(node) {
            Ok(register) => self.tape.id(register),
            Err(id) => id,
        }
    }

    /// The register of a real node.
    pub(super) fn load(&mut self, node: Shade) -> Reg {
        self.locate(node).unwrap_or_else(|id| self.tape.constant(id.word()))
    }

    /// A child is loaded only when it is first wanted. Code needs no register.
    #[inline]
    fn locate(&mut self, node: Shade) -> Result<Reg, NodeId> {
        loop {
            match self[node].real.expect("only a real node is loaded") {
                Real { whence: Whence::Loaded(register), .. } => return Ok(register),
                Real { whence: Whence::Fixed(id), .. } => return Err(id),
                Real { whence: Whence::Child(parent, field), scope, .. } => {
                    let found = self.find_child(parent, field, scope);
                    self.change(node, |real| (real.whence, real.access) = found);
                }
            }
        }
    }

    fn find_child(&mut self, parent: Shade, field: Field, scope: VarSet) -> (Whence, Access) {
        if self.access(parent) == Some(Access::Code) {
            let from = self.id(parent);
            let child = self.tape.graph.node(from).children()[usize::from(field == Field::Second)];
            let id = self.tape.graph.follow(child.unwrap_or(from));
            // It may have been a redex when the way to the fork was drafted.
            let was_loaded = matches!(self.tape.before(), Some(Op::Child { node, field: same, .. })
                if same == field && node.is_constant() && self.tape.id(node) == from);
            if !was_loaded && !self.is_emptied(id) && self.is_code(id, scope) {
                self.tape.graph.watch(id);
                return (Whence::Fixed(id), Access::Code);
            }
        }
        let (node, into) = (self.load(parent), self.tape.register());
        self.tape.note(Op::Child { into, node, field });
        let is_offered = matches!(self.access(parent), Some(Access::Alone | Access::Claimed));
        (Whence::Loaded(into), if is_offered { Access::Offered } else { Access::Borrowed })
    }

    /// A field of a real node. If that is code, it is always what was `seen`.
    pub(super) fn read(&mut self, node: Shade, field: Field, seen: u64) -> Reg {
        let Ok(node) = self.locate(node) else { return self.tape.constant(seen) };
        let into = self.tape.register();
        self.tape.note(Op::Read { into, node, field });
        into
    }

    /// Guards that a field of a real node `is` the word, or is not.
    pub(super) fn peek(&mut self, node: Shade, field: Field, word: u64, is: bool) -> Asked<()> {
        let Ok(node) = self.locate(node) else { return Ok(()) };
        let value = self.tape.constant(word);
        self.tape.guard(Op::Peek { node, field, value, is })
    }

    /// Whether it waited in a frame that the draft has popped. Its slot then names children that it no
    /// longer has. No frame that is still on the stack can be reached, since the graph is acyclic.
    fn is_emptied(&self, id: NodeId) -> bool {
        let mut frames = (0..self.popped).map(|depth| self.tape.stack.beneath(depth.into()));
        frames.any(|frame| matches!(frame, Waiting::Update(it) if it == id))
    }

    /// Whether a child of code is code too: it is not likely to be reduced in place, nor part of a long list.
    fn is_code(&self, id: NodeId, scope: VarSet) -> bool {
        let graph = &self.tape.graph;
        match graph.node(id) {
            Node::Remainder { .. } | Node::Fault(_) => false,
            _ if graph.free(id).meets(scope) => true,
            node if is_redex(node) => false,
            Node::Abstraction { .. } => true,
            node => {
                graph.is_original(id) || node.stamp().is_serial() || node.children()[0].is_none()
            }
        }
    }

    /// φ of a node.
    pub(super) fn free(&mut self, node: Shade) -> Asked<SetOf> {
        let node = self.resolve(node);
        let free = self[node].free.map_or_else(|| self.read_set(node), Ok)?;
        self[node].free = Some(free);
        let may_be_stale = !free.is_empty() && self[node].figure == Figure::Unknown;
        if may_be_stale && self.merge_narrowed(node, free)? { self.free(node) } else { Ok(free) }
    }

    /// Opens a node at once if it is a variable, or if a walk will go into it, which is when it is on
    /// the `spine` and has a variable that is bound around it. That takes fewer guards.
    pub(super) fn anticipate(&mut self, node: Shade, spine: bool) -> Asked<()> {
        let node = self.resolve(node);
        if let ShadowNode { figure: Figure::Unknown, free: None, real: Some(Real { scope, .. }) } =
            self[node]
            && let Ok(register) = self.locate(node)
        {
            let (id, graph) = (self.tape.id(register), &self.tape.graph);
            let is_needed =
                graph.free(id).meets(scope) && (spine || graph.node(id).tag() == NodeTag::Variable);
            let was_opened = |before| matches!(before, Op::Look { node, .. } | Op::Check { a: node, .. } if node == register);
            if self.tape.before().map_or(is_needed, was_opened) {
                self.open(node)?;
            }
        }
        Ok(())
    }

    /// Whether `node`, whose set has `x`, is just that.
    pub(super) fn is_variable(&mut self, node: Shade, free: SetOf, x: Bound) -> Asked<bool> {
        let node = self.resolve(node);
        if !free.may_be(x) || self[node].figure != Figure::Unknown {
            return Ok(matches!(self[node].figure, Figure::Variable(_)));
        }
        let id = self.id(node);
        let is = self.tape.graph.node(id).tag() == NodeTag::Variable;
        self.peek(node, Field::Tag, NodeTag::Variable as u64, is).map(|()| is)
    }

    /// The top of an expression.
    pub(super) fn figure(&mut self, node: Shade) -> Asked<Figure> {
        let node = self.resolve(node);
        if self[node].figure == Figure::Unknown {
            self.open(node)?;
        }
        Ok(self[self.resolve(node)].figure)
    }

    fn open(&mut self, node: Shade) -> Asked<()> {
        let id = self.id(node);
        if self.merge_at_once(node)? {
            return Ok(());
        }
        let seen = self.tape.graph.node(id);
        let access = self.look(node, seen)?;
        let free = match self[node].free {
            Some(free) => free,
            None if has_set(seen) => self.read_set(node)?,
            None => SetOf::default(),
        };
        self[node].free = Some(free);
        let looks = (seen.tag(), free.named);
        let may_be_shared = is_redex(seen) && access == Access::Borrowed;
        if may_be_shared && self.merge_redex(node, looks)? {
            return Ok(());
        }
        let figure = match seen {
            Node::Remainder { binder, .. } | Node::Abstraction { binder, .. } => {
                let x = self.read_binder(node, binder)?;
                let body = self.child(node, Field::First, binder.bit());
                match seen {
                    Node::Abstraction { .. } => Figure::Abstraction(x, body),
                    _ => Figure::Remainder(x, body, self.child(node, Field::Second, VarSet::EMPTY)),
                }
            }
            Node::Application { .. } | Node::Cell { .. } => {
                let [a, b] =
                    [Field::First, Field::Second].map(|it| self.child(node, it, VarSet::EMPTY));
                if seen.is_list() {
                    Figure::Cell(a, b)
                } else {
                    Figure::Application(seen.form(), a, b)
                }
            }
            Node::Integer(Small(n)) => {
                Figure::Integer(self.read(node, Field::Number, n.cast_unsigned()))
            }
            Node::Empty => Figure::Empty,
            Node::Builtin(it) => {
                self.peek(node, Field::Form, it as u64, true).map(|()| Figure::Builtin(it))?
            }
            _ => Figure::Variable(None),
        };
        // A remainder that is looked at takes a step next.
        let is_claimed = may_be_shared && seen.tag() == NodeTag::Remainder;
        self.change(node, |real| real.access = if is_claimed { Access::Claimed } else { access });
        self.redexes.extend(may_be_shared.then_some((node, Some(looks))));
        self[node].figure = figure;
        Ok(())
    }

    /// Guards the top of a node, and says how it may be used.
    fn look(&mut self, node: Shade, seen: Node) -> Asked<Access> {
        let also = match seen {
            Node::Application { form, .. } => Some((Field::Form, form as u64)),
            Node::Remainder { binder, .. } | Node::Abstraction { binder, .. } => {
                (!self.atoms.spare.meets(binder.bit()))
                    .then(|| (Field::Binder, binder.word().into()))
            }
            Node::Cell { .. }
            | Node::Builtin(_)
            | Node::Empty
            | Node::Integer(_)
            | Node::Variable(_)
            | Node::Free(_) => None,
            _ => return Err(End::Stuck),
        };
        let Ok(register) = self.locate(node) else { return Ok(Access::Code) };
        let (id, tag) = (self.tape.id(register), seen.tag());
        let look = |also, set, alone| Op::Look { node: register, tag, also, set, alone };
        if seen.stamp().is_serial() {
            let by_serial =
                look(Some((Field::Stamp, self.tape.constant(seen.stamp().0.into()))), None, None);
            if self.tape.before().map_or(self.tape.cases() < 3, |before| before == by_serial) {
                self.tape.guard(by_serial)?;
                self.change(node, |real| {
                    (real.whence, real.access) = (Whence::Fixed(id), Access::Code);
                });
                self[node].free = None;
                return Ok(Access::Code);
            }
        }
        let set =
            if has_set(seen) && self[node].free.is_none() { self.plain_set(node)? } else { None };
        let is_offered = seen.children()[0].is_some() && self.access(node) == Some(Access::Offered);
        let alone = is_offered.then(|| self.tape.graph.is_movable(id));
        let also = also.map(|(field, word)| (field, self.tape.constant(word)));
        let word = set.map(|set| self.tape.constant(set.named.word()));
        self.tape.guard(look(also, word, alone))?;
        self[node].free = self[node].free.or(set);
        Ok(if alone == Some(true) { Access::Alone } else { Access::Borrowed })
    }

    fn child(&mut self, parent: Shade, field: Field, bound: VarSet) -> Shade {
        let scope = self[parent].real.map_or(VarSet::EMPTY, |real| real.scope) | bound;
        let child = self.real(Whence::Child(parent, field), Access::Borrowed, scope);
        self[child].free = self[parent].free.filter(|free| free.is_empty() && bound.is_empty());
        child
    }
}
