//! A result that has been read back, and how each language prints it.

use std::fmt::Write;

use crate::read::church::Language;

/// A place in [`Values`].
#[derive(Clone, Copy)]
pub(super) struct ValueId(usize);

pub(super) enum Value {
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
pub(super) struct Values(Vec<(Value, u64)>);

enum Piece {
    Whole(ValueId),
    /// What follows an item of a list or a tuple.
    Rest(ValueId),
    Text(&'static str),
}

impl Values {
    pub fn add(&mut self, value: Value) -> ValueId {
        let size = match value {
            Value::Pair(head, tail) => self.size(head).saturating_add(self.size(tail)),
            _ => 0,
        };
        self.0.push((value, size.saturating_add(1)));
        ValueId(self.0.len() - 1)
    }

    pub fn size(&self, id: ValueId) -> u64 {
        self.0[id.0].1
    }

    fn get(&self, id: ValueId) -> &Value {
        &self.0[id.0].0
    }

    pub fn print(&self, root: ValueId, language: Language) -> String {
        let (truth, falsity, procedure, separator) = match language {
            Language::Scheme => ("#t", "#f", "#<procedure>", " "),
            Language::Fl => ("true", "false", "<function>", ", "),
        };
        let (mut text, mut todo) = (String::new(), vec![Piece::Whole(root)]);
        while let Some(piece) = todo.pop() {
            let word = match piece {
                Piece::Text(word) => word,
                Piece::Whole(id) => match *self.get(id) {
                    Value::Number(n) => {
                        let _ = write!(text, "{n}");
                        continue;
                    }
                    Value::Boolean(true) => truth,
                    Value::Boolean(false) => falsity,
                    Value::Procedure => procedure,
                    Value::Empty => "()",
                    Value::Pair(head, tail) => {
                        let rest = match (language, self.get(tail)) {
                            (Language::Fl, Value::Empty) => Piece::Text(",)"),
                            _ => Piece::Rest(tail),
                        };
                        todo.extend([rest, Piece::Whole(head)]);
                        "("
                    }
                },
                Piece::Rest(id) => match *self.get(id) {
                    Value::Empty => ")",
                    Value::Pair(head, tail) => {
                        todo.extend([Piece::Rest(tail), Piece::Whole(head)]);
                        separator
                    }
                    _ => {
                        todo.extend([Piece::Text(")"), Piece::Whole(id)]);
                        " . "
                    }
                },
            };
            text.push_str(word);
        }
        text
    }
}
