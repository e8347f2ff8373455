//! What a class does with terms: a lecturer sets a [`Sheet`], and it marks what students hand in.
//!
//! ```
//! use srl::Source;
//! use srl::course::Verdict;
//! use srl::session::{Dialect, Session, Settings};
//!
//! let text = "--! points 2\n--! arrows =b>\neval first : (λx y.x) a b";
//! let sheet = Session::new(&Settings::default()).sheet(&Source::new("sheet.lc", text), Dialect::Lambda)?;
//!
//! let good = Source::new("ada.lc", "eval first : (λx y.x) a b =b> (λy.a) b =b> a");
//! assert_eq!(sheet.mark(&good)[0].score, 2.0);
//! let hasty = Source::new("bob.lc", "eval first : (λx y.x) a b =*> a");
//! assert_eq!(sheet.mark(&hasty)[0].verdict, Verdict::Forbidden);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod mark;

pub use check::Verdict;
pub(crate) use check::{Checked, Derivations};
pub use mark::{Grade, Sheet};
