//! Scheme, compiled as in Matthew Might's article, with hygiene and the forms that people write.

mod body;
mod compiler;
mod datum;
mod definitions;
mod forms;
mod primitives;
mod reader;
mod scope;
mod syntax_error;
mod words;

use rustc_hash::FxHashSet;

use crate::church::code::Code;
use crate::term::{Expr, NameId};
use crate::text::{Diagnostic, Source};
use compiler::Compiler;
use definitions::Definitions;
use scope::Scope;

/// What one source leaves for the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct TopLevel {
    definitions: Definitions,
    /// Whether a function may mention a name that only a later source defines.
    interactive: bool,
}

impl TopLevel {
    pub fn interactive() -> Self {
        Self { interactive: true, ..Self::default() }
    }

    /// How many definitions have been made, replaced ones included.
    pub fn count(&self) -> usize {
        self.definitions.count()
    }

    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.definitions.names()
    }

    /// Each expression of `source`, with the byte at which it starts.
    pub fn compile(
        &mut self,
        source: &Source,
        code: &mut Code,
    ) -> Result<Vec<(usize, Expr)>, Diagnostic> {
        let (data, top) = reader::read(source, &mut code.tree)?;
        let mut compiler = Compiler {
            source,
            data: &data,
            code,
            scope: Scope::default(),
            globals: &mut self.definitions,
            upcoming: FxHashSet::default(),
            in_function: false,
            interactive: self.interactive,
        };
        compiler.top_level(&data[top])
    }
}
