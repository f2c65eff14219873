//! Proves the value ζ_F(−1) of a totally real field.
//!
//! Over Q it is −1/12, and in degree 2 it is Siegel's finite sum. In general the functional equation
//! gives ζ_F(−1) = (−1)ⁿ·d^(3/2)·ζ_F(2)/(2π²)ⁿ, and w₂·ζ_F(−1) is an integer (Serre), so an enclosure of
//! the Euler product settles it.

use quatcert_certs as certs;
use rayon::prelude::*;
use rug::{Integer, Rational};

use super::euler::{EulerProduct, FULLY_FACTORED, Factor};
use super::primality::is_prime;
use super::{Integers, Primes, RealPlaces};
use crate::arithmetic::Z;
use crate::failure::{Result, Rule, require};
use crate::limits::within;

pub const RULE: Rule = Rule("zeta");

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
    let mut product = EulerProduct::new(n as u32, discriminant);
    budget.multiply(FULLY_FACTORED as usize * n.pow(3), 0)?;
    let (mut start, mut end) = (0, 256);
    loop {
        let block = (start..end).into_par_iter().filter(|&p| is_prime(p));
        for factor in block.map(|p| factor(integers, primes, &singular, p)).collect::<Vec<_>>() {
            product.include(&factor?);
        }
        let ([low, high], multiple) = (product.bounds(), product.multiple());
        let scaled = claimed.clone() * multiple;
        if *claimed < low || *claimed > high || !scaled.is_integer() {
            return Ok(false);
        }
        let distance = (high - claimed).max(claimed - low) * multiple;
        if *multiple > 0 && distance < 1 {
            return Ok(true);
        }
        // The width falls like 1/(P·log P), which tells this early how far the product must go.
        if start < FULLY_FACTORED && end >= FULLY_FACTORED {
            budget.euler((distance * end / 2u32).floor().numer())?;
        }
        (start, end) = (end, end + (end / 4).min(1 << 20));
    }
}

fn factor(integers: &Integers, primes: &Primes, singular: &Integer, p: u64) -> Result<Factor> {
    let prime = Integer::from(p);
    if !singular.is_divisible(&prime) {
        return Factor::of_polynomial(integers.polynomial(), p);
    }
    let above = primes.above(&Z::from(prime));
    let above = above.ok_or_else(|| RULE.reject(format!("{p} is not decomposed")))?;
    Ok(Factor { p, norms: above.iter().map(|q| q.norm().to_integer()).collect(), others: 0 })
}
