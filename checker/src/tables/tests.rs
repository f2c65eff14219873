//! When a classification may cite the enumeration of fields.

use std::collections::BTreeMap;

use super::classification::has_small_fields;

#[test]
fn the_citation_needs_every_small_field() {
    let mut sizes = BTreeMap::<_, Vec<()>>::new();
    for (degree, line) in (1..).zip(include_str!("small-fields.txt").lines()) {
        line.split(' ')
            .for_each(|d| sizes.entry((degree, d.parse().unwrap())).or_default().push(()));
    }
    assert_eq!(sizes.values().flatten().count(), 279);
    assert!(has_small_fields(&sizes));
    for size in sizes.keys() {
        let mut fewer = sizes.clone();
        fewer.get_mut(size).unwrap().pop();
        assert!(!has_small_fields(&fewer), "{size:?}");
    }
}
