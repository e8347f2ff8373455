//! A term is written by way of its graph, whose sets say where a binder would capture.

use std::fmt;

use super::{Naming, PrintError, Printed, Style};
use crate::machine::{Machine, Options};
use crate::term::Term;

impl Term {
    /// The term as text, with its definitions spelled out.
    ///
    /// A name that the notation cannot read is replaced by one that it can, and that no other
    /// variable has.
    ///
    /// # Errors
    ///
    /// As for [`Machine::display`].
    pub fn print(&self, style: &Style) -> Result<String, PrintError> {
        self.with_printed(style, Naming::Kept, |printed| printed.to_string())
    }

    /// Like [`Self::print`], but with names as they are. It is for messages, and may not read back.
    pub(crate) fn print_verbatim(&self, style: &Style) -> Result<String, PrintError> {
        self.with_printed(style, Naming::Verbatim, |printed| printed.to_string())
    }

    fn with_printed<T>(
        &self,
        style: &Style,
        naming: Naming,
        write: impl FnOnce(Printed<'_>) -> T,
    ) -> Result<T, PrintError> {
        let loaded = Machine::new(self, Options::default());
        Printed::new(loaded.graph(), loaded.root(), style, naming).map(write)
    }

    /// An error would make `to_string` panic, so a term that is too large says so instead.
    fn show(&self, style: &Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_printed(style, Naming::Kept, |printed| write!(f, "{printed}"))
            .unwrap_or_else(|error| write!(f, "<{error}>"))
    }
}

/// In the default [`Style`]. A term that is too large for that is shown as a remark in `<…>`.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show(&Style::default(), f)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style { max_size: Some(10_000), ..Style::default() };
        f.debug_tuple("Term").field(&fmt::from_fn(|f| self.show(&style, f))).finish()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Notation, Style, Syntax, Term};

    #[test]
    fn elsas_binders_share_an_arrow() {
        let style = Style { notation: Notation::Elsa, ..Style::default() };
        let term = Term::parse("λf.λx.(λy.λz.y) (f x) λw.w", Syntax::Lambda).unwrap();
        assert_eq!(term.print(&style).unwrap(), r"\f x -> (\y z -> y) (f x) (\w -> w)");
    }
}
