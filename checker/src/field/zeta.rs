//! Proves the value ζ_F(−1) of a totally real field.
//!
//! Over Q it is −1/12, and in degree 2 it is Siegel's finite sum. In general the functional equation
//! gives ζ_F(−1) = (−1)ⁿ·d^(3/2)·ζ_F(2)/(2π²)ⁿ, and w₂·ζ_F(−1) is an integer (Serre), so an enclosure of
//! the Euler product settles it. The factors past P lie between 1 and the n-th power of those for Q,
//! whose product is (π²/6)·∏_{p≤P}(1 − p⁻²).

use quatcert_certs as certs;
use rayon::prelude::*;
use rug::ops::{DivRounding, Pow, RemRounding};
use rug::{Integer, Rational};

use super::primality::is_prime;
use super::residue_degrees::{PRIME_BOUND, residue_degrees};
use super::{Integers, Primes, RealPlaces};
use crate::arithmetic::Z;
use crate::failure::{Result, Rule, require};
use crate::limits::within;

pub const RULE: Rule = Rule("zeta");

/// Past this prime, only the factors of degree 1 are found, and the others are bounded.
const FULLY_FACTORED: u64 = 1 << 12;
/// The binary places of the fixed-point products.
const PLACES: u32 = 128;
/// π lies below this over 10¹⁸.
const PI_ABOVE: u64 = 3_141_592_653_589_793_239;

pub fn prove(
    integers: &Integers,
    primes: &Primes,
    places: &RealPlaces,
    claimed: &certs::Fraction,
) -> Result<Rational> {
    let (n, claimed) = (integers.degree(), integers.read_fraction(claimed)?);
    require!(RULE, places.count() == n, "the field is not totally real");
    let holds = match n {
        1 => claimed == Rational::from((-1, 12)),
        2 => claimed == siegel_sum(integers)?,
        _ => (claimed < 0) == (n % 2 == 1) && is_enclosed(integers, primes, &claimed.as_abs())?,
    };
    require!(RULE, holds, "the zeta value at -1 is not {claimed}");
    Ok(claimed)
}

/// The sum of σ₁((d − b²)/4)/60 over the integers b ≡ d mod 2 with b² < d.
fn siegel_sum(integers: &Integers) -> Result<Rational> {
    integers.budget().euler(&(integers.discriminant() / 100u32))?;
    let d = within(integers.discriminant(), 1 << 40, "max-euler", "the discriminant")?;
    let term = |b: u64| {
        let m = (d - b * b) / 4;
        let pair = |k: u64| if k * k == m { k } else { k + m / k };
        let sigma: u64 = (1..=m.isqrt()).filter(|k| m.is_multiple_of(*k)).map(pair).sum();
        if b == 0 { sigma } else { 2 * sigma }
    };
    let sum: u64 = (0..=d.isqrt()).into_par_iter().filter(|b| b % 2 == d % 2).map(term).sum();
    Ok(Rational::from((sum, 60)))
}

/// Whether |ζ_F(−1)| is the claimed value.
fn is_enclosed(integers: &Integers, primes: &Primes, claimed: &Rational) -> Result<bool> {
    let (n, budget) = (integers.degree(), integers.budget());
    let discriminant = integers.discriminant();
    let singular = integers.index() * &discriminant;
    let root = (discriminant.pow(3) << (2 * PLACES)).sqrt();
    let mut product =
        EulerProduct { low: root.clone(), high: root + 1u32, multiple: Integer::new() };
    budget.multiply(FULLY_FACTORED as usize * n.pow(3), 0)?;
    let (mut start, mut end) = (0, 256);
    loop {
        let block = (start..end).into_par_iter().filter(|&p| is_prime(p));
        let block: Vec<_> =
            block.map(|p| (p, local_norms(integers, primes, &singular, p))).collect();
        for (p, norms) in block {
            product.include(p, &norms?, n as u32);
        }
        let [low, high] = product.bounds(n as u32);
        let scaled = claimed.clone() * &product.multiple;
        if *claimed < low || *claimed > high || !scaled.is_integer() {
            return Ok(false);
        }
        let distance = (high - claimed).max(claimed - low) * &product.multiple;
        if product.multiple > 0 && distance < 1 {
            return Ok(true);
        }
        // The width falls like 1/(P·log P), which tells this early how far the product must go.
        if start < FULLY_FACTORED && end >= FULLY_FACTORED {
            budget.euler((distance * end / 2u32).floor().numer())?;
        }
        (start, end) = (end, end + (end / 4).min(1 << 20));
        within(end, PRIME_BOUND, "max-euler", "the last prime of the Euler product")?;
    }
}

/// The norms of some primes above p, and a bound on the number of others, which have degree past 1.
fn local_norms(
    integers: &Integers,
    primes: &Primes,
    singular: &Integer,
    p: u64,
) -> Result<(Vec<Integer>, u32)> {
    let prime = Integer::from(p);
    if singular.is_divisible(&prime) {
        let above = primes.above(&Z::from(&prime));
        let above = above.ok_or_else(|| RULE.reject(format!("{p} is not decomposed")))?;
        return Ok((above.iter().map(|prime| prime.norm().to_integer()).collect(), 0));
    }
    let residue = |c: &Z| c.to_integer().rem_euc(&prime).to_u64_wrapping();
    let f: Vec<u64> = integers.polynomial().iter().map(residue).collect();
    let n = f.len() - 1;
    let degrees = residue_degrees(&f, p, if p < FULLY_FACTORED { n } else { 1 });
    let others = (n - degrees.iter().sum::<usize>()) / 2;
    Ok((degrees.iter().map(|&k| prime.clone().pow(k as u32)).collect(), others as u32))
}

/// Partial products in fixed point, rounded outwards.
struct EulerProduct {
    /// At most d^(3/2)·∏(1 − N𝔭⁻²)⁻¹.
    low: Integer,
    /// At least d^(3/2)·∏(1 − N𝔭⁻²)⁻¹·∏(1 − p⁻²)ⁿ.
    high: Integer,
    /// A multiple of w₂, which divides N𝔭² − 1 if p > 2n + 1.
    multiple: Integer,
}

impl EulerProduct {
    fn include(&mut self, p: u64, (norms, others): &(Vec<Integer>, u32), n: u32) {
        let (mut top, mut bottom) = (Integer::from(1), Integer::from(1));
        for norm in norms {
            let square = norm.clone().square();
            top *= &square;
            bottom *= square.clone() - 1u32;
            if p > u64::from(2 * n + 1) {
                self.multiple.gcd_mut(&(square - 1u32));
            }
        }
        self.low = self.low.clone() * &top / &bottom;
        let (square, fourth) = (Integer::from(p * p), Integer::from(p * p).square());
        top *= fourth.clone().pow(*others) * (square.clone() - 1u32).pow(n);
        bottom *= (fourth - 1u32).pow(*others) * square.pow(n);
        self.high = (top * &self.high).div_ceil(bottom);
    }

    /// An enclosure of |ζ_F(−1)|.
    fn bounds(&self, n: u32) -> [Rational; 2] {
        let pi = Rational::from((PI_ABOVE, 10u64.pow(18)));
        let low = Rational::from(&self.low) / (pi.square() * 2u32).pow(n);
        let high = Rational::from((self.high.clone(), Integer::from(12).pow(n)));
        [low >> PLACES, high >> PLACES]
    }
}
