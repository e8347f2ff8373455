//! Observers of the machine: traces as text, JSON Lines, LaTeX and a web page, and pictures.
//!
//! A [`Tracer`] takes the steps and gives a [`Frame`] of each state. A [`Trace`] writes the frames.

mod definitions;
mod escape;
mod excerpt;
mod focus;
mod frame;
mod jsonl;
mod latex;
mod law;
mod marked;
pub(crate) mod page;
mod picture;
mod selection;
mod stream;
mod text;
mod tracer;

pub(crate) use frame::{Frame, Next, View};
use law::Law;
use marked::Marked;
pub(crate) use picture::{Picture, write_dot, write_svg};
pub(crate) use selection::Selection;
pub(crate) use stream::{Format, Plan, Trace};
pub(crate) use text::Screen;
pub(crate) use tracer::Tracer;
