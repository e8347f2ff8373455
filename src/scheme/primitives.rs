//! Calls of the primitives, with any number of operands.

use super::compiler::{Compiled, Compiler};
use super::datum::{Datum, Shape};
use super::words::Primitive;
use crate::church::encoding::{BOTH, CONS, Combinator, EQUAL, IS_ZERO, Kind, SUB};
use crate::term::Expr;

impl<'a> Compiler<'a> {
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        form: &Datum,
        name: &Datum,
        data: &'a [Datum],
    ) -> Compiled {
        let operands = self.expressions(data)?;
        self.apply_primitive(primitive, &operands, data.iter().all(|datum| self.is_atom(datum)))
            .ok_or_else(|| {
                let (name, count) = (self.text(name), operands.len());
                let wanted = match primitive {
                    Primitive::Subtract if count == 1 => {
                        return self.unsupported(form, "negative numbers");
                    }
                    Primitive::Unary(_) => "1 operand",
                    Primitive::Cons => "2 operands",
                    Primitive::Subtract => "at least 2 operands",
                    _ => "at least 1 operand",
                };
                self.error(form, format!("`{name}` takes {wanted}, not {count}"))
            })
    }

    /// Whether a copy of it costs nothing, in size or in time.
    fn is_atom(&self, datum: &Datum) -> bool {
        match datum.shape {
            Shape::Quoted(at) => self.list(&self.data[at]).is_some_and(<[_]>::is_empty),
            Shape::Symbol(_) | Shape::Natural(_) | Shape::Boolean(_) => true,
            _ => false,
        }
    }

    /// None if that is the wrong number of operands.
    fn apply_primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Expr],
        are_atoms: bool,
    ) -> Option<Expr> {
        Some(match (primitive, operands) {
            (Primitive::Unary(combinator), [_]) => self.code.call(combinator, operands),
            (Primitive::Cons, [_, _]) => self.code.call(&CONS, operands),
            (Primitive::List, _) => self.cons_all(operands, None),
            (Primitive::Fold(_, unit), []) => self.code.numeral(unit).ok()?,
            (Primitive::Subtract, [_]) => return None,
            (Primitive::Fold(..) | Primitive::Subtract, [first, rest @ ..]) => {
                let step = |left, &right| self.code.call(primitive.value(), &[left, right]);
                rest.iter().fold(*first, step)
            }
            (Primitive::Compare(test), &[x, y]) if test.name == EQUAL.name && are_atoms => {
                self.equal_atoms(x, y)
            }
            (Primitive::Compare(test), [_, _]) => self.code.call(test, operands),
            (Primitive::Compare(test), [_, ..]) => self.chain(test, operands),
            _ => return None,
        })
    }

    /// The article's `(and (zero? (- x y)) (zero? (- y x)))`, which copies its operands.
    fn equal_atoms(&mut self, x: Expr, y: Expr) -> Expr {
        let [first, second] = [[x, y], [y, x]].map(|operands| {
            let difference = self.code.call(&SUB, &operands);
            self.code.call(&IS_ZERO, &[difference])
        });
        let no = self.code.boolean(false);
        self.code.branch(first, second, no)
    }

    /// `(< a b c)` evaluates each operand once. Two names are enough, taken in turn.
    fn chain(&mut self, test: &Combinator, operands: &[Expr]) -> Expr {
        let names = ["n", "m"].map(|text| self.code.generated(text, Kind::Procedure));
        let mut rest = self.code.boolean(true);
        for (at, &operand) in operands.iter().enumerate().rev() {
            if at > 0 {
                let pair = [at - 1, at].map(|at| self.code.tree.variable(names[at % 2]));
                let holds = self.code.call(test, &pair);
                rest = self.code.call(&BOTH, &[holds, rest]);
            }
            rest = self.code.bind(names[at % 2], operand, rest);
        }
        rest
    }
}
