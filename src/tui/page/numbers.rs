//! A column of numbers in one style, with their units under each other.

use crate::graph::Value;

/// Longer fractions are too hard to compare by eye.
const LONGEST_FRACTION: usize = 7;
const MOST_PLACES: usize = 6;

/// The style that a column takes if all its numbers allow it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    Fractions,
    /// Decimals if they are exact, as capacities and costs usually are, and otherwise fractions.
    ExactDecimals,
    Decimals,
}

/// The texts are to be aligned on the right.
pub(super) fn written(values: &[Value], notation: Notation) -> Vec<String> {
    let floats = Vec::from_iter(values.iter().map(Value::to_f64));
    let largest = floats.iter().copied().fold(0.0, f64::max);
    let fixed =
        |places: usize| Vec::from_iter(floats.iter().map(|x| format!("{:.places$}", x.max(0.0))));
    let is_exact = |places: &usize| {
        let fits = |(value, text): (&Value, String)| match value {
            Value::Exact(_) => value.is_written_as(&text),
            Value::Float(x) => text
                .parse()
                .is_ok_and(|y: f64| (x - y).abs() <= 1e-9 * largest),
        };
        largest < 1e12 && values.iter().zip(fixed(*places)).all(fits)
    };
    // Four digits of the largest number are shown, and two of the smallest if there is room.
    let smallest = floats
        .iter()
        .copied()
        .filter(|&x| x > 1e-9 * largest)
        .fold(largest, f64::min);
    let places = (3.0 - largest.log10().floor()).max(1.0 - smallest.log10().floor());
    let places = (places.max(0.0) as usize).min(MOST_PLACES);
    let exact = (0..=if notation == Notation::ExactDecimals {
        MOST_PLACES
    } else {
        places
    })
        .find(is_exact);
    match (notation, exact, fractions(values)) {
        (Notation::Fractions, _, Some(texts)) | (Notation::ExactDecimals, None, Some(texts)) => {
            texts
        }
        (_, Some(places), _) => fixed(places),
        _ if largest < 1e12 && smallest >= 1e-6 => fixed(places),
        _ => floats.iter().map(|x| format!("{x:.2e}")).collect(),
    }
}

/// The fractions with their strokes under each other, if all are exact and short.
fn fractions(values: &[Value]) -> Option<Vec<String>> {
    let short = |value: &Value| {
        Some(value.exact()?.to_string()).filter(|text| text.len() <= LONGEST_FRACTION)
    };
    let texts: Vec<String> = values.iter().map(short).collect::<Option<_>>()?;
    let tail = |text: &String| text.find('/').map_or(0, |stroke| text.len() - stroke);
    let longest = texts.iter().map(tail).max()?;
    Some(
        texts
            .iter()
            .map(|text| format!("{text}{}", " ".repeat(longest - tail(text))))
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::{Notation::*, *};

    #[test]
    fn a_column_has_one_style() {
        let column = |ratios: &[(usize, usize)], notation| {
            written(
                &Vec::from_iter(ratios.iter().map(|&(p, q)| Value::ratio(p, q))),
                notation,
            )
        };
        assert_eq!(
            column(&[(1, 2), (3, 1), (5, 12)], Fractions),
            ["1/2 ", "3   ", "5/12"]
        );
        assert_eq!(
            column(&[(1, 2), (4763, 2250)], Fractions),
            ["0.500", "2.117"]
        );
        assert_eq!(column(&[(5, 2), (10, 1)], ExactDecimals), ["2.5", "10.0"]);
        assert_eq!(column(&[(5, 2), (1, 3)], ExactDecimals), ["5/2", "1/3"]);
        assert_eq!(column(&[(3, 4), (0, 1)], Decimals), ["0.75", "0.00"]);
        assert_eq!(
            written(&[1e30.into(), 2.0.into()], Fractions),
            ["1.00e30", "2.00e0"]
        );
    }
}
