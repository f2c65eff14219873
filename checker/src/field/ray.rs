//! Proves the ray class group Cl_Ω: the ideals, modulo the numbers that are positive on a set Ω of
//! real places. With all of them, it is the narrow class group.
//!
//! Give the ideal (β)·∏ gᵢ^eᵢ the coordinates eᵢ, then the signs of β on Ω. Since the gᵢ are
//! independent with gᵢ^dᵢ = (αᵢ), and the listed units span U/U², two ways to write one ideal differ
//! by the coordinates of the units and of the (αᵢ)·gᵢ^−dᵢ. All signs occur, by weak approximation. So
//! Cl_Ω is the group of all coordinates modulo those.

use rug::Integer;

use super::{ClassGroup, Field};
use crate::arithmetic::{Element, Lattice, Z};
use crate::failure::Result;

/// A quotient of Cl_Ω.
pub struct RayGroup<'a> {
    field: &'a Field,
    group: &'a ClassGroup,
    /// The coordinates of the trivial class.
    relations: Lattice,
}

impl<'a> RayGroup<'a> {
    /// Bit k of `places` says whether the real root k, in ascending order, is in Ω.
    pub fn new(field: &'a Field, places: u64) -> Result<Self> {
        let group = field.class_group()?;
        let (cyclic, n) = (group.generators().count(), field.degree());
        let zeros = vec![0; cyclic];
        // There are n signs. Those outside Ω are made trivial, and each has order 2.
        let outside = (0..n).map(|k| 1 << k).filter(|bit| places & bit == 0);
        let signs = group.unit_signs().chain(outside);
        let mut rows: Vec<Vec<Z>> = signs.map(|signs| coordinates(&zeros, signs, n)).collect();
        rows.extend((0..n).map(|k| coordinates(&zeros, 1 << k, n).iter().map(|x| x + x).collect()));
        for (k, (order, power)) in group.powers().enumerate() {
            let mut exponents = zeros.clone();
            exponents[k] = order;
            rows.push(coordinates(&exponents, field.places.negative(&field.integers, power)?, n));
        }
        let exponent = Z::from(group.order() * 2);
        field.integers.budget().multiply((cyclic + n).pow(3), exponent.bits())?;
        let relations = Lattice::modulo(cyclic + n, rows.iter().map(Vec::as_slice), &exponent);
        Ok(RayGroup { field, group, relations })
    }

    /// The quotient by the squares and by some ideals.
    pub fn modulo_squares_and(&self, ideals: &[&Lattice]) -> Result<Self> {
        let classes = ideals.iter().map(|ideal| self.class(ideal)).collect::<Result<Vec<_>>>()?;
        let rows = self.relations.matrix().rows().chain(classes.iter().map(Element::numerators));
        let relations = Lattice::modulo(self.relations.matrix().width(), rows, &Z::from(2));
        Ok(RayGroup { relations, ..*self })
    }

    pub fn order(&self) -> Integer {
        self.relations.index().numer().clone()
    }

    /// A name for the class: two ideals have the same one exactly when their classes agree. That
    /// of the trivial class is 0.
    pub fn class(&self, ideal: &Lattice) -> Result<Element> {
        let (multiplier, exponents) = self.group.logarithm(ideal)?;
        let signs = self.field.places.negative(&self.field.integers, multiplier)?;
        Ok(self.relations.reduce(&coordinates(exponents, signs, self.field.degree())))
    }
}

fn coordinates(exponents: &[u32], signs: u64, n: usize) -> Vec<Z> {
    let signs = (0..n).map(|k| i64::from(signs >> k & 1 == 1));
    exponents.iter().map(|&e| i64::from(e)).chain(signs).map(Z::from).collect()
}
