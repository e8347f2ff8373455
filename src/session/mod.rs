//! What every front calls: read a program in any language, then evaluate, compare or trace.
//!
//! ```
//! use srl::Source;
//! use srl::session::{Dialect, Session, Settings, Status};
//!
//! let settings = Settings::default();
//! let mut session = Session::new(&settings);
//! let source = Source::new("twice.scm", "(define (twice n) (+ n n)) (twice 21) (car '())");
//! let expressions = session.read(&source, Dialect::Scheme)?.expressions;
//!
//! assert_eq!(expressions[0].evaluate(&settings).result(), Some("42"));
//! assert_eq!(expressions[1].evaluate(&settings).status(), Status::Undefined);
//!
//! let source = Source::new("-", "(λx.(y)x)z; (y)z");
//! let expressions = session.read(&source, Dialect::Srl)?.expressions;
//! assert_eq!(expressions[0].compare(&expressions[1], &settings).equal(), Some(true));
//!
//! let rules: Vec<_> = expressions[0].trace(&settings)?.filter_map(|step| step.rule).collect();
//! assert_eq!(rules, ["beta4", "beta2", "beta1"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compare;
mod dialect;
mod expression;
mod plan;
mod reader;
mod settings;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod trace;
pub(crate) mod words;

pub use compare::Comparison;
pub(crate) use compare::Likeness;
pub use dialect::Dialect;
pub use expression::Expression;
pub(crate) use expression::Whereabouts;
pub use reader::{Reading, Session};
pub use settings::{Prelude, Semantics, Settings, Steps};
pub use trace::{Step, Trace};

pub use crate::engine::{Outcome, Status, Strategy};
