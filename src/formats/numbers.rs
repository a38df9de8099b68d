//! Numbers as files spell them.

use dashu_int::{IBig, UBig};

use super::error::{Parsed, fault};
use super::text::quoted;
use crate::graph::{Node, Number, geometry::FARTHEST};

/// Longer decimals are written as fractions.
const MOST_PLACES: usize = 120;

/// The number as a decimal, if that is exact.
pub(crate) fn exact_decimal(number: &Number) -> Option<String> {
    if number.is_integer() {
        return Some(number.to_string());
    }
    let (big, mut power, mut places) = (number.big(), UBig::ONE, 0);
    while !(&power % big.denominator()).is_zero() {
        if places == MOST_PLACES.min(number.bits()) {
            return None;
        }
        power *= 10u8;
        places += 1;
    }
    let digits = (big.numerator() * IBig::from(power / big.denominator())).to_string();
    let digits = format!("{digits:0>width$}", width = places + 1);
    let (whole, part) = digits.split_at(digits.len() - places);
    Some(format!("{whole}.{part}"))
}

/// The decimal if it is exact, else the fraction.
pub(super) fn exact_text(number: &Number) -> String {
    exact_decimal(number).unwrap_or_else(|| number.to_string())
}

/// The shortest text that reads back as this float; valid in TOML, JSON and XML.
pub(crate) fn float(x: f64) -> String {
    if x == 0.0 || (1e-6..1e15).contains(&x.abs()) {
        (x + 0.0).to_string()
    } else {
        format!("{x:e}")
    }
}

pub(super) fn coordinate(text: &str) -> Result<f64, &'static str> {
    match text.trim().parse::<f64>() {
        Ok(x) if x.abs() <= FARTHEST => Ok(x),
        Ok(x) if x.is_finite() => Err("is out of range (-1e50 to 1e50)"),
        Ok(_) => Err("is not finite"),
        Err(_) => Err("is not a number"),
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Parses a count or a node's number. One that overflows becomes `usize::MAX`, which every limit
/// then refuses.
pub(super) fn whole(text: &str, what: &str) -> Parsed<usize> {
    let append = |number: usize, byte: u8| {
        let digit = byte.is_ascii_digit().then(|| usize::from(byte - b'0'))?;
        Some(number.saturating_mul(10).saturating_add(digit))
    };
    match text.bytes().try_fold(0, append) {
        Some(number) if !text.is_empty() => Ok(number),
        _ => fault!("expected {what}, found {}", quoted(text)),
    }
}

/// The node that a format which numbers `n` of them from 1 means by `text`.
pub(super) fn node_among(text: &str, n: usize) -> Parsed<Node> {
    match whole(text, "the number of a node")? {
        number if (1..=n).contains(&number) => Ok(number - 1),
        _ => fault!(
            "there is no node {}: the header declares nodes 1 to {n}",
            quoted(text)
        ),
    }
}
