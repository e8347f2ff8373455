//! Gives a value to the frame that waits for it, on the shadow.

use super::sets::SetOf;
use super::{Asked, End, Figure, Shade, Shadow};
use crate::machine::graph::Form;
use crate::machine::pass::recipe::operation::{Reg, WordOp, WordTest};
use crate::machine::pass::stack::Wait;
use crate::machine::{Rule, Strategy};
use crate::term::Builtin;

impl Shadow<'_> {
    /// What is evaluated next, for `(value)operand`.
    pub(super) fn apply(&mut self, value: Shade, figure: Figure, operand: Shade) -> Asked<Shade> {
        let result = match figure {
            Figure::Abstraction(..) if self.awaits(operand)? => {
                return Ok(self.needs(value, operand));
            }
            Figure::Abstraction(x, body) => {
                self.anticipate(body, true)?;
                self.remainder(x, body, operand)?
            }
            // (?)E → (E)(?)E
            Figure::Application(Form::Recursive, _, e) => {
                self.count(Rule::Fix);
                self.frames.push((Wait::Operand, value));
                return Ok(e);
            }
            Figure::Application(_, operator, left) => match self.figure(operator)? {
                Figure::Builtin(Builtin::Cons) => {
                    self.count(Rule::Cons);
                    let free = self.free_in_both(left, operand)?;
                    self.add(Figure::Cell(left, operand), free)
                }
                Figure::Builtin(builtin) if builtin.is_binary() => {
                    return self.left_first(value, [operator, left], operand);
                }
                _ => self.waits(Form::Weak, value, operand)?,
            },
            Figure::Builtin(Builtin::Fix) => {
                let inner = self.under_binder(operand)?;
                self.under_binder(inner)?;
                self.waits(Form::Recursive, value, operand)?
            }
            Figure::Builtin(builtin) if !builtin.is_binary() => {
                return Ok(self.needs(value, operand));
            }
            Figure::Builtin(_) | Figure::Variable(_) => self.waits(Form::Weak, value, operand)?,
            _ => return Err(End::Stuck),
        };
        Ok(self.popping(result))
    }

    /// `((operator)left)right`, for arithmetic. Once `left` is reduced, `partial` is built again.
    fn left_first(
        &mut self,
        partial: Shade,
        [operator, left]: [Shade; 2],
        right: Shade,
    ) -> Asked<Shade> {
        // The slot of an emptied node must not look like a value.
        let is_new = self[partial].real.is_none_or(|real| real.is_changed);
        self.free(left)?;
        match if is_new { self[self.resolve(left)].figure } else { self.figure(left)? } {
            Figure::Integer(_) => Ok(self.needs(partial, right)),
            Figure::Unknown | Figure::Remainder(..) | Figure::Application(Form::Unknown, ..)
                if is_new =>
            {
                self.empty(partial);
                self.frames.push((Wait::Call, operator));
                Ok(left)
            }
            _ => Err(End::Stuck),
        }
    }

    /// What is evaluated next, now that `function` has the `value` that it waited for.
    pub(super) fn call(&mut self, function: Shade, value: Shade, figure: Figure) -> Asked<Shade> {
        let (rule, result) = match (self.figure(function)?, figure) {
            (Figure::Abstraction(..), _) => {
                self.frames.pop();
                self.frames.push((Wait::Operand, value));
                return Ok(function);
            }
            (Figure::Builtin(Builtin::Head), Figure::Cell(head, _)) => (Rule::Head, head),
            (Figure::Builtin(Builtin::Tail), Figure::Cell(_, tail)) => (Rule::Tail, tail),
            (Figure::Builtin(Builtin::Nil), Figure::Cell(..)) => (Rule::Nil, self.truth(false)?),
            (Figure::Builtin(Builtin::Nil), Figure::Empty) => (Rule::Nil, self.truth(true)?),
            (Figure::Builtin(Builtin::Zero), Figure::Integer(n)) => {
                let zero = self.tape.constant(0);
                (Rule::Arith, self.arithmetic(Builtin::Equal, n, zero)?)
            }
            (Figure::Builtin(builtin), Figure::Integer(_)) if builtin.is_binary() => {
                let partial = self.waits(Form::Weak, function, value)?;
                return Ok(self.popping(partial));
            }
            (Figure::Application(_, operator, left), Figure::Integer(b)) => {
                let (Figure::Builtin(builtin), Figure::Integer(a)) =
                    (self.figure(operator)?, self.figure(left)?)
                else {
                    return Err(End::Stuck);
                };
                (Rule::Arith, self.arithmetic(builtin, a, b)?)
            }
            _ => return Err(End::Stuck),
        };
        self.count(rule);
        Ok(self.popping(result))
    }

    fn arithmetic(&mut self, builtin: Builtin, a: Reg, b: Reg) -> Asked<Shade> {
        let how = match builtin {
            Builtin::Equal => {
                return self.tape.check(WordTest::Equal, a, b).and_then(|is| self.truth(is));
            }
            Builtin::Less => {
                return self.tape.check(WordTest::Less, a, b).and_then(|is| self.truth(is));
            }
            Builtin::Add => WordOp::Add,
            Builtin::Subtract => WordOp::Subtract,
            Builtin::Multiply => WordOp::Multiply,
            _ => WordOp::Divide,
        };
        let result = self.tape.compute(how, a, b)?;
        Ok(self.add(Figure::Integer(result), SetOf::default()))
    }

    fn truth(&mut self, value: bool) -> Asked<Shade> {
        self.kept(self.tape.graph.truth(value))
    }

    /// Whether the strategy reduces `operand` before its redex. `(?)E` counts as a value.
    fn awaits(&mut self, operand: Shade) -> Asked<bool> {
        Ok(self.strategy == Strategy::Value
            && match self.figure(operand)? {
                Figure::Application(Form::Unknown, operator, _) => {
                    self.claim(self.resolve(operand))?;
                    self.figure(operator)? != Figure::Builtin(Builtin::Fix)
                }
                figure => matches!(figure, Figure::Remainder(..)),
            })
    }

    /// The body of an abstraction, or of what will be one when its remainders are finished.
    fn under_binder(&mut self, mut node: Shade) -> Asked<Shade> {
        loop {
            match self.figure(node)? {
                Figure::Remainder(_, body, _) => node = body,
                Figure::Abstraction(_, body) => return Ok(body),
                _ => return Err(End::Stuck),
            }
        }
    }

    pub(super) fn empty(&mut self, node: Shade) {
        self.overwrite(node, Figure::Hole, self[node].free);
        self.frames.push((Wait::Update, node));
    }

    pub(super) fn popping(&mut self, next: Shade) -> Shade {
        self.frames.pop();
        next
    }

    /// Lets `function` wait while its `operand`, which is the top frame, is reduced.
    fn needs(&mut self, function: Shade, operand: Shade) -> Shade {
        self.frames.pop();
        self.frames.push((Wait::Call, function));
        operand
    }

    /// An application that is not reduced any further.
    fn waits(&mut self, form: Form, operator: Shade, operand: Shade) -> Asked<Shade> {
        let free = self.free_in_both(operator, operand)?;
        Ok(self.add(Figure::Application(form, operator, operand), free))
    }
}
