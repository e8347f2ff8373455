//! A result that has been read back, and how each language prints it.

use std::fmt::Write;

use crate::read::church::Language;

/// A place in [`Values`].
#[derive(Clone, Copy)]
pub(super) struct ValueId(usize);

pub(super) enum ReadValue {
    Number(i64),
    Boolean(bool),
    Procedure,
    /// `'()`, or the tuple of no items.
    Empty,
    /// A pair, or a tuple's first item and the tuple of the rest.
    Pair(ValueId, ValueId),
}

/// Values with shared parts, each with the number of nodes that it has when printed.
#[derive(Default)]
pub(super) struct Values(Vec<(ReadValue, u64)>);

enum ValuePiece {
    Whole(ValueId),
    /// What follows an item of a list or a tuple.
    Rest(ValueId),
    Text(&'static str),
}

impl Values {
    pub fn add(&mut self, value: ReadValue) -> ValueId {
        let size = match value {
            ReadValue::Pair(head, tail) => self.size(head).saturating_add(self.size(tail)),
            _ => 0,
        };
        self.0.push((value, size.saturating_add(1)));
        ValueId(self.0.len() - 1)
    }

    pub fn size(&self, id: ValueId) -> u64 {
        self.0[id.0].1
    }

    fn get(&self, id: ValueId) -> &ReadValue {
        &self.0[id.0].0
    }

    pub fn print(&self, root: ValueId, language: Language) -> String {
        let (truth, falsity, procedure, separator) = match language {
            Language::Scheme => ("#t", "#f", "#<procedure>", " "),
            Language::Fl => ("true", "false", "<function>", ", "),
        };
        let (mut text, mut todo) = (String::new(), vec![ValuePiece::Whole(root)]);
        while let Some(piece) = todo.pop() {
            let word = match piece {
                ValuePiece::Text(word) => word,
                ValuePiece::Whole(id) => match *self.get(id) {
                    ReadValue::Number(n) => {
                        let _ = write!(text, "{n}");
                        continue;
                    }
                    ReadValue::Boolean(true) => truth,
                    ReadValue::Boolean(false) => falsity,
                    ReadValue::Procedure => procedure,
                    ReadValue::Empty => "()",
                    ReadValue::Pair(head, tail) => {
                        let rest = match (language, self.get(tail)) {
                            (Language::Fl, ReadValue::Empty) => ValuePiece::Text(",)"),
                            _ => ValuePiece::Rest(tail),
                        };
                        todo.extend([rest, ValuePiece::Whole(head)]);
                        "("
                    }
                },
                ValuePiece::Rest(id) => match *self.get(id) {
                    ReadValue::Empty => ")",
                    ReadValue::Pair(head, tail) => {
                        todo.extend([ValuePiece::Rest(tail), ValuePiece::Whole(head)]);
                        separator
                    }
                    _ => {
                        todo.extend([ValuePiece::Text(")"), ValuePiece::Whole(id)]);
                        " . "
                    }
                },
            };
            text.push_str(word);
        }
        text
    }
}
