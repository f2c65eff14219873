//! Every small change to a released certificate is rejected, or leaves a statement that is true.

use super::targets::changes::replacements;
use super::targets::confirm::confirm;
use super::targets::{FIXTURES, Fixture};
use super::*;

/// Tries one change in `stride`, and counts the malformed, the rejected, the undecided and the true.
fn try_changes(fixture: &Fixture, stride: usize) -> [usize; 4] {
    let at = |place: &String| {
        let all = replacements(fixture.json.pointer(place).unwrap());
        all.into_iter().map(|new| (place.clone(), new)).collect::<Vec<_>>()
    };
    let mut counts = [0; 4];
    for (place, new) in fixture.places.iter().flat_map(at).step_by(stride) {
        let mut changed = fixture.json.clone();
        *changed.pointer_mut(&place).unwrap() = new;
        let changed = Certificate::from_json(&changed.to_string());
        counts[match changed.map(|changed| quatcert_check::check(&changed, &Limits::default())) {
            Err(_) => 0,
            Ok(Err(Failure::Rejected { .. })) => 1,
            Ok(Err(_)) => 2,
            Ok(Ok(statement)) => {
                assert!(confirm(statement.json()), "{}: {place} is out of reach", fixture.name);
                3
            }
        }] += 1;
    }
    counts
}

fn try_all(stride: usize) {
    for fixture in FIXTURES.iter() {
        let [malformed, rejected, undecided, confirmed] = try_changes(fixture, stride);
        println!(
            "{}: {malformed} malformed, {rejected} rejected, {undecided} undecided, \
             {confirmed} confirmed",
            fixture.name
        );
        assert!(rejected > 0);
    }
}

#[test]
fn a_sample_of_the_changes() {
    try_all(13);
}

#[test]
#[ignore = "takes a minute or more; run it with --ignored"]
fn every_change() {
    try_all(1);
}
