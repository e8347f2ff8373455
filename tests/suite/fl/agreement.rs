//! On well-typed programs the two semantics agree.

use fastrand::Rng;

use super::SEMANTICS;
use crate::command::Folder;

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
    rng: Rng,
    scope: Vec<(&'static str, Type)>,
}

impl Generator {
    fn any_type(&mut self, depth: u32) -> Type {
        match self.rng.u8(..if depth == 0 { 3 } else { 5 }) {
            0 | 1 => Type::Number,
            2 => Type::Boolean,
            3 => Type::Tuple((0..self.rng.u8(..4)).map(|_| self.any_type(depth - 1)).collect()),
            _ => Type::Function(self.any_type(depth - 1).into(), self.any_type(depth - 1).into()),
        }
    }

    /// A new name of type `bound`, and an expression in its scope.
    fn under(&mut self, bound: &Type, wanted: &Type, depth: u32) -> (&'static str, String) {
        let name = NAMES[self.rng.usize(..NAMES.len())];
        self.scope.push((name, bound.clone()));
        let body = self.expression(wanted, depth);
        self.scope.pop();
        (name, body)
    }

    fn variable(&mut self, wanted: &Type) -> Option<String> {
        let binder = |name| self.scope.iter().rfind(|(bound, _)| *bound == name);
        let fitting = NAMES.into_iter().filter_map(binder).filter(|(_, kind)| kind == wanted);
        self.rng.choice(fitting.collect::<Vec<_>>()).map(|(name, _)| (*name).to_owned())
    }

    fn expression(&mut self, wanted: &Type, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.variable(wanted).unwrap_or_else(|| self.introduction(wanted, 0));
        };
        let other = self.any_type(1);
        let text = match self.rng.u8(..8) {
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
                let mut items = vec![other; self.rng.usize(1..4)];
                let at = self.rng.usize(..items.len());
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
        let count = self.rng.usize(1..5);
        let function = |at| {
            let (base, callee) = (self.expression(wanted, depth / 2), self.rng.usize(..count));
            let (name, step) = self.under(wanted, wanted, depth / 2);
            format!(
                "g{at} = λn. if n = 0 then {base} else let {name} = g{callee} (n - 1) in {step}"
            )
        };
        let functions: Vec<String> = (0..count).map(function).collect();
        format!("letrec {} in g0 {}", functions.join(" and "), self.rng.u8(..4))
    }

    fn introduction(&mut self, wanted: &Type, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        let mut operation = |signs: &[&str]| {
            let [left, right] = [(); 2].map(|()| self.expression(&Type::Number, inner));
            format!("{left} {} {right}", signs[self.rng.usize(..signs.len())])
        };
        match wanted {
            Type::Number if depth > 0 => operation(&["+", "-", "*"]),
            Type::Boolean if depth > 0 => operation(&["=", "<"]),
            Type::Number => self.rng.u8(..4).to_string(),
            Type::Boolean => self.rng.bool().to_string(),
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

#[test]
fn the_two_semantics_agree_on_well_typed_programs() {
    let mut generator = Generator { rng: Rng::with_seed(1985), scope: Vec::new() };
    let program = |_| {
        let wanted = generator.any_type(2);
        generator.expression(&wanted, 5)
    };
    let programs: Vec<String> = (0..500).map(program).collect();
    let files: Vec<String> = (0..programs.len()).map(|at| format!("{at}.fl")).collect();
    let folder = files.iter().zip(&programs).fold(Folder::new(), |it, (f, text)| it.with(f, text));

    let [operational, translation] = SEMANTICS.map(|semantics| {
        let mut args = vec!["run", "--semantics", semantics];
        args.extend(files.iter().map(String::as_str));
        let output = folder.srl(&args);
        assert_eq!((output.code, &*output.stderr), (0, ""), "{semantics}");
        assert_eq!(output.stdout.lines().count(), programs.len());
        output.stdout
    });
    for (program, (left, right)) in
        programs.iter().zip(operational.lines().zip(translation.lines()))
    {
        assert_eq!(left, right, "{program}");
    }
}
