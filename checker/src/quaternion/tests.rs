//! The local invariants over Q, against their definitions.

use std::collections::BTreeMap;
use std::sync::Arc;

use quatcert_certs::{self as certs, Number};
use rug::Integer;

use super::{Algebra, jordan_symbol};
use crate::arithmetic::Z;
use crate::field::Field;
use crate::limits::{Budget, Limits};

fn number(top: i64, bottom: i64) -> Number {
    Number(vec![top.into()], bottom.into())
}

/// The field Q, with one proved prime.
fn rationals(p: i64) -> Field {
    let decomposition = certs::Decomposition { p: p.into(), factors: vec![(number(0, 1), 1)] };
    let field = certs::Field {
        variable: "x".into(),
        polynomial: vec![0.into(), 1.into()],
        irreducible: None,
        basis: vec![number(1, 1)],
        discriminant_primes: vec![],
        large_primes: vec![],
        decompositions: vec![decomposition],
        class_group: None,
        zeta: None,
    };
    Field::prove(&field, &Arc::new(Budget::new(&Limits::default(), 0))).unwrap()
}

/// The valuation of n at p, and whether its unit part is not a square.
fn split(n: i64, p: i64) -> (i64, bool) {
    let (unit, valuation) = Integer::from(n).remove_factor(&p.into());
    (valuation.into(), unit.legendre(&p.into()) < 0)
}

#[test]
fn a_fraction_has_its_valuation_and_square_class() {
    let field = rationals(5);
    let prime = &field.primes.above(&Z::from(5)).unwrap()[0];
    for (top, bottom) in [(1, 5), (3, 50), (50, 3), (2, 3), (7, 1)] {
        let x = field.integers.read(&number(top, bottom)).unwrap();
        let (valuation, unit) = prime.split(&field.integers, &x).unwrap();
        let (above, below) = (split(top, 5), split(bottom, 5));
        assert_eq!(valuation, above.0 - below.0);
        assert_eq!(
            split(unit.numerators()[0].to_integer().to_i64().unwrap(), 5).1,
            above.1 ^ below.1
        );
    }
}

/// The pure parts of Z⟨i, j⟩ in (a, b) have the form 4·⟨−a, −b, ab⟩.
#[test]
fn the_jordan_symbol_of_a_diagonal_form() {
    let generators = [0, 1, 2, 3].map(|k| [0, 1, 2, 3].map(|j| number(i64::from(j == k), 1)));
    for p in [3, 5, 7] {
        let field = rationals(p);
        let entries = [-1, 1, 2, -3, p, -2 * p, 3 * p * p];
        for (a, b) in entries.iter().flat_map(|&a| entries.map(|b| (a, b))) {
            let mut expected = BTreeMap::new();
            for (valuation, non_square) in [-a, -b, a * b].map(|n| split(n, p)) {
                let block = expected.entry(valuation).or_insert((0, false));
                *block = (block.0 + 1, block.1 ^ non_square);
            }
            let algebra = Algebra::new(&field, &[number(a, 1), number(b, 1)]).unwrap();
            let prime = &field.primes.above(&Z::from(p)).unwrap()[0];
            let found = jordan_symbol(&algebra.order(&generators).unwrap(), prime);
            assert_eq!(found, Ok(expected), "({a}, {b}) at {p}");
        }
    }
}
