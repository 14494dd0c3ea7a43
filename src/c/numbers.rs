//! Reads numbers as `strtol`, `strtod` and `scanf` spell them.
//!
//! A stream gives back only one byte, so "1e+" and "0x" are consumed whole. As in glibc, they count
//! as the number that they start with.

use super::input::Input;

#[derive(Clone, Copy)]
pub struct Integer {
    pub is_negative: bool,
    /// Saturates, far beyond any of C's types.
    pub magnitude: i128,
}

impl Integer {
    /// Base 0 goes by the prefix, as `%i` does.
    pub fn read(input: &mut dyn Input, mut base: u32) -> Option<Self> {
        let is_negative = input.take_one_of(b"+-") == Some(b'-');
        let mut magnitude = input.take_one_of(b"0").map(|_| 0_i128);
        if magnitude.is_some() && matches!(base, 0 | 16) && input.take_one_of(b"xX").is_some() {
            base = 16;
        } else if base == 0 {
            base = if magnitude.is_some() { 8 } else { 10 };
        }
        while let Some(digit) = input.peek().and_then(|byte| char::from(byte).to_digit(base)) {
            input.advance();
            let shifted = magnitude.unwrap_or(0).saturating_mul(base.into());
            magnitude = Some(shifted.saturating_add(digit.into()));
        }
        Some(Self { is_negative, magnitude: magnitude? })
    }

    pub fn value(self) -> i128 {
        if self.is_negative { -self.magnitude } else { self.magnitude }
    }

    /// What `strtoll` gives.
    pub fn signed(self) -> i64 {
        self.value().clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    /// What `strtoull` gives.
    pub fn unsigned(self) -> u64 {
        if self.magnitude > u64::MAX.into() { u64::MAX } else { self.value() as u64 }
    }
}

/// One number in both precisions, since rounding to `f64` and then to `f32` can be one place off.
#[derive(Clone, Copy, Default)]
pub struct Real {
    pub single: f32,
    pub double: f64,
}

impl Real {
    /// Decimal, hexadecimal, `inf`, `infinity` or `nan`.
    pub fn read(input: &mut dyn Input) -> Option<Self> {
        let is_negative = input.take_one_of(b"+-") == Some(b'-');
        let real = match input.peek()?.to_ascii_lowercase() {
            b'n' => take_word(input, "nan").then(|| Self::parse("nan"))??,
            b'i' => {
                let is_whole = take_word(input, "inf")
                    && (!matches!(input.peek(), Some(b'i' | b'I')) || take_word(input, "inity"));
                is_whole.then(|| Self::parse("inf"))??
            }
            _ => match input.take_one_of(b"0") {
                Some(_) if input.room() > 1 && input.take_one_of(b"xX").is_some() => {
                    Self::read_hexadecimal(input)?
                }
                zero => Self::read_decimal(input, zero.is_some())?.0,
            },
        };
        Some(real.negated_if(is_negative))
    }

    /// With no sign. Also says whether an exponent that was begun has digits.
    pub fn read_decimal(input: &mut dyn Input, after_zero: bool) -> Option<(Self, bool)> {
        let (whole, fraction) = take_digits(input, 10);
        if whole.is_empty() && fraction.is_empty() && !after_zero {
            return None;
        }
        let exponent = take_exponent(input, b"eE");
        let real = Self::parse(&format!("0{whole}.{fraction}e{}", exponent.unwrap_or(0)))?;
        Some((real, exponent.is_some()))
    }

    fn read_hexadecimal(input: &mut dyn Input) -> Option<Self> {
        let has_point = input.peek() == Some(b'.');
        let (whole, fraction) = take_digits(input, 16);
        if whole.is_empty() && fraction.is_empty() {
            return has_point.then(Self::default);
        }
        let mut exponent = take_exponent(input, b"pP").unwrap_or(0) - 4 * fraction.len() as i64;
        let mut mantissa = 0_u64;
        for digit in whole.chars().chain(fraction.chars()).filter_map(|digit| digit.to_digit(16)) {
            if mantissa >> 60 == 0 {
                mantissa = mantissa << 4 | u64::from(digit);
            } else {
                // Further digits only break a tie.
                (mantissa, exponent) = (mantissa | u64::from(digit != 0), exponent + 4);
            }
        }
        Some(Self {
            single: scale(mantissa, exponent, f32::MANTISSA_DIGITS, f32::MIN_EXP) as f32,
            double: scale(mantissa, exponent, f64::MANTISSA_DIGITS, f64::MIN_EXP),
        })
    }

    fn parse(text: &str) -> Option<Self> {
        Some(Self { single: text.parse().ok()?, double: text.parse().ok()? })
    }

    pub fn negated_if(self, is_negative: bool) -> Self {
        if is_negative { Self { single: -self.single, double: -self.double } } else { self }
    }
}

/// `mantissa` × 2^`exponent`, rounded once, to even, for a type with these limits.
fn scale(mantissa: u64, exponent: i64, digits: u32, min_exponent: i32) -> f64 {
    let length = i64::from(u64::BITS - mantissa.leading_zeros());
    let lowest_bit = (exponent + length).max(min_exponent.into()) - i64::from(digits);
    let dropped = (lowest_bit - exponent).clamp(0, 100);
    let (wide, unit) = (u128::from(mantissa), 1_u128 << dropped);
    let (kept, twice_rest) = (wide / unit, wide % unit * 2);
    let rounded = kept + u128::from(twice_rest > unit || (twice_rest == unit && kept % 2 == 1));
    // In two steps, since the power itself may be out of range.
    let exponent = (exponent + dropped).clamp(-2000, 2000);
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    rounded as f64 * power(exponent / 2) * power(exponent - exponent / 2)
}

/// The byte that differs is consumed too.
fn take_word(input: &mut dyn Input, word: &str) -> bool {
    word.bytes().all(|letter| input.take_byte().is_some_and(|b| b.eq_ignore_ascii_case(&letter)))
}

/// Those before and after the point.
fn take_digits(input: &mut dyn Input, base: u32) -> (String, String) {
    let digits = |input: &mut dyn Input| {
        let bytes = input.take_while(&|byte| char::from(byte).is_digit(base));
        bytes.into_iter().map(char::from).collect::<String>()
    };
    let whole = digits(input);
    (whole, input.take_one_of(b".").map(|_| digits(input)).unwrap_or_default())
}

/// 0 if there is none, and `None` if it has no digits.
fn take_exponent(input: &mut dyn Input, letters: &[u8]) -> Option<i64> {
    if input.take_one_of(letters).is_none() {
        return Some(0);
    }
    Some(Integer::read(input, 10)?.signed().clamp(i32::MIN.into(), i32::MAX.into()))
}
