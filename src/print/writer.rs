//! Writes a graph out as the tree that it stands for, in any notation, without recursion.

use std::fmt::{self, Write};

use super::naming::{Namer, Naming, write_number};
use super::survey::{Unnumbered, check};
use super::{Appearance, Lens, Notation, PrintError, Style};
use crate::machine::graph::{Binder, Graph, Node, NodeId, Small};
use crate::term::Builtin;

/// What Elsa writes after its binders.
const ARROW: &str = " -> ";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// It extends as far right as it likes.
    Open,
    Operator,
    Operand,
}

/// A node that is to be written next.
type Upcoming = (NodeId, Context);

#[derive(Clone, Copy)]
enum WriterTask {
    /// The operand of an application whose operator is done.
    Operand(NodeId),
    EndAbstraction,
    Close,
    Rare(Rare),
}

/// The tasks that a pure normal form has no need of.
#[derive(Clone, Copy)]
enum Rare {
    /// The cells of a list after an element.
    Tail(NodeId),
    /// The B of `((&)A)B`, which is known not to be a list in brackets.
    ImproperTail(NodeId),
    EndRenaming,
    EndMark(NodeId),
}

pub(super) struct GraphWriter<'a, L> {
    graph: &'a Graph,
    style: Style,
    namer: Namer<'a>,
    lens: &'a mut L,
    tasks: Vec<WriterTask>,
    /// Where each open mark began.
    marks: Vec<usize>,
    depth: u32,
    pub out: String,
}

impl<'a, L: Lens> GraphWriter<'a, L> {
    pub fn new(
        graph: &'a Graph,
        root: NodeId,
        style: Style,
        kept: Naming,
        constants: &Unnumbered,
        lens: &'a mut L,
    ) -> Self {
        let namer = Namer::for_style(graph, root, style, kept, constants);
        let (tasks, out) = (Vec::with_capacity(32), String::with_capacity(512));
        Self { graph, style, namer, lens, tasks, marks: Vec::new(), depth: 0, out }
    }

    /// Writes the term into `self.out`, which `drain` may empty whenever it is long.
    pub fn write<E: From<PrintError>>(
        &mut self,
        root: NodeId,
        mut drain: impl FnMut(&mut String) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut next = Some((root, Context::Open));
        loop {
            while let Some((id, place)) = next {
                if self.out.len() > 1 << 16 && !self.out.ends_with(ARROW) {
                    drain(&mut self.out)?;
                }
                next = self.open(id, place)?;
            }
            let Some(task) = self.tasks.pop() else { return Ok(()) };
            next = self.resume(task);
        }
    }

    /// Writes the start of an expression, and returns what comes next if that is a part of it.
    #[inline(always)]
    fn open(&mut self, id: NodeId, place: Context) -> Result<Option<Upcoming>, PrintError> {
        let id = self.graph.follow(id);
        if !self.shows(id, false) {
            return Ok(None);
        }
        Ok(Some(match self.graph.node(id) {
            // Half the nodes of a normal form are like this, and need no task.
            Node::Application { operator, operand, .. }
                if L::IS_CLEAR
                    && let Node::Variable(head) = self.graph.node(operator) =>
            {
                self.open_application(place);
                self.variable(head)?;
                self.separate();
                (operand, Context::Operand)
            }
            Node::Application { operator, operand, .. } => {
                self.application(WriterTask::Operand(operand), place);
                (operator, Context::Operator)
            }
            Node::Abstraction { binder, body, .. } => self.abstraction(binder, body, place),
            Node::Variable(binder) => return self.variable(binder).map(|()| None),
            _ => return self.open_other(id, place),
        }))
    }

    /// The nodes that a pure normal form lacks are kept out of the loop that writes one.
    #[inline(never)]
    fn open_other(&mut self, id: NodeId, place: Context) -> Result<Option<Upcoming>, PrintError> {
        let node = self.graph.node(id);
        check(self.graph, node, self.style.notation)?;
        Ok(Some(match node {
            Node::Remainder { binder, body, operand, .. } => {
                self.application(WriterTask::Operand(operand), place);
                self.abstraction(binder, body, Context::Operator)
            }
            Node::Renaming { new, old, body } => self.renaming(new, old, body, place),
            Node::Cell { head, tail, .. } if self.is_proper(tail) => {
                self.out.push('[');
                self.element(head, tail)
            }
            Node::Cell { head, tail, .. } => self.cons(head, tail, place),
            _ => {
                self.constant(id, place);
                return Ok(None);
            }
        }))
    }

