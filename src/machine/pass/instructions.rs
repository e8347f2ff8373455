//! Which copy of the pass runs.

use super::{Next, Pass};
use crate::graph::{NodeId, VarSet};
use crate::machine::Machine;

/// Counting the bits of a set is one instruction on every x86-64 since 2013, but not on the
/// baseline that programs are compiled for. So the pass is compiled for both.
#[derive(Clone, Copy, Debug)]
pub(in crate::machine) struct Instructions(
    /// Invariant: the processor has what this is compiled for.
    unsafe fn(&mut Machine, VarSet, NodeId) -> Next,
);

impl Instructions {
    pub const PORTABLE: Self = Self(Pass::run);

    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
        {
            #[target_feature(enable = "popcnt,bmi1,bmi2")]
            fn with_bit_instructions(machine: &mut Machine, live: VarSet, body: NodeId) -> Next {
                Pass::run(machine, live, body)
            }
            return Self(with_bit_instructions);
        }
        Self::PORTABLE
    }

    #[inline(always)]
    #[expect(unsafe_code)]
    pub(super) fn run(self, machine: &mut Machine, live: VarSet, body: NodeId) -> Next {
        // SAFETY: that is the invariant.
        unsafe { self.0(machine, live, body) }
    }
}
