//! Searches for tables, which stop as soon as there are too many classes or types.

use super::IdealList;
use super::walk::End;
use crate::{Control, Result};

impl IdealList {
    /// Fills an empty list with the classes of its order, or with `most` + 1 of them.
    pub fn few_classes(&self, most: u32, control: &Control) -> Result<IdealList> {
        let (found, _) = self.search_classes(&self.order().mass()?, most as usize, control)?;
        Ok(self.with_rows(found.rows))
    }

    /// The same for the types of an Eichler order.
    pub fn few_types(&self, most: u32, control: &Control) -> Result<IdealList> {
        let end = End::Mass(self.order().mass()? / self.order().picard_order()?);
        Ok(self.with_rows(self.search_types(end, most as usize, control)?.rows))
    }
}
