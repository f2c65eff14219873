//! The canonical form of an ideal class of a definite order, and its unit index.
//!
//! Fix 𝔠 in the narrow class of nrd I. Take each totally positive t with t·nrd I = 𝔠, up to squares
//! of units, and each shortest ±x in I under Tr(t·nrd x). The form is the least pair (t·nrd x, x⁻¹I).
//! An isomorphism y ↦ ξy carries these choices to those for ξI, and so keeps the form. Two choices
//! give the same pair exactly when (t′, x′) = (t/nrd u, ux) for a unit u of O_L(I), so
//! [O_L(I)^× : R^×] choices give the least one.

use quatcert_certs::NarrowClass;

use super::{Ideal, Order};
use crate::arithmetic::{Element, Lattice, Map, Matrix, Reduced, Z, shortest_vectors};
use crate::failure::{Result, Rule, require};

const RULE: Rule = Rule("ideal-form");

/// The t for the integral ideals of one norm c𝔠.
pub struct Twists {
    norm: Lattice,
    twists: Vec<Twist>,
}

/// One t. Its conjugates can be far apart, so the search is in the isomorphic ideal γI, under
/// t/γ², for a γ in R that brings them together.
struct Twist {
    /// An integer m and the multiplication by an η, with γR = (m, η). Absent if γ is a unit.
    gamma: Option<(Z, Matrix)>,
    /// The element t/γ², and the Gram matrix of its form on O.
    weight: Element,
    gram: Matrix,
}

impl Twists {
    pub fn new(order: &Order, representative: &Lattice, c: &Element) -> Result<Self> {
        order.require_definite()?;
        let (field, base) = (order.field(), order.base());
        let positive = field.places.is_totally_positive(&field.integers, c)?;
        require!(RULE, positive, "the factor c of a norm is not totally positive");
        let mut weights = vec![base.inverse(c)?];
        for unit in field.class_group()?.positive_units() {
            base.budget().multiply(weights.len() * 64 * order.ring().rank().pow(3), 0)?;
            weights.extend(weights.iter().map(|t| base.mul(t, unit)).collect::<Vec<_>>());
        }
        let twists = weights.iter().map(|t| Twist::new(order, t)).collect::<Result<_>>()?;
        Ok(Twists { norm: base.multiple(c, representative)?, twists })
    }

    pub fn norm(&self) -> &Lattice {
        &self.norm
    }
}

impl Twist {
    fn new(order: &Order, t: &Element) -> Result<Self> {
        let (base, form) = (order.base(), order.integers().trace_form(t));
        // For a short y in R under Tr(ty²), take γ = m/y with m the denominator of 1/y.
        let reduced = Reduced::new(base.whole().matrix().clone(), &form, base.budget())?;
        let y = Element::integral(reduced.basis[0].to_vec());
        let inverse = base.inverse(&y)?;
        let m = inverse.denominator();
        let weight = base.mul(t, &base.mul(&y, &y)).over(&(m * m));
        let times_eta =
            || order.ring().left(&order.scalar(&inverse.modulo(m))).numerators().clone();
        let gamma = (!m.is_one()).then(|| (m.clone(), times_eta()));
        Ok(Twist { gamma, gram: order.trace_form(&weight), weight })
    }

    /// The basis of γI. An integral ideal holds every integer in its norm.
    fn basis(&self, ideal: &Ideal) -> Matrix {
        let basis = ideal.lattice().matrix();
        let Some((m, times_eta)) = &self.gamma else { return basis.clone() };
        let (scaled, moved) = (basis.map(|x| x * m), basis * times_eta);
        let least = m * ideal.norm().least();
        Lattice::modulo(basis.width(), scaled.rows().chain(moved.rows()), &least).matrix().clone()
    }
}

/// The lattice x⁻¹I of the least pair, and the unit index [O_L(I)^× : R^×].
pub struct IdealForm {
    lattice: Lattice,
    unit_index: u64,
}

impl IdealForm {
    pub fn new(order: &Order, ideal: &Ideal, twists: &Twists) -> Result<Self> {
        let fits = ideal.lattice().is_integral() && *ideal.norm() == twists.norm;
        require!(RULE, fits, "an ideal's norm is not the given multiple of its representative");
        let (ring, base) = (order.ring(), order.base());
        let bases: Vec<Map> = twists.twists.iter().map(|twist| twist.basis(ideal).into()).collect();
        let mut choices = Vec::new();
        for (twist, basis) in twists.twists.iter().zip(&bases) {
            for x in shortest_vectors(basis.numerators().clone(), &twist.gram, ring.budget())? {
                let x = Element::integral(x);
                choices.push((base.mul(&twist.weight, &order.nrd(&x)), (x, basis)));
            }
        }
        let mut lattices = Vec::new();
        for (x, basis) in least(choices) {
            ring.budget().multiply(4 * ring.rank().pow(3), basis.numerators().bits())?;
            // As x is in I, the lattice x⁻¹I holds O.
            lattices.push(Lattice::above_standard(&basis.then(&ring.left(&order.inverse(&x)?))));
        }
        let (lattice, unit_index) = least_with_count(lattices)?;
        Ok(IdealForm { lattice, unit_index })
    }

    /// The form of O itself.
    pub fn of_order(order: &Order) -> Result<Self> {
        let twists = Twists::new(order, &order.base().whole(), order.base().one())?;
        IdealForm::new(order, &Ideal::whole(order), &twists)
    }

    /// The ideal 𝔠 and the form, for any ideal whose norm is the given c𝔠.
    pub fn with_norm(order: &Order, ideal: &Ideal, norm: &NarrowClass) -> Result<(Lattice, Self)> {
        let representative = order.integers().read_ideal(&norm.representative)?;
        let m = ideal.lattice().basis().denominator();
        let c = order.integers().read(&norm.factor)?.times(&(m * m));
        let twists = Twists::new(order, &representative, &c)?;
        Ok((representative, IdealForm::new(order, &ideal.times(m), &twists)?))
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    pub fn unit_index(&self) -> u64 {
        self.unit_index
    }
}

/// The values that have the least key.
pub(super) fn least<K: Ord + Clone, V>(pairs: Vec<(K, V)>) -> impl Iterator<Item = V> {
    let least = pairs.iter().map(|(key, _)| key).min().cloned();
    pairs.into_iter().filter(move |(key, _)| Some(key) == least.as_ref()).map(|(_, value)| value)
}

/// The least of the forms, and how often it occurs.
pub(super) fn least_with_count<T: Ord>(mut forms: Vec<T>) -> Result<(T, u64)> {
    forms.sort_unstable_by(|a, b| b.cmp(a));
    let least = forms.pop().ok_or_else(|| RULE.reject("a lattice has no shortest vector"))?;
    let count = 1 + forms.iter().filter(|form| **form == least).count();
    Ok((least, count as u64))
}
