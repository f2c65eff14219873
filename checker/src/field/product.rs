//! Proves the ideal of a number u that is too large to write out.
//!
//! From u = 1, each step replaces u by u²·γ. So it replaces the ideal 𝔞 of u by 𝔞²·γ, and those
//! ideals stay small while u doubles in length.

use quatcert_certs::Number;

use super::Integers;
use crate::arithmetic::{Element, Lattice};
use crate::failure::{Result, Rule, require};

const RULE: Rule = Rule("product");

/// The statement has the exponents 2^k in full.
const MOST_STEPS: usize = 1024;

/// The numbers γ, and the ideal of u.
pub fn squarings(integers: &Integers, steps: &[Number]) -> Result<(Vec<Element>, Lattice)> {
    require!(RULE, steps.len() <= MOST_STEPS, "there are more than {MOST_STEPS} squarings");
    let (ring, steps) = (integers.ring(), integers.read_all(steps)?);
    let mut ideal = ring.whole();
    for gamma in &steps {
        require!(RULE, !gamma.is_zero(), "a factor is zero");
        ideal = ring.multiple(gamma, &ring.product(&ideal, &ideal)?)?;
        require!(RULE, ideal.is_integral(), "an ideal on the way is not integral");
        ring.budget().read(ideal.index().numer())?;
    }
    Ok((steps, ideal))
}
