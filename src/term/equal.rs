//! Equality up to bound names, and a hash that agrees with it.

use std::collections::hash_map::Entry;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::node::Descent;
use super::{Label, Sharing, Term};

/// The most nodes that a hash looks at. It cannot go by shared parts, since an equal term may have
/// others.
const HASHED: usize = 1 << 22;

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        if self.node().address() == other.node().address() {
            return true;
        }
        if self.size() != other.size() {
            return false;
        }
        let sharing = Sharing::of(self);
        let (mut left, mut right) = (Descent::new(self), Descent::new(other));
        // For a pair of parts that has been compared, which of their free variables correspond.
        let mut compared = FxHashMap::<_, Vec<(&str, &str)>>::default();
        while let Some((a, b)) = left.advance().map(Self::node).zip(right.advance().map(Self::node))
        {
            let agree = |(x, y)| left.meaning(x) == right.meaning(y);
            if let Some(summary) = sharing.summary(a) {
                match compared.entry((a.address(), b.address())) {
                    Entry::Occupied(pairs) if pairs.get().iter().copied().all(agree) => continue,
                    Entry::Occupied(_) => return false,
                    // If they do not correspond so, the walk ends before it comes to them again.
                    Entry::Vacant(pairs) => {
                        let twin = |name| left.meaning(name).map_or(name, |it| right.binders[it].0);
                        pairs.insert(summary.free.iter().map(|&(x, _)| (x, twin(x))).collect());
                    }
                }
            }
            let is_same = match (&a.label, &b.label) {
                (Label::Variable(x), Label::Variable(y)) => agree((x, y)),
                (Label::Lambda(_), Label::Lambda(_)) => true,
                (first, second) => first == second,
            };
            if !is_same {
                return false;
            }
            left.enter(a);
            right.enter(b);
        }
        true
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.size().hash(state);
        let mut walk = Descent::new(self);
        for _ in 0..HASHED {
            let Some(node) = walk.advance().map(Self::node) else { break };
            match &node.label {
                label @ Label::Variable(name) => {
                    (discriminant(label), walk.meaning(name)).hash(state);
                }
                label @ Label::Lambda(_) => discriminant(label).hash(state),
                label => label.hash(state),
            }
            walk.enter(node);
        }
    }
}
