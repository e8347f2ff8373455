//! György Revesz's graph-reduction machine for the λ-calculus with lists.
//!
//! Parse a [`Term`], load it into a [`Machine`], run that under [`Limits`], and print what it holds.
//!
//! ```
//! use srl::{Limits, Machine, Options, Rule, Stop, Style, Syntax, Term};
//!
//! let term = Term::parse("(λx.(y)x)z", Syntax::Srl)?;
//! let mut machine = Machine::new(&term, Options::default());
//!
//! // Between steps, the machine always holds a whole expression.
//! assert_eq!(machine.step(&Limits::default()), Ok(Rule::Beta4));
//! assert_eq!(machine.print(&Style::default())?, "((λx.y)z)(λx.x)z");
//!
//! assert_eq!(machine.run(&Limits::steps(2)), Stop::StepLimit);
//! assert_eq!(machine.run(&Limits::default()), Stop::Normal);
//! assert_eq!(machine.print(&Style::default())?, "(y)z");
//! assert_eq!(machine.stats().steps(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Program`] adds definitions and the prelude. [`Options`], [`Limits`] and [`Style`] will gain
//! fields, so start from the default and set those that you need.
//!
//! ```
//! use srl::{Limits, Machine, Options, Program, Source, Stop, Style, Syntax};
//!
//! let source = Source::new("squares.srl", "let square = λn.((*)n)n; ((map)square)[1, 2, x]");
//! let mut style = Style::default();
//! style.notation = srl::Notation::Colon;
//!
//! for expression in Program::new().read(&source, Syntax::Srl)?.expressions {
//!     let mut machine = Machine::new(&expression.term(), Options::default());
//!     assert_eq!(machine.run(&Limits::default()), Stop::Normal);
//!     assert_eq!(machine.print(&style)?, "[1, 4, (* : x) : x]");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Term`] is also a value, which you can build, take apart, compare and use as a key.
//!
//! For many small terms, join them with [`Term::apply`] and reuse one machine with
//! [`Machine::load`]. For a population of terms that react with each other, use [`soup`].
//!
//! To do what the command does, with Scheme and FL too, use [`session`]. To mark homework, use [`course`].
//!
//! The default feature `cli` builds the `srl` command. A program that uses only the library should
//! set `default-features = false`, which leaves out every terminal dependency.

// The core has parts that only one front calls. A build with all three finds any that none does.
#![cfg_attr(
    not(all(feature = "cli", feature = "python", feature = "web")),
    allow(dead_code, unused_imports)
)]

mod batch;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod course;
mod engine;
mod machine;
mod print;
#[cfg(feature = "python")]
mod python;
mod read;
pub mod session;
pub mod soup;
mod term;
mod text;
mod trace;
#[cfg(feature = "web")]
mod web;

pub use machine::{
    Limits, Machine, Options, Renaming, Rule, Stats, Stop, Strategy, Target, Undefined,
};
pub use print::{Notation, PrintError, Printed, Style};
pub use read::{Expression, Program, Reading, Syntax};
pub use term::{Term, TermView};
pub use text::{Diagnostic, Source};
