//! The arithmetic of the field's rules, against GMP and against known facts.

use std::iter::repeat_n;

use rug::Integer;
use rug::integer::IsPrime;

use super::euler::{EulerProduct, FULLY_FACTORED, Factor};
use super::is_prime;
use super::residue_degrees::{PRIME_BOUND, residue_degrees};
use crate::arithmetic::Z;

#[test]
fn the_primality_test_agrees_with_gmp() {
    // Each is a strong pseudoprime to the first 1, 2, 3, 4, 5, 6, 8 and 11 prime bases.
    let pseudoprimes = [
        2047,
        1_373_653,
        25_326_001,
        3_215_031_751,
        2_152_302_898_747,
        3_474_749_660_383,
        341_550_071_728_321,
        3_825_123_056_546_413_051,
    ];
    for n in (0..20_000).chain(u64::MAX - 2000..=u64::MAX).chain(pseudoprimes) {
        assert_eq!(is_prime(n), Integer::from(n).is_probably_prime(30) != IsPrime::No, "{n}");
    }
}

/// In the field of the m-th roots of unity, the residue degree is the order of p modulo m.
#[test]
fn residue_degrees_in_cyclotomic_fields() {
    for m in [3, 5, 7, 13, 17, 61] {
        let n = m as usize - 1;
        for p in (2..100).chain(PRIME_BOUND - 100..PRIME_BOUND).filter(|&p| is_prime(p) && p != m) {
            let powers = std::iter::successors(Some(p % m), |x| Some(x * p % m));
            let order = 1 + powers.take_while(|&x| x != 1).count();
            let expected: Vec<_> = repeat_n(order, n / order).collect();
            assert_eq!(residue_degrees(&vec![1; n + 1], p, n), expected, "{p} modulo {m}");
        }
    }
}

#[test]
fn residue_degrees_that_differ() {
    // x¹⁵ − 1 has one factor of degree 1, one of degree 2 and three of degree 4 modulo 2.
    let f = [&[1], &[0; 14][..], &[1]].concat();
    assert_eq!(residue_degrees(&f, 2, 15), [1, 2, 4, 4, 4]);
    assert_eq!(residue_degrees(&f, 2, 1), [1]);
}

#[test]
fn an_euler_product_starts_from_an_enclosure() {
    let [low, high] = EulerProduct::new(0, 2.into()).bounds();
    assert!(low.square() < 8 && high.square() > 8);
}

/// In the cubic field of conductor 7, a prime other than 7 splits if it is ±1 modulo 7, and is inert
/// if not. The zeta value is −1/21.
#[test]
fn an_euler_product_encloses_the_zeta_value() {
    let f = [1, -2, -1, 1].map(Z::from);
    let mut product = EulerProduct::new(3, 49.into());
    for p in (2..2 * FULLY_FACTORED).filter(|&p| is_prime(p)) {
        let factor = match p {
            7 => Factor { p, norms: vec![7.into()], others: 0 },
            _ => Factor::of_polynomial(&f, p).unwrap(),
        };
        let expected = match p % 7 {
            0 => (vec![7], 0),
            1 | 6 => (vec![p; 3], 0),
            _ if p < FULLY_FACTORED => (vec![p.pow(3)], 0),
            _ => (vec![], 1),
        };
        assert!(factor.norms == expected.0 && factor.others == expected.1, "{p}");
        product.include(&factor);
        let [low, high] = product.bounds().map(|bound| bound * 21u32);
        assert!(low < 1 && high > 1 && (high - low) * p < 3, "{p}");
    }
    assert_eq!(*product.multiple(), 168);
}

#[test]
fn a_prime_that_could_overflow_a_word_is_refused() {
    assert!(Factor::of_polynomial(&[1, 0, 1].map(Z::from), PRIME_BOUND + 3).is_err());
}

#[test]
fn the_primes_that_are_only_counted_are_bounded_as_if_of_degree_two() {
    // Modulo 4099, which is 3 mod 8, x⁴ + 1 has two quadratic factors.
    let counted = Factor::of_polynomial(&[1, 0, 0, 0, 1].map(Z::from), 4099).unwrap();
    let found = Factor { p: 4099, norms: vec![(4099 * 4099).into(); 2], others: 0 };
    let [counted, found] = [counted, found].map(|factor| {
        let mut product = EulerProduct::new(4, 256.into());
        product.include(&factor);
        product.bounds()
    });
    assert!(counted[0] < found[0] && counted[1] == found[1]);
}
