//! Finds the real places of F, and the signs of an element at them.
//!
//! By the theorem of Sturm and Tarski, the sum of the signs of g at the roots of f in (a, b) is the
//! number of sign changes that the remainder sequence of f and f′g loses from a to b.

use rug::{Integer, Rational};

use super::Integers;
use super::irreducible::Irreducible;
use crate::arithmetic::{Element, Z};
use crate::failure::Result;
use crate::limits::Budget;

/// Coefficients from the constant term up. The last is not zero.
type Polynomial = Vec<Rational>;

/// An interval around each real root of f, in ascending order. No end is a root.
pub struct RealPlaces(Vec<[Rational; 2]>);

impl RealPlaces {
    pub(super) fn isolate(f: &Irreducible, budget: &Budget) -> Result<Self> {
        let f = f.coefficients();
        let chain = remainder_sequence(f, &[Z::ONE], budget)?;
        let bits = f.iter().map(Z::bits).max().unwrap_or(0);
        let bound = Rational::from(Integer::from(1) << (bits + 1));
        let (mut pending, mut intervals) = (vec![[-bound.clone(), bound]], Vec::new());
        while let Some([low, high]) = pending.pop() {
            let size = bits + low.denom().significant_digits::<bool>();
            budget.multiply(64 * f.len().pow(2), size * f.len())?;
            match sign_changes(&chain, &low) - sign_changes(&chain, &high) {
                0 => {}
                1 => intervals.push([low, high]),
                _ => {
                    // With two roots, f is not linear, and so has no rational root.
                    let middle = (low.clone() + &high) / 2u32;
                    pending.extend([[middle.clone(), high], [low, middle]]);
                }
            }
        }
        Ok(RealPlaces(intervals))
    }

    /// The number r₁ of real places.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The places where x is negative: bit k is for the root k in ascending order.
    pub fn negative(&self, integers: &Integers, x: &Element) -> Result<u64> {
        let (g, budget) = (integers.on_powers(x), integers.budget());
        let chain = remainder_sequence(integers.polynomial(), g.numerators(), budget)?;
        let bit = |(k, [low, high]): (usize, &[Rational; 2])| {
            u64::from(sign_changes(&chain, low) < sign_changes(&chain, high)) << k
        };
        Ok(self.0.iter().enumerate().map(bit).sum())
    }

    pub fn is_totally_positive(&self, integers: &Integers, x: &Element) -> Result<bool> {
        Ok(!x.is_zero() && self.negative(integers, x)? == 0)
    }
}

/// The sequence f, f′g mod f, …, in which each term is minus the remainder of the two before it.
fn remainder_sequence(f: &[Z], g: &[Z], budget: &Budget) -> Result<Vec<Polynomial>> {
    let bits = f.iter().chain(g).map(Z::bits).max().unwrap_or(0);
    budget.multiply(64 * f.len().pow(2), bits * f.len().pow(2))?;
    let mut product = vec![Rational::new(); f.len() + g.len()];
    for (i, a) in f.iter().enumerate().skip(1) {
        for (j, b) in g.iter().enumerate() {
            product[i - 1 + j] += (a * b).to_integer() * i;
        }
    }
    let mut last: Polynomial = f.iter().map(|c| c.to_integer().into()).collect();
    let mut next = remainder(product, &last);
    let mut chain = vec![last.clone()];
    while !next.is_empty() {
        chain.push(next.clone());
        let after = remainder(last, &next).into_iter().map(|c| -c).collect();
        (last, next) = (next, after);
    }
    Ok(chain)
}

fn remainder(mut a: Polynomial, b: &Polynomial) -> Polynomial {
    let degree = b.len() - 1;
    while let Some(top) = a.pop() {
        if a.len() >= degree {
            let (quotient, start) = (top / &b[degree], a.len() - degree);
            a[start..].iter_mut().zip(b).for_each(|(a, b)| *a -= quotient.clone() * b);
        } else if top != 0 {
            a.push(top);
            break;
        }
    }
    a
}

fn sign_changes(chain: &[Polynomial], x: &Rational) -> i64 {
    let value = |g: &Polynomial| g.iter().rev().fold(Rational::new(), |sum, c| sum * x + c);
    let signs: Vec<_> = chain.iter().map(|g| value(g).cmp0()).filter(|s| s.is_ne()).collect();
    signs.windows(2).map(|pair| i64::from(pair[0] != pair[1])).sum()
}
