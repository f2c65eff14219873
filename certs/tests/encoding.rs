//! The encoding is one-to-one, and another CBOR library reads it.

use ciborium::Value;
use quatcert_certs::*;
use quickcheck::{Arbitrary, Gen, QuickCheck};
use rug::Integer;
use sha2::{Digest, Sha256};

/// An integer that is often at the edge of one of CBOR's sizes.
#[derive(Clone, Debug)]
struct Edge(Integer);

impl Arbitrary for Edge {
    fn arbitrary(g: &mut Gen) -> Self {
        let shift: u32 = *g.choose(&[0, 7, 8, 16, 32, 53, 62, 63, 64, 127, 128, 700]).unwrap();
        let near = (Integer::from(i8::arbitrary(g) % 2) << shift) + i8::arbitrary(g) % 3;
        Edge(if bool::arbitrary(g) { near } else { near * i64::arbitrary(g) })
    }
}

fn for_lists(property: fn(Vec<Edge>)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(300).quickcheck(property);
}

/// A certificate that is well formed, and no more, with these integers in a list and in a table.
fn sample(integers: &[Edge]) -> Certificate {
    let list: Vec<Int> = integers.iter().map(|n| Int(n.0.clone())).collect();
    let number = Number(list.clone(), 1.into());
    let mut rows = Rows::new(1);
    integers.iter().for_each(|n| rows.push(&n.0));
    let norms = vec![vec![number.clone()]];
    Certificate::Question(Box::new(Question {
        field: Field {
            variable: "x".into(),
            polynomial: list,
            irreducible: None,
            basis: vec![],
            discriminant_primes: vec![],
            large_primes: vec![],
            decompositions: vec![],
            class_group: None,
            zeta: Some(Fraction((-1).into(), 12.into())),
        },
        algebra: [number.clone(), number],
        order: vec![],
        side: Side::Left,
        claim: Claim::ClassSet(ClassSet {
            genus: Genus { local: vec![], mass: Fraction(1.into(), 1.into()) },
            ideals: Ideals { basis: vec![], denominator: 1.into(), norms, rows },
        }),
    }))
}

fn read(bytes: &[u8]) -> Value {
    ciborium::from_reader(bytes).unwrap()
}

fn write(value: &Value) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    bytes
}

fn at<'a>(value: &'a mut Value, path: &[&str]) -> &'a mut Value {
    path.iter().fold(value, |value, key| {
        let mut entries = value.as_map_mut().unwrap().iter_mut();
        &mut entries.find(|(name, _)| name.as_text() == Some(key)).unwrap().1
    })
}

/// The decoder's complaint, after a change at a place in a sample.
fn complaint(path: &[&str], change: impl FnOnce(&mut Value)) -> String {
    let mut value = read(&sample(&[Edge(5.into())]).to_bytes().unwrap());
    change(at(&mut value, path));
    Certificate::from_bytes(&write(&value)).unwrap_err().to_string()
}

const FIELD: [&str; 3] = ["body", "question", "field"];

#[test]
fn bytes_and_json_read_back() {
    for_lists(|integers| {
        let certificate = sample(&integers);
        assert_eq!(Certificate::from_bytes(&certificate.to_bytes().unwrap()).unwrap(), certificate);
        assert_eq!(Certificate::from_json(&certificate.to_json().unwrap()).unwrap(), certificate);
    });
}

