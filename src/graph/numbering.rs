//! Gives the variables of a term their numbers.
//!
//! While names are few, each has a number of its own, so α steps appear exactly where a reader sees
//! a capture by name. Beyond that, binders that are never live together share numbers, as values
//! share registers, so that sets stay narrow.

use std::collections::BTreeSet;

use super::{Variable, set::NARROW};
use crate::term::{NameId, Token};

/// The narrow numbers that names may have. The others are kept for renamings.
const FOR_NAMES: u32 = 56;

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
            self.share(&tokens.collect::<Vec<_>>());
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

    /// Whether each variable has the number of its name.
    pub fn follows_names(&self) -> bool {
        self.by_place.is_empty() && self.named().all(|(name, variable)| name.0 == variable.0)
    }

    /// A linear scan: a binder holds its number from its own place to its last occurrence.
    fn share(&mut self, tokens: &[Token]) {
        let (binder_of, last_use) = scopes(tokens, self.by_name.len());
        let bound = std::mem::take(&mut self.by_name);
        self.by_name.resize(bound.len(), None);
        let mut pool = Pool::default();
        // A free variable keeps its number throughout: a definition may take it anywhere.
        for (token, binder) in tokens.iter().zip(&binder_of) {
            if let (Token::Variable(name), None) = (token, binder)
                && bound[name.index()].is_some()
                && self.by_name[name.index()].is_none()
            {
                self.by_name[name.index()] = Some(pool.take(*name, None));
            }
        }
        let mut latest = self.by_name.clone();
        self.by_place.resize(tokens.len(), None);
        for (place, token) in tokens.iter().enumerate() {
            let (variable, binder) = match (*token, binder_of[place]) {
                (Token::Lambda(name), _) => {
                    latest[name.index()] = Some(pool.take(name, latest[name.index()]));
                    (latest[name.index()], Some(place))
                }
                (Token::Variable(_), Some(binder)) => {
                    (self.by_place[binder as usize], Some(binder as usize))
                }
                (Token::Variable(name), None) => (self.by_name[name.index()], None),
                _ => continue,
            };
            self.by_place[place] = variable;
            if let (Some(variable), Some(binder)) = (variable, binder)
                && last_use[binder] as usize <= place
            {
                pool.give_back(variable);
            }
        }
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

/// Numbers to lend. Binders of one name may hold a number together, since they shadow each other.
#[derive(Default)]
struct Pool {
    holders: Vec<(NameId, u32)>,
    /// Bit n is set while narrow number n is held.
    held: u64,
    /// Narrow numbers are lent in turn, which keeps different names apart for longest.
    next: u32,
    returned_wide: BTreeSet<u32>,
}

impl Pool {
    fn take(&mut self, name: NameId, preferred: Option<Variable>) -> Variable {
        let open = !self.held & ((1 << FOR_NAMES) - 1);
        let usable = preferred.filter(|variable| match self.holders[variable.index()] {
            (_, 0) => variable.0 < NARROW,
            (holder, _) => holder == name,
        });
        let number = if let Some(Variable(number)) = usable {
            number
        } else if open != 0 {
            let later = open >> self.next << self.next;
            self.next = if later == 0 { open } else { later }.trailing_zeros() + 1;
            self.next - 1
        } else {
            self.returned_wide
                .pop_first()
                .unwrap_or(NARROW.max(crate::term::index(self.holders.len())))
        };
        self.held |= 1 << number.min(NARROW);
        if self.holders.len() <= number as usize {
            self.holders.resize(number as usize + 1, (name, 0));
        }
        let holder = &mut self.holders[number as usize];
        *holder = (name, holder.1 + 1);
        Variable(number)
    }

    fn give_back(&mut self, variable: Variable) {
        let (_, count) = &mut self.holders[variable.index()];
        *count -= 1;
        if *count == 0 && variable.0 < NARROW {
            self.held &= !(1 << variable.0);
        } else if *count == 0 {
            self.returned_wide.insert(variable.0);
        }
    }
}
