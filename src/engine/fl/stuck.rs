//! Says why an expression that is no value has no step.

use super::show::FlWriter;
use super::value::{FlFrame, FlValue};
use crate::read::fl::program::{FlNode, FlProgram};
use crate::text::Diagnostic;

/// The most of the expression that a message shows.
const NODES: usize = 24;
const BYTES: usize = 200;

/// `parts` are the values that `frame` has in its evaluated places.
pub(super) fn explain(program: &FlProgram, frame: &FlFrame, parts: &[FlValue]) -> Diagnostic {
    let first = parts[0].kind();
    let why = match (&program[frame.node], &parts[0]) {
        (FlNode::Project(n, _), FlValue::Tuple(_)) => format!("the tuple has no item {n}"),
        (FlNode::Project(n, _), _) => format!("`#{n}` needs a tuple, not {first}"),
        (FlNode::If { .. }, _) => format!("`if` needs a boolean, not {first}"),
        (FlNode::Operation(operator, _), left) => {
            let wrong = if let FlValue::Number(_) = left { parts[1].kind() } else { first };
            format!("`{}` needs numbers, not {wrong}", operator.text())
        }
        _ => format!("only a function can be applied, not {first}"),
    };
    let alone = [FlFrame { base: 0, ..frame.clone() }];
    let mut text = FlWriter::new(program, NODES).state(&alone, parts).text;
    if text.len() > BYTES {
        text.replace_range(text.floor_char_boundary(BYTES).., "…");
    }
    program.source.error(program.span(frame.node), format!("stuck at `{text}`: {why}"))
}
