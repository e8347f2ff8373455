//! An expression, together with all that it needs of the top level.

use std::sync::Arc;

use super::definitions::Additions;
use super::form::TopForm;
use super::plan::StagePlan;
use super::symbols::Symbol;

#[derive(Debug)]
pub(crate) struct SchemeProgram {
    pub(crate) form: TopForm,
    /// How many definitions came before it, which is also its stage.
    pub(crate) place: usize,
    pub(crate) plan: StagePlan,
    /// Those that the plan names, in the order of their places.
    pub(crate) globals: Vec<Global>,
    /// The name of each of those, and where it is among them. Sorted.
    by_name: Vec<(Symbol, usize)>,
}

#[derive(Debug)]
pub(crate) struct Global {
    pub place: usize,
    pub form: Arc<TopForm>,
    pub is_function: bool,
}

impl SchemeProgram {
    pub(super) fn new<'a>(
        form: TopForm,
        plan: StagePlan,
        definitions: &Additions,
        form_at: impl Fn(usize) -> &'a Arc<TopForm>,
    ) -> Self {
        let members = plan.stages.iter().flat_map(|stage| &stage.members);
        let mut places: Vec<_> = members.map(|it| it.place).chain(plan.late.clone()).collect();
        places.sort_unstable();
        places.dedup();
        let names = places.iter().enumerate();
        let mut by_name: Vec<_> =
            names.filter_map(|(at, &place)| Some((definitions[place].name?, at))).collect();
        by_name.sort_unstable();
        let globals = places.into_iter().map(|place| Global {
            place,
            form: Arc::clone(form_at(place)),
            is_function: definitions[place].is_function,
        });
        Self { form, place: definitions.count(), plan, globals: globals.collect(), by_name }
    }

    pub fn line(&self) -> usize {
        self.form.source.line(self.form.whole.start)
    }

    /// Where the definition at `place` is among the globals.
    pub(crate) fn index(&self, place: usize) -> usize {
        self.globals.partition_point(|global| global.place < place)
    }

    /// Where the last definition of `name` before `place` is among the globals.
    pub(crate) fn find(&self, name: Symbol, place: usize) -> Option<usize> {
        let is_before = |&(it, at): &(Symbol, usize)| (it, self.globals[at].place) < (name, place);
        let &(found, at) = self.by_name[..self.by_name.partition_point(is_before)].last()?;
        (found == name).then_some(at)
    }
}
