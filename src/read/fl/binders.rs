//! Finds the binder of each variable while a program is parsed.

use rustc_hash::FxHashMap;

use super::program::{FlNode, Function};

#[derive(Default)]
pub(super) struct FlBinders<'a> {
    by_name: FxHashMap<&'a str, Vec<FlBinder>>,
    level: usize,
    /// For each group, the members that the function being read mentions. None after its `in`.
    uses: Vec<Option<Vec<usize>>>,
}

#[derive(Clone, Copy)]
enum FlBinder {
    Variable { level: usize, is_parameter: bool },
    Function { level: usize, group: usize, member: usize },
}

impl<'a> FlBinders<'a> {
    /// None if the name is unbound.
    pub fn mention(&mut self, name: &str) -> Option<FlNode> {
        Some(match *self.by_name.get(name)?.last()? {
            FlBinder::Variable { level, .. } => FlNode::Variable { name: name.into(), level },
            FlBinder::Function { level, group, member } => {
                let recursive = self.uses[group].as_mut().map(|uses| uses.push(member)).is_some();
                FlNode::Function { group, member, level, recursive }
            }
        })
    }

    /// A hint for an unbound name, if letters seem to have been run together as on a blackboard.
    pub fn run_together(&self, name: &str) -> Option<String> {
        let binder = |name: &str| self.by_name.get(name)?.last().copied();
        let hiding = self.by_name.keys().filter_map(|&word| match binder(word)? {
            FlBinder::Variable { level, is_parameter: true } => {
                Some((level, word, letters(word).filter(|letters| letters.contains(&name))?))
            }
            _ => None,
        });
        if let Some((_, word, letters)) = hiding.max() {
            let apart = letters.join(" ");
            return Some(format!("`λ{word}` binds one name; for several, write `λ{apart}`"));
        }
        let letters = letters(name).filter(|it| it.iter().all(|&it| binder(it).is_some()))?;
        Some(format!("`{name}` is one name; for an application, write `{}`", letters.join(" ")))
    }

    pub fn bind(&mut self, name: &'a str, is_parameter: bool) {
        let binder = FlBinder::Variable { level: self.level, is_parameter };
        self.by_name.entry(name).or_default().push(binder);
        self.level += 1;
    }

    pub fn unbind(&mut self, name: &str) {
        self.by_name.get_mut(name).and_then(Vec::pop);
        self.level -= 1;
    }

    /// Binds the functions of a `letrec`. Gives the group's number, or the place of a repeat.
    pub fn bind_group(&mut self, names: impl Iterator<Item = &'a str>) -> Result<usize, usize> {
        let (level, group) = (self.level, self.uses.len());
        for (member, name) in names.enumerate() {
            let binders = self.by_name.entry(name).or_default();
            if matches!(binders.last(), Some(FlBinder::Function { group: g, .. }) if *g == group) {
                return Err(member);
            }
            binders.push(FlBinder::Function { level, group, member });
        }
        self.level += 1;
        self.uses.push(None);
        Ok(group)
    }

    pub fn unbind_group(&mut self, functions: &[Function]) {
        for function in functions {
            self.by_name.get_mut(function.name.as_str()).and_then(Vec::pop);
        }
        self.level -= 1;
    }

    pub fn begin_function(&mut self, group: usize) {
        self.uses[group] = Some(Vec::new());
    }

    /// The members of its group that the function has mentioned.
    pub fn end_function(&mut self, group: usize) -> Vec<usize> {
        self.uses[group].take().unwrap_or_default()
    }
}

/// The letters of a short word, each with its digits and primes.
fn letters(word: &str) -> Option<Vec<&str>> {
    const MOST: usize = 5;
    let starts = word.match_indices(char::is_alphabetic).map(|(at, _)| at);
    let bounds: Vec<_> = starts.chain([word.len()]).take(MOST + 2).collect();
    let is_short = bounds[0] == 0 && bounds.len() <= MOST + 1;
    is_short.then(|| bounds.windows(2).map(|pair| &word[pair[0]..pair[1]]).collect())
}
