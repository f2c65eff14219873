//! Rings that are free over Z, by their multiplication tables.

use std::sync::Arc;

use super::lattice::RULE;
use super::{Element, Lattice, Map, Matrix, Z};
use crate::failure::Result;
use crate::limits::Budget;

/// An associative ring with 1 on the lattice Z^d, and the Q-algebra that it spans.
pub struct Ring {
    /// Row b of matrix a is the product of the basis elements a and b.
    table: Vec<Matrix>,
    one: Element,
    budget: Arc<Budget>,
}

impl Ring {
    pub fn new(table: Vec<Matrix>, one: Element, budget: Arc<Budget>) -> Self {
        Ring { table, one, budget }
    }

    /// The ring on another basis of the algebra, if its span has 1 and is closed under products.
    pub fn on_basis(&self, basis: &Map, inverse: &Map) -> Result<Option<Ring>> {
        let bits = self.bits() + basis.numerators().bits() + inverse.numerators().bits();
        self.budget.multiply(3 * self.rank().pow(4), bits)?;
        let (one, mut table) = (inverse.apply(&self.one), Vec::new());
        for x in basis.rows() {
            let products = basis.then(&self.left(&x)).then(inverse).into_integral();
            let Some(products) = products else { return Ok(None) };
            self.budget.hold(self.rank().pow(3), products.bits())?;
            table.push(products);
        }
        Ok(one.is_integral().then(|| Ring { table, one, budget: self.budget.clone() }))
    }

    /// The size of the largest entry in the table.
    pub fn bits(&self) -> usize {
        self.table.iter().map(Matrix::bits).max().unwrap_or(0)
    }

    pub fn rank(&self) -> usize {
        self.table.len()
    }

    pub fn table(&self) -> &[Matrix] {
        &self.table
    }

    pub fn one(&self) -> &Element {
        &self.one
    }

    pub fn budget(&self) -> &Arc<Budget> {
        &self.budget
    }

    /// The ring itself, as a lattice.
    pub fn whole(&self) -> Lattice {
        Lattice::standard(self.rank())
    }

    /// The map y ↦ xy.
    pub fn left(&self, x: &Element) -> Map {
        Map::new(Matrix::combination(x.numerators(), &self.table), x.denominator().clone())
    }

    /// The map y ↦ yx.
    pub fn right(&self, x: &Element) -> Map {
        let entries = self.table.iter().flat_map(|matrix| matrix.apply(x.numerators())).collect();
        Map::new(Matrix::new(self.rank(), entries), x.denominator().clone())
    }

    pub fn mul(&self, x: &Element, y: &Element) -> Element {
        self.left(x).apply(y)
    }

    pub fn invert(&self, map: &Map) -> Result<Map> {
        self.budget.multiply(2 * self.rank().pow(3), map.numerators().bits() * self.rank())?;
        map.inverse().ok_or_else(|| RULE.reject("an element or a basis is not invertible"))
    }

    pub fn inverse(&self, x: &Element) -> Result<Element> {
        Ok(self.invert(&self.left(x))?.apply(&self.one))
    }

    /// The power of an integral element, modulo a positive integer.
    pub fn power_modulo(&self, x: &Element, exponent: &Z, modulus: &Z) -> Result<Element> {
        self.budget.multiply(2 * exponent.bits() * self.rank().pow(3), modulus.bits())?;
        let (exponent, times_x) = (exponent.to_integer(), self.left(&x.modulo(modulus)));
        let mut power = self.one.modulo(modulus);
        for bit in (0..exponent.significant_bits()).rev() {
            power = self.mul(&power, &power).modulo(modulus);
            if exponent.get_bit(bit) {
                power = times_x.apply(&power).modulo(modulus);
            }
        }
        Ok(power)
    }

    /// The lattice that the rows of all the maps span.
    pub fn span(&self, maps: impl IntoIterator<Item = Map>) -> Result<Lattice> {
        // Over their common denominator, a short list can be a very large matrix.
        let (mut all, mut denominator, mut entries, mut bits) = (Vec::new(), Z::ONE, 0, 0);
        for map in maps {
            denominator = denominator.lcm(map.denominator());
            entries += map.numerators().entries().len();
            bits = map.numerators().bits().max(bits);
            self.budget.hold(entries, bits + denominator.bits())?;
            all.push(map);
        }
        Lattice::span(&Map::stack(self.rank(), &all), &self.budget)
    }

    /// The lattice that the elements span.
    pub fn span_of(&self, elements: &[Element]) -> Result<Lattice> {
        self.span(elements.chunks(1).map(|x| Map::from_rows(self.rank(), x)))
    }

    /// The right ideal with these generators.
    pub fn ideal(&self, generators: &[Element]) -> Result<Lattice> {
        self.span(generators.iter().map(|x| self.left(x)))
    }

    /// The lattice xL.
    pub fn multiple(&self, x: &Element, lattice: &Lattice) -> Result<Lattice> {
        self.span([lattice.basis().then(&self.left(x))])
    }

    pub fn product(&self, left: &Lattice, right: &Lattice) -> Result<Lattice> {
        self.span(left.basis().rows().map(|x| right.basis().then(&self.left(&x))))
    }

    pub fn power(&self, lattice: &Lattice, exponent: u32) -> Result<Lattice> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { self.whole() } else { lattice.clone() });
        }
        let root = self.power(lattice, exponent / 2)?;
        let square = self.product(&root, &root)?;
        if exponent % 2 == 1 { self.product(&square, lattice) } else { Ok(square) }
    }

    /// The lattice of the x that every map takes into Z^d: the dual of the span of their columns.
    pub fn preimage(&self, maps: impl IntoIterator<Item = Map>) -> Result<Lattice> {
        let columns = self.span(maps.into_iter().map(|map| map.transpose()))?;
        self.span([self.invert(columns.basis())?.transpose()])
    }

    /// The lattice of the x with x·source ⊆ target.
    pub fn colon(&self, target: &Lattice, source: &Lattice) -> Result<Lattice> {
        let coordinates = self.invert(target.basis())?;
        self.preimage(source.basis().rows().map(|y| self.right(&y).then(&coordinates)))
    }
}
