//! Encloses d^(3/2)·ζ_F(2)/(2π²)ⁿ, by the Euler factors at the primes up to some P.
//!
//! The factors past P lie between 1 and the n-th power of those for Q, whose product is
//! (π²/6)·∏_{p≤P}(1 − p⁻²).

use rug::ops::{DivRounding, Pow, RemRounding};
use rug::{Integer, Rational};

use super::residue_degrees::{PRIME_BOUND, residue_degrees};
use crate::arithmetic::Z;
use crate::failure::Result;
use crate::limits::within;

/// Past this prime, only the factors of degree 1 are found, and the others are bounded.
pub const FULLY_FACTORED: u64 = 1 << 12;
/// The binary places of the fixed-point products.
const PLACES: u32 = 128;
/// π lies below this over 10¹⁸.
const PI_ABOVE: u64 = 3_141_592_653_589_793_239;

/// The norms of some primes above p, and a bound on the number of others, which have degree past 1.
pub struct Factor {
    pub p: u64,
    pub norms: Vec<Integer>,
    pub others: u32,
}

impl Factor {
    /// At a p that does not divide the discriminant of the monic f.
    pub fn of_polynomial(f: &[Z], p: u64) -> Result<Self> {
        within(p, PRIME_BOUND, "max-euler", "the last prime of the Euler product")?;
        let (prime, n) = (Integer::from(p), f.len() - 1);
        let f: Vec<_> =
            f.iter().map(|c| c.to_integer().rem_euc(&prime).to_u64_wrapping()).collect();
        let degrees = residue_degrees(&f, p, if p < FULLY_FACTORED { n } else { 1 });
        let norms = degrees.iter().map(|&k| prime.clone().pow(k as u32)).collect();
        Ok(Factor { p, norms, others: (n - degrees.iter().sum::<usize>()) as u32 / 2 })
    }
}

/// Partial products in fixed point, rounded outwards.
pub struct EulerProduct {
    n: u32,
    /// At most d^(3/2)·∏(1 − N𝔭⁻²)⁻¹.
    low: Integer,
    /// At least d^(3/2)·∏(1 − N𝔭⁻²)⁻¹·∏(1 − p⁻²)ⁿ.
    high: Integer,
    multiple: Integer,
}

impl EulerProduct {
    /// The empty product, for a field of degree n.
    pub fn new(n: u32, discriminant: Integer) -> Self {
        let root = (discriminant.pow(3) << (2 * PLACES)).sqrt();
        EulerProduct { n, low: root.clone(), high: root + 1u32, multiple: Integer::new() }
    }

    /// Takes in a prime that is not yet in the product.
    pub fn include(&mut self, &Factor { p, ref norms, others }: &Factor) {
        let (mut top, mut bottom) = (Integer::from(1), Integer::from(1));
        for norm in norms {
            let square = norm.clone().square();
            top *= &square;
            bottom *= square.clone() - 1u32;
            if p > u64::from(2 * self.n + 1) {
                self.multiple.gcd_mut(&(square - 1u32));
            }
        }
        self.low = self.low.clone() * &top / &bottom;
        let (square, fourth) = (Integer::from(p * p), Integer::from(p * p).square());
        top *= fourth.clone().pow(others) * (square.clone() - 1u32).pow(self.n);
        bottom *= (fourth - 1u32).pow(others) * square.pow(self.n);
        self.high = (top * &self.high).div_ceil(bottom);
    }

    /// An enclosure of |ζ_F(−1)|.
    pub fn bounds(&self) -> [Rational; 2] {
        let pi = Rational::from((PI_ABOVE, 10u64.pow(18)));
        let low = Rational::from(&self.low) / (pi.square() * 2u32).pow(self.n);
        let high = Rational::from((self.high.clone(), Integer::from(12).pow(self.n)));
        [low >> PLACES, high >> PLACES]
    }

    /// A multiple of w₂, which divides N𝔭² − 1 if p > 2n + 1. It is 0 before the first such p.
    pub fn multiple(&self) -> &Integer {
        &self.multiple
    }
}
