/// Eight bytes of the text, with zeros past its end. Loads that overlap cost less than a copy.
#[inline(always)]
pub(crate) fn eight_bytes(text: &[u8], from: usize) -> u64 {
    let Some(rest @ [_, ..]) = text.get(from..) else { return 0 };
    match (rest.first_chunk(), text.last_chunk(), rest.first_chunk().zip(rest.last_chunk())) {
        (Some(whole), ..) => u64::from_le_bytes(*whole),
        (_, Some(last), _) => u64::from_le_bytes(*last) >> (8 * (8 - rest.len())),
        (.., Some((first, last))) => {
            let half = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
            half(first) | half(last) << (8 * (rest.len() - 4))
        }
        _ => rest.iter().rfold(0, |word, byte| word << 8 | u64::from(*byte)),
    }
}
