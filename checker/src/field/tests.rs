//! The arithmetic of the field's rules, against GMP and against known facts.

use std::iter::repeat_n;

use rug::Integer;
use rug::integer::IsPrime;

use super::is_prime;
use super::residue_degrees::{PRIME_BOUND, residue_degrees};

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
