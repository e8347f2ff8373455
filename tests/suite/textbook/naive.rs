//! A naive stepper, which substitutes on de Bruijn indices and recurses.

use srl::session::Strategy as Order;
use srl::{Term, TermView};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Naive {
    Bound(usize),
    Free(String),
    Lambda(Box<Naive>),
    Apply(Box<Naive>, Box<Naive>),
}

use Naive::{Apply, Bound, Free, Lambda};

impl Naive {
    pub fn of(term: &Term) -> Self {
        fn under(term: &Term, scope: &[&str]) -> Naive {
            match term.view() {
                TermView::Variable(name) => {
                    scope.iter().position(|&it| it == name).map_or_else(|| Free(name.into()), Bound)
                }
                TermView::Lambda(name, body) => {
                    Lambda(under(body, &[&[name], scope].concat()).into())
                }
                TermView::Apply(a, b) => Apply(under(a, scope).into(), under(b, scope).into()),
                other => panic!("{other:?} is not pure"),
            }
        }
        under(term, &[])
    }

    /// Replaces each free index by `with(index, depth)`.
    fn map(&self, depth: usize, with: &dyn Fn(usize, usize) -> Option<Self>) -> Option<Self> {
        Some(match self {
            &Bound(index) if index >= depth => with(index, depth)?,
            Lambda(body) => Lambda(body.map(depth + 1, with)?.into()),
            Apply(a, b) => Apply(a.map(depth, with)?.into(), b.map(depth, with)?.into()),
            _ => self.clone(),
        })
    }

    pub fn beta(&self) -> Option<Self> {
        let Apply(operator, operand) = self else { return None };
        let Lambda(body) = &**operator else { return None };
        body.map(0, &|index, depth| match index - depth {
            0 => operand.map(0, &|inner, _| Some(Bound(inner + depth))),
            _ => Some(Bound(index - 1)),
        })
    }

    pub fn eta(&self) -> Option<Self> {
        let Lambda(body) = self else { return None };
        let Apply(e, operand) = &**body else { return None };
        let lower = |index, depth| (index > depth).then(|| Bound(index - 1));
        if **operand == Bound(0) { e.map(0, &lower) } else { None }
    }

    /// What each redex within the reach of `order` gives, the one that it takes first.
    pub fn steps(&self, order: Order, rule: fn(&Self) -> Option<Self>) -> Vec<Self> {
        let mut results = Vec::new();
        match self {
            Lambda(body) if matches!(order, Order::Normal | Order::Applicative) => {
                results.extend(body.steps(order, rule).into_iter().map(|it| Lambda(it.into())));
            }
            Apply(a, b) => {
                results
                    .extend(a.steps(order, rule).into_iter().map(|it| Apply(it.into(), b.clone())));
                if order != Order::Name {
                    results.extend(
                        b.steps(order, rule).into_iter().map(|it| Apply(a.clone(), it.into())),
                    );
                }
            }
            _ => {}
        }
        let at = if matches!(order, Order::Normal | Order::Name) { 0 } else { results.len() };
        results.splice(at..at, rule(self));
        results
    }
}
