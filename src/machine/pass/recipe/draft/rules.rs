//! The order of reduction, and the β and α rules, on the shadow.

use super::sets::{Bound, SetOf};
use super::{Asked, End, Figure, Shade, Shadow};
use crate::machine::Rule;
use crate::machine::graph::Form;
use crate::machine::pass::stack::Wait;

/// The most steps of one renaming, which also bounds its recursion.
const LONGEST_RENAMING: u64 = 200;

impl Shadow<'_> {
    /// Takes one step with those that follow it out of turn, or moves the head.
    pub(super) fn step(&mut self) -> Asked<()> {
        self.before_head()?;
        let figure = self.figure(self.head)?;
        let head = self.resolve(self.head);
        self.head = match figure {
            Figure::Remainder(..) => return self.beta(head),
            Figure::Application(Form::Unknown, operator, operand) => {
                self.claim(head)?;
                self.empty(head);
                self.frames.push((Wait::Operand, operand));
                operator
            }
            value => match self.frame()? {
                (Wait::Update, emptied) => {
                    self.overwrite_with(self.resolve(emptied), head)?;
                    self.popping(emptied)
                }
                (Wait::Operand, operand) => self.apply(head, value, operand)?,
                (Wait::Call, function) => self.call(function, head, value)?,
            },
        };
        self.head = self.resolve(self.head);
        Ok(())
    }

    /// The step of a remainder, or that of one in it.
    fn beta(&mut self, head: Shade) -> Asked<()> {
        let top = self.resolve(self.outer.last().copied().unwrap_or(head));
        let Figure::Remainder(x, body, operand) = self[top].figure else {
            self.outer.pop();
            return Ok(());
        };
        let figure = self.figure(body)?;
        let mut in_body = self.free(body)?;
        let result = match figure {
            // (λx.E₁)E₂ → E₁, if x is not free in E₁
            _ if !self.is_in(x, in_body)? => return self.select(Rule::Beta2, top, body),
            // (λx.x)E → E
            Figure::Variable(_) => return self.select(Rule::Beta1, top, operand),
            // (λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂
            Figure::Abstraction(y, e1) => {
                self.count(Rule::Beta3);
                self.anticipate(e1, true)?;
                let (z, e1) = self.avoid_capture([x, y], [e1, operand])?;
                Figure::Abstraction(z, self.remainder(x, e1, operand)?)
            }
            // (λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃
            Figure::Application(_, e1, e2) => {
                self.count(Rule::Beta4);
                self.anticipate(e1, true)?;
                self.anticipate(e2, false)?;
                let operator = self.remainder(x, e1, operand)?;
                Figure::Application(Form::Unknown, operator, self.remainder(x, e2, operand)?)
            }
            // (λx.[E₁, …])F → ([λx.E₁, …])F → [(λx.E₁)F, …]
            Figure::Cell(head, tail) => {
                self.count(Rule::Gamma2);
                self.count(Rule::Gamma1);
                in_body = self.free_in_both(head, tail)?;
                Figure::Cell(self.remainder(x, head, operand)?, self.remainder(x, tail, operand)?)
            }
            Figure::Remainder(..) => {
                self.outer.push(body);
                return Ok(());
            }
            _ => return Err(End::Stuck),
        };
        let free = self.free_in_redex(x, in_body, operand)?;
        self.overwrite(top, result, Some(free));
        self.outer.pop();
        Ok(())
    }

    fn select(&mut self, rule: Rule, top: Shade, result: Shade) -> Asked<()> {
        self.count(rule);
        self.overwrite_with(top, result)?;
        self.outer.pop();
        Ok(())
    }

    /// A new `(λx.body)operand`, after its β2 or β1 step if it has one.
    pub(super) fn remainder(&mut self, x: Bound, body: Shade, operand: Shade) -> Asked<Shade> {
        let in_body = self.free(body)?;
        if !self.is_in(x, in_body)? {
            self.count(Rule::Beta2);
            return Ok(body);
        } else if self.is_variable(body, in_body, x)? {
            self.count(Rule::Beta1);
            return Ok(operand);
        }
        let free = self.free_in_redex(x, in_body, operand)?;
        Ok(self.add(Figure::Remainder(x, body, operand), free))
    }

    /// The z and the `{z/y}E₁` of β3.
    fn avoid_capture(&mut self, [x, y]: [Bound; 2], [e1, e2]: [Shade; 2]) -> Asked<(Bound, Shade)> {
        let in_operand = self.free(e2)?;
        if !self.is_in(y, in_operand)? {
            return Ok((y, e1));
        }
        let taken = [self.free_in_both(e1, e2)?, self.single(x)?];
        let taken = self.union(taken[0], taken[1]);
        let z = self.unused(y, taken)?;
        let free = self.single(z)?;
        let new = self.add(Figure::Variable(Some(z)), free);
        Ok((z, self.rename(new, y, e1, self.steps + LONGEST_RENAMING)?))
    }

    /// `{z/x}e`, carried out to its end, unless that is beyond step `last`.
    fn rename(&mut self, z: Shade, x: Bound, e: Shade, last: u64) -> Asked<Shade> {
        let free = self.free(e)?;
        // {z/x}E → E, if x is not free in E
        if !self.is_in(x, free)? {
            self.count(Rule::Alpha2);
            return Ok(e);
        }
        let (figure, free) = match self.figure(e)? {
            _ if self.steps > last => return Err(End::Stuck),
            // {z/x}x → z
            Figure::Variable(_) => {
                self.count(Rule::Alpha1);
                return Ok(z);
            }
            // {z/x}λy.E → λy.{z/x}E
            Figure::Abstraction(y, body) => {
                let body = self.rename_under(z, [x, y], body, last)?;
                let in_body = self.free(body)?;
                (Figure::Abstraction(y, body), self.without(in_body, y)?)
            }
            // {z/x}(E₁)E₂ → ({z/x}E₁){z/x}E₂
            Figure::Application(_, e1, e2) => {
                self.count(Rule::Alpha4);
                let (e1, e2) = (self.rename(z, x, e1, last)?, self.rename(z, x, e2, last)?);
                (Figure::Application(Form::Unknown, e1, e2), self.free_in_both(e1, e2)?)
            }
            // The same, where E₁ is the abstraction that a remainder has in itself.
            Figure::Remainder(y, body, e2) => {
                self.count(Rule::Alpha4);
                let in_body = self.free(body)?;
                let in_operator = self.without(in_body, y)?;
                let body = if self.is_in(x, in_operator)? {
                    self.rename_under(z, [x, y], body, last)?
                } else {
                    self.count(Rule::Alpha2);
                    body
                };
                let e2 = self.rename(z, x, e2, last)?;
                let in_body = self.free(body)?;
                (Figure::Remainder(y, body, e2), self.free_in_redex(y, in_body, e2)?)
            }
            // {z/x}[E₁, E₂, …] → [{z/x}E₁ | {z/x}[E₂, …]]
            Figure::Cell(head, tail) => {
                self.count(Rule::Alpha5);
                let (head, tail) = (self.rename(z, x, head, last)?, self.rename(z, x, tail, last)?);
                (Figure::Cell(head, tail), self.free_in_both(head, tail)?)
            }
            _ => return Err(End::Stuck),
        };
        Ok(self.add(figure, free))
    }

    /// The body of `{z/x}λy.body`. Where y is z, α3 renames again, which is left to single steps.
    fn rename_under(
        &mut self,
        z: Shade,
        [x, y]: [Bound; 2],
        body: Shade,
        last: u64,
    ) -> Asked<Shade> {
        let in_z = self.free(z)?;
        if self.is_in(y, in_z)? {
            return Err(End::Stuck);
        }
        self.count(Rule::Alpha3);
        self.rename(z, x, body, last)
    }

    pub(super) fn free_in_both(&mut self, a: Shade, b: Shade) -> Asked<SetOf> {
        let (a, b) = (self.free(a)?, self.free(b)?);
        Ok(self.union(a, b))
    }

    fn free_in_redex(&mut self, x: Bound, in_body: SetOf, operand: Shade) -> Asked<SetOf> {
        let (rest, in_operand) = (self.without(in_body, x)?, self.free(operand)?);
        Ok(self.union(rest, in_operand))
    }
}
