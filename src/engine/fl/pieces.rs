//! The syntax of each form of FL, one node deep.

use dashu_int::UBig;

use super::number::Number;
use super::show::FlWriter;
use super::value::{FlValue, Substitution};
use crate::read::fl::program::{FlId, FlNode, Precedence};

/// What is still to be written. A part is bracketed if it is looser than its precedence asks.
#[derive(Clone, Copy)]
pub(super) enum FlPiece<'a> {
    Text(&'a str),
    Small(u64),
    Number(&'a UBig),
    /// The `#n` of a projection.
    Index(usize),
    Expression(FlId, &'a Substitution, Precedence),
    Value(&'a FlValue, Precedence),
    Hole(Precedence),
    Elided,
}

use FlPiece::Text;

/// A node's own precedence, and its pieces.
pub(super) type FlLayout<'a> = (Precedence, Vec<FlPiece<'a>>);

impl<'a> FlWriter<'a> {
    pub fn value(&self, value: &'a FlValue) -> FlLayout<'a> {
        match value {
            &FlValue::Number(Number::Small(n)) => (Precedence::Atom, vec![FlPiece::Small(n)]),
            FlValue::Number(Number::Large(large)) => number(&large.0),
            FlValue::Boolean(value) => boolean(*value),
            FlValue::Function(lambda, substitution) => self.lambda(*lambda, substitution),
            FlValue::Tuple(tuple) => self.tuple(tuple.items.len(), 0, |at| {
                FlPiece::Value(&tuple.items[at], Precedence::Open)
            }),
        }
    }

    /// The syntax of one node. In a context, `known` values and the hole replace its first parts.
    pub fn node(
        &self,
        id: FlId,
        under: &'a Substitution,
        known: Option<&'a [FlValue]>,
    ) -> FlLayout<'a> {
        use Precedence::{Application, Atom, Open, Product, Sum};
        let node = &self.program[id];
        let rest = |id| FlPiece::Expression(id, under, Open);
        let part = |at: usize, least| match known {
            Some(known) if at < known.len() => FlPiece::Value(&known[at], least),
            Some(known) if at == known.len() => FlPiece::Hole(least),
            _ => FlPiece::Expression(node.evaluated()[at], under, least),
        };
        match *node {
            FlNode::Number(ref n) => number(n),
            FlNode::Boolean(value) => boolean(value),
            FlNode::Variable { ref name, level } => {
                under.get(level).map_or_else(|| atom(name), |value| self.value(value))
            }
            FlNode::Function { group, member, level, recursive } => {
                let function = &self.program.groups[group][member];
                if level >= under.len() {
                    atom(&function.name)
                } else if recursive {
                    self.letrec(group, under.outermost(level), Text(&function.name))
                } else {
                    self.lambda(function.lambda, under.outermost(level + 1))
                }
            }
            FlNode::Lambda { .. } => self.lambda(id, under),
            FlNode::Apply(_) => (Application, vec![part(0, Application), Text(" "), part(1, Atom)]),
            FlNode::Operation(operator, _) => {
                let (left, right) = match operator.precedence() {
                    Product => (Product, Application),
                    Sum => (Sum, Product),
                    _ => (Sum, Sum),
                };
                let sign = Text(operator.text());
                let pieces = vec![part(0, left), Text(" "), sign, Text(" "), part(1, right)];
                (operator.precedence(), pieces)
            }
            FlNode::Tuple(ref items) => {
                self.tuple(items.len(), known.map_or(0, <[_]>::len), |at| part(at, Open))
            }
            FlNode::Project(n, _) => (Application, vec![FlPiece::Index(n), part(0, Atom)]),
            FlNode::If { yes, no, .. } => {
                let (condition, yes, no) = (part(0, Open), rest(yes), rest(no));
                (Open, vec![Text("if "), condition, Text(" then "), yes, Text(" else "), no])
            }
            FlNode::Let { ref name, body, .. } => {
                let (value, body) = (part(0, Open), rest(body));
                (Open, vec![Text("let "), Text(name), Text(" = "), value, Text(" in "), body])
            }
            FlNode::Letrec { group, body } => self.letrec(group, under, rest(body)),
        }
    }

    fn lambda(&self, mut id: FlId, under: &'a Substitution) -> FlLayout<'a> {
        let mut pieces = vec![Text("λ")];
        while let FlNode::Lambda { ref name, body, continued } = self.program[id] {
            if pieces.len() / 2 > self.room {
                pieces.push(FlPiece::Elided);
                return (Precedence::Open, pieces);
            }
            pieces.extend([Text(name), Text(if continued { " " } else { ". " })]);
            id = body;
            if !continued {
                break;
            }
        }
        pieces.push(FlPiece::Expression(id, under, Precedence::Open));
        (Precedence::Open, pieces)
    }

    fn letrec(&self, group: usize, under: &'a Substitution, body: FlPiece<'a>) -> FlLayout<'a> {
        let mut pieces = Vec::new();
        for (at, function) in self.program.groups[group].iter().enumerate() {
            pieces.push(Text(if at == 0 { "letrec " } else { " and " }));
            if at > self.room / 2 {
                pieces.push(FlPiece::Elided);
                break;
            }
            let lambda = FlPiece::Expression(function.lambda, under, Precedence::Open);
            pieces.extend([Text(&function.name), Text(" = "), lambda]);
        }
        pieces.extend([Text(" in "), body]);
        (Precedence::Open, pieces)
    }

    /// Lays out only those items near `centre` for which there may be room.
    fn tuple(
        &self,
        len: usize,
        centre: usize,
        item: impl Fn(usize) -> FlPiece<'a>,
    ) -> FlLayout<'a> {
        let reach = self.room.max(1);
        let near = centre.saturating_sub(reach)..len.min(centre.saturating_add(reach));
        let first = (near.start > 0).then_some(FlPiece::Elided);
        let last = (near.end < len).then_some(FlPiece::Elided);
        let mut pieces = vec![Text("(")];
        for piece in first.into_iter().chain(near.map(item)).chain(last) {
            pieces.extend((pieces.len() > 1).then_some(Text(", ")));
            pieces.push(piece);
        }
        pieces.push(Text(if len == 1 { ",)" } else { ")" }));
        (Precedence::Atom, pieces)
    }
}

fn atom(text: &str) -> FlLayout<'_> {
    (Precedence::Atom, vec![Text(text)])
}

fn boolean(value: bool) -> FlLayout<'static> {
    atom(if value { "true" } else { "false" })
}

fn number(n: &UBig) -> FlLayout<'_> {
    (Precedence::Atom, vec![FlPiece::Number(n)])
}
