//! The names of FL's reductions.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FlRule {
    Beta,
    Project,
    IfTrue,
    IfFalse,
    Let,
    Letrec,
    Arith,
}

impl FlRule {
    pub const ALL: [Self; 7] = [
        Self::Beta,
        Self::Project,
        Self::IfTrue,
        Self::IfFalse,
        Self::Let,
        Self::Letrec,
        Self::Arith,
    ];

    /// Its name, and its statement in the notes.
    pub fn text(self) -> (&'static str, &'static str) {
        match self {
            Self::Beta => ("beta", "(λx. e) v → e{v/x}"),
            Self::Project => ("project", "#n (v₁, …, vₘ) → vₙ"),
            Self::IfTrue => ("if-true", "if true then e₁ else e₂ → e₁"),
            Self::IfFalse => ("if-false", "if false then e₁ else e₂ → e₂"),
            Self::Let => ("let", "let x = v in e → e{v/x}"),
            Self::Letrec => {
                ("letrec", "letrec f = λx. e₁ in e → e{(λx. e₁){letrec f = λx. e₁ in f/f}/f}")
            }
            Self::Arith => ("arith", "m ⊕ n → its value"),
        }
    }
}
