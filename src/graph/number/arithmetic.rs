//! Sums, products and order: in machine words where they fit, else by `dashu`.

use std::{borrow::Borrow, cmp::Ordering, iter::Sum, num::NonZeroU64, ops};

use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use super::{Form, Number};

/// A small number's numerator and denominator, with room for the product of two.
type Parts = (i128, u128);

impl Number {
    #[inline]
    fn parts(&self) -> Option<Parts> {
        match self.0 {
            Form::Small(p, q) => Some((p.into(), q.get().into())),
            Form::Big(_) => None,
        }
    }

    /// `p/q` in lowest terms.
    #[inline]
    pub(super) fn reduced(p: i128, q: u128) -> Self {
        match (i64::try_from(p), i64::try_from(q)) {
            (Ok(p), Ok(1)) => Self::whole(p),
            (Ok(p), Ok(q @ 2..)) => {
                let common = p.unsigned_abs().gcd(q as u64) as i64;
                let q = NonZeroU64::new((q / common) as u64).expect("a divisor is no larger");
                Self(Form::Small(p / common, q))
            }
            _ => Self::from_big(RBig::from_parts(p.into(), q.into())),
        }
    }
}

#[inline]
fn add((a, b): Parts, (c, d): Parts) -> Option<Parts> {
    if b == d {
        return Some((a + c, b));
    }
    Some(((a * d as i128).checked_add(c * b as i128)?, b * d))
}

#[inline]
fn sub(left: Parts, (c, d): Parts) -> Option<Parts> {
    add(left, (-c, d))
}

#[inline]
fn mul((a, b): Parts, (c, d): Parts) -> Option<Parts> {
    Some((a * c, b * d))
}

#[inline]
fn div((a, b): Parts, (c, d): Parts) -> Option<Parts> {
    (c > 0).then(|| (a * d as i128, b * c as u128))
}

macro_rules! arithmetic {
    ($($name:ident $method:ident),*) => {$(
        impl ops::$name for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                match self.parts().zip(other.parts()).and_then(|(a, b)| $method(a, b)) {
                    Some((p, q)) => Number::reduced(p, q),
                    None => Number::from_big(ops::$name::$method(&*self.big(), &*other.big())),
                }
            }
        }
        impl ops::$name for Number {
            type Output = Number;
            fn $method(self, other: Number) -> Number {
                ops::$name::$method(&self, &other)
            }
        }
    )*};
}
arithmetic!(Add add, Sub sub, Mul mul, Div div);

impl ops::AddAssign<&Number> for Number {
    fn add_assign(&mut self, other: &Number) {
        *self = &*self + other;
    }
}

impl<N: Borrow<Number>> Sum<N> for Number {
    fn sum<I: Iterator<Item = N>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |total, term| &total + term.borrow())
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.parts().zip(other.parts()) {
            Some(((a, b), (c, d))) => (a * d as i128).cmp(&(c * b as i128)),
            None => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn machine_words_agree_with_dashu_on_both_sides_of_every_limit() {
        let sizes = [
            1,
            2,
            6,
            35,
            1 << 31,
            1 << 62,
            1 << 63,
            1 << 64,
            1_i128 << 70,
        ];
        let sizes = Vec::from_iter(sizes.iter().flat_map(|size| [size - 1, *size]));
        let mut all = Vec::new();
        for &p in &sizes {
            for &q in sizes.iter().filter(|&&q| q > 0) {
                all.extend([p, -p].map(|p| RBig::from_parts(p.into(), (q as u128).into())));
            }
        }
        for a in &all {
            let x = Number::from_big(a.clone());
            assert_eq!(
                (x.to_string(), x.to_f64()),
                (a.to_string(), a.to_f64().value())
            );
            assert_eq!(
                (x.floor(), x.is_integer()),
                (a.floor().try_into().ok(), a.is_int())
            );
            for b in all.iter().step_by(3) {
                let y = Number::from_big(b.clone());
                assert_eq!(
                    [&x + &y, &x - &y, &x * &y],
                    [a + b, a - b, a * b].map(Number::from_big)
                );
                assert!(b.is_zero() || &x / &y == Number::from_big(a / b));
                assert_eq!(x.cmp(&y), a.cmp(b));
            }
        }
    }
}