    #[inline(always)]
    fn resume(&mut self, task: WriterTask) -> Option<Upcoming> {
        match task {
            WriterTask::Operand(operand) => {
                self.separate();
                return Some((operand, Context::Operand));
            }
            WriterTask::EndAbstraction => {
                self.depth -= 1;
                self.namer.unbind();
            }
            WriterTask::Close => self.out.push(')'),
            WriterTask::Rare(task) => return self.resume_other(task),
        }
        None
    }

    #[inline(never)]
    fn resume_other(&mut self, task: Rare) -> Option<Upcoming> {
        match task {
            Rare::ImproperTail(tail) => {
                self.separate();
                let id = self.graph.follow(tail);
                let Node::Cell { head, tail, .. } = self.graph.node(id) else {
                    return Some((id, Context::Operand));
                };
                return self.shows(id, false).then(|| self.cons(head, tail, Context::Operand));
            }
            Rare::Tail(tail) => {
                let id = self.graph.follow(tail);
                if let Node::Cell { head, tail, .. } = self.graph.node(id) {
                    self.out.push_str(", ");
                    if self.shows(id, true) {
                        return Some(self.element(head, tail));
                    }
                }
                self.out.push(']');
            }
            Rare::EndRenaming => self.namer.unbind(),
            Rare::EndMark(id) => {
                self.lens.marked(id, self.marks.pop().unwrap_or(0)..self.out.len());
            }
        }
        None
    }

