//! Which copy of the pass runs.

/// Counting the bits of a set is one instruction on every x86-64 since 2013, but not on the
/// baseline that programs are compiled for. The default is the portable copy.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::machine) struct Instructions {
    /// Set only if the processor has `popcnt`, `bmi1` and `bmi2`.
    #[cfg(target_arch = "x86_64")]
    bits: bool,
}

impl Instructions {
    pub fn best() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            bits: is_x86_feature_detected!("popcnt")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2"),
        }
    }

    #[cfg(target_arch = "x86_64")]
    pub fn has_bits(self) -> bool {
        self.bits
    }
}
