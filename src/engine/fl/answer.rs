//! A program's result as text.

use std::fmt::{self, Write};

use super::value::FlValue;

/// About how many bytes are handed on at a time.
const PIECE: usize = 8 << 10;

/// Its parts may be shared, so its text is written piece by piece and never kept.
pub(crate) struct FlAnswer(pub(super) FlValue);

impl fmt::Display for FlAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The open tuples, each with the number of its items that have been written.
        let mut open: Vec<(&[FlValue], usize)> = Vec::new();
        let (mut next, mut text) = (&self.0, String::new());
        loop {
            match next {
                FlValue::Number(n) => write!(text, "{}", n.value())?,
                FlValue::Boolean(value) => write!(text, "{value}")?,
                FlValue::Function(..) => text.write_str("<function>")?,
                FlValue::Tuple(tuple) => {
                    text.write_str("(")?;
                    open.push((&tuple.items, 0));
                }
            }
            while let Some((items, _)) = open.pop_if(|(items, done)| *done == items.len()) {
                text.write_str(if items.len() == 1 { ",)" } else { ")" })?;
            }
            let Some((items, done)) = open.last_mut() else { return f.write_str(&text) };
            if text.len() >= PIECE {
                f.write_str(&text)?;
                text.clear();
            }
            text.write_str(if *done == 0 { "" } else { ", " })?;
            (next, *done) = (&items[*done], *done + 1);
        }
    }
}
