//! From the graph back to a term, so that a result can be used again.

use super::naming::{Namer, Naming};
use super::spelling::{Alphabet, Spellings};
use super::survey::Unnumbered;
use crate::machine::graph::{Binder, Graph, Node, NodeId};
use crate::term::{Flat, Name, Names, Term, Token, index};

enum UnloadTask {
    Node(NodeId),
    Abstraction(Binder, NodeId),
    Unbind,
}

pub(super) fn unload(graph: &Graph, root: NodeId, constants: &Unnumbered) -> Term {
    let mut namer =
        Namer::new(graph, root, Naming::Kept, Spellings::new(graph, Alphabet::Any), constants);
    let (mut body, mut table, mut integers) = (Vec::new(), Names::default(), Vec::new());
    let name = |namer: &mut Namer, binder: Binder| {
        let mut text = String::new();
        namer.write(binder, &mut text);
        Name::plain(&text)
    };
    let mut todo = vec![UnloadTask::Node(root)];
    while let Some(task) = todo.pop() {
        let id = match task {
            UnloadTask::Node(id) => graph.follow(id),
            UnloadTask::Abstraction(binder, inner) => {
                namer.bind(binder, inner, None);
                body.push(Token::Lambda(table.intern(&name(&mut namer, binder))));
                todo.extend([UnloadTask::Unbind, UnloadTask::Node(inner)]);
                continue;
            }
            UnloadTask::Unbind => {
                namer.unbind();
                continue;
            }
        };
        let (token, parts) = match graph.node(id) {
            Node::Abstraction { binder, body, .. } => {
                todo.push(UnloadTask::Abstraction(binder, body));
                continue;
            }
            // A term has no renamings, and `(λx.E)z` means the same as `{z/x}E`.
            Node::Remainder { binder, body, operand, .. }
            | Node::Renaming { old: binder, body, new: operand } => (
                Token::Apply,
                Some([UnloadTask::Node(operand), UnloadTask::Abstraction(binder, body)]),
            ),
            Node::Application { operator, operand, .. } => {
                (Token::Apply, Some([operand, operator].map(UnloadTask::Node)))
            }
            Node::Cell { head, tail, .. } => {
                (Token::Cell, Some([tail, head].map(UnloadTask::Node)))
            }
            Node::Variable(binder) => {
                (Token::Variable(table.intern(&name(&mut namer, binder))), None)
            }
            Node::Fault(fault) => {
                (Token::Fault(table.intern(&Name::plain(graph.text(fault)))), None)
            }
            Node::Free(free) => {
                (Token::Variable(table.intern(&Name::plain(graph.text(free)))), None)
            }
            Node::Builtin(builtin) => (Token::Builtin(builtin), None),
            Node::Integer(_) | Node::Big(_) => {
                integers.push(graph.integer(id).unwrap_or_default().into_owned());
                (Token::Integer(index(integers.len() - 1)), None)
            }
            _ => (Token::Empty, None),
        };
        body.push(token);
        todo.extend(parts.into_iter().flatten());
    }
    Flat { body, definitions: Vec::new(), names: table.into_list().into(), integers }.into()
}
