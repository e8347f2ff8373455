//! On well-typed programs the two semantics agree.

use srl::session::{Semantics, Status};

use super::choices::{Choices, check};
use super::evaluate;

/// Few, so that they shadow each other, and spelled like the binders of the encodings.
const NAMES: [&str; 6] = ["x", "y", "z", "f", "b", "_"];

#[derive(Clone, PartialEq)]
enum Type {
    Number,
    Boolean,
    Tuple(Vec<Type>),
    Function(Box<Type>, Box<Type>),
}

struct Generator {
    choices: Choices,
    scope: Vec<(&'static str, Type)>,
}

impl Generator {
    fn any_type(&mut self, depth: u32) -> Type {
        match self.choices.below(if depth == 0 { 3 } else { 5 }) {
            0 | 1 => Type::Number,
            2 => Type::Boolean,
            3 => {
                Type::Tuple((0..self.choices.below(4)).map(|_| self.any_type(depth - 1)).collect())
            }
            _ => Type::Function(self.any_type(depth - 1).into(), self.any_type(depth - 1).into()),
        }
    }

    /// A new name of type `bound`, and an expression in its scope.
    fn under(&mut self, bound: &Type, wanted: &Type, depth: u32) -> (&'static str, String) {
        let name = NAMES[self.choices.below(NAMES.len())];
        self.scope.push((name, bound.clone()));
        let body = self.expression(wanted, depth);
        self.scope.pop();
        (name, body)
    }

    fn variable(&mut self, wanted: &Type) -> Option<String> {
        let binder = |name| self.scope.iter().rfind(|(bound, _)| *bound == name);
        let fitting = NAMES.into_iter().filter_map(binder).filter(|(_, kind)| kind == wanted);
        let names: Vec<_> = fitting.map(|(name, _)| *name).collect();
        (!names.is_empty()).then(|| self.choices.one_of(&names).to_owned())
    }

    fn expression(&mut self, wanted: &Type, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1).filter(|_| self.choices.below(8) > 0) else {
            return self.variable(wanted).unwrap_or_else(|| self.introduction(wanted, 0));
        };
        let other = self.any_type(1);
        let text = match self.choices.below(8) {
            0 => {
                let [test, yes, no] =
                    [&Type::Boolean, wanted, wanted].map(|kind| self.expression(kind, depth));
                format!("if {test} then {yes} else {no}")
            }
            1 => {
                let (name, body) = self.under(&other, wanted, depth);
                format!("let {name} = {} in {body}", self.expression(&other, depth))
            }
            2 => {
                let function = Type::Function(other.clone().into(), wanted.clone().into());
                [function, other].map(|kind| self.expression(&kind, depth)).join(" ")
            }
            3 => {
                let mut items = vec![other; 1 + self.choices.below(3)];
                let at = self.choices.below(items.len());
                items[at] = wanted.clone();
                format!("#{} {}", at + 1, self.expression(&Type::Tuple(items), depth))
            }
            4 => self.recursion(wanted, depth),
            _ => self.introduction(wanted, depth + 1),
        };
        format!("({text})")
    }

    /// Functions that call each other on a number that falls to zero.
    fn recursion(&mut self, wanted: &Type, depth: u32) -> String {
        let count = 1 + self.choices.below(4);
        let function = |at| {
            let (base, callee) = (self.expression(wanted, depth / 2), self.choices.below(count));
            let (name, step) = self.under(wanted, wanted, depth / 2);
            format!(
                "g{at} = λn. if n = 0 then {base} else let {name} = g{callee} (n - 1) in {step}"
            )
        };
        let functions: Vec<String> = (0..count).map(function).collect();
        format!("letrec {} in g0 {}", functions.join(" and "), self.choices.below(4))
    }

    fn introduction(&mut self, wanted: &Type, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        let mut operation = |signs: &[&str]| {
            let [left, right] = [(); 2].map(|()| self.expression(&Type::Number, inner));
            format!("{left} {} {right}", signs[self.choices.below(signs.len())])
        };
        match wanted {
            Type::Number if depth > 0 => operation(&["+", "-", "*"]),
            Type::Boolean if depth > 0 => operation(&["=", "<"]),
            Type::Number => self.choices.below(4).to_string(),
            Type::Boolean => (self.choices.below(2) == 0).to_string(),
            Type::Tuple(items) => {
                let items = items.iter().map(|item| self.expression(item, inner) + ",");
                format!("({})", items.collect::<String>())
            }
            Type::Function(from, to) => {
                let (name, body) = self.under(from, to, inner);
                format!("(λ{name}. {body})")
            }
        }
    }
}

/// A case applies if both finish soon: a numeral can be huge.
#[test]
fn the_two_semantics_agree_on_well_typed_programs() {
    check(500, 95, |choices| {
        let mut generator = Generator { choices, scope: Vec::new() };
        let wanted = generator.any_type(2);
        let program = generator.expression(&wanted, 5);
        let [operational, translation] = [Semantics::Operational, Semantics::Translation]
            .map(|it| evaluate(&program, it, 200_000));
        assert_eq!(operational.status(), Status::Normal, "{program}");
        if translation.status() == Status::StepLimit {
            return false;
        }
        assert_eq!(operational.result(), translation.result(), "{program}");
        true
    });
}
