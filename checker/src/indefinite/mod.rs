//! The rules for Eichler orders in indefinite algebras.

mod answers;
mod eichler;

pub use answers::prove;
