//! Observers of a reduction: traces as text, JSON Lines, LaTeX, a derivation and a web page, and
//! pictures.
//!
//! A [`Tracer`] takes the steps and gives a [`Frame`] of each state. A [`Trace`] writes the frames.

mod definitions;
pub(crate) mod derivation;
mod escape;
mod excerpt;
mod explain;
mod focus;
mod frame;
mod jsonl;
mod latex;
mod marked;
mod outline;
pub(crate) mod page;
mod picture;
mod rule_text;
mod selection;
mod stream;
mod text;
mod tracer;

pub(crate) use frame::{Conclusion, Frame, Next, View};
pub(crate) use latex::Latex;
use marked::Marked;
pub(crate) use picture::{Picture, write_dot, write_svg};
use rule_text::RuleText;
pub(crate) use selection::Selection;
pub(crate) use stream::{Format, Plan, Trace};
pub(crate) use text::Screen;
pub(crate) use tracer::{Opened, Tracer};
