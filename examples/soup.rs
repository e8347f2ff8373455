//! A small artificial chemistry, after Fontana's: two random members of a soup of λ-terms collide,
//! and their product replaces a random member. The number of distinct species soon falls.
//!
//!     cargo run --release --example soup [SEED]

use std::collections::HashSet;
use std::error::Error;
use std::io::{Write, stdout};

use fastrand::Rng;
use srl::{Limits, Machine, Options, Stop, Style, Syntax, Term};

const MEMBERS: usize = 1000;
const COLLISIONS: u32 = 100_000;
/// A collision that takes more steps, or whose product has more nodes, is elastic: nothing changes.
const MAX_STEPS: u64 = 2000;
const MAX_SIZE: u64 = 200;

struct Molecule {
    term: Term,
    /// Its text with canonical names, which is the same for terms that differ only in bound names.
    species: String,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut rng = Rng::with_seed(std::env::args().nth(1).map_or(Ok(1), |seed| seed.parse())?);
    let mut machine = Machine::new(&Term::parse("λx.x", Syntax::Srl)?, Options::default());
    let mut soup = Vec::new();
    while soup.len() < MEMBERS {
        let term = Term::parse(&random_term(&mut rng, 7, 0), Syntax::Srl)?;
        soup.extend(normalize(&mut machine, &term));
    }
    writeln!(stdout(), "collisions\tspecies")?;
    for collision in 0..=COLLISIONS {
        if collision % (COLLISIONS / 20) == 0 {
            let species: HashSet<_> = soup.iter().map(|molecule| &molecule.species).collect();
            writeln!(stdout(), "{collision}\t{}", species.len())?;
        }
        let [a, b] = [(); 2].map(|()| &soup[rng.usize(..MEMBERS)]);
        let Some(product) = normalize(&mut machine, &Term::apply(&a.term, &b.term)) else {
            continue;
        };
        // Copiers would take the soup over.
        if product.species != a.species && product.species != b.species {
            soup[rng.usize(..MEMBERS)] = product;
        }
    }
    Ok(())
}

/// The normal form of `term`, if it is within the limits.
fn normalize(machine: &mut Machine, term: &Term) -> Option<Molecule> {
    machine.load(term);
    if machine.run(&Limits::steps(MAX_STEPS)) != Stop::Normal {
        return None;
    }
    let mut style = Style::default();
    style.canonical = true;
    Some(Molecule { term: machine.term(MAX_SIZE).ok()?, species: machine.print(&style).ok()? })
}

/// A term at most `depth` deep, whose free variables are among the `bound` binders around it.
fn random_term(rng: &mut Rng, depth: u32, bound: u32) -> String {
    if bound > 0 && (depth == 0 || rng.f32() < 0.2) {
        format!("x{}", rng.u32(..bound))
    } else if bound == 0 || rng.bool() {
        format!("λx{bound}.{}", random_term(rng, depth - 1, bound + 1))
    } else {
        format!("({}){}", random_term(rng, depth - 1, bound), random_term(rng, depth - 1, bound))
    }
}
