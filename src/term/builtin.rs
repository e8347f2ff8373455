//! The paper's constants, and the built-in functions that it calls special variables.

/// An operation of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum Builtin {
    Add,
    Subtract,
    Multiply,
    Divide,
    Head,
    Tail,
    Cons,
    Fix,
    Nil,
    Zero,
    Equal,
    Less,
}

impl Builtin {
    /// Those written as a symbol.
    pub const CONSTANTS: [Self; 8] = [
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Head,
        Self::Tail,
        Self::Cons,
        Self::Fix,
    ];

    /// Those written as a name, which a binder or a definition can shadow. Each gives a truth value.
    pub const PREDICATES: [Self; 4] = [Self::Nil, Self::Zero, Self::Equal, Self::Less];

    pub fn text(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Head => "^",
            Self::Tail => "~",
            Self::Cons => "&",
            Self::Fix => "?",
            Self::Nil => "nil",
            Self::Zero => "zero",
            Self::Equal => "eq",
            Self::Less => "lt",
        }
    }

    pub fn is_predicate(self) -> bool {
        matches!(self, Self::Nil | Self::Zero | Self::Equal | Self::Less)
    }

    /// Whether it takes two operands rather than one.
    pub fn is_binary(self) -> bool {
        !matches!(self, Self::Head | Self::Tail | Self::Fix | Self::Nil | Self::Zero)
    }
}
