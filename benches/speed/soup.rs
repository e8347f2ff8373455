//! The reactor, in collisions a second.

use criterion::{BatchSize, Criterion, SamplingMode, Throughput};
use srl::soup::{Btree, Chemistry, Fontana, Generator, Soup};

const COLLISIONS: u64 = 20_000;

pub fn reactor(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("soup");
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(COLLISIONS));
    let mut chemistry = Chemistry::default();
    chemistry.copies = 0.0;
    let (btree, fontana) = (Btree::default(), Fontana::default());
    for (name, generator, members) in [
        ("btree", Generator::Btree(btree), 1000),
        ("btree", Generator::Btree(btree), 100_000),
        ("fontana", Generator::Fontana(fontana), 1000),
        // So few members soon settle, and then nearly every reaction is remembered.
        ("settled", Generator::Btree(btree), 10),
    ] {
        group.bench_function(format!("{name}/{members}"), |bencher| {
            let soup = Soup::new(&generator.generate(members, 1).unwrap(), &chemistry, 1).unwrap();
            let run = |soup: &mut Soup| soup.collide(COLLISIONS).unwrap();
            bencher.iter_batched_ref(|| soup.clone(), run, BatchSize::PerIteration);
        });
    }
}
