//! The rules for tables of orders over several fields.

mod audit;
mod classification;
mod entry;
mod ideal_list;
mod pairs;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use quatcert_certs::TableField;
use rayon::prelude::*;
use rug::Integer;

pub use audit::prove as audit;
pub use classification::prove as classification;
pub use ideal_list::prove as ideal_list;

use crate::failure::{Result, Rule, require};
use crate::field::Field;
use crate::limits::Budget;
use crate::text;
use entry::Entry;

/// A proved totally real field, and proved orders over it.
struct Part {
    field: Field,
    entries: Vec<Entry>,
}

impl Part {
    fn prove_all(given: &[TableField], budget: &Arc<Budget>) -> Result<Vec<Part>> {
        each(given, "field", budget, |given| {
            let field = Field::prove(&given.field, budget)?;
            let is_real = field.places.count() == field.degree();
            require!(Rule("definite"), is_real, "it is not totally real");
            let entries = each(&given.orders, "order", budget, |it| Entry::prove(&field, it))?;
            Ok(Part { field, entries })
        })
    }

    /// The degree and the discriminant.
    fn size(&self) -> (usize, Integer) {
        (self.field.degree(), self.field.integers.discriminant())
    }

    fn polynomial(&self) -> String {
        text::field(&self.field.integers)
    }
}

/// Does the work on all threads. The first failure in the list's order counts, and names its place.
fn each<S: Sync, T: Send>(
    list: &[S],
    noun: &str,
    budget: &Budget,
    work: impl Fn(&S) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let results: Vec<_> =
        list.par_iter().map(|it| budget.spend(1).and_then(|()| work(it))).collect();
    budget.settle()?;
    results.into_iter().enumerate().map(|(k, it)| it.map_err(|why| why.at(noun, k))).collect()
}
