//! The Jordan symbol, at an odd prime, of the pure parts of an order under the reduced norm.
//!
//! At an odd prime a vector of least norm splits off, so the lattice L has an orthogonal basis. For
//! each valuation v, the number of basis vectors with that valuation and the square class of the
//! product of their norms depend on L alone. They are the rank and the determinant, modulo its
//! radical, of the form over the residue field that τ^v·nrd gives on {x ∈ L : trd(x·L) ⊆ 𝔭^v}.

use std::collections::BTreeMap;

use super::Order;
use super::ideal::with_sums;
use crate::arithmetic::{Element, Z};
use crate::failure::Result;
use crate::field::Prime;

/// For each valuation: the rank, and whether the determinant's unit part is not a square.
pub fn jordan_symbol(order: &Order, odd_prime: &Prime) -> Result<BTreeMap<i64, (u8, bool)>> {
    let (ring, integers, base) = (order.ring(), order.integers(), order.base());
    let mut generators: Vec<Element> =
        ring.whole().basis().rows().map(|x| &x - &order.conjugate(&x)).collect();
    let mut symbol = BTreeMap::new();
    loop {
        let mut candidates = Vec::new();
        for x in with_sums(&generators).filter(|x| !order.nrd(x).is_zero()) {
            candidates.push((odd_prime.split(integers, &order.nrd(&x))?, x));
        }
        let Some(((valuation, unit), pivot)) = candidates.into_iter().min() else {
            return Ok(symbol);
        };
        let (rank, non_square) = symbol.entry(valuation).or_insert((0, false));
        *rank += 1;
        *non_square ^= odd_prime.character(integers, &unit, 2)? != *base.one();

        let factor = base.left(&base.inverse(&order.nrd(&pivot).times(&Z::from(2)))?);
        let projection = order.pairing(&pivot).then(&factor).then(&order.multiples(&pivot));
        generators = generators.iter().map(|x| x - &projection.apply(x)).collect();
    }
}
