//! `quatcert classify`: the orders of small class number or type number, resumable and in shards.

mod parts;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use clap::{ArgGroup, Args, ValueEnum, value_parser};
use serde_json::{Map, Value, json};

use self::parts::{Part, Parts, digest};
use super::failure::{Failure, Outcome};
use super::options::Options;
use super::process::{complain, stop};
use super::progress;
use super::shard::Sharding;
use super::sheet::{self, Sheet, integer, strings};
use crate::text::{Reader, read_text};
use crate::{Bound, Certificate, Classifier, Error, Family, Field, Genus};

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("bound").required(true)))]
#[command(after_help = "\
With --out or --work, run the same command again to finish what was interrupted.

Example:
  quatcert classify --orders eichler --max-class-number 2 --out kv.qcert")]
pub(super) struct Classify {
    /// The family of definite orders
    #[arg(long, value_enum, ignore_case = true)]
    orders: Orders,
    /// List the genera with at most this many ideal classes
    #[arg(long, value_name = "H", group = "bound", value_parser = value_parser!(u32).range(1..))]
    max_class_number: Option<u32>,
    /// List the genera with at most this many conjugacy classes of orders
    #[arg(long, value_name = "T", group = "bound", value_parser = value_parser!(u32).range(1..))]
    max_type_number: Option<u32>,
    /// Search over this field; may be repeated [default: the 358 fields that suffice up to 2]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    field: Vec<String>,
    /// Search over the fields of this file, with a polynomial on each line
    #[arg(long, value_name = "FILE", conflicts_with = "field")]
    fields: Option<PathBuf>,
    /// Keep the finished fields here [default: with --out FILE, FILE.parts until the run ends]
    #[arg(long, value_name = "DIR")]
    work: Option<PathBuf>,
    #[command(flatten)]
    sharding: Sharding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Orders {
    /// Intersections of two maximal orders
    Eichler,
    /// Orders whose dual is invertible: one for each ternary lattice
    Gorenstein,
    /// Every order; only with --max-class-number
    All,
}

impl Classify {
    /// The family, with its name and its adjective.
    fn family(&self) -> (Family, &'static str, &'static str) {
        match self.orders {
            Orders::Eichler => (Family::Eichler, "eichler", "Eichler "),
            Orders::Gorenstein => (Family::Gorenstein, "gorenstein", "Gorenstein "),
            Orders::All => (Family::All, "all", ""),
        }
    }

    /// The bound, with what it counts and its value.
    fn bound(&self) -> (Bound, &'static str, u32) {
        match (self.max_class_number, self.max_type_number.unwrap_or_default()) {
            (Some(most), _) => (Bound::ClassNumber(most), "class", most),
            (None, most) => (Bound::TypeNumber(most), "type", most),
        }
    }

    fn chosen_fields(&self, options: &Options) -> Outcome<Option<Vec<Field>>> {
        let Some(path) = &self.fields else {
            let read = |text: &String| {
                options.read("field", &options.value("field", text)?, |it| it.field())
            };
            return (!self.field.is_empty())
                .then(|| self.field.iter().map(read).collect())
                .transpose();
        };
        let mut fields = Vec::new();
        for (number, line) in (1..).zip(read_text(path, options.max_file_size)?.lines()) {
            let text = line.split('#').next().unwrap_or_default();
            let text = text.trim_matches(|c: char| c.is_whitespace() || "\",;".contains(c));
            if !text.is_empty() {
                let field = Reader::new(text, options.text_limits()).field().map_err(Failure::from);
                fields.push(
                    field.map_err(|it| it.about(format!("{}, line {number}", path.display())))?,
                );
            }
        }
        Ok(Some(fields))
    }

