//! A whole step, opened into the paper's small ones.

use super::contract::carry_out;
use crate::engine::tree::{Side, Tree, TreeNode, TreePiece, Vocabulary, WholeRule, assemble};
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
        rule: WholeRule,
        mut names: Vocabulary,
        renaming: Renaming,
    ) -> Option<Self> {
        let (shown, parts) = match rule {
            WholeRule::Eta => return None,
            WholeRule::Gamma1 | WholeRule::Gamma2 => scheme(redex, &mut names)?,
            _ => (redex.clone(), Vec::new()),
        };
        let term = shown.folded_term(&names);
        let mut machine = Machine::new(&term, Options { renaming, ..Options::default() });
        carry_out(&mut machine, rule).ok()?;
        let steps = machine.stats().steps();
        machine.load(&term);
        if rule == WholeRule::Beta {
            machine.confine_to_root_redex();
        }
        let meaning =
            |(name, part): (_, Tree)| (names.text(name).into(), part.folded_alone(&names));
        let parts = parts.into_iter().map(meaning).collect();
        Some(Self { machine, steps, parts })
    }
}

/// A γ redex with variables for its parts, and what each stands for.
fn scheme(redex: &Tree, names: &mut Vocabulary) -> Option<(Tree, Vec<(NameId, Tree)>)> {
    let (top, binder) = match *redex.node() {
        TreeNode::Lambda(x, _) => (TreePiece::Lambda(x), Some(x)),
        _ => (TreePiece::Apply, None),
    };
    let (mut pieces, mut parts, mut latest) = (vec![top], Vec::new(), Name::plain("E"));
    let mut stand_in = |part: &Tree| {
        if matches!(part.node(), TreeNode::Variable(_) | TreeNode::Integer(_)) {
            return TreePiece::Whole(part.clone());
        }
        let name = names.fresh(&latest, |name| Some(name) == binder || redex.mentions(name));
        latest = names.name(name).clone();
        parts.push((name, part.clone()));
        TreePiece::leaf(TreeNode::Variable(name))
    };
    let mut list = redex.part(Side::First)?;
    while let TreeNode::Cell(head, tail) = list.node() {
        pieces.extend([TreePiece::Cell, stand_in(head)]);
        list = tail;
    }
    pieces.push(if list.node().is_list() {
        TreePiece::Whole(list.clone())
    } else {
        stand_in(list)
    });
    pieces.extend(redex.part(Side::Second).map(stand_in));
    Some((assemble(pieces), parts))
}
