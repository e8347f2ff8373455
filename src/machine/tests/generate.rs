//! Random terms, with few names so that captures are common.

use fastrand::Rng;

/// What a term may be made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mix {
    Pure,
    Full,
    /// Under enough live binders that some sets are wide.
    Wide,
}

pub fn term(seed: u64, mix: Mix) -> String {
    let mut random = Rng::with_seed(seed);
    let size = random.usize(8..90);
    let mut scope = Vec::new();
    if mix != Mix::Wide {
        return expression(&mut random, size, mix, &mut scope);
    }
    scope.extend((0..66).map(|n| format!("w{n}")));
    let (binders, all) = (scope.join(".λ"), scope.join(", "));
    let body = expression(&mut random, size, mix, &mut scope);
    format!("λ{binders}.((k){body})[{all}]")
}

fn expression(random: &mut Rng, size: usize, mix: Mix, scope: &mut Vec<String>) -> String {
    let constants = mix != Mix::Pure;
    if size <= 1 {
        return match random.u8(..20) {
            0 | 1 if constants => random.i8(-1..4).to_string(),
            2 if constants => random.choice(["[]", "+", "&", "^", "?", "nil"]).unwrap().into(),
            4.. if !scope.is_empty() => {
                scope[random.usize(scope.len().saturating_sub(12)..scope.len())].clone()
            }
            _ => random.choice(["a", "x", "y"]).unwrap().into(),
        };
    }
    let first = random.usize(1..size);
    let second = size - first;
    let choice = random.u8(..if constants { 16 } else { 10 });
    let mut part = |size, binders: usize| {
        let names: Vec<_> =
            (0..binders).map(|_| random.choice(["x", "y", "z", "f"]).unwrap().to_owned()).collect();
        scope.extend(names.clone());
        let body = expression(random, size, mix, scope);
        scope.truncate(scope.len() - binders);
        names.iter().rfold(body, |body, name| format!("λ{name}.{body}"))
    };
    match choice {
        0..=2 => part(size - 1, 1),
        3..=6 => format!("({}){}", part(first, 0), part(second, 0)),
        7 | 8 => format!("({}){}", part(first, 1), part(second, 1)),
        9 => format!("({}){}", part(first, 3), part(second, 0)),
        10 => format!("[{}, {}]", part(first, 0), part(second, 0)),
        11 | 12 => format!(
            "(({}){}){}",
            ["+", "-", "/", "lt", "&", "&"][size % 6],
            part(first, 0),
            part(second, 0)
        ),
        13 | 14 => format!("({}){}", ["^", "~", "nil", "zero"][size % 4], part(size - 1, 0)),
        _ => format!("(?){}", part(size - 1, 1 + size % 2)),
    }
}
