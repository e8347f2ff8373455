//! What the primitives do in Scheme, as far as their encodings do the same.

use super::departure::{Departure, Halt};
use super::heap::{Heap, SchemeValue};
use crate::read::scheme::words::{Primitive, Relation, Unary};

/// The resolver, or else the caller, has seen to the number of operands. A subtraction that goes
/// below zero fails with [`Departure::Negative`].
pub(super) fn apply(
    primitive: Primitive,
    operands: &[SchemeValue],
    heap: &mut Heap,
) -> Result<SchemeValue, Halt<'static>> {
    let wrong = |value| Departure::Operand(Some(primitive), value);
    let number = |value: &SchemeValue| {
        if let &SchemeValue::Number(n) = value { Ok(n) } else { Err(wrong(*value)) }
    };
    let fold = |start, step: fn(u64, u64) -> Option<u64>| {
        let result = operands.iter().try_fold(start, |result, operand| {
            step(result, number(operand)?).ok_or(Halt::Exhausted("bits for a number"))
        });
        result.map(SchemeValue::Number)
    };
    Ok(match primitive {
        Primitive::Unary(unary) => match (unary, operands[0]) {
            (Unary::Not, SchemeValue::Boolean(value)) => SchemeValue::Boolean(!value),
            (Unary::Not, value) => return Err(Departure::Condition(value).into()),
            (Unary::IsZero, SchemeValue::Number(n)) => SchemeValue::Boolean(n == 0),
            (Unary::Car, SchemeValue::Pair(pair)) => heap.pair(pair)[0],
            (Unary::Cdr, SchemeValue::Pair(pair)) => heap.pair(pair)[1],
            (Unary::IsPair, SchemeValue::Pair(_)) | (Unary::IsNull, SchemeValue::Empty) => {
                SchemeValue::Boolean(true)
            }
            // `#f` is the same term as `'()`.
            (Unary::IsPair, SchemeValue::Empty | SchemeValue::Boolean(false))
            | (Unary::IsNull, SchemeValue::Pair(_)) => SchemeValue::Boolean(false),
            (Unary::IsPair | Unary::IsNull, value) => {
                return Err(Departure::ListTest(primitive, value).into());
            }
            (_, value) => return Err(wrong(value).into()),
        },
        Primitive::Cons => heap.cons(operands[0], operands[1]),
        Primitive::List => {
            operands.iter().rfold(SchemeValue::Empty, |tail, &head| heap.cons(head, tail))
        }
        Primitive::Add => fold(0, u64::checked_add)?,
        Primitive::Multiply => fold(1, u64::checked_mul)?,
        Primitive::Subtract => {
            let first = number(&operands[0])?;
            let rest = operands[1..].iter().map(|it| number(it).map(u128::from));
            let rest = rest.sum::<Result<u128, _>>()?;
            let result = u64::try_from(rest).ok().and_then(|rest| first.checked_sub(rest));
            SchemeValue::Number(
                result.ok_or_else(|| Departure::Negative(rest - u128::from(first)))?,
            )
        }
        Primitive::Compare(comparison) => {
            let (mut left, mut holds) = (number(&operands[0])?, true);
            for operand in &operands[1..] {
                let right = number(operand)?;
                holds &= match comparison {
                    Relation::Equal => left == right,
                    Relation::Less => left < right,
                    Relation::AtMost => left <= right,
                    Relation::Greater => left > right,
                    Relation::AtLeast => left >= right,
                };
                left = right;
            }
            SchemeValue::Boolean(holds)
        }
    })
}

/// Whether Scheme's primitive takes `count` operands.
pub(super) fn scheme_allows(primitive: Primitive, count: usize) -> bool {
    match primitive {
        Primitive::Unary(_) | Primitive::Cons => count == primitive.arity(),
        Primitive::Subtract | Primitive::Compare(_) => count > 0,
        Primitive::Add | Primitive::Multiply | Primitive::List => true,
    }
}
