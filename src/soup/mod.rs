//! Artificial chemistry, after Fontana and Buss: a soup of λ-terms that react with each other.
//!
//! In a collision, one random member is applied to another, and the normal form of that takes the
//! place of a third. A seed gives the same course on every computer and in every release.
//!
//! ```
//! use srl::soup::{Btree, Chemistry, Generator, Soup};
//!
//! let population = Generator::Btree(Btree::default()).generate(100, 1)?;
//! let mut chemistry = Chemistry::default();
//! chemistry.copies = 0.0;
//!
//! let mut soup = Soup::new(&population, &chemistry, 7)?;
//! let row = soup.collide(1000)?;
//! assert_eq!(row.members, 100);
//! assert_eq!(row.reactive + row.limited + row.filtered, 1000);
//! assert_eq!(soup.counts().len(), row.species);
//! # Ok::<(), srl::soup::Error>(())
//! ```

mod census;
mod checkpoint;
mod chemistry;
mod drawing;
mod enumerate;
mod error;
mod generator;
mod history;
mod modern;
mod molecule;
mod network;
mod plot;
mod population;
mod reactions;
mod reactor;
mod reducer;
mod row;
mod sapling;

pub use chemistry::{Chemistry, Law, React, Rules};
pub(crate) use drawing::Drawing;
pub use enumerate::each_term;
pub use error::Error;
pub use generator::{Btree, Fontana, Generator};
pub(crate) use history::History;
pub use network::{Fate, Network, Reaction};
pub(crate) use plot::Plot;
pub use population::Population;
pub use reactor::Soup;
pub use row::Row;
