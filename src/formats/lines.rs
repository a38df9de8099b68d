//! Text as lines and words.

/// The lines that hold anything, trimmed, each with its number.
pub(super) fn filled_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    // Lines are short, so a plain scan finds their ends sooner than a search does.
    let mut rest = text;
    let lines = std::iter::from_fn(move || {
        let end = rest.bytes().position(|byte| byte == b'\n');
        let line;
        (line, rest) = rest.split_at(end.map_or(rest.len(), |end| end + 1));
        (!line.is_empty()).then(|| line.trim_ascii_end().trim())
    });
    (1..).zip(lines).filter(|(_, line)| !line.is_empty())
}

/// Puts the first `most` words of a line in `words`.
pub(super) fn split_words<'a>(line: &'a str, most: usize, words: &mut Vec<&'a str>) {
    words.clear();
    // The ASCII split is quicker, but it differs on a vertical tab and beyond ASCII.
    if line.bytes().all(|byte| byte.is_ascii() && byte != 0x0b) {
        words.extend(line.split_ascii_whitespace().take(most));
    } else {
        words.extend(line.split_whitespace().take(most));
    }
}