    pub fn run(&self, options: &Options) -> Outcome<()> {
        sheet::check_output(options)?;
        let (family, bound) = (self.family(), self.bound());
        let classifier = match self.chosen_fields(options)? {
            Some(fields) => Classifier::new(family.0, bound.0, fields)?,
            None => Classifier::over_all_fields(family.0, bound.0)?,
        };
        let question = json!([
            env!("CARGO_PKG_VERSION"),
            family.1,
            bound.1,
            bound.2,
            strings(classifier.fields())
        ]);
        // A device has no directory beside it.
        let file = options.out.as_ref().filter(|out| out.is_file() || !out.exists());
        let beside = file.map(|out| {
            [out.as_os_str(), ".parts".as_ref()].into_iter().collect::<std::ffi::OsString>()
        });
        let store = self.work.clone().or(beside.map(PathBuf::from)).map(|directory| Parts {
            directory,
            question: digest(question.to_string().as_bytes()),
            certified: options.out.is_some(),
        });
        if store.is_none() && (self.sharding.shard.is_some() || self.sharding.merge.is_some()) {
            return Err(Failure::bad_input(
                "shards need --out FILE or --work DIR, to keep their fields",
            ));
        }
        let ours = |place: &usize| self.sharding.holds(*place);
        let places: Vec<usize> = (0..classifier.fields().len()).filter(ours).collect();
        let mut parts = BTreeMap::new();
        if let Some(store) = &store {
            for &place in &places {
                let mut directories = [&store.directory].into_iter().chain(&self.sharding.from);
                parts.extend(
                    directories.find_map(|it| store.read(it, place)).map(|part| (place, part)),
                );
            }
        }
        let pending: Vec<usize> =
            places.iter().copied().filter(|it| !parts.contains_key(it)).collect();
        self.sharding.require_merged(&pending)?;
        store.iter().try_for_each(|store| store.prepare(&places))?;
        search(&classifier, &pending, store.as_ref(), options, &mut parts)?;
        if let (Some(shard), Some(store)) = (self.sharding.shard, &store) {
            let directory = store.directory.display();
            complain(&format!(
                "shard {shard} is in {directory}; when all are done, use --merge {}",
                shard.count
            ));
            return Ok(());
        }
        let decoded = parts.values_mut().filter_map(|part| part.certificate.take()).map(|bytes| {
            Certificate::from_bytes(&bytes).map_err(|cause| Failure::no_answer(cause.to_string()))
        });
        let decoded: Vec<_> = decoded.collect::<Outcome<_>>()?;
        let certificate = options.out.is_some().then(|| Classifier::join(decoded)).transpose()?;
        self.sheet(&classifier, parts.into_values().collect()).deliver(certificate, options)?;
        store.iter().filter(|_| self.work.is_none()).for_each(|store| store.remove(&places));
        Ok(())
    }

