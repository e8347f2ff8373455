//! The syntax of each form of FL, one node deep.

use dashu_int::UBig;

use super::number::Number;
use super::value::{Substitution, Value};
use crate::read::fl::program::{Id, Node, Precedence, Program};

/// What is still to be written. A part is bracketed if it is looser than its precedence asks.
#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Text(&'a str),
    Small(u64),
    Number(&'a UBig),
    /// The `#n` of a projection.
    Index(usize),
    Expression(Id, &'a Substitution, Precedence),
    Value(&'a Value, Precedence),
    Hole(Precedence),
    Elided,
}

use Piece::Text;

/// A node's own precedence, and its pieces.
type Layout<'a> = (Precedence, Vec<Piece<'a>>);

pub(super) struct Page<'a> {
    pub program: &'a Program,
    /// How many more nodes may be written.
    pub room: usize,
}

impl<'a> Page<'a> {
    pub fn value(&self, value: &'a Value) -> Layout<'a> {
        match value {
            &Value::Number(Number::Small(n)) => (Precedence::Atom, vec![Piece::Small(n)]),
            Value::Number(Number::Large(large)) => number(&large.0),
            Value::Boolean(value) => boolean(*value),
            Value::Function(lambda, substitution) => self.lambda(*lambda, substitution),
            Value::Tuple(tuple) => self
                .tuple(tuple.items.len(), 0, |at| Piece::Value(&tuple.items[at], Precedence::Open)),
        }
    }

    /// The syntax of one node. In a context, `known` values and the hole replace its first parts.
    pub fn node(&self, id: Id, under: &'a Substitution, known: Option<&'a [Value]>) -> Layout<'a> {
        use Precedence::{Application, Atom, Open, Product, Sum};
        let node = &self.program[id];
        let rest = |id| Piece::Expression(id, under, Open);
        let part = |at: usize, least| match known {
            Some(known) if at < known.len() => Piece::Value(&known[at], least),
            Some(known) if at == known.len() => Piece::Hole(least),
            _ => Piece::Expression(node.evaluated()[at], under, least),
        };
        match *node {
            Node::Number(ref n) => number(n),
            Node::Boolean(value) => boolean(value),
            Node::Variable { ref name, level } => {
                under.get(level).map_or_else(|| atom(name), |value| self.value(value))
            }
            Node::Function { group, member, level, recursive } => {
                let function = &self.program.groups[group][member];
                if level >= under.len() {
                    atom(&function.name)
                } else if recursive {
                    self.letrec(group, under.outermost(level), Text(&function.name))
                } else {
                    self.lambda(function.lambda, under.outermost(level + 1))
                }
            }
            Node::Lambda { .. } => self.lambda(id, under),
            Node::Apply(_) => (Application, vec![part(0, Application), Text(" "), part(1, Atom)]),
            Node::Operation(operator, _) => {
                let (left, right) = match operator.precedence() {
                    Product => (Product, Application),
                    Sum => (Sum, Product),
                    _ => (Sum, Sum),
                };
                let sign = Text(operator.text());
                let pieces = vec![part(0, left), Text(" "), sign, Text(" "), part(1, right)];
                (operator.precedence(), pieces)
            }
            Node::Tuple(ref items) => {
                self.tuple(items.len(), known.map_or(0, <[_]>::len), |at| part(at, Open))
            }
            Node::Project(n, _) => (Application, vec![Piece::Index(n), part(0, Atom)]),
            Node::If { yes, no, .. } => {
                let (condition, yes, no) = (part(0, Open), rest(yes), rest(no));
                (Open, vec![Text("if "), condition, Text(" then "), yes, Text(" else "), no])
            }
            Node::Let { ref name, body, .. } => {
                let (value, body) = (part(0, Open), rest(body));
                (Open, vec![Text("let "), Text(name), Text(" = "), value, Text(" in "), body])
            }
            Node::Letrec { group, body } => self.letrec(group, under, rest(body)),
        }
    }

    fn lambda(&self, mut id: Id, under: &'a Substitution) -> Layout<'a> {
        let mut pieces = vec![Text("λ")];
        while let Node::Lambda { ref name, body, continued } = self.program[id] {
            if pieces.len() / 2 <= self.room {
                pieces.extend([Text(name), Text(if continued { " " } else { ". " })]);
            } else {
                pieces.push(Piece::Elided);
                return (Precedence::Open, pieces);
            }
            id = body;
            if !continued {
                break;
            }
        }
        pieces.push(Piece::Expression(id, under, Precedence::Open));
        (Precedence::Open, pieces)
    }

    fn letrec(&self, group: usize, under: &'a Substitution, body: Piece<'a>) -> Layout<'a> {
        let mut pieces = Vec::new();
        for (at, function) in self.program.groups[group].iter().enumerate() {
            pieces.push(Text(if at == 0 { "letrec " } else { " and " }));
            if at > self.room / 2 {
                pieces.push(Piece::Elided);
                break;
            }
            let lambda = Piece::Expression(function.lambda, under, Precedence::Open);
            pieces.extend([Text(&function.name), Text(" = "), lambda]);
        }
        pieces.extend([Text(" in "), body]);
        (Precedence::Open, pieces)
    }

    /// Lays out only those items near `centre` for which there may be room.
    fn tuple(&self, len: usize, centre: usize, item: impl Fn(usize) -> Piece<'a>) -> Layout<'a> {
        let reach = self.room.max(1);
        let near = centre.saturating_sub(reach)..len.min(centre.saturating_add(reach));
        let first = (near.start > 0).then_some(Piece::Elided);
        let last = (near.end < len).then_some(Piece::Elided);
        let mut pieces = vec![Text("(")];
        for piece in first.into_iter().chain(near.map(item)).chain(last) {
            pieces.extend((pieces.len() > 1).then_some(Text(", ")));
            pieces.push(piece);
        }
        pieces.push(Text(if len == 1 { ",)" } else { ")" }));
        (Precedence::Atom, pieces)
    }
}

fn atom(text: &str) -> Layout<'_> {
    (Precedence::Atom, vec![Text(text)])
}

fn boolean(value: bool) -> Layout<'static> {
    atom(if value { "true" } else { "false" })
}

fn number(n: &UBig) -> Layout<'_> {
    (Precedence::Atom, vec![Piece::Number(n)])
}
