//! The rules by name, and how often each was used.

/// One application of a rule is one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// `{z/x}x → z`
    Alpha1,
    /// `{z/x}E → E`, if x is not free in E
    Alpha2,
    /// `{z/x}λy.E → λy.{z/x}E`
    Alpha3,
    /// `{z/x}(E₁)E₂ → ({z/x}E₁){z/x}E₂`
    Alpha4,
    /// `{z/x}[E₁, …] → [{z/x}E₁, …]`, one cell at a time
    Alpha5,
    /// `(λx.x)E → E`
    Beta1,
    /// `(λx.E₁)E₂ → E₁`, if x is not free in E₁
    Beta2,
    /// `(λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂`
    Beta3,
    /// `(λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃`
    Beta4,
    /// `([E₁, …])F → [(E₁)F, …]`, one cell at a time
    Gamma1,
    /// `λx.[E₁, …] → [λx.E₁, …]`, one cell at a time
    Gamma2,
    /// `(?)E → (E)(?)E`
    Fix,
    /// `((&)A)B` becomes a list cell
    Cons,
    /// `(^)[A, …] → A`
    Head,
    /// `(~)[A, B, …] → [B, …]`
    Tail,
    /// `(nil)L` becomes a truth value
    Nil,
    /// `+`, `-`, `*`, `/`, `zero`, `eq` and `lt`, on integers
    Arith,
}

impl Rule {
    /// Every rule, in the paper's order.
    pub const ALL: &[Self] = &[
        Self::Alpha1,
        Self::Alpha2,
        Self::Alpha3,
        Self::Alpha4,
        Self::Alpha5,
        Self::Beta1,
        Self::Beta2,
        Self::Beta3,
        Self::Beta4,
        Self::Gamma1,
        Self::Gamma2,
        Self::Fix,
        Self::Cons,
        Self::Head,
        Self::Tail,
        Self::Nil,
        Self::Arith,
    ];

    /// Its name in statistics and traces, such as `beta4`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Alpha1 => "alpha1",
            Self::Alpha2 => "alpha2",
            Self::Alpha3 => "alpha3",
            Self::Alpha4 => "alpha4",
            Self::Alpha5 => "alpha5",
            Self::Beta1 => "beta1",
            Self::Beta2 => "beta2",
            Self::Beta3 => "beta3",
            Self::Beta4 => "beta4",
            Self::Gamma1 => "gamma1",
            Self::Gamma2 => "gamma2",
            Self::Fix => "fix",
            Self::Cons => "cons",
            Self::Head => "head",
            Self::Tail => "tail",
            Self::Nil => "nil",
            Self::Arith => "arith",
        }
    }
}

/// The steps taken, by rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Counts {
    pub steps: u64,
    by_rule: [u64; Rule::ALL.len()],
}

impl Counts {
    #[inline(always)]
    pub fn add(&mut self, rule: Rule, times: u64) {
        self.steps += times;
        self.by_rule[rule as usize] += times;
    }
}

/// What a run has cost so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub(super) counts: Counts,
    pub(super) peak_nodes: usize,
}

impl Stats {
    /// The number of steps.
    #[must_use]
    pub fn steps(&self) -> u64 {
        self.counts.steps
    }

    /// The number of steps by one rule.
    #[must_use]
    pub fn count(&self, rule: Rule) -> u64 {
        self.counts.by_rule[rule as usize]
    }

    /// The most nodes that were live at once. Single steps build some that a run does not.
    #[must_use]
    pub fn peak_nodes(&self) -> usize {
        self.peak_nodes
    }
}
