//! The values of Scheme proper, each of which knows its kind.

use slotmap::{SecondaryMap, SlotMap, new_key_type};

use crate::read::scheme::form::{SchemeId, TopForm};
use crate::read::scheme::words::Primitive;

new_key_type! {
    pub(super) struct Ref;
}

#[derive(Clone, Copy)]
pub(super) enum SchemeValue {
    Number(u64),
    Boolean(bool),
    Empty,
    Pair(Ref),
    Closure(Ref),
    Primitive(Primitive),
}

/// What the names of a form mean at some point in it.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub form: &'a TopForm,
    pub frame: Option<Ref>,
    /// The stage whose definitions the λ-term sees here. None in the library.
    pub stage: Option<usize>,
}

pub(super) enum Object<'a> {
    Pair([SchemeValue; 2]),
    Closure(SchemeId, Scope<'a>),
    /// A slot is empty until its definition has been evaluated.
    Frame {
        outer: Option<Ref>,
        slots: Vec<Option<SchemeValue>>,
    },
}

/// Definitions make cycles, and lists nest to any depth, so garbage is marked and swept.
#[derive(Default)]
pub(super) struct Heap<'a> {
    objects: SlotMap<Ref, Object<'a>>,
    /// How many objects the last collection left.
    survivors: usize,
}

impl SchemeValue {
    pub fn object(self) -> Option<Ref> {
        if let Self::Pair(it) | Self::Closure(it) = self { Some(it) } else { None }
    }
}

impl<'a> Heap<'a> {
    pub fn cons(&mut self, head: SchemeValue, tail: SchemeValue) -> SchemeValue {
        SchemeValue::Pair(self.objects.insert(Object::Pair([head, tail])))
    }

    pub fn pair(&self, pair: Ref) -> [SchemeValue; 2] {
        let Object::Pair(parts) = self.objects[pair] else { unreachable!("it was made by `cons`") };
        parts
    }

    pub fn close(&mut self, lambda: SchemeId, scope: Scope<'a>) -> SchemeValue {
        SchemeValue::Closure(self.objects.insert(Object::Closure(lambda, scope)))
    }

    pub fn closure(&self, closure: Ref) -> (SchemeId, Scope<'a>) {
        let Object::Closure(lambda, scope) = self.objects[closure] else {
            unreachable!("it was made by `close`")
        };
        (lambda, scope)
    }

    /// `scope` with one more frame.
    pub fn open(&mut self, scope: Scope<'a>, slots: Vec<Option<SchemeValue>>) -> Scope<'a> {
        let frame = self.objects.insert(Object::Frame { outer: scope.frame, slots });
        Scope { frame: Some(frame), ..scope }
    }

    pub fn slot(&mut self, scope: Scope, up: usize, slot: usize) -> &mut Option<SchemeValue> {
        let frame = (0..up).fold(scope.frame, |frame, _| match self.objects[frame?] {
            Object::Frame { outer, .. } => outer,
            _ => None,
        });
        match frame.map(|frame| &mut self.objects[frame]) {
            Some(Object::Frame { slots, .. }) => &mut slots[slot],
            _ => unreachable!("the resolver counts the same frames"),
        }
    }

    /// Once there is enough new garbage to pay for the work, frees what `roots` do not reach.
    /// Gives how many objects were last known to be alive.
    pub fn collect(&mut self, roots: impl Iterator<Item = Ref>, root_count: usize) -> usize {
        if self.objects.len() < (2 * self.survivors + root_count).max(self.objects.capacity() / 2) {
            return self.survivors;
        }
        let mut reached = SecondaryMap::with_capacity(self.objects.capacity());
        let mut todo: Vec<Ref> = roots.collect();
        while let Some(next) = todo.pop() {
            match &self.objects[next] {
                _ if reached.insert(next, ()).is_some() => {}
                Object::Pair(parts) => todo.extend(parts.iter().filter_map(|it| it.object())),
                Object::Closure(_, scope) => todo.extend(scope.frame),
                Object::Frame { outer, slots } => {
                    todo.extend(slots.iter().filter_map(|slot| (*slot)?.object()).chain(*outer));
                }
            }
        }
        self.objects.retain(|it, _| reached.contains_key(it));
        self.survivors = self.objects.len();
        self.survivors
    }
}
