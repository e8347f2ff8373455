//! The notes' operational semantics, one reduction at a time.
//!
//! The evaluation context is a stack, and `e{v/x}` is `e` with the substitution kept beside it. So
//! a step does not search the whole expression or copy a body, yet every state reads as the
//! expression that the notes would have.

use std::ops::ControlFlow;
use std::sync::Arc;

use dashu_int::ops::BitTest;
use web_time::{Duration, Instant};

use super::answer::FlAnswer;
use super::loops::Watch;
use super::number::Number;
use super::rule::FlRule;
use super::show::{FlWriter, Shown};
use super::stuck;
use super::value::{FlFrame, FlValue, Substitution};
use super::weight::Scales;
use crate::engine::{Cost, Ending};
use crate::machine::{Limits, Stop};
use crate::read::fl::program::{FlId, FlNode, FlProgram};
use crate::term::MAX_INTEGER_BITS;

/// Steps between looks at the clock, unless the numbers are large.
const BURST: u64 = 4096;

#[derive(Clone)]
pub(crate) struct FlStepper {
    program: Arc<FlProgram>,
    /// The evaluation context, outermost first, and then the redex. Empty for a value.
    frames: Vec<FlFrame>,
    /// The parts of those frames that are values already.
    values: Vec<FlValue>,
    scales: Scales,
    watch: Watch,
    /// The loop that the redex is in, if it is known to be.
    endless: Option<Ending>,
    counts: [u64; FlRule::ALL.len()],
    steps: u64,
    /// The count of steps at which a run next looks at the clock.
    next_look: u64,
    peak_nodes: usize,
    elapsed: Duration,
}

/// The right-hand side of a reduction.
enum Contractum {
    Value(FlValue),
    Expression(FlId, Substitution),
}

impl FlStepper {
    pub fn start(program: Arc<FlProgram>) -> Self {
        let root = program.root();
        let mut stepper = Self {
            program,
            watch: Watch::new(),
            endless: None,
            frames: Vec::new(),
            values: Vec::new(),
            scales: Scales::default(),
            counts: Default::default(),
            steps: 0,
            next_look: 0,
            peak_nodes: 0,
            elapsed: Duration::ZERO,
        };
        stepper.enter(root, Substitution::default());
        stepper.find_redex();
        stepper
    }

    /// The notes' reductions. None if the expression is stuck.
    fn reduction(&self, redex: &FlFrame) -> Option<(FlRule, Contractum)> {
        use Contractum::Expression;
        let under = || redex.substitution.clone();
        let with = |outer, value: &FlValue| self.scales.bind(outer, Some(value.clone()));
        Some(match (&self.program[redex.node], &self.values[redex.base..]) {
            (FlNode::Apply(_), [FlValue::Function(lambda, outer), operand]) => {
                let FlNode::Lambda { body, .. } = self.program[*lambda] else { return None };
                (FlRule::Beta, Expression(body, with(outer.clone(), operand)))
            }
            (FlNode::Project(n, _), [FlValue::Tuple(tuple)]) => {
                (FlRule::Project, Contractum::Value(tuple.items.get(n - 1)?.clone()))
            }
            (FlNode::If { yes, .. }, [FlValue::Boolean(true)]) => {
                (FlRule::IfTrue, Expression(*yes, under()))
            }
            (FlNode::If { no, .. }, [FlValue::Boolean(false)]) => {
                (FlRule::IfFalse, Expression(*no, under()))
            }
            (FlNode::Let { body, .. }, [value]) => {
                (FlRule::Let, Expression(*body, with(under(), value)))
            }
            (FlNode::Letrec { body, .. }, []) => {
                (FlRule::Letrec, Expression(*body, self.scales.bind(under(), None)))
            }
            // A recursive mention of `f` stands for `letrec … in f`.
            (&FlNode::Function { group, member, level, .. }, []) => {
                let function =
                    self.function(group, member, redex.substitution.outermost(level + 1));
                (FlRule::Letrec, Contractum::Value(function))
            }
            (FlNode::Operation(operator, _), [FlValue::Number(m), FlValue::Number(n)]) => {
                let result = FlValue::arithmetic(*operator, &m.value(), &n.value(), &self.scales);
                (FlRule::Arith, Contractum::Value(result))
            }
            _ => return None,
        })
    }

    fn function(&self, group: usize, member: usize, under: &Substitution) -> FlValue {
        FlValue::Function(self.program.groups[group][member].lambda, under.clone())
    }

    /// The value that an expression is, unless it has parts to be evaluated or is a redex.
    fn as_value(&self, node: FlId, substitution: &Substitution) -> Option<FlValue> {
        Some(match self.program[node] {
            FlNode::Number(ref n) => FlValue::Number(Number::new(n.clone(), &self.scales)),
            FlNode::Boolean(value) => FlValue::Boolean(value),
            FlNode::Lambda { .. } => FlValue::Function(node, substitution.clone()),
            FlNode::Variable { level, .. } => substitution.get(level)?.clone(),
            FlNode::Function { group, member, level, recursive: false } => {
                self.function(group, member, substitution.outermost(level + 1))
            }
            _ => return None,
        })
    }

