//! A term is written by way of its graph, whose sets say where a binder would capture.

use std::fmt;

use super::{Naming, PrintError, Printed, Style};
use crate::machine::graph::Graph;
use crate::term::{MAX_WRITTEN_OUT, Term};

impl Term {
    /// The term as text, with its definitions spelled out.
    ///
    /// A name that the notation cannot read is replaced by one that it can, and that no other
    /// variable has. So the text of an open term may have other free names than the term.
    ///
    /// # Errors
    ///
    /// As for [`Machine::display`](crate::Machine::display).
    pub fn print(&self, style: &Style) -> Result<String, PrintError> {
        self.with_printed(style, Naming::Kept, |printed| printed.to_string())
    }

    /// Like [`Self::print`], but with names as they are. It is for messages, and may not read back.
    pub(crate) fn print_verbatim(&self, style: &Style) -> Result<String, PrintError> {
        self.with_printed(style, Naming::Verbatim, |printed| printed.to_string())
    }

    /// Like [`Self::print`], but a free name that the notation lacks is put in quotes, so that the
    /// text reads back as this term or not at all.
    pub(crate) fn print_exactly(&self, style: &Style) -> Result<String, PrintError> {
        self.with_printed(style, Naming::Exact, |printed| printed.to_string())
    }

    fn with_printed<T>(
        &self,
        style: &Style,
        naming: Naming,
        write: impl FnOnce(Printed<'_>) -> T,
    ) -> Result<T, PrintError> {
        // Parts that were built are written out to be loaded, so they are measured first.
        let most = style.max_size.map_or(MAX_WRITTEN_OUT, |most| most.min(MAX_WRITTEN_OUT));
        if self.is_built() && self.size() > most {
            return Err(PrintError::TooLarge(most));
        }
        let (graph, root) = Graph::of(self);
        Printed::named(&graph, root, style, naming).map(write)
    }

    /// An error would make `to_string` panic, so a term that is too large says so instead.
    fn show(&self, style: &Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.print_exactly(style).unwrap_or_else(|error| format!("<{error}>")))
    }
}

/// In the default [`Style`], but never as another term: a free name that SRL lacks is put in quotes,
/// and a term that is too large is shown as a remark in `<…>`.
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
