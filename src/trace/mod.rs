//! Observers of a reduction: traces as text, JSON Lines, LaTeX, a derivation and a web page, and
//! pictures.
//!
//! A [`Tracer`] steps an engine and gives a [`Frame`] of each state. A [`Recorder`] writes the
//! frames as they come, and a [`Stepper`] walks through them.

mod conclusion;
mod definitions;
mod derivation;
mod detail;
mod document;
mod equal_names;
mod escape;
mod excerpt;
mod explain;
mod focus;
mod frame;
mod jsonl;
mod latex;
mod marked;
mod outline;
mod page;
mod picture;
mod recorder;
mod rule_text;
mod selection;
mod stepper;
mod text;
mod tracer;

pub(crate) use conclusion::Conclusion;
pub(crate) use detail::{Detail, STEPS};
pub(crate) use document::{Document, DocumentError, DocumentKind, Traced};
pub(crate) use equal_names::EqualNames;
pub(crate) use escape::Markup;
pub(crate) use frame::{Frame, Next, View};
use latex::Latex;
use marked::Marked;
pub(crate) use picture::{Picture, write_dot, write_svg};
pub(crate) use recorder::{Format, Recorder};
use rule_text::RuleText;
pub(crate) use selection::Selection;
pub(crate) use stepper::Stepper;
pub(crate) use text::Screen;
pub(crate) use tracer::{Opened, Tracer};
