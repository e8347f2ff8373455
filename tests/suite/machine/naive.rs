//! A reference evaluator: trees, de Bruijn indices and whole substitutions. It shares no code with
//! the machine.

use std::rc::Rc;

use srl::{Term, TermView};

#[derive(Debug, PartialEq, Eq)]
pub enum NaiveTree {
    Bound(usize),
    Free(String),
    Lambda(NaiveRef),
    Apply(NaiveRef, NaiveRef),
    Cell(NaiveRef, NaiveRef),
    Empty,
    Integer(i64),
    Builtin(&'static str),
}

use NaiveTree::{Apply, Bound, Builtin, Cell, Empty, Integer, Lambda};

type NaiveRef = Rc<NaiveTree>;

pub fn tree(term: &Term) -> NaiveRef {
    fn under(term: &Term, scope: &mut Vec<String>) -> NaiveRef {
        Rc::new(match term.view() {
            TermView::Variable(name) => {
                let index = scope.iter().rev().position(|bound| bound == name);
                index.map_or_else(|| NaiveTree::Free(name.into()), Bound)
            }
            TermView::Lambda(name, body) => {
                scope.push(name.into());
                let body = under(body, scope);
                scope.pop();
                Lambda(body)
            }
            TermView::Apply(operator, operand) => {
                let is_list = matches!(operand.view(), TermView::List(_));
                let (operator, operand) = (under(operator, scope), under(operand, scope));
                match &*operator {
                    // That is how a cell shows if its tail is no list.
                    Apply(cons, head) if **cons == Builtin("&") && !is_list => {
                        Cell(head.clone(), operand)
                    }
                    _ => Apply(operator, operand),
                }
            }
            TermView::List(elements) => {
                elements.iter().rfold(Empty, |tail, head| Cell(under(head, scope), tail.into()))
            }
            TermView::Integer(value) => Integer(value.try_into().unwrap()),
            TermView::Builtin(name) => Builtin(name),
            other => panic!("{other:?} is in no random term"),
        })
    }
    under(term, &mut Vec::new())
}

fn is_binary(operation: &str) -> bool {
    matches!(operation, "&" | "+" | "-" | "*" | "/" | "eq" | "lt")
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
            Builtin("?") => apply(operand, tree),
            &Builtin(operation) if !is_binary(operation) => {
                match (operation, &*self.head(operand)?) {
                    ("^", Cell(part, _)) | ("~", Cell(_, part)) => part.clone(),
                    ("nil", list @ (Cell(..) | Empty)) => truth(*list == Empty),
                    ("zero", &Integer(n)) => truth(n == 0),
                    _ => return Some(apply(&operator, operand)),
                }
            }
            Apply(inner, left) if **inner == Builtin("&") => {
                Rc::new(Cell(left.clone(), operand.clone()))
            }
            Apply(inner, left) if matches!(**inner, Builtin(operation) if is_binary(operation)) => {
                match (&**inner, &*self.weak(left)?, &*self.weak(operand)?) {
                    (Builtin("+"), &Integer(a), &Integer(b)) => Rc::new(Integer(a.checked_add(b)?)),
                    (Builtin("-"), &Integer(a), &Integer(b)) => Rc::new(Integer(a.checked_sub(b)?)),
                    (Builtin("/"), &Integer(a), &Integer(b)) if b != 0 => Rc::new(Integer(a / b)),
                    (Builtin("lt"), &Integer(a), &Integer(b)) => truth(a < b),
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
