//! Gives the variables of a term their numbers.
//!
//! While names are few, each has a number of its own, so α steps appear exactly where a reader sees
//! a capture by name. Beyond that, binders that are never live together share numbers, as values
//! share registers, so that sets stay narrow.

use super::Variable;
use super::pool::{FOR_NAMES, Lease, NumberPool};
use crate::term::{NameId, Token};

/// The variable of each `Lambda` and `Variable` token.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbering {
    /// By name. `None` for a name that nothing binds, and, if names are many, for one never free.
    by_name: Vec<Option<Variable>>,
    /// By position, if names are many.
    by_place: Vec<Option<Variable>>,
    pub first_spare: u32,
}

impl Numbering {
    /// Numbers `tokens`, which are whole expressions one after another.
    pub fn assign(&mut self, tokens: impl Iterator<Item = Token> + Clone, names: usize) {
        self.by_place.clear();
        self.by_name.clear();
        self.by_name.resize(names, None);
        let mut count = 0;
        tokens.clone().for_each(|token| {
            if let Token::Lambda(name) = token
                && let unseen @ None = &mut self.by_name[name.index()]
            {
                *unseen = Some(Variable(count));
                count += 1;
            }
        });
        self.first_spare = count.min(FOR_NAMES);
        if count > FOR_NAMES {
            // `for_each` goes through a chain of slices faster than `collect` does.
            let mut all = Vec::with_capacity(1 << 10);
            tokens.for_each(|token| all.push(token));
            self.share(&all);
        }
    }

    #[inline]
    pub fn variable(&self, place: usize, name: NameId) -> Option<Variable> {
        self.by_place.get(place).copied().unwrap_or(self.by_name[name.index()])
    }

    /// The names whose variable is the same wherever they are free.
    pub fn named(&self) -> impl Iterator<Item = (NameId, Variable)> {
        (0..)
            .map(NameId)
            .zip(&self.by_name)
            .filter_map(|(name, variable)| Some((name, (*variable)?)))
    }

    /// A linear scan: a binder holds its number from its own place to its last occurrence.
    fn share(&mut self, tokens: &[Token]) {
        let (binder_of, last_use) = scopes(tokens, self.by_name.len());
        let (mut pool, mut free) = (NumberPool::default(), vec![None; self.by_name.len()]);
        // A free variable keeps its number throughout: a definition may take it anywhere.
        for (token, binder) in tokens.iter().zip(&binder_of) {
            if let (Token::Variable(name), None) = (token, binder)
                && self.by_name[name.index()].is_some()
            {
                free[name.index()].get_or_insert_with(|| pool.take(None));
            }
        }
        let (mut latest, mut leases) = (free.clone(), vec![None; tokens.len()]);
        for (place, token) in tokens.iter().enumerate() {
            let (lease, binder) = match (*token, binder_of[place]) {
                (Token::Lambda(name), _) => {
                    latest[name.index()] = Some(pool.take(latest[name.index()]));
                    (latest[name.index()], Some(place))
                }
                (Token::Variable(_), Some(binder)) => {
                    (leases[binder as usize], Some(binder as usize))
                }
                (Token::Variable(name), None) => (free[name.index()], None),
                _ => continue,
            };
            leases[place] = lease;
            if let (Some(lease), Some(binder)) = (lease, binder)
                && last_use[binder] as usize <= place
            {
                pool.give_back(lease);
            }
        }
        let variable = |lease: Option<Lease>| lease.map(|lease| pool.variable(lease));
        self.by_name = free.into_iter().map(variable).collect();
        self.by_place = leases.into_iter().map(variable).collect();
    }
}

/// For each variable token the place of its binder, and for each binder that of its last use.
fn scopes(tokens: &[Token], names: usize) -> (Vec<Option<u32>>, Vec<u32>) {
    let (mut binder_of, mut last_use) = (vec![None; tokens.len()], vec![0; tokens.len()]);
    let mut scope = vec![None; names];
    // A binder's scope ends when fewer expressions are awaited than were at its start.
    let (mut open, mut awaited) = (Vec::new(), 0_isize);
    for (place, &token) in (0..).zip(tokens) {
        match token {
            Token::Lambda(name) => open.push((awaited, name, scope[name.index()].replace(place))),
            Token::Variable(name) => {
                binder_of[place as usize] = scope[name.index()];
                if let Some(binder) = scope[name.index()] {
                    last_use[binder as usize] = place;
                }
            }
            _ => {}
        }
        awaited += token.arity().cast_signed() - 1;
        while let Some((_, name, outer)) = open.pop_if(|(start, ..)| awaited < *start) {
            scope[name.index()] = outer;
        }
    }
    (binder_of, last_use)
}
