//! The type set of a definite order: the same search, with ideals told apart by their left orders.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::IdealList;
use super::classes::require_room;
use super::graph::main_prime;
use super::walk::{End, inverse_sum};
use crate::arithmetic::Int;
use crate::field::{ClassGroup, Prime};
use crate::{Control, Number, Order, Result};

pub(crate) struct Types {
    /// Ideals whose left orders are the types; the first is the order.
    pub list: IdealList,
    /// For each type, [N(Oᵢ) : F^×] and [Oᵢ^× : R^×].
    pub indices: Vec<(u32, u32)>,
    pub automorphism_counts: BTreeMap<u32, u64>,
    /// The number of two-sided ideals of any type, modulo those from F^×.
    picard_order: Int,
    /// Absent for an Eichler order, whose types are counted by their mass.
    pub closure: Option<Closure>,
}

/// Primes whose neighbours reach every type.
pub(crate) struct Closure {
    pub main: Prime,
    /// They generate the group of spinor genera, as their characters on `s_units` show.
    pub steps: Vec<Prime>,
    pub s_units: Vec<Number>,
}

impl Order {
    /// For an Eichler order, the number h·2^ω of its two-sided ideals modulo those from F^×
    /// (Kirschmer–Voight, Lemma 3.1).
    pub(crate) fn picard_order(&self) -> Result<Integer> {
        Ok(Integer::from(ClassGroup::of(self.field())?.order()) << self.locals()?.len())
    }
}

impl Types {
    pub fn of(order: &Order, control: &Control) -> Result<Types> {
        // The mass meets the limit on the Euler product before the class group is asked for.
        let (mass, list) = (order.mass()?, IdealList::new(order)?);
        let closure = match order.is_eichler()? {
            true => None,
            false => Some(Closure::new(order, &list.narrow.group)?),
        };
        let least = least_type_number(order)?;
        require_room(&least, "types", control)?;
        let end = closure.as_ref().map_or(End::Mass(least), |closure| End::Closed(&closure.steps));
        let found = list.search_types(end, usize::MAX, control)?;
        Ok(Types {
            list: list.with_rows(found.rows),
            indices: found.indices,
            picard_order: (mass / inverse_sum(&found.weights)).into_numer_denom().0.into(),
            automorphism_counts: found.weights,
            closure,
        })
    }

    /// The number of ideal classes with each type as left order: its two-sided class number.
    pub fn class_counts(&self) -> impl Iterator<Item = Int> {
        self.indices.iter().map(|&(a, w)| self.picard_order.div_exact(&i64::from(a / w).into()))
    }
}

/// The sum of the 1/[N(Oᵢ) : F^×] for the first radical idealizer with no Eichler symbol 0, which
/// has two local two-sided classes at each prime. It is defined canonically, so it has no more types.
fn least_type_number(order: &Order) -> Result<Rational> {
    let mut overorder = order.clone();
    for local in order.locals()? {
        while overorder.local(&local.prime).symbol == 0 {
            overorder = overorder.idealizer(&local.prime);
        }
    }
    Ok(overorder.mass()? / overorder.picard_order()?)
}

impl Closure {
    /// Let S have the primes of the discriminant and the generators of the class group. A character
    /// of the group of spinor genera comes from F(√t) for an S-unit t. So primes that separate the
    /// S-units modulo squares generate that group.
    pub(super) fn new(order: &Order, group: &ClassGroup) -> Result<Closure> {
        let mut s: Vec<_> = group.generators.iter().map(|g| g.prime.clone()).collect();
        let mut s_units = group.units.clone();
        s_units.extend(group.generators.iter().map(|g| g.power.clone()));
        let powers = group.generators.iter().fold(order.field().integer(1), |x, g| x * &g.power);
        for local in order.locals()? {
            if !s.contains(&local.prime) {
                s.push(local.prime.clone());
                s_units.push(group.logarithm(&local.prime.ideal)?.multiplier * &powers);
            }
        }
        let steps = order.field().separating_primes(&s_units, 2, |prime| !s.contains(prime))?;
        Ok(Closure { main: main_prime(order)?, steps, s_units })
    }
}
