//! Proves the mass of a definite order: the sum of 1/[O_L(I)^× : R^×] over its ideal classes.
//!
//! By Eichler's mass formula (Kirschmer and Lorch, Theorem 4.2), it is
//! 2^(1−n)·|ζ_F(−1)|·h_F·N𝔡·∏_{𝔭|𝔡} (1 − N𝔭⁻²)/(1 − e_𝔭/N𝔭), with e_𝔭 the Eichler symbol.

use quatcert_certs as certs;
use rug::Rational;
use rug::ops::Pow;

use super::{Factored, Order};
use crate::failure::{Result, Rule, require};

const RULE: Rule = Rule("mass");

/// The mass of a definite order, and its factored discriminant.
#[derive(Clone)]
pub struct Mass<'a> {
    factored: Factored<'a>,
    value: Rational,
}

impl<'a> Mass<'a> {
    pub fn prove(order: &Order<'a>, genus: &certs::Genus) -> Result<Self> {
        order.require_definite()?;
        let (field, factored) = (order.field(), Factored::prove(order, &genus.local)?);
        let mut value = field.zeta()?.clone().abs() * field.class_group()?.order();
        value >>= field.degree() - 1;
        for local in factored.locals() {
            let norm = local.prime.norm().to_integer();
            value *= norm.clone().pow(local.exponent - 1) * (norm.clone().square() - 1u32);
            value /= norm - local.symbol;
        }
        let claimed = field.integers.read_fraction(&genus.mass)?;
        require!(RULE, claimed == value, "the mass is {value}, not {claimed}");
        Ok(Mass { factored, value })
    }

    pub fn value(&self) -> &Rational {
        &self.value
    }

    pub fn factored(&self) -> &Factored<'a> {
        &self.factored
    }
}
