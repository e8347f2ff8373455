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

    pub fn name(self) -> &'static str {
        match self {
            Self::Beta => "beta",
            Self::Project => "project",
            Self::IfTrue => "if-true",
            Self::IfFalse => "if-false",
            Self::Let => "let",
            Self::Letrec => "letrec",
            Self::Arith => "arith",
        }
    }

    pub fn statement(self) -> &'static str {
        match self {
            Self::Beta => "(λx. e) v → e{v/x}",
            Self::Project => "#n (v₁, …, vₘ) → vₙ",
            Self::IfTrue => "if true then e₁ else e₂ → e₁",
            Self::IfFalse => "if false then e₁ else e₂ → e₂",
            Self::Let => "let x = v in e → e{v/x}",
            Self::Letrec => "letrec f = λx. e₁ in e → e{(λx. e₁){letrec f = λx. e₁ in f/f}/f}",
            Self::Arith => "m ⊕ n → its value",
        }
    }
}
