//! A program's result as text.

use std::fmt;

use super::value::Value;

/// Its parts may be shared, so its text is written piece by piece and never kept.
pub(crate) struct Answer(pub(super) Value);

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The open tuples, each with the number of its items that have been written.
        let mut open: Vec<(&[Value], usize)> = Vec::new();
        let mut next = &self.0;
        loop {
            match next {
                Value::Number(n) => write!(f, "{}", n.value())?,
                Value::Boolean(value) => write!(f, "{value}")?,
                Value::Function(..) => f.write_str("<function>")?,
                Value::Tuple(tuple) => {
                    f.write_str("(")?;
                    open.push((&tuple.items, 0));
                }
            }
            while let Some((items, _)) = open.pop_if(|(items, done)| *done == items.len()) {
                f.write_str(if items.len() == 1 { ",)" } else { ")" })?;
            }
            let Some((items, done)) = open.last_mut() else { return Ok(()) };
            f.write_str(if *done == 0 { "" } else { ", " })?;
            (next, *done) = (&items[*done], *done + 1);
        }
    }
}
