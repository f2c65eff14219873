//! Tables of fields and of orders: classifications, and audits of what others have published.

mod audit;
mod automorphisms;
mod cells;
mod claims;
mod classify;
mod descendants;
mod evidence;
pub(crate) mod fields;
mod hereditary;
mod ideal_list;
mod latex;
mod pairs;
mod plane;

pub use audit::{Audit, AuditedRow, Fit, MissingRow, Verdict};
pub(crate) use cells::is_comment;
pub(crate) use claims::Subject;
pub use claims::{Invariants, Table};
pub use classify::{Classifier, FieldGenera, Genus};
pub(crate) use evidence::Evidence;
pub use ideal_list::ClassAudit;
