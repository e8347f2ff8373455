//! Evaluates a program as Scheme does, until it comes to something that the λ-term does otherwise.

use super::departure::{Departure, Halt, Site};
use super::heap::{Heap, SchemeValue, Scope};
use super::primitives;
use crate::read::church::encoding::NO_CLAUSE;
use crate::read::scheme::form::{SchemeId, SchemeNode, TopForm};
use crate::read::scheme::library;
use crate::read::scheme::program::SchemeProgram;
use crate::read::scheme::symbols::Symbol;
use crate::read::scheme::words::Primitive;

pub(super) struct Interpreter<'a> {
    program: &'a SchemeProgram,
    heap: Heap<'a>,
    /// The value of each of the program's globals that is no function, once it has one.
    pub globals: Vec<Option<SchemeValue>>,
    /// The place of the top-level form that is being evaluated.
    now: usize,
    tasks: Vec<Continuation<'a>>,
    /// The values that the tasks have so far.
    values: Vec<SchemeValue>,
    /// Where the last move was.
    pub site: Site<'a>,
    /// The calls so far, for each of which the machine takes at least one step.
    pub calls: u64,
    /// All the work so far, in moves.
    pub moves: u64,
}

/// A node whose first parts are being evaluated.
#[derive(Clone, Copy)]
struct Continuation<'a> {
    node: SchemeId,
    scope: Scope<'a>,
    site: Site<'a>,
    /// Where its values begin.
    base: usize,
}

type Moved<'a> = Result<(), Halt<'a>>;

impl<'a> Interpreter<'a> {
    pub fn new(program: &'a SchemeProgram) -> Self {
        Self {
            program,
            heap: Heap::default(),
            globals: vec![None; program.globals.len()],
            now: 0,
            tasks: Vec::new(),
            values: Vec::new(),
            site: Site { form: &program.form, node: program.form.root(), inside: None },
            calls: 0,
            moves: 0,
        }
    }

    /// Starts on the top-level form at `place`.
    pub fn start(&mut self, form: &'a TopForm, place: usize, stage: usize) -> Moved<'a> {
        self.now = place;
        self.enter(form.root(), Scope { form, frame: None, stage: Some(stage) })
    }

    /// The value of that form, once it has one.
    pub fn take_result(&mut self) -> Option<SchemeValue> {
        self.values.pop_if(|_| self.tasks.is_empty())
    }

    /// Goes on after a subtraction that went below zero, as the λ-term does.
    pub fn resume_with_zero(&mut self) {
        self.values.push(SchemeValue::Number(0));
    }

    /// Frees garbage, and says about how much memory is in use, in nodes of the machine.
    pub fn tidy(&mut self) -> usize {
        let count = self.values.len() + self.globals.len() + self.tasks.len();
        let values = self.values.iter().chain(self.globals.iter().flatten());
        let frames = self.tasks.iter().filter_map(|task| task.scope.frame);
        let roots = values.filter_map(|value| value.object()).chain(frames);
        2 * (self.heap.collect(roots, count) + self.tasks.len())
    }

    /// Evaluates the next part of the innermost task, or else finishes that task.
    pub fn advance(&mut self) -> Moved<'a> {
        let Some(&task) = self.tasks.last() else { return Ok(()) };
        let (node, done) = (&task.scope.form[task.node], self.values.len() - task.base);
        (self.site, self.moves) = (task.site, self.moves + 1);
        if matches!(node, SchemeNode::Group(_) | SchemeNode::Fix { .. }) && done > 0 {
            *self.heap.slot(task.scope, 0, done - 1) = self.values.last().copied();
        }
        if let Some(&part) = node.evaluated().get(done) {
            return self.enter(part, task.scope);
        }
        self.tasks.pop();
        self.finish(task, node)
    }

    /// Gives the value of a node, or makes it a task.
    fn enter(&mut self, node: SchemeId, mut scope: Scope<'a>) -> Moved<'a> {
        let form = scope.form;
        if scope.stage.is_some() {
            self.site = Site { form, node, inside: None };
        }
        let name = || form.text(&form.span(node));
        let value = match form[node] {
            SchemeNode::Boolean(value) => SchemeValue::Boolean(value),
            SchemeNode::Number(n) => SchemeValue::Number(n as u64),
            SchemeNode::Primitive(primitive) => SchemeValue::Primitive(primitive),
            SchemeNode::Lambda { .. } => self.heap.close(node, scope),
            SchemeNode::Library(form) => {
                self.heap.close(form.root(), Scope { form, frame: None, stage: None })
            }
            SchemeNode::Local { up, slot } => {
                self.moves += up as u64 / 8;
                self.heap.slot(scope, up, slot).ok_or_else(|| Departure::Undefined(name()))?
            }
            SchemeNode::Global(symbol) => match self.global(symbol, scope, name())? {
                Some(at) if self.program.globals[at].is_function => {
                    let form = &*self.program.globals[at].form;
                    self.heap.close(form.root(), Scope { form, frame: None, ..scope })
                }
                at => at.and_then(|at| self.globals[at]).ok_or(Departure::Undefined(name()))?,
            },
            SchemeNode::Overridable { name: symbol, own, library } => {
                let operator = form[own].evaluated().first().unwrap_or(&own);
                let found = self.global(symbol, scope, form.text(&form.span(*operator)))?;
                return self.enter(if found.is_some() { own } else { library }, scope);
            }
            ref other => {
                if let SchemeNode::Group(_) | SchemeNode::Fix { .. } = other {
                    scope = self.heap.open(scope, vec![None; other.evaluated().len()]);
                }
                let (site, base) = (self.site, self.values.len());
                self.tasks.push(Continuation { node, scope, site, base });
                return Ok(());
            }
        };
        self.values.push(value);
        Ok(())
    }

    /// The definition that a top-level name has now, if it is the one that the λ-term sees.
    fn global(
        &self,
        symbol: Symbol,
        scope: Scope,
        name: &'a str,
    ) -> Result<Option<usize>, Halt<'a>> {
        let (found, stage) = (self.program.find(symbol, self.now), scope.stage.unwrap_or(self.now));
        match found {
            _ if stage == self.now || found == self.program.find(symbol, stage) => Ok(found),
            None if !library::has(name) => Err(Departure::Undefined(name).into()),
            _ => Err(Departure::Redefined(name).into()),
        }
    }

