//! Where a run is, between two steps.

use super::{Redex, Stop, Target};

/// What is to be done with the focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Reduce it to weak head normal form.
    Evaluate,
    /// It is in weak head normal form: go into it, if its parent wants more.
    Deepen,
    /// It is what its parent wanted: go back up.
    Return,
    /// A pass has paused at it.
    Pass,
    Stopped,
}

/// What a run is doing as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Reduce the root, and finish any remainders that are left.
    Reduce(Target),
    /// Step the remainders and nothing else, so that the result reads as after ordinary β steps.
    Finish,
    /// Reduce the root to weak head normal form, for a caller that looks at its top node only.
    Inspect,
}

pub(super) enum Found {
    Redex(Redex),
    /// A pass has taken all the steps that it may.
    Pause,
    Stop(Stop),
}
