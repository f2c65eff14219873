//! A line of a batch file, as the command line that it stands for.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use crate::cli::failure::{Failure, Outcome};
use crate::cli::options::Options;

/// The keys that are copied to the result.
const PASSED_THROUGH: [&str; 4] = ["id", "note", "source", "expect"];

pub(super) struct Line {
    /// Its number in the file, from 1.
    pub number: usize,
    /// What its result starts with.
    pub heading: Map<String, Value>,
    pub job: Outcome<Job>,
}

pub(super) struct Job {
    /// The command and its flags, with the text of each `@FILE` in place.
    pub arguments: Vec<String>,
    /// A digest of the arguments that decide the answer.
    pub digest: String,
}

/// The lines of a file, without the empty ones and the comments.
pub(super) fn read_lines(text: &str, options: &Options) -> Vec<Line> {
    let wanted = |line: &str| {
        !line.trim().is_empty()
            && !["#", "//"].iter().any(|mark| line.trim_start().starts_with(mark))
    };
    let numbered = (1..).zip(text.lines()).filter(|(_, line)| wanted(line));
    numbered.map(|(number, line)| read_line(number, line, options)).collect()
}

fn read_line(number: usize, text: &str, options: &Options) -> Line {
    let mut heading = Map::from_iter([("line".into(), number.into())]);
    let pairs = serde_json::from_str::<Pairs>(text).map_err(|cause| {
        let cause = cause.to_string().replace("line 1 ", "");
        Failure::bad_input(format!("each line must be one JSON object: {cause}"))
    });
    let job = pairs.and_then(|Pairs(pairs)| {
        let is_copied = |key: &str| key == "task" || PASSED_THROUGH.contains(&key);
        heading.extend(pairs.iter().filter(|pair| is_copied(&pair.0)).cloned());
        job(&pairs, options)
    });
    Line { number, heading, job }
}

fn job(pairs: &[(String, Value)], options: &Options) -> Outcome<Job> {
    let mut tasks = pairs.iter().filter(|pair| pair.0 == "task").map(|pair| pair.1.as_str());
    let (Some(Some(task)), None) = (tasks.next(), tasks.next()) else {
        return Err(Failure::bad_input("a line needs one \"task\", such as \"class-set\""));
    };
    let mut flags = Vec::new();
    for (key, value) in pairs {
        let flag = key.replace('_', "-");
        match (flag.as_str(), value) {
            (key, _) if key == "task" || PASSED_THROUGH.contains(&key) => {}
            (flag, _) if options.is_for_whole_batch(flag) => {
                return Err(Failure::bad_input(format!("a batch line cannot set \"{key}\"")));
            }
            ("json", _) | (_, Value::Null | Value::Bool(false)) => {}
            (_, Value::Bool(true)) => flags.push(format!("--{flag}")),
            _ => {
                let text = flag_text(value).ok_or_else(|| {
                    Failure::bad_input(format!("\"{key}\" must be a string, a number or a list"))
                })?;
                flags.push(format!("--{flag}={}", options.value(&flag, &text)?));
            }
        }
    }
    for default in options.for_each_line() {
        let name = |flag: &str| flag.split('=').next().map(String::from);
        if flags.iter().all(|flag| name(flag) != name(&default)) {
            flags.push(default);
        }
    }
    flags.sort();
    // More time, a higher limit or a cache cannot change an answer that was found.
    let is_idle =
        |flag: &str| ["--timeout", "--max-", "--cache"].iter().any(|f| flag.starts_with(f));
    let decisive = flags.iter().filter(|flag| !is_idle(flag));
    let identity = Value::from_iter(
        [env!("CARGO_PKG_VERSION"), task].into_iter().chain(decisive.map(|f| &**f)),
    );
    let digest = format!("{:x}", Sha256::digest(identity.to_string()));
    Ok(Job { arguments: [task.trim().into()].into_iter().chain(flags).collect(), digest })
}

fn flag_text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        Value::Array(items) => {
            let items: Option<Vec<String>> = items.iter().map(flag_text).collect();
            Some(format!("[{}]", items?.join(", ")))
        }
        _ => None,
    }
}

/// A JSON object with its repeated keys kept, so that they are refused like repeated flags.
struct Pairs(Vec<(String, Value)>);

impl<'de> Deserialize<'de> for Pairs {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Pairs(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Pairs {
    type Value = Pairs;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Pairs, A::Error> {
        while let Some(pair) = map.next_entry()? {
            self.0.push(pair);
        }
        Ok(self)
    }
}
