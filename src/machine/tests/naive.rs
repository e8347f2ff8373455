//! A reference evaluator: trees, de Bruijn indices and whole substitutions. It shares no code with
//! the machine.

use std::rc::Rc;

use crate::term::{Builtin, Flat, Term, Token};

#[derive(Debug, PartialEq, Eq)]
pub enum NaiveTree {
    Bound(usize),
    Free(String),
    Lambda(NaiveRef),
    Apply(NaiveRef, NaiveRef),
    Cell(NaiveRef, NaiveRef),
    Empty,
    Integer(i64),
    Builtin(Builtin),
}

use NaiveTree::{Apply, Bound, Cell, Empty, Integer, Lambda};

type NaiveRef = Rc<NaiveTree>;

pub fn tree(term: &Term) -> NaiveRef {
    fn next(term: &Flat, at: &mut usize, scope: &mut Vec<usize>) -> NaiveRef {
        *at += 1;
        Rc::new(match term.body[*at - 1] {
            Token::Variable(name) => {
                match scope.iter().rev().position(|&bound| bound == name.index()) {
                    Some(index) => Bound(index),
                    None => NaiveTree::Free(term.names[name.index()].text.to_string()),
                }
            }
            Token::Lambda(name) => {
                scope.push(name.index());
                let body = next(term, at, scope);
                scope.pop();
                Lambda(body)
            }
            Token::Apply => Apply(next(term, at, scope), next(term, at, scope)),
            Token::Cell => Cell(next(term, at, scope), next(term, at, scope)),
            Token::Integer(which) => Integer((&term.integers[which as usize]).try_into().unwrap()),
            Token::Builtin(builtin) => NaiveTree::Builtin(builtin),
            _ => Empty,
        })
    }
    next(&term.flat(), &mut 0, &mut Vec::new())
}

/// Every function gives `None` once this much work has been done.
pub struct Fuel(pub usize);

impl Fuel {
    fn burn(&mut self, amount: usize) -> Option<()> {
        self.0 = self.0.checked_sub(amount)?;
        Some(())
    }

    /// Replaces each index that is free in `tree` by what `with(index, depth)` gives.
    fn map(
        &mut self,
        tree: &NaiveRef,
        depth: usize,
        with: &dyn Fn(&mut Self, usize, usize) -> Option<NaiveRef>,
    ) -> Option<NaiveRef> {
        self.burn(1)?;
        Some(Rc::new(match &**tree {
            &Bound(index) if index >= depth => return with(self, index, depth),
            Lambda(body) => Lambda(self.map(body, depth + 1, with)?),
            Apply(a, b) => Apply(self.map(a, depth, with)?, self.map(b, depth, with)?),
            Cell(a, b) => Cell(self.map(a, depth, with)?, self.map(b, depth, with)?),
            _ => return Some(tree.clone()),
        }))
    }

    fn substitute(&mut self, body: &NaiveRef, operand: &NaiveRef) -> Option<NaiveRef> {
        self.map(body, 0, &|fuel, index, depth| {
            if index > depth {
                return Some(Rc::new(Bound(index - 1)));
            }
            fuel.map(operand, 0, &|_, inner, _| Some(Rc::new(Bound(inner + depth))))
        })
    }

    fn weak(&mut self, tree: &NaiveRef) -> Option<NaiveRef> {
        self.burn(20)?;
        let Apply(operator, operand) = &**tree else { return Some(tree.clone()) };
        let apply = |a: &NaiveRef, b: &NaiveRef| Rc::new(Apply(a.clone(), b.clone()));
        let truth = |value: bool| Rc::new(Lambda(Rc::new(Lambda(Rc::new(Bound(value.into()))))));
        let operator = self.weak(operator)?;
        let next = match &*operator {
            Lambda(body) => self.substitute(body, operand)?,
            Cell(head, tail) => Rc::new(Cell(apply(head, operand), apply(tail, operand))),
            Empty => operator,
            NaiveTree::Builtin(Builtin::Fix) => apply(operand, tree),
            &NaiveTree::Builtin(operation) if !operation.is_binary() => {
                match (operation, &*self.head(operand)?) {
                    (Builtin::Head, Cell(part, _)) | (Builtin::Tail, Cell(_, part)) => part.clone(),
                    (Builtin::Nil, list @ (Cell(..) | Empty)) => truth(*list == Empty),
                    (Builtin::Zero, &Integer(n)) => truth(n == 0),
                    _ => return Some(apply(&operator, operand)),
                }
            }
            Apply(inner, left) if **inner == NaiveTree::Builtin(Builtin::Cons) => {
                Rc::new(Cell(left.clone(), operand.clone()))
            }
            Apply(inner, left) if matches!(**inner, NaiveTree::Builtin(operation) if operation.is_binary()) => {
                match (&**inner, &*self.weak(left)?, &*self.weak(operand)?) {
                    (NaiveTree::Builtin(Builtin::Add), &Integer(a), &Integer(b)) => {
                        Rc::new(Integer(a.checked_add(b)?))
                    }
                    (NaiveTree::Builtin(Builtin::Subtract), &Integer(a), &Integer(b)) => {
                        Rc::new(Integer(a.checked_sub(b)?))
                    }
                    (NaiveTree::Builtin(Builtin::Divide), &Integer(a), &Integer(b)) if b != 0 => {
                        Rc::new(Integer(a / b))
                    }
                    (NaiveTree::Builtin(Builtin::Less), &Integer(a), &Integer(b)) => truth(a < b),
                    _ => return Some(apply(&operator, operand)),
                }
            }
            _ => return Some(apply(&operator, operand)),
        };
        self.weak(&next)
    }

    fn head(&mut self, tree: &NaiveRef) -> Option<NaiveRef> {
        let tree = self.weak(tree)?;
        let Lambda(body) = &*tree else { return Some(tree) };
        let body = self.head(body)?;
        Some(Rc::new(match &*body {
            Cell(head, tail) => Cell(Rc::new(Lambda(head.clone())), Rc::new(Lambda(tail.clone()))),
            Empty => Empty,
            _ => Lambda(body),
        }))
    }

    pub fn normal(&mut self, tree: &NaiveRef) -> Option<NaiveRef> {
        let tree = self.head(tree)?;
        Some(Rc::new(match &*tree {
            Lambda(body) => Lambda(self.normal(body)?),
            Apply(a, b) => Apply(self.normal(a)?, self.normal(b)?),
            Cell(a, b) => Cell(self.normal(a)?, self.normal(b)?),
            _ => return Some(tree),
        }))
    }
}
