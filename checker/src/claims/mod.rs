//! The rules for the claims about an order. Each adds what it has proved to the statement.

mod brandt;
pub mod class_number;
pub mod class_set;
mod closure;
pub mod conjugacy;
mod connection;
pub mod isomorphism;
mod suborders;
mod ternary;
pub mod two_sided;
pub mod type_set;
mod units;

use std::sync::Arc;

use quatcert_certs::{Claim, Question};

use crate::failure::{Result, Rule};
use crate::field::Field;
use crate::limits::Budget;
use crate::quaternion::Algebra;
use crate::statement::{Draft, Statement};
pub use class_set::{ClassSet, DistinctClasses};
use isomorphism::{decide, identify, isomorphic, principal};
pub use type_set::TypeSet;

/// For a variant of the format that no rule here proves.
pub const UNKNOWN: Rule = Rule("unknown-claim");

pub fn prove(question: &Question, budget: &Arc<Budget>) -> Result<Statement> {
    let field = Field::prove(&question.field, budget)?;
    let algebra = Algebra::new(&field, &question.algebra)?;
    let order = &algebra.order(&question.order)?;
    let draft = Draft::new(order, question)?;
    match &question.claim {
        Claim::ClassSet(classes) => class_set::prove(draft, &ClassSet::prove(order, classes)?),
        Claim::ClassNumber { class_number, count } => {
            class_number::prove(draft, class_number, count)
        }
        Claim::TypeSet(types) => type_set::prove(draft, &TypeSet::prove(order, types)?),
        Claim::TwoSided { classes, count } => two_sided::prove(draft, classes, count),
        Claim::Units { units, normalizer } => units::prove(draft, units, normalizer),
        Claim::Principal { ideal, answer } => {
            principal(draft, ideal, |it| decide(order, it, answer))
        }
        Claim::Isomorphic { ideal, other_ideal, answer } => {
            isomorphic(draft, [ideal, other_ideal], |ideals| decide(order, ideals, answer))
        }
        Claim::Identify { classes, ideal, class, element } => {
            identify(draft, &ClassSet::prove(order, classes)?, ideal, *class, element)
        }
        Claim::Conjugate { other_order, answer } => {
            conjugacy::prove(draft, &algebra, other_order, answer)
        }
        Claim::Connect { other_order, answer } => {
            connection::prove(draft, &algebra, other_order, answer)
        }
        Claim::Brandt { classes, neighbours, steps, matrix } => {
            brandt::prove(draft, &ClassSet::prove(order, classes)?, neighbours, steps, matrix)
        }
        Claim::Suborders { prime, suborders } => {
            suborders::prove(draft, &algebra, prime, suborders)
        }
        Claim::Ternary(ternary) => ternary::prove(draft, ternary),
        Claim::Indefinite(claim) => crate::indefinite::prove(draft, &algebra, claim),
        Claim::AuditClasses { classes, ideals } => {
            crate::tables::ideal_list(draft, &ClassSet::prove(order, classes)?, ideals)
        }
        _ => Err(UNKNOWN.reject("this checker has no rule for the claim")),
    }
}
