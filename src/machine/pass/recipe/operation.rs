//! What a recipe is made of. An operation knows slots, frames and words, and no rule.

use crate::machine::Rule;
use crate::machine::graph::{Field, NodeTag, Stamp};
use crate::machine::pass::stack::Wait;

/// A register: a word of the desk. A recipe sets each at most once, and some are the book's constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Reg(pub u16);

impl Reg {
    /// The node that is being evaluated. Temporaries follow it.
    pub const HEAD: Self = Self(0);
    /// The graph's next spare variable. Constants follow it.
    pub const CURSOR: Self = Self(4000);

    pub fn is_constant(self) -> bool {
        self > Self::CURSOR
    }
}

/// Steps, in 16 bits for each rule, so that one addition counts four rules.
pub(super) type Lanes = [u64; Rule::ALL.len().div_ceil(4)];

/// The word and the shift for a rule. The β rules share the first word.
pub(super) fn lane(rule: Rule) -> (usize, usize) {
    let place = (rule as usize + Rule::ALL.len() - Rule::Beta1 as usize) % Rule::ALL.len();
    (place / 4, place % 4 * 16)
}

/// Up to `Spend` they are *guards*, which may fail, and what those need. They change nothing that a
/// step can see. The rest are *effects*, and the last is `Go`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Op {
    /// Fails unless the frame beneath `depth` others is of this kind. It loads it like a child.
    Frame {
        into: Reg,
        depth: u16,
        kind: Wait,
    },
    /// Loads a child. It first points the parent past any indirections, so no register has one.
    Child {
        into: Reg,
        node: Reg,
        field: Field,
    },
    Read {
        into: Reg,
        node: Reg,
        field: Field,
    },
    /// Fails unless the node has this tag, and all else that is given. It is `alone` if it is neither
    /// shared nor watched.
    Look {
        node: Reg,
        tag: NodeTag,
        also: Option<(Field, Reg)>,
        set: Option<Reg>,
        alone: Option<bool>,
    },
    /// Fails unless the field, which is the set or one byte, `is` the value, or is not.
    Peek {
        node: Reg,
        field: Field,
        value: Reg,
        is: bool,
    },
    /// Fails unless the test gives `is`.
    Check {
        test: WordTest,
        a: Reg,
        b: Reg,
        is: bool,
    },
    Compute {
        into: Reg,
        how: WordOp,
        a: Reg,
        b: Reg,
    },
    /// Stops if the fuel is less than `cost`. If not, it counts some β steps.
    Spend {
        cost: u16,
        steps: Reg,
    },
    /// Counts the steps of another word of the lanes.
    Count {
        word: u8,
        steps: Reg,
    },
    /// Sets a slot. With no `rest`, which is the second child and the binder, `first` is 64 bits.
    Write {
        node: Reg,
        home: Home,
        header: Reg,
        first: Reg,
        rest: Option<[Reg; 2]>,
        set: Reg,
    },
    /// Adds to [`Field::References`].
    Retain {
        node: Reg,
        more: u16,
    },
    Release {
        node: Reg,
    },
    /// Frees the slot alone.
    Vacate {
        node: Reg,
    },
    /// Sets the frame so far above the top. An update is dropped instead if nothing else has its
    /// node, and then the top moves down.
    Push {
        node: Reg,
        kind: Wait,
        at: i16,
    },
    /// Moves the top, and goes on with the recipe for a stamp: the head's, unless it is given.
    Go {
        head: Reg,
        moved: i16,
        stamp: Option<Stamp>,
    },
}

/// The slot that is written, and its new [`Field::References`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Home {
    /// A vacant one, whose id is put in the register.
    New(u16),
    Own(u16),
    /// Others have references to it.
    Shared,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum WordTest {
    Equal,
    /// With signs.
    Less,
    /// Whether they have a bit in common.
    Meets,
}

/// Arithmetic fails if the result is not one word, and division by -1 always does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Hash)]
pub(super) enum WordOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The place of the first bit of `a`, going round from place `b`. It fails if there is none.
    NextBit,
    /// From here on, none fails.
    Or,
    And,
    Xor,
    /// `a << b % 64`
    Shift,
}

impl WordTest {
    #[inline(always)]
    pub fn of(self, a: u64, b: u64) -> bool {
        match self {
            Self::Equal => a == b,
            Self::Less => a.cast_signed() < b.cast_signed(),
            Self::Meets => a & b != 0,
        }
    }
}

impl WordOp {
    #[inline(always)]
    pub fn of(self, a: u64, b: u64) -> Option<u64> {
        let (m, n, place) = (a.cast_signed(), b.cast_signed(), (b % 64) as u32);
        let next_bit = || u64::from((a.rotate_right(place).trailing_zeros() + place) % 64);
        match self {
            Self::Add => m.checked_add(n).map(i64::cast_unsigned),
            Self::Subtract => m.checked_sub(n).map(i64::cast_unsigned),
            Self::Multiply => m.checked_mul(n).map(i64::cast_unsigned),
            Self::Divide => m.checked_div(n).filter(|_| n != -1).map(i64::cast_unsigned),
            Self::NextBit => (a != 0).then(next_bit),
            Self::Or => Some(a | b),
            Self::And => Some(a & b),
            Self::Xor => Some(a ^ b),
            Self::Shift => Some(a << place),
        }
    }
}

impl Op {
    pub fn is_guard(self) -> bool {
        match self {
            Self::Frame { .. } | Self::Look { .. } | Self::Peek { .. } | Self::Check { .. } => true,
            _ => matches!(self, Self::Compute { how, .. } if how < WordOp::Or),
        }
    }
}
