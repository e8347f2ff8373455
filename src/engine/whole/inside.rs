//! A whole step, opened into the paper's small ones.

use super::contract::carry_out;
use crate::engine::tree::{Node, Piece, Rule, Side, Tree, Vocabulary, assemble};
use crate::term::{Name, NameId};
use crate::{Machine, Options, Renaming, Term};

/// One whole step as small steps: call [`Machine::step`] on `machine`, `steps` times.
#[derive(Clone, Debug)]
pub(crate) struct Inside {
    /// It holds the redex alone, in which a variable that is bound outside is free.
    /// For a β step it stops by itself with
    /// [`Stop::Normal`](crate::Stop::Normal), since it leaves every other redex alone.
    pub machine: Machine,
    /// The number of small steps.
    pub steps: u64,
    /// In a γ step, the machine would also reduce the parts of the list. So there a variable (`E1`,
    /// `E2`, …) stands for each part that is no variable or integer. These are their meanings.
    pub parts: Vec<(String, Term)>,
}

impl Inside {
    pub(super) fn new(
        redex: &Tree,
        rule: Rule,
        mut names: Vocabulary,
        renaming: Renaming,
    ) -> Option<Self> {
        let (shown, parts) = match rule {
            Rule::Eta => return None,
            Rule::Gamma1 | Rule::Gamma2 => scheme(redex, &mut names)?,
            _ => (redex.clone(), Vec::new()),
        };
        let term = shown.folded_term(&names);
        let mut machine = Machine::new(&term, Options { renaming, ..Options::default() });
        carry_out(&mut machine, rule).ok()?;
        let steps = machine.stats().steps();
        machine.load(&term);
        if rule == Rule::Beta {
            machine.confine_to_root_redex();
        }
        let meaning = |(name, part): (_, Tree)| (names.text(name).into(), part.folded_term(&names));
        let parts = parts.into_iter().map(meaning).collect();
        Some(Self { machine, steps, parts })
    }
}

/// A γ redex with variables for its parts, and what each stands for.
fn scheme(redex: &Tree, names: &mut Vocabulary) -> Option<(Tree, Vec<(NameId, Tree)>)> {
    let (top, binder) = match *redex.node() {
        Node::Lambda(x, _) => (Piece::Lambda(x), Some(x)),
        _ => (Piece::Apply, None),
    };
    let (mut pieces, mut parts, mut latest) = (vec![top], Vec::new(), Name::plain("E"));
    let mut stand_in = |part: &Tree| {
        if matches!(part.node(), Node::Variable(_) | Node::Integer(_)) {
            return Piece::Whole(part.clone());
        }
        let name = names.fresh(&latest, |name| Some(name) == binder || redex.mentions(name));
        latest = names.name(name).clone();
        parts.push((name, part.clone()));
        Piece::leaf(Node::Variable(name))
    };
    let mut list = redex.part(Side::First)?;
    while let Node::Cell(head, tail) = list.node() {
        pieces.extend([Piece::Cell, stand_in(head)]);
        list = tail;
    }
    pieces.push(if list.node().is_list() { Piece::Whole(list.clone()) } else { stand_in(list) });
    pieces.extend(redex.part(Side::Second).map(stand_in));
    Some((assemble(pieces), parts))
}
