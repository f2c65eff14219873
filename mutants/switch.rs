//! Added to a copy of `certs`: the environment says which mutant of a function runs.

use std::env::var;
use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static CHOSEN: LazyLock<usize> = LazyLock::new(|| var("MUTANT").map_or(!0, |n| n.parse().unwrap()));
static SEEN: [AtomicBool; 10_000] = [const { AtomicBool::new(false) }; 10_000];

/// The number of the mutant. The first call from each function is logged, if there is a log.
#[inline]
pub fn chosen(function: usize) -> usize {
    if !SEEN[function].load(Relaxed) {
        apart(|| {
            SEEN[function].store(true, Relaxed);
            if let Ok(log) = var("REACHED") {
                let mut log = std::fs::File::options().append(true).open(log).unwrap();
                log.write_all(format!("{function}\n").as_bytes()).unwrap();
            }
        });
    }
    *CHOSEN
}

/// Keeps a mutant from slowing the true function.
#[cold]
#[inline(never)]
pub fn apart<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// One type for the iterators of two versions of a function.
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

/// Names the item, so that a mutant with another fails where it stands.
pub fn left<T, L: Iterator<Item = T>, R>(mutant: L) -> Either<L, R> {
    Either::Left(mutant)
}

impl<L: Iterator, R: Iterator<Item = L::Item>> Iterator for Either<L, R> {
    type Item = L::Item;

    fn next(&mut self) -> Option<L::Item> {
        match self {
            Either::Left(left) => left.next(),
            Either::Right(right) => right.next(),
        }
    }
}
