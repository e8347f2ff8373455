//! A small artificial chemistry, after Fontana's: two random members of a soup of λ-terms collide,
//! and their product replaces a random member. The number of distinct species soon falls.
//!
//!     cargo run --release --example soup [SEED]

use std::error::Error;
use std::io::{Write, stdout};

use srl::soup::{Chemistry, Fontana, Generator, Soup};

fn main() -> Result<(), Box<dyn Error>> {
    let seed = std::env::args().nth(1).map_or(Ok(1), |seed| seed.parse())?;
    let population = Generator::Fontana(Fontana::default()).generate(1000, seed)?;

    // Copiers would take the soup over.
    let mut chemistry = Chemistry::default();
    chemistry.copies = 0.0;
    let mut soup = Soup::new(&population, &chemistry, seed)?;

    writeln!(stdout(), "collisions\tspecies")?;
    for collisions in [0].into_iter().chain([5000; 20]) {
        let row = soup.collide(collisions)?;
        writeln!(stdout(), "{}\t{}", row.collisions, row.species)?;
    }
    for (term, count) in soup.counts().iter().take(3) {
        writeln!(stdout(), "# {count} of {term}")?;
    }
    Ok(())
}
