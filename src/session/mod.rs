//! One library under every front.

mod compiler;

pub(crate) use compiler::{Compiled, Compiler};