#[test]
fn json_has_the_digest_and_quotes_the_integers_that_a_double_would_round() {
    let edges = [(1_i64 << 53) - 1, 1 << 53, -(1 << 53), -7].map(|n| Edge(n.into()));
    let certificate = sample(&edges);
    let json = certificate.to_json().unwrap();
    assert!(json.contains(r#"[9007199254740991,"9007199254740992","-9007199254740992",-7]"#));
    let mut value = read(&certificate.to_bytes().unwrap());
    let digest = format!("{:x}", Sha256::digest(write(at(&mut value, &["body"]))));
    assert!(json.contains(&format!(r#""digest":"{digest}""#)), "{json}");
    let later = Certificate::from_json(&json.replace(r#""version":1"#, r#""version":2"#));
    assert!(matches!(later, Err(FormatError::Version(2))));
}

#[test]
fn a_table_in_json_has_rows_of_its_width() {
    assert!(serde_json::from_str::<Rows>("[2, [[1, 2]]]").is_ok());
    for text in ["[2, [[1], [2]]]", "[2, [[1, 2, 3]]]", "[0, []]"] {
        assert!(serde_json::from_str::<Rows>(text).is_err(), "{text}");
    }
}

#[test]
fn rows_read_back() {
    for_lists(|integers| {
        let mut rows = Rows::new(1);
        integers.iter().for_each(|n| rows.push(&n.0));
        assert!(rows.iter().flatten().eq(integers.into_iter().map(|n| n.0)));
    });
}

#[test]
fn ciborium_reads_the_same_integers_and_writes_the_same_bytes() {
    for_lists(|mut integers| {
        // It refuses a negative integer of exactly 128 bits.
        integers.retain(|n| !(127..=129).contains(&n.0.significant_bits()));
        let bytes = sample(&integers).to_bytes().unwrap();
        let mut value = read(&bytes);
        assert_eq!(write(&value), bytes);
        let list = at(at(&mut value, &FIELD), &["polynomial"]).as_array().unwrap().clone();
        let integer = |value: Value| match value {
            Value::Tag(tag, digits) => {
                let n = Integer::from_digits(digits.as_bytes().unwrap(), rug::integer::Order::Msf);
                if tag == 2 { n } else { -1 - n }
            }
            other => i128::from(other.as_integer().unwrap()).into(),
        };
        assert!(list.into_iter().map(integer).eq(integers.into_iter().map(|n| n.0)));
    });
}

#[test]
fn the_extent_is_that_of_what_ciborium_reads() {
    fn nesting(value: &Value) -> u64 {
        let inside = match value {
            Value::Array(list) => list.iter().map(nesting).max(),
            Value::Map(map) => map.iter().map(|(_, value)| nesting(value)).max(),
            Value::Tag(_, content) => Some(nesting(content)),
            _ => None,
        };
        inside.map_or(0, |depth| depth + 1)
    }
    fn items(value: &Value) -> u64 {
        1 + match value {
            Value::Array(list) => list.iter().map(items).sum(),
            Value::Map(map) => map.iter().map(|(key, value)| items(key) + items(value)).sum(),
            Value::Tag(_, content) => items(content),
            _ => 0,
        }
    }
    for_lists(|mut integers| {
        // It reads a tagged integer of up to 128 bits as one item.
        integers.retain(|n| !(64..=129).contains(&n.0.significant_bits()));
        let bytes = sample(&integers).to_bytes().unwrap();
        let (whole, value) = (Extent::of(&bytes, u64::MAX, u64::MAX), read(&bytes));
        assert_eq!([whole.items, whole.nesting, whole.length], [items(&value), nesting(&value), 0]);
        assert_eq!(Extent::of(&bytes, 10, u64::MAX).items, 11);
        assert_eq!(Extent::of(&bytes, u64::MAX, 2).nesting, 3);
    });
}

#[test]
fn depth_and_length_are_measured_while_the_bytes_could_be_a_certificate() {
    let long = |head: u8| [&[0x82, head][..], &(1u64 << 60).to_be_bytes()].concat();
    let cases: [(&[u8], u64, u64); 14] = [
        (b"\x85\xf4\xf5\xf6\x80\xa1\x00\xc2\xc3\x40", 4, 0),
        (&long(0x5b), 1, 1 << 60),
        (&long(0x7b), 1, 1 << 60),
        (&long(0x9b), 1, 1 << 60),
        (&long(0xbb), 1, 1 << 60),
        // Integers, a shorter length, a whole file, text, and heads that no certificate has.
        (&long(0x1b), 1, 0),
        (&long(0x3b), 1, 0),
        (b"\x9a\xff\xff\xff\xff", 0, 0),
        (&[&long(0x9b)[..], b"\x67version\x01"].concat(), 2, 0),
        (br#"{"body": {"question": 0}}"#, 0, 0),
        (b"\x81\xc4\x81\x00", 0, 0),
        (b"\x81\x9c\x81\x00", 0, 0),
        ("§1 [a note on orders]".as_bytes(), 0, 0),
        // Trailing data.
        (&[&[0x80][..], &long(0x9b)].concat(), 0, 0),
    ];
    for (bytes, nesting, length) in cases {
        let extent = Extent::of(bytes, u64::MAX, u64::MAX);
        assert_eq!([extent.nesting, extent.length], [nesting, length], "{bytes:x?}");
    }
}

#[test]
fn an_unknown_version_field_or_claim_is_refused_by_name() {
    assert!(complaint(&["version"], |v| *v = 7.into()).contains("version 7 is unknown"));
    let extra = |v: &mut Value| v.as_map_mut().unwrap().push(("regulator".into(), 1.into()));
    assert!(complaint(&FIELD, extra).contains("unknown field `regulator`"));
    assert!(complaint(&[], extra).contains("unknown field `regulator`"));
    let rename = |v: &mut Value| v.as_map_mut().unwrap()[0].0 = "theta".into();
    assert!(complaint(&["body", "question", "claim"], rename).contains("unknown variant `theta`"));
}

#[test]
fn repeated_missing_or_unsorted_keys_are_refused() {
    let entries = |change: fn(&mut Vec<(Value, Value)>)| {
        complaint(&FIELD, |v| change(v.as_map_mut().unwrap()))
    };
    assert!(entries(|map| map.insert(0, map[0].clone())).contains("duplicate field `zeta`"));
    assert!(entries(|map| map.swap(0, 1)).contains("not the deterministic one"));
    assert!(
        entries(|map| map.retain(|entry| !entry.1.is_null())).contains("not the deterministic one")
    );
}

#[test]
fn other_spellings_of_the_same_data_are_refused() {
    let bytes = sample(&[Edge(5.into())]).to_bytes().unwrap();
    let respelled = |from: &[u8], to: &[u8]| {
        let start = bytes.windows(from.len()).position(|window| window == from).unwrap();
        Certificate::from_bytes(&[&bytes[..start], to, &bytes[start + from.len()..]].concat())
    };
    let five = b"polynomial\x81\x05";
    assert!(respelled(five, five).is_ok());
    for list in [&b"\x81\x18\x05"[..], b"\x81\xc2\x41\x05", b"\x9f\x05\xff", b"\x98\x01\x05"] {
        let result = respelled(five, &[b"polynomial", list].concat());
        assert!(matches!(result, Err(FormatError::NotCanonical)), "{list:?}");
    }
    assert!(matches!(respelled(five, b"polynomial\x81\x06"), Err(FormatError::Digest)));
    let padded = respelled(b"rows\x82\x01\x41\x0a", b"rows\x82\x01\x42\x8a\x00");
    assert!(padded.unwrap_err().to_string().contains("padded"));
}

#[test]
fn a_longer_shorter_or_damaged_file_is_refused() {
    let bytes = sample(&[Edge(5.into())]).to_bytes().unwrap();
    let longer = Certificate::from_bytes(&[&bytes[..], &[0]].concat());
    assert!(longer.unwrap_err().to_string().contains("trailing data"));
    for k in 0..bytes.len() {
        assert!(Certificate::from_bytes(&bytes[..k]).is_err());
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[k] ^= 1 << bit;
            assert!(Certificate::from_bytes(&damaged).is_err(), "byte {k}, bit {bit}");
        }
    }
}

#[test]
fn absurd_lengths_and_depths_are_refused() {
    let start = b"\xa4\x64body";
    for head in [0x5b, 0x7b, 0x9b, 0xbb] {
        let bytes = [&start[..], &[head], &(1u64 << 60).to_be_bytes()].concat();
        assert!(matches!(Certificate::from_bytes(&bytes), Err(FormatError::Malformed(_))));
    }
    for opening in [0x81, 0xa1, 0xc2] {
        let bytes = [&start[..], &[opening; 100_000]].concat();
        assert!(Certificate::from_bytes(&bytes).unwrap_err().to_string().contains("recursion"));
    }
}

/// The complaint must come from the head of the item, before anything in it is read.
#[test]
fn a_list_or_map_in_place_of_an_integer_or_of_rows_is_not_read() {
    let certificate = sample(&[Edge(5.into())]);
    let bytes = certificate.to_bytes().unwrap();
    for (place, leaf) in [(&b"polynomial\x81"[..], &b"\x05"[..]), (b"rows\x82\x01", b"\x41\x0a")] {
        let start = bytes.windows(place.len()).position(|it| it == place).unwrap() + place.len();
        for (item, complaint) in [
            (&b"\xa1\x80\x00"[..], "invalid type: map"),
            (b"\xc2\xa1\x80\x00", "invalid type: map"),
            (b"\x81\x00", "invalid type: sequence, expected an integer or a byte string"),
            (b"\x61\x35", "invalid type: string"),
            (b"\xc4\x41\x05", "certificate: expected a"),
        ] {
            let changed = [&bytes[..start], item, &bytes[start + leaf.len()..]].concat();
            let error = Certificate::from_bytes(&changed).unwrap_err().to_string();
            assert!(error.contains(complaint), "{error}");
        }
    }
}

#[test]
fn an_integer_in_json_may_be_quoted_or_not() {
    let n = Integer::from(-1) << 200u32;
    let certificate = sample(&[Edge(n.clone())]);
    let json = certificate.to_json().unwrap();
    let with = |text: &str| Certificate::from_json(&json.replace(&format!("\"{n}\""), text));
    assert_eq!(with(&format!(" {n} ")).unwrap(), certificate);
    for text in ["1.5", "1e3", "null", "[1]", r#"{"":0}"#, r#""""#] {
        assert!(with(text).unwrap_err().to_string().contains("expected an integer"), "{text}");
    }
}