    fn sheet(&self, classifier: &Classifier, parts: Vec<Part>) -> Sheet {
        let ((_, family, adjective), (_, invariant, most)) = (self.family(), self.bound());
        let [mut counts, mut field_counts, mut orbits] =
            [(); 3].map(|()| BTreeMap::<u32, u64>::new());
        for part in &parts {
            for (number, count) in &part.counts {
                *counts.entry(*number).or_default() += count;
                *field_counts.entry(*number).or_default() += 1;
                *orbits.entry(*number).or_default() +=
                    part.counts_up_to_automorphism.get(number).unwrap_or(&0);
            }
        }
        let is_everywhere = self.field.is_empty() && self.fields.is_none();
        let place = match classifier.fields().collect::<Vec<_>>()[..] {
            _ if is_everywhere => "over all totally real fields".into(),
            [field] if field.degree() == 1 => "over Q only".into(),
            [field] => format!("over the field of {field} only"),
            ref fields => format!("over these {} fields only", fields.len()),
        };
        let mut sentences = vec![format!(
            "Genera of definite {adjective}orders with {invariant} number at most {most}, {place}: {}.",
            counts.values().sum::<u64>()
        )];
        let is_eichler = self.orders == Orders::Eichler;
        sentences.extend(counts.iter().map(|(number, count)| {
            let fields = field_counts[number];
            let plural = if fields == 1 { "" } else { "s" };
            let line =
                format!("  {invariant} number {number}: {count} over {fields} field{plural}");
            if is_eichler {
                format!("{line}, or {} up to field automorphism", orbits[number])
            } else {
                line
            }
        }));
        let rows: Vec<Value> = parts.into_iter().flat_map(|part| part.entries).collect();
        let mut json = Map::from_iter([
            ("orders".into(), family.into()),
            (format!("max_{invariant}_number"), most.into()),
            ("fields_searched".into(), classifier.fields().len().into()),
            (
                "covers".into(),
                if is_everywhere { "all fields" } else { "the given fields only" }.into(),
            ),
            ("counts".into(), json!(counts)),
            ("field_counts".into(), json!(field_counts)),
        ]);
        json.extend(is_eichler.then(|| ("counts_up_to_automorphism".into(), json!(orbits))));
        json.insert("entries".into(), rows.clone().into());
        let columns = vec![
            "field",
            "field_disc",
            "class_number",
            "type_number",
            "gorenstein",
            "disc",
            "level",
            "a",
            "b",
            "order",
        ];
        let formulas = &["field", "disc", "level", "a", "b", "order"];
        Sheet { sentences, json, columns, copied: &[], formulas, rows }
    }
}

/// Searches over the pending fields, a few at a time, and stores each as it is finished.
fn search(
    classifier: &Classifier,
    pending: &[usize],
    store: Option<&Parts>,
    options: &Options,
    parts: &mut BTreeMap<usize, Part>,
) -> Outcome<()> {
    let (next, total) = (AtomicUsize::new(0), parts.len() + pending.len());
    let (sender, finished) = mpsc::channel();
    let mut failures = BTreeMap::new();
    thread::scope(|scope| {
        for sender in vec![sender; options.thread_count().min(pending.len())] {
            let next = &next;
            let work = move || {
                while let Some(&place) = pending.get(next.fetch_add(1, Ordering::Relaxed)) {
                    let part = part(classifier, place, options);
                    let stored =
                        |part| store.map_or(Ok(()), |it| it.write(place, &part)).map(|()| part);
                    let _ = sender.send((place, part.and_then(stored)));
                }
            };
            if let Err(cause) = thread::Builder::new().spawn_scoped(scope, work) {
                stop(&Error::no_thread(cause).into());
            }
        }
        for (place, part) in finished {
            match part {
                Ok(part) => drop(parts.insert(place, part)),
                Err(failure) => {
                    next.store(pending.len(), Ordering::Relaxed);
                    failures.insert(place, failure);
                }
            }
            progress::show_count(parts.len(), total, "fields");
        }
    });
    let Some((place, failure)) = failures.pop_first() else { return Ok(()) };
    Err(failure.about(
        classifier.fields().nth(place).map(|it| format!("the field of {it}")).unwrap_or_default(),
    ))
}

fn part(classifier: &Classifier, place: usize, options: &Options) -> Outcome<Part> {
    let found = classifier.classify(place, &options.control())?;
    let certificate = options.out.is_some().then(|| found.certificate()).transpose()?;
    Ok(Part {
        counts: found.counts(),
        counts_up_to_automorphism: found.counts_up_to_automorphism()?,
        entries: found.genera().iter().map(entry).collect(),
        certificate: certificate.as_ref().map(sheet::encoded).transpose()?,
    })
}

fn entry(genus: &Genus) -> Value {
    let (field, algebra) = (genus.order.field(), genus.order.algebra());
    let mut entry = json!({
        "field": field.to_string(),
        "field_disc": integer(&field.discriminant()),
        "a": algebra.a().to_string(),
        "b": algebra.b().to_string(),
        "order": strings(genus.order.generators()),
        "class_number": integer(&genus.class_number),
        "type_number": genus.type_number,
        "gorenstein": genus.gorenstein,
    });
    if let Some((disc, level)) = &genus.eichler {
        (entry["disc"], entry["level"]) = (disc.to_string().into(), level.to_string().into());
    }
    entry
}
