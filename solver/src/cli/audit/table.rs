//! Prints the audit of a table.

use serde_json::{Map, Value, json};

use super::{exit_code, reason};
use crate::cli::failure::{BAD_INPUT, Failure, Outcome};
use crate::cli::options::Options;
use crate::cli::process::complain;
use crate::cli::progress;
use crate::cli::render::Format;
use crate::cli::sheet::{Sheet, integer, strings};
use crate::{AuditedRow, Fit, Integer, Invariants, MissingRow, Table, Verdict};

pub(super) fn audit(table: &Table, complete: bool, options: &Options) -> Outcome<u8> {
    let show =
        |part: f64| progress::show_count((100.0 * part) as usize, 100, "percent of the fields");
    let audit = table.audit(complete, &options.control().progress(show))?;
    let missing = audit.missing().transpose();
    let mut rows: Vec<Value> = audit.rows().iter().map(row).collect();
    rows.extend(missing.iter().flatten().flat_map(|list| list.iter().map(missing_row)));

    let count = |verdict: &str| rows.iter().filter(|row| row["verdict"] == verdict).count();
    let is_wrong = count("refuted") + count("missing") > 0;
    let names = ["confirmed", "refuted", "ambiguous", "missing", "unreadable", "undecided"];
    let mut json: Map<_, _> = names.iter().map(|&name| (name.into(), count(name).into())).collect();
    let is_searched = matches!(missing, Ok(Some(_)));
    json.insert("searched_for_missing".into(), is_searched.into());
    let is_shown = |(k, name): &(usize, &str)| {
        *k < 3 || count(name) > 0 || (*name == "missing" && is_searched)
    };
    let shares = names
        .into_iter()
        .enumerate()
        .filter(is_shown)
        .map(|it| format!("{} {}", count(it.1), it.1));
    let mut sentences = vec![format!("Rows: {}.", shares.collect::<Vec<_>>().join(", "))];
    if let Err(error) = &missing {
        sentences.push(format!("The missing rows are not known: {}.", reason(error)));
        json.insert("missing_error".into(), reason(error).into());
    }
    match options.format() {
        Format::Json => drop(json.insert("rows".into(), std::mem::take(&mut rows).into())),
        Format::Text => rows.retain(|row| row["verdict"] != "confirmed"),
        _ => {}
    }

    let is_decided = |row: &&AuditedRow| row.verdict.is_ok() && !row.orders.is_empty();
    let certificate = match options.out.is_some().then(|| audit.certificate()) {
        // The reasons are in the rows, which must still be printed.
        Some(Err(error)) if !audit.rows().iter().any(|row| is_decided(&row)) => {
            complain(&format!("{error}, so no certificate is written"));
            None
        }
        certificate => certificate.transpose()?,
    };
    let columns = vec!["line", "n", "d_F", "D", "N", "verdict", "reason"];
    Sheet { sentences, json, columns, copied: &["reason"], formulas: &[], rows }
        .deliver(certificate, options)?;
    let errors = audit.rows().iter().filter_map(|row| row.verdict.as_ref().err());
    Ok(exit_code(errors.chain(missing.as_ref().err()), is_wrong))
}

fn invariants(known: &Invariants) -> Map<String, Value> {
    let values = [
        ("class_number", known.class_number.as_ref().map(integer)),
        ("type_number", known.type_number.as_ref().map(integer)),
        ("mass", known.mass.as_ref().map(|mass| mass.to_string().into())),
    ];
    values.into_iter().filter_map(|(key, value)| Some((key.into(), value?))).collect()
}

fn in_words(known: &Invariants) -> String {
    let words = |(key, value): (String, Value)| {
        format!("{} {}", key.replace('_', " "), value.to_string().trim_matches('"'))
    };
    invariants(known).into_iter().map(words).collect::<Vec<_>>().join(" and ")
}

fn order(fit: &Fit) -> Value {
    let algebra = fit.order.algebra();
    let mut order = json!({"field": algebra.field().to_string()});
    match &fit.eichler {
        Some((disc, level)) => {
            (order["disc"], order["level"]) = (disc.to_string().into(), level.to_string().into())
        }
        None => {
            (order["a"], order["b"]) =
                (algebra.a().to_string().into(), algebra.b().to_string().into());
            order["order"] = strings(fit.order.generators());
        }
    }
    invariants(&fit.invariants).into_iter().for_each(|(key, value)| order[key] = value);
    order
}

/// Names some orders, each with its invariants.
fn described(fits: &[Fit]) -> String {
    let describe = |fit: &Fit| match (&fit.eichler, fit.order.field()) {
        (Some((disc, level)), field) if field.degree() == 1 => {
            format!("disc {disc}, level {level} has {}", in_words(&fit.invariants))
        }
        (Some((disc, level)), field) => {
            format!("over {field}, disc {disc}, level {level} has {}", in_words(&fit.invariants))
        }
        (None, _) => format!("the order has {}", in_words(&fit.invariants)),
    };
    fits.iter().map(describe).collect::<Vec<_>>().join("; ")
}

fn named(row: &mut Value, field: Option<&[Integer; 2]>, norms: Option<&[Integer; 2]>) {
    for (keys, values) in [(["n", "d_F"], field), (["D", "N"], norms)] {
        keys.into_iter()
            .zip(values.into_iter().flatten())
            .for_each(|(key, value)| row[key] = integer(value));
    }
}

fn row(audited: &AuditedRow) -> Value {
    let AuditedRow { line, verdict, field, norms, claims, orders } = audited;
    let mut row = json!({"line": line});
    named(&mut row, field.as_ref(), norms.as_ref());
    let (verdict, reason) = match verdict {
        Ok(Verdict::Confirmed) => ("confirmed", None),
        Ok(Verdict::Ambiguous) => ("ambiguous", Some(described(orders))),
        Ok(Verdict::Refuted) if orders.is_empty() => {
            ("refuted", Some("no such definite order exists".into()))
        }
        Ok(Verdict::Refuted) => {
            ("refuted", Some(format!("it claims {}, but {}", in_words(claims), described(orders))))
        }
        Err(error) if Failure::from(error.clone()).code == BAD_INPUT => {
            ("unreadable", Some(reason(error)))
        }
        Err(error) => ("undecided", Some(reason(error))),
    };
    row["verdict"] = verdict.into();
    reason.into_iter().for_each(|reason| row["reason"] = reason.into());
    row["claims"] = invariants(claims).into();
    let judged = |fit: &Fit| {
        let mut order = order(fit);
        order["holds"] = (fit.invariants == *claims).into();
        order
    };
    row["orders"] = orders.iter().map(judged).collect();
    row
}

fn missing_row(missing: &MissingRow) -> Value {
    let mut row = json!({});
    named(&mut row, Some(&missing.field), Some(&missing.norms));
    (row["verdict"], row["reason"]) = ("missing".into(), described(&missing.orders).into());
    row["orders"] = missing.orders.iter().map(order).collect();
    row
}
