//! Which copy of the walk runs.

use super::{Next, Pass};
use crate::machine::graph::{NodeId, VarSet};
use crate::machine::{Machine, Strategy};

/// Counting the bits of a set is one instruction on every x86-64 since 2013, but not on the
/// baseline that programs are compiled for. So the walk is compiled for both.
#[derive(Clone, Copy, Debug)]
pub(in crate::machine) struct Instructions(
    /// Invariant: the processor has what this is compiled for.
    unsafe fn(&mut Machine, VarSet, NodeId) -> Next,
);

impl Instructions {
    pub fn portable(strategy: Strategy) -> Self {
        match strategy {
            Strategy::Normal => Self(Pass::<false>::walk),
            Strategy::Value => Self(Pass::<true>::walk),
        }
    }

    pub fn best(strategy: Strategy) -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
        {
            #[target_feature(enable = "popcnt,bmi1,bmi2")]
            fn with_bit_instructions<const BY_VALUE: bool>(
                machine: &mut Machine,
                live: VarSet,
                node: NodeId,
            ) -> Next {
                Pass::<BY_VALUE>::walk(machine, live, node)
            }
            return match strategy {
                Strategy::Normal => Self(with_bit_instructions::<false>),
                Strategy::Value => Self(with_bit_instructions::<true>),
            };
        }
        Self::portable(strategy)
    }

    #[inline(always)]
    #[expect(unsafe_code)]
    pub(super) fn walk(self, machine: &mut Machine, live: VarSet, node: NodeId) -> Next {
        // SAFETY: that is the invariant.
        unsafe { self.0(machine, live, node) }
    }
}
