//! Random terms, with few names so that captures are common.

use fastrand::Rng;

/// What a term may be made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mix {
    Pure,
    Full,
    /// With so many live binders, around it and within it, that some of its variables are wide.
    Wide,
}

pub fn term(seed: u64, mix: Mix) -> String {
    let mut random = Rng::with_seed(seed);
    let size = random.usize(8..90);
    let mut scope = Vec::new();
    if mix != Mix::Wide {
        return expression(&mut random, size, mix, &mut scope);
    }
    scope.extend((0..12).map(|n| format!("w{n}")));
    crowd("w", &expression(&mut random, size, mix, &mut scope))
}

/// `body` under so many live binders that the outermost are wide, as are any live ones around them.
fn crowd(stem: &str, body: &str) -> String {
    let names: Vec<_> = (0..62).map(|n| format!("{stem}{n}")).collect();
    format!("λ{}.((k){body})({})k", names.join(".λ"), names.join(")("))
}

fn expression(random: &mut Rng, size: usize, mix: Mix, scope: &mut Vec<String>) -> String {
    let constants = mix != Mix::Pure;
    if size <= 1 {
        return match random.u8(..20) {
            0 | 1 if constants => random.i8(-1..4).to_string(),
            2 if constants => random.choice(["[]", "+", "&", "^", "?", "nil"]).unwrap().into(),
            3 if mix == Mix::Wide => crowd("v", "a"),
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
