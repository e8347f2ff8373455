//! Arithmetic and comparison, on integers of any size.

use dashu_int::ops::BitTest;

use crate::machine::graph::{Node, NodeId, Small};
use crate::machine::{Machine, Stop};
use crate::term::{Builtin, MAX_INTEGER_BITS};

pub(in crate::machine) enum Answer {
    Integer(Node),
    Truth(bool),
}

/// The answer, if it needs no more than 64 bits and is defined.
#[inline(always)]
pub(in crate::machine) fn small(operation: Builtin, a: i64, b: i64) -> Option<Answer> {
    let value = match operation {
        Builtin::Equal => return Some(Answer::Truth(a == b)),
        Builtin::Less => return Some(Answer::Truth(a < b)),
        Builtin::Add => a.checked_add(b),
        Builtin::Subtract => a.checked_sub(b),
        Builtin::Multiply => a.checked_mul(b),
        _ => a.checked_div(b),
    };
    value.map(|value| Answer::Integer(Node::Integer(Small(value))))
}

impl Machine {
    /// Overwrites `top` with `((operation)a)b`, where both are integers and no divisor is zero.
    pub(in crate::machine) fn arithmetic(
        &mut self,
        top: NodeId,
        operation: Builtin,
        [a, b]: [NodeId; 2],
    ) -> Result<(), Stop> {
        let quick = match (self.graph.node(a), self.graph.node(b)) {
            (Node::Integer(Small(a)), Node::Integer(Small(b))) => small(operation, a, b),
            _ => None,
        };
        match quick.map_or_else(|| self.big(operation, a, b), Ok)? {
            Answer::Integer(node) => self.graph.rewrite(top, node),
            Answer::Truth(truth) => self.graph.overwrite_with(top, self.graph.truth(truth)),
        }
        Ok(())
    }

    fn big(&mut self, operation: Builtin, a: NodeId, b: NodeId) -> Result<Answer, Stop> {
        let [a, b] = [a, b].map(|id| self.graph.integer(id).unwrap_or_default());
        // Such a step is worth many in time and memory, so the limits are looked at that much sooner.
        self.checkpoint = self.checkpoint.saturating_sub((a.bit_len() + b.bit_len()) as u64 / 64);
        let value = match operation {
            Builtin::Equal => return Ok(Answer::Truth(a == b)),
            Builtin::Less => return Ok(Answer::Truth(a < b)),
            Builtin::Add => &*a + &*b,
            Builtin::Subtract => &*a - &*b,
            Builtin::Multiply if a.bit_len() + b.bit_len() > MAX_INTEGER_BITS + 1 => {
                return Err(Stop::SizeLimit);
            }
            Builtin::Multiply => &*a * &*b,
            _ => &*a / &*b,
        };
        if value.bit_len() > MAX_INTEGER_BITS {
            return Err(Stop::SizeLimit);
        }
        Ok(Answer::Integer(self.graph.integer_node(value)))
    }
}
