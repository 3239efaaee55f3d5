//! Suggestions for a misspelt name.

/// Longer input is cut, so that a suggestion costs the same whatever is thrown at it.
const LONGEST: usize = 40;

/// The known name that takes the fewest edits to reach, ignoring case. The first wins a tie.
///
/// There is none unless it is close: about one slip for every four letters. Nor is there one for
/// text that merely begins three or more names, like `USD/RUB`, since any of them would be a guess.
pub(crate) fn nearest<'a>(given: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    // Known names are ASCII, so any other letter is just one that differs.
    let letter = |letter: char| u8::try_from(letter).unwrap_or(0).to_ascii_uppercase();
    let given: Vec<_> = given.trim().chars().take(LONGEST).map(letter).collect();
    let plain: Vec<_> = given.iter().copied().filter(|byte| *byte != b'/').collect();
    let (mut best, mut begun) = (None, 0);
    for name in known {
        let letters = name.bytes().take(LONGEST).map(|byte| byte.to_ascii_uppercase());
        begun += usize::from(letters.clone().take(plain.len()).eq(plain.iter().copied()));
        let cost = usize::from(edits(&given, letters));
        if best.is_none_or(|(least, _)| cost < least) {
            best = Some((cost, name));
        }
    }
    let allowed = 3 * ((given.len() + 1) / 4).min(3);
    best.filter(|(cost, _)| *cost <= allowed && begun < 3).map(|(_, name)| name)
}

/// The cost of turning one text into the other. Inserting, deleting or replacing a letter costs 3,
/// and swapping neighbours 2, since that slip keeps every letter.
fn edits(from: &[u8], to: impl Iterator<Item = u8>) -> u8 {
    // The cost from each beginning of `from` to the letters of `to` so far, and to one letter fewer.
    let mut costs: [u8; LONGEST + 1] = std::array::from_fn(|length| 3 * length as u8);
    let (mut earlier, mut last_letter) = (costs, None);
    for letter in to {
        let mut next = [costs[0] + 3; LONGEST + 1];
        for (i, old) in from.iter().enumerate() {
            let replace = costs[i] + 3 * u8::from(*old != letter);
            next[i + 1] = replace.min(costs[i + 1] + 3).min(next[i] + 3);
            if i > 0 && (from[i - 1], Some(*old)) == (letter, last_letter) {
                next[i + 1] = next[i + 1].min(earlier[i - 1] + 2);
            }
        }
        (earlier, costs, last_letter) = (costs, next, Some(letter));
    }
    costs[from.len()]
}