    /// All the first parts of the task's node have their values.
    fn finish(&mut self, task: Continuation<'a>, node: &SchemeNode) -> Moved<'a> {
        let Continuation { scope, base, .. } = task;
        let next = match (node, &self.values[base..]) {
            (SchemeNode::Call(_), _) => return self.call(base),
            (&SchemeNode::Operation { primitive, .. }, _) => {
                return self.operate(primitive, base, base);
            }
            (SchemeNode::Pairs(_), &[ref items @ .., tail]) => {
                let pairs = items.iter().rfold(tail, |tail, &head| self.heap.cons(head, tail));
                self.values.splice(base.., [pairs]);
                return Ok(());
            }
            (&SchemeNode::If { yes: next, .. }, [SchemeValue::Boolean(true)])
            | (&SchemeNode::If { no: next, .. }, [SchemeValue::Boolean(false)])
            | (&SchemeNode::Sequence { result: next, .. }, _) => next,
            (&SchemeNode::If { test, .. }, &[value]) => {
                if scope.stage.is_some() {
                    self.site.node = test;
                }
                return Err(Departure::Condition(value).into());
            }
            (SchemeNode::Group(group), _) => group.body,
            (SchemeNode::Repeat(_), &[count, function, operand]) => {
                let SchemeValue::Number(count) = count else {
                    return Err(Departure::Operand(None, count).into());
                };
                let Some(left) = count.checked_sub(1) else {
                    self.values.drain(base..base + 2);
                    return Ok(());
                };
                // The task stays, and the result of this call takes the place of its operand.
                self.tasks.push(task);
                self.values
                    .splice(base.., [SchemeValue::Number(left), function, function, operand]);
                return self.call(base + 2);
            }
            (SchemeNode::Fail(error), _) if error.name == NO_CLAUSE.name => {
                return Err(Departure::NoClause.into());
            }
            (SchemeNode::Fail(_), _) => return Err(Departure::DivisionByZero.into()),
            // The value of a `Fix` is that of its function.
            _ => return Ok(()),
        };
        self.values.truncate(base);
        self.enter(next, scope)
    }

    /// Calls the value at `base` on those after it.
    fn call(&mut self, base: usize) -> Moved<'a> {
        let given = self.values.len() - base - 1;
        let (lambda, scope) = match self.values[base] {
            SchemeValue::Closure(closure) => self.heap.closure(closure),
            SchemeValue::Primitive(primitive) if primitive.arity() == given => {
                return self.operate(primitive, base, base + 1);
            }
            SchemeValue::Primitive(primitive) => {
                let (name, takes) = (Some(primitive.name()), primitive.arity());
                let scheme_allows = primitives::scheme_allows(primitive, given);
                return Err(Departure::Arity { name, takes, given, scheme_allows }.into());
            }
            other => return Err(Departure::NotAProcedure(other).into()),
        };
        let SchemeNode::Lambda { ref parameters, body } = scope.form[lambda] else {
            unreachable!("only a λ makes a closure")
        };
        let name = scope.form.name().filter(|_| lambda == scope.form.root());
        let in_library = name.filter(|_| scope.stage.is_none());
        if parameters.len() != given {
            let scheme_allows = in_library.is_some_and(|it| library::scheme_allows(it, given));
            let takes = parameters.len();
            return Err(Departure::Arity { name, takes, given, scheme_allows }.into());
        }
        self.site.inside = self.site.inside.or(in_library);
        self.calls += 1;
        let slots = self.values.drain(base..).skip(1).map(Some).collect();
        let scope = self.heap.open(scope, slots);
        self.enter(body, scope)
    }

    /// Replaces the values from `base` on by the result for those from `first` on.
    fn operate(&mut self, primitive: Primitive, base: usize, first: usize) -> Moved<'a> {
        let result = primitives::apply(primitive, &self.values[first..], &mut self.heap);
        self.values.truncate(base);
        self.values.push(result?);
        Ok(())
    }
}
