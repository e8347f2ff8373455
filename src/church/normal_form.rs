//! The types that `--as` took before it took lists and pairs.

use super::decode;
use crate::ending::Ending;
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Nat,
    Bool,
}

impl Encoding {
    pub fn read(self, machine: &Machine, max_size: Option<u64>) -> Result<String, Ending> {
        match self {
            Self::Nat => decode::Encoding::Nat.read(machine, max_size),
            Self::Bool => decode::Encoding::Bool.read(machine, max_size),
        }
    }
}
