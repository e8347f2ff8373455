//! Finds the binder of each variable while a program is parsed.

use rustc_hash::FxHashMap;

use super::program::{Function, Node};

#[derive(Default)]
pub(super) struct Scope<'a> {
    binders: FxHashMap<&'a str, Vec<Binder>>,
    level: usize,
    /// For each group, the members that the function being read mentions. None after its `in`.
    uses: Vec<Option<Vec<usize>>>,
}

#[derive(Clone, Copy)]
enum Binder {
    Variable { level: usize },
    Function { level: usize, group: usize, member: usize },
}

impl<'a> Scope<'a> {
    /// None if the name is unbound.
    pub fn mention(&mut self, name: &str) -> Option<Node> {
        Some(match *self.binders.get(name)?.last()? {
            Binder::Variable { level } => Node::Variable { name: name.into(), level },
            Binder::Function { level, group, member } => {
                let recursive = self.uses[group].as_mut().map(|uses| uses.push(member)).is_some();
                Node::Function { group, member, level, recursive }
            }
        })
    }

    pub fn bind(&mut self, name: &'a str) {
        self.binders.entry(name).or_default().push(Binder::Variable { level: self.level });
        self.level += 1;
    }

    pub fn unbind(&mut self, name: &str) {
        self.binders.get_mut(name).and_then(Vec::pop);
        self.level -= 1;
    }

    /// Binds the functions of a `letrec`. Gives the group's number, or the place of a repeat.
    pub fn bind_group(&mut self, names: impl Iterator<Item = &'a str>) -> Result<usize, usize> {
        let (level, group) = (self.level, self.uses.len());
        for (member, name) in names.enumerate() {
            let binders = self.binders.entry(name).or_default();
            if matches!(binders.last(), Some(Binder::Function { group: g, .. }) if *g == group) {
                return Err(member);
            }
            binders.push(Binder::Function { level, group, member });
        }
        self.level += 1;
        self.uses.push(None);
        Ok(group)
    }

    pub fn unbind_group(&mut self, functions: &[Function]) {
        for function in functions {
            self.binders.get_mut(function.name.as_str()).and_then(Vec::pop);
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
