//! Measures an encoded program without recursion, since a Wasm stack overflow cannot be caught.

/// SWC itself reads no more nested lists than this from a plugin.
const MAX_LISTS: usize = 256;

/// In CBOR arrays, of which a node takes one, and a list or an optional part one more.
/// Set well inside the host's stack.
pub const MAX_DEPTH: usize = 1000;

pub fn problem() -> String {
    format!(
        "This file nests too deeply for an SWC plugin, which takes about {MAX_LISTS} levels of \
         braces, brackets and calls, and {MAX_DEPTH} levels of syntax in all, once expanded. \
         Move the inner part into a function or a variable, or use \"state.macro/babel\""
    )
}

/// A list is an array inside its node's array, so each takes at least two levels.
pub fn may_exceed_limits(bytes: &[u8]) -> bool {
    depth(bytes) >= 2 * MAX_LISTS
}

/// How deeply arrays nest in CBOR as SWC writes it, with every length stated.
pub fn depth(mut bytes: &[u8]) -> usize {
    const BYTES: u8 = 2;
    const TEXT: u8 = 3;
    const ARRAY: u8 = 4;
    const TAG: u8 = 6;

    // How many items the innermost array has left, and the same for each one around it.
    let (mut left, mut outer) = (1, Vec::new());
    let mut deepest = 0;
    while let Some((major, argument)) = read_head(&mut bytes) {
        if major == TAG {
            continue;
        }
        left -= 1;
        if major == BYTES || major == TEXT {
            bytes = bytes.get(argument..).unwrap_or_default();
        } else if major == ARRAY {
            outer.push(std::mem::replace(&mut left, argument));
            deepest = deepest.max(outer.len());
        }
        while left == 0 {
            let Some(count) = outer.pop() else { return deepest };
            left = count;
        }
    }
    deepest
}

/// Takes an item's head: its major type, and its length or value.
#[inline(always)]
fn read_head(bytes: &mut &[u8]) -> Option<(u8, usize)> {
    let (head, rest) = bytes.split_first()?;
    let (size, start) = match head & 0x1f {
        small @ 0..24 => (0, small),
        wide => (1 << (wide - 24), 0),
    };
    let (digits, rest) = rest.split_at_checked(size)?;
    *bytes = rest;
    Some((head >> 5, digits.iter().fold(start.into(), |sum, &digit| sum << 8 | usize::from(digit))))
}
