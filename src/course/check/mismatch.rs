//! How the term that a person wrote differs from the one that was due.

use super::definitions::free_variables;
use super::judge::Judge;
use super::show::LARGEST;
use crate::engine::tree::{Tree, TreeNode};

impl Judge<'_> {
    /// Where the two first differ. Bound names count if `is_exact`.
    pub fn mismatch(&self, due: &Tree, written: &Tree, is_exact: bool) -> Option<String> {
        if due.size().max(written.size()) > LARGEST {
            return None;
        }
        let names = &self.search.names;
        // A bracket that is missing or extra moves applications, and leaves the words as they are.
        let words = |tree: &Tree| {
            let words = tree.subterms().filter(|part| !part.node().is_application());
            words.map(|part| part.token(&mut Vec::new())).collect::<Vec<_>>()
        };
        if due.size() > 1
            && due.is_pure()
            && words(due) == words(written)
            && due.shape() != written.shape()
        {
            return Some("only the brackets differ: check which operands each function has".into());
        }
        let [a, b] = due.first_difference(written, names, is_exact)?;
        // Otherwise the difference is as easy to see as the hint would be to read.
        let is_hidden = 2 * a.size().max(b.size()) + 4 < due.size().min(written.size());
        let (a_text, b_text) = (self.show_folded(a), self.show_folded(b));
        if let (TreeNode::Variable(_), true) = (a.node(), a_text == b_text) {
            return Some(format!("{a_text} does not belong to the same binder in the two"));
        }
        is_hidden.then(|| format!("the first difference: {b_text} stands where {a_text} is due"))
    }

    /// About a name that is probably mistyped, or a variable that has come from nowhere.
    pub fn stray_name(&self) -> Option<String> {
        let [before, after] = [self.from, self.to].map(|line| {
            let mut free = free_variables(&line.written);
            free.retain(|&name| self.file.definitions.get(name).is_none());
            free
        });
        let new = after.into_iter().find(|&name| !self.from.written.has_free(name));
        let near = |name| {
            Some(format!("{} is not defined: {}", self.name(name), self.file.near_miss(name)?))
        };
        let from_nowhere =
            |name| format!("{} comes from nowhere: no step adds a free variable", self.name(name));
        let mut mistyped =
            before.into_iter().take(20).filter(|&it| self.search.names.text(it).len() > 2);
        new.map(|name| near(name).unwrap_or_else(|| from_nowhere(name)))
            .or_else(|| mistyped.find_map(near))
    }
}

/// The thousandths of their nodes that the two have in common, at their start and at their end.
pub(super) fn likeness(a: &Tree, b: &Tree) -> usize {
    if a.size().max(b.size()) > LARGEST {
        return 0;
    }
    let [a, b] =
        [a, b].map(|it| it.subterms().map(|it| it.token(&mut Vec::new())).collect::<Vec<_>>());
    let start = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let ends = a[start..].iter().rev().zip(b[start..].iter().rev());
    let common = start + ends.take_while(|(a, b)| a == b).count();
    1000 * common / a.len().max(b.len())
}