    /// Puts an expression in the hole of the context.
    fn enter(&mut self, node: FlId, substitution: Substitution) {
        match self.as_value(node, &substitution) {
            Some(value) => self.values.push(value),
            None => self.frames.push(FlFrame { node, substitution, base: self.values.len() }),
        }
    }

    /// Moves the hole on, until the top frame is a redex or stuck, or there is only a value.
    fn find_redex(&mut self) {
        while let Some(frame) = self.frames.last() {
            let node = &self.program[frame.node];
            self.watch.note_depth(self.frames.len());
            if let Some(&part) = node.evaluated().get(self.values.len() - frame.base) {
                // Sharing a substitution is an atomic operation, which most parts do not need.
                match self.as_value(part, &frame.substitution) {
                    Some(value) => self.values.push(value),
                    None => self.enter(part, frame.substitution.clone()),
                }
            } else if let FlNode::Tuple(_) = node {
                let items = self.values.drain(frame.base..).collect();
                self.values.push(self.scales.tuple(items));
                self.frames.pop();
            } else {
                if let FlNode::Apply(_) = node {
                    let (call, depth) = (&self.values[frame.base..], self.frames.len());
                    self.endless = self.watch.look(&self.program, call, self.steps, depth);
                }
                break;
            }
        }
        self.peak_nodes = self.peak_nodes.max(self.nodes());
    }

    fn nodes(&self) -> usize {
        self.frames.len() + self.values.len() + self.scales.total()
    }

    fn coming(&self) -> Result<(FlRule, Contractum), Ending> {
        let redex = self.frames.last().ok_or(Ending::Stopped(Stop::Normal))?;
        if let Some(ending) = &self.endless {
            return Err(ending.clone());
        }
        let stuck = || stuck::explain(&self.program, redex, &self.values[redex.base..]);
        self.reduction(redex).ok_or_else(|| Ending::Stuck(stuck()))
    }

    /// The rule of the coming step.
    pub fn next(&self) -> Result<FlRule, Ending> {
        self.coming().map(|(rule, _)| rule)
    }

    /// Takes one step. The time limit is for [`Self::run_with`].
    pub fn step(&mut self, limits: &Limits) -> Result<(), Ending> {
        let nodes = self.nodes();
        let (rule, contractum) = self.coming()?;
        if limits.steps.is_some_and(|most| self.steps >= most) {
            return Err(Ending::Stopped(Stop::StepLimit));
        }
        if limits.nodes.is_some_and(|most| nodes > most) {
            return Err(Ending::Stopped(Stop::NodeLimit));
        }
        if matches!(&contractum, Contractum::Value(FlValue::Number(n)) if n.value().bit_len() > MAX_INTEGER_BITS)
        {
            return Err(Ending::Stopped(Stop::SizeLimit));
        }
        let base = self.frames.pop().map_or(0, |redex| redex.base);
        for part in self.values.drain(base..) {
            if matches!(part, FlValue::Number(Number::Large(n)) if n.0.as_words().len() > 64) {
                self.next_look = 0;
            }
        }
        match contractum {
            Contractum::Value(value) => self.values.push(value),
            Contractum::Expression(node, substitution) => self.enter(node, substitution),
        }
        self.counts[rule as usize] += 1;
        self.steps += 1;
        self.find_redex();
        Ok(())
    }

    /// Steps until it halts. Now and then `poll` is told the count of steps, and may interrupt.
    pub fn run_with(
        &mut self,
        limits: &Limits,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Ending {
        let start = Instant::now();
        self.next_look = self.steps + BURST;
        let halt = loop {
            if let Err(halt) = self.step(limits) {
                break halt;
            }
            if self.steps >= self.next_look {
                self.next_look = self.steps + BURST;
                if limits.time.is_some_and(|most| self.elapsed + start.elapsed() >= most) {
                    break Ending::Stopped(Stop::TimeLimit);
                }
                if poll(self.steps).is_break() {
                    break Ending::Stopped(Stop::Interrupted);
                }
            }
        };
        self.elapsed += start.elapsed();
        halt
    }

    /// The whole expression, or about `max_nodes` of it around the redex.
    pub fn show(&self, max_nodes: usize) -> Shown {
        FlWriter::new(&self.program, max_nodes).state(&self.frames, &self.values)
    }

    /// The result. None if there is none yet, or it is larger than `max_size`.
    pub fn answer(&self, max_size: Option<u64>) -> Option<FlAnswer> {
        let value = self.values.first().filter(|_| self.frames.is_empty())?;
        max_size.is_none_or(|most| value.size() <= most).then(|| FlAnswer(value.clone()))
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn cost(&self) -> Cost {
        let rules = FlRule::ALL.iter().map(|rule| rule.text().0).zip(self.counts).collect();
        Cost::Other { rules, peak_nodes: self.peak_nodes }
    }
}
