//! Fractions as whole multiples of one unit, so that searches compare them exactly and cheaply.

use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use crate::graph::Number;

/// The total of all counts stays below 2 to this.
const TOTAL_BITS: i32 = 120;

/// Numbers as counts of `unit`.
pub(crate) struct Whole {
    /// Rounded down if the numbers have no common divisor of a workable size.
    pub counts: Vec<u128>,
    pub unit: Number,
}

/// The greatest number that divides all of these, unless all are 0 or it is unworkably small.
pub(crate) fn common_divisor(numbers: &[Number]) -> Option<Number> {
    let smallest = numbers.iter().map(Number::to_f64).sum::<f64>() * 2f64.powi(-TOTAL_BITS);
    let mut unit = numbers.iter().find(|x| !x.is_zero())?.clone();
    for number in numbers {
        if !(number / &unit).is_integer() {
            let (a, b) = (number.big(), unit.big());
            let (p, q) = (
                a.numerator() * b.denominator(),
                b.numerator() * a.denominator(),
            );
            unit = Number::from_big(RBig::from_parts(
                p.gcd(q).into(),
                a.denominator() * b.denominator(),
            ));
            if unit.to_f64() < smallest {
                return None;
            }
        }
    }
    Some(unit)
}

impl Whole {
    pub fn new(numbers: &[Number]) -> Self {
        let unit = common_divisor(numbers).unwrap_or_else(|| {
            let total: f64 = numbers.iter().map(Number::to_f64).sum();
            if total > 0.0 {
                Number::from_f64(total * 2f64.powi(-TOTAL_BITS))
            } else {
                Number::ONE
            }
        });
        let count = |x: &Number| {
            (x / &unit)
                .floor()
                .expect("the unit keeps every count in range")
        };
        Self {
            counts: numbers.iter().map(count).collect(),
            unit,
        }
    }

    pub fn number(&self, count: u128) -> Number {
        &Number::from_big(count) * &self.unit
    }

    /// The least count that is worth at least `number`.
    pub fn count_up(&self, number: &Number) -> u128 {
        (number / &self.unit)
            .ceil()
            .floor()
            .unwrap_or(u128::MAX >> 1)
    }
}