    /// Asks the lens about a node, and says whether the node itself is still to be written.
    #[inline(always)]
    fn shows(&mut self, id: NodeId, is_tail: bool) -> bool {
        match self.lens.view(id, is_tail, &self.namer) {
            Appearance::Whole => {}
            Appearance::Marked => {
                self.marks.push(self.out.len());
                self.tasks.push(WriterTask::Rare(Rare::EndMark(id)));
            }
            Appearance::Text(text) => {
                self.out.push_str(&text);
                return false;
            }
            Appearance::MarkedText(text) => {
                self.lens.marked(id, self.out.len()..self.out.len() + text.len());
                self.out.push_str(&text);
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn application(&mut self, operand: WriterTask, place: Context) {
        self.open_application(place);
        self.tasks.push(operand);
    }

    /// `((&)head)tail`
    fn cons(&mut self, head: NodeId, tail: NodeId, place: Context) -> Upcoming {
        self.application(WriterTask::Rare(Rare::ImproperTail(tail)), place);
        self.open_application(Context::Operator);
        self.out.push('&');
        self.separate();
        (head, Context::Operand)
    }

    #[inline(always)]
    fn open_application(&mut self, place: Context) {
        match (self.style.notation, place) {
            (Notation::Srl, _) => self.out.push('('),
            (Notation::Blc, _) => self.out.push_str("01"),
            (Notation::Colon, Context::Operator)
            | (Notation::Lambda | Notation::Elsa | Notation::DeBruijn, Context::Operand) => {
                self.bracket();
            }
            _ => {}
        }
    }

    /// What stands between an operator and its operand.
    #[inline(always)]
    fn separate(&mut self) {
        match self.style.notation {
            Notation::Srl => self.out.push(')'),
            Notation::Colon => self.out.push_str(" : "),
            Notation::Lambda | Notation::Elsa | Notation::DeBruijn => self.out.push(' '),
            Notation::Blc => {}
        }
    }

    #[inline(always)]
    fn abstraction(&mut self, binder: Binder, body: NodeId, place: Context) -> Upcoming {
        self.open_prefix(place);
        self.namer.bind(binder, body, Some(self.depth));
        self.depth += 1;
        self.tasks.push(WriterTask::EndAbstraction);
        #[expect(clippy::single_char_add_str, reason = "`push` is not inlined for two bytes")]
        match self.style.notation {
            Notation::Blc => self.out.push_str("00"),
            Notation::Elsa => return self.elsa_binder(binder, body),
            _ if self.style.ascii => self.out.push('\\'),
            _ => self.out.push_str("λ"),
        }
        if self.has_names() {
            self.namer.write(binder, &mut self.out);
            self.out.push('.');
        }
        (body, Context::Open)
    }

    /// Binders in a row share one backslash and one arrow, unless a mark begins between them.
    #[inline(never)]
    fn elsa_binder(&mut self, binder: Binder, body: NodeId) -> Upcoming {
        match self.out.strip_suffix(ARROW) {
            Some(row) if self.marks.last() != Some(&self.out.len()) => {
                self.out.truncate(row.len() + 1);
            }
            _ => self.out.push('\\'),
        }
        self.namer.write(binder, &mut self.out);
        self.out.push_str(ARROW);
        (body, Context::Open)
    }

    /// Without names there is nothing to rename, and the body is written as if it had been.
    fn renaming(&mut self, new: NodeId, old: Binder, body: NodeId, place: Context) -> Upcoming {
        let Node::Variable(new) = self.graph.node(new) else { return (body, place) };
        if self.has_names() {
            self.open_prefix(place);
            self.out.push('{');
            self.namer.write(new, &mut self.out);
        }
        self.namer.bind(old, body, self.namer.meaning(new));
        self.tasks.push(WriterTask::Rare(Rare::EndRenaming));
        if !self.has_names() {
            return (body, place);
        }
        self.out.push('/');
        self.namer.write(old, &mut self.out);
        self.out.push('}');
        // In conventional notation, `{z/x}f x` would seem to rename f alone.
        (body, Context::Operand)
    }

    #[inline(always)]
    fn variable(&mut self, binder: Binder) -> Result<(), PrintError> {
        match (self.style.notation, self.namer.meaning(binder)) {
            (Notation::Blc, Some(level)) => {
                for _ in level..self.depth {
                    self.out.push('1');
                }
                self.out.push('0');
            }
            (Notation::Blc, None) => {
                return check(self.graph, Node::Free(self.graph.name_id(binder)), Notation::Blc);
            }
            (Notation::DeBruijn, Some(level)) => write_number(self.depth - level, &mut self.out),
            _ => self.namer.write(binder, &mut self.out),
        }
        Ok(())
    }

    fn constant(&mut self, id: NodeId, place: Context) {
        let _: fmt::Result = match self.graph.node(id) {
            Node::Free(name) | Node::Fault(name) => {
                return self.namer.write_free(name, &mut self.out);
            }
            Node::Builtin(Builtin::Fix) if self.style.notation.is_pure() => self.curry(place),
            Node::Builtin(builtin) => self.out.write_str(builtin.text()),
            Node::Integer(Small(value)) => self.out.write_str(itoa::Buffer::new().format(value)),
            Node::Big(_) => write!(self.out, "{}", self.graph.integer(id).unwrap_or_default()),
            _ => self.out.write_str("[]"),
        };
    }

    /// Curry's Y, which stands for `?` in the pure notations.
    fn curry(&mut self, place: Context) -> fmt::Result {
        self.open_prefix(place);
        let (l, dot) = match self.style.notation {
            Notation::Elsa => ('\\', ARROW),
            _ => (if self.style.ascii { '\\' } else { 'λ' }, "."),
        };
        match self.style.notation {
            Notation::Blc => self.out.write_str("000100011100110100001110011010"),
            Notation::DeBruijn => write!(self.out, "{l}({l}2 (1 1)) ({l}2 (1 1))"),
            _ => {
                let canonical = self.style.canonical;
                let [f, x, y] = ["f", "x", "x"].map(|name| {
                    if canonical { format!("x{}", self.namer.next_number()) } else { name.into() }
                });
                write!(self.out, "{l}{f}{dot}({l}{x}{dot}{f} ({x} {x})) ({l}{y}{dot}{f} ({y} {y}))")
            }
        }
    }

    fn element(&mut self, head: NodeId, tail: NodeId) -> Upcoming {
        self.tasks.push(WriterTask::Rare(Rare::Tail(tail)));
        (head, Context::Open)
    }

    fn is_proper(&self, mut tail: NodeId) -> bool {
        for _ in 0..self.lens.reach() {
            match self.graph.node(self.graph.follow(tail)) {
                Node::Cell { tail: next, .. } => tail = next,
                last => return last == Node::Empty,
            }
        }
        true
    }

    /// Brackets something that would otherwise extend too far to the right.
    #[inline(always)]
    fn open_prefix(&mut self, place: Context) {
        match (self.style.notation, place) {
            (Notation::Srl | Notation::Blc, _)
            | (_, Context::Open)
            | (Notation::Colon, Context::Operand) => {}
            _ => self.bracket(),
        }
    }

    #[inline(always)]
    fn bracket(&mut self) {
        self.out.push('(');
        self.tasks.push(WriterTask::Close);
    }

    fn has_names(&self) -> bool {
        !matches!(self.style.notation, Notation::DeBruijn | Notation::Blc)
    }
}
