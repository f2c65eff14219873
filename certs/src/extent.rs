//! What some bytes would ask of the decoder, found without decoding them.

/// The measures by which a reader bounds its memory and its stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// The number of CBOR items. Each can take about 300 bytes when decoded.
    pub items: u64,
    /// The most lists, maps and tags around one item.
    pub nesting: u64,
    /// The greatest length that is announced in eight bytes, in a file that breaks off.
    pub length: u64,
}

impl Extent {
    /// Stops as soon as the items or the nesting are past these bounds.
    ///
    /// No higher limit would help a damaged file, or one of another kind. So the nesting and the
    /// length are taken only within a leading list or map, up to any item that no certificate has.
    pub fn of(mut bytes: &[u8], items: u64, nesting: u64) -> Self {
        let breaks_off = !bytes.ends_with(b"version\x01");
        let mut plausible = matches!(bytes, [0x80..0xc0, ..]);
        // For each open list, map or tag: how many of its items are to come.
        let (mut found, mut open) = (Extent::default(), Vec::<u64>::new());
        while let [head, rest @ ..] = bytes
            && found.items <= items
            && found.nesting <= nesting
        {
            let (kind, short) = (head >> 5, head & 31);
            let width = if (24..28).contains(&short) { 1 << (short - 24) } else { 0 };
            let long = rest.iter().take(width).fold(0, |n, &byte| n << 8 | u64::from(byte));
            let length = if short < 24 { short.into() } else { long };
            let string = if matches!(kind, 2 | 3) { length } else { 0 };
            let skipped = usize::try_from(string).unwrap_or(usize::MAX).saturating_add(width);
            (bytes, found.items) = (rest.get(skipped..).unwrap_or_default(), found.items + 1);

            plausible &= kind < 6 && short < 28 || matches!(head, 0xc2 | 0xc3 | 0xf4..=0xf6);
            if plausible {
                found.nesting = found.nesting.max(open.len() as u64);
                if breaks_off && width == 8 && kind >= 2 {
                    found.length = found.length.max(length);
                }
                open.last_mut().into_iter().for_each(|left| *left -= 1);
                open.push([0, 0, 0, 0, length, length.saturating_mul(2), 1, 0][usize::from(kind)]);
                while open.pop_if(|left| *left == 0).is_some() {}
                plausible = !open.is_empty();
            }
        }
        found
    }
}
