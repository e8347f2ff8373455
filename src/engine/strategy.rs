//! Which redex comes next.

/// An order of reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// The leftmost outermost redex. This finds the normal form if there is one.
    Normal,
    /// The same, but not under a λ or in the operands of a variable.
    Name,
    /// In the operator, then in the operand, then the redex itself.
    Applicative,
    /// The same, but not under a λ.
    Value,
}
