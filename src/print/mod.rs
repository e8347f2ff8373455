//! From graphs and terms to text.

mod lens;
mod naming;
mod spelling;
mod style;
mod survey;
mod term;
mod unload;
mod writer;

use std::fmt;

pub(crate) use lens::{Appearance, Lens};
pub(crate) use naming::Namer;
use naming::Naming;
pub use style::{Notation, PrintError, Style};
use survey::{Unnumbered, Weighing, survey};
use writer::GraphWriter;

use crate::machine::Machine;
use crate::machine::graph::{Graph, NodeId};
use crate::term::Term;

/// An expression that is known to be printable. Its `Display` streams it, in bounded memory.
#[derive(Debug)]
pub struct Printed<'a> {
    graph: &'a Graph,
    root: NodeId,
    style: Style,
    naming: Naming,
    constants: Unnumbered,
}

impl<'a> Printed<'a> {
    /// The expression at `root`, if `style` can write it.
    pub(crate) fn new(graph: &'a Graph, root: NodeId, style: &Style) -> Result<Self, PrintError> {
        Self::named(graph, root, style, Naming::Kept)
    }

    fn named(
        graph: &'a Graph,
        root: NodeId,
        style: &Style,
        naming: Naming,
    ) -> Result<Self, PrintError> {
        let keeps_names =
            !style.canonical && !matches!(style.notation, Notation::DeBruijn | Notation::Blc);
        let weighing = Weighing::Characters { keeps_names };
        let constants = survey(graph, root, style.notation, style.max_size, weighing)?;
        Ok(Self { graph, root, style: *style, naming, constants })
    }
}

/// The error of a sink. The writer itself has none, once the survey has passed.
struct SinkError;

impl From<PrintError> for SinkError {
    fn from(_: PrintError) -> Self {
        Self
    }
}

impl fmt::Display for Printed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lens = ();
        let mut writer = GraphWriter::new(
            self.graph,
            self.root,
            self.style,
            self.naming,
            &self.constants,
            &mut lens,
        );
        let drain =
            |text: &mut String| f.write_str(text).map(|()| text.clear()).map_err(|_| SinkError);
        writer.write(self.root, drain).map_err(|SinkError| fmt::Error)?;
        f.write_str(&writer.out)
    }
}

impl Machine {
    /// The expression as it stands, checked against `style` and ready to be written.
    ///
    /// # Errors
    ///
    /// If it is too large, or the notation cannot express it. Each digit of an integer of more than
    /// 64 bits counts as a node, and so does each byte of a name of more than 16.
    pub fn display(&self, style: &Style) -> Result<Printed<'_>, PrintError> {
        Printed::new(self.graph(), self.root(), style)
    }

    /// The expression as it stands, as text.
    ///
    /// # Errors
    ///
    /// As for [`Self::display`].
    pub fn print(&self, style: &Style) -> Result<String, PrintError> {
        self.display(style).map(|printed| printed.to_string())
    }

    /// The expression as it stands, as a term that can be applied or loaded again.
    ///
    /// # Errors
    ///
    /// If it has more than `max_size` nodes, counting a shared one each time it is used.
    pub fn term(&self, max_size: u64) -> Result<Term, PrintError> {
        let (graph, root) = (self.graph(), self.root());
        let constants = survey(graph, root, Notation::Srl, Some(max_size), Weighing::OneNode)?;
        Ok(unload::unload(graph, root, &constants))
    }
}

/// Writes the expression at `root` through a lens, with renamed binders told apart by a number.
/// Nothing is measured first, so it is for the lens, or [`Machine::display`], to bound the size.
pub(crate) fn through(
    graph: &Graph,
    root: NodeId,
    style: &Style,
    lens: &mut impl Lens,
) -> Result<String, PrintError> {
    let root = graph.follow(root);
    let mut writer =
        GraphWriter::new(graph, root, *style, Naming::Traced, &Unnumbered::possible(graph), lens);
    writer.write(root, |_| Ok::<_, PrintError>(()))?;
    Ok(writer.out)
}
