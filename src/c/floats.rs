//! The digits of `%f`, `%e`, `%g` and `%a`, for a finite number that is not negative.
//!
//! Rust rounds the exact value to even, as C does, so only the layout has to be made.

/// `keeps_point` is the `#` flag.
pub fn fixed(value: f64, precision: usize, keeps_point: bool) -> String {
    format!("{value:.precision$}{}", if keeps_point && precision == 0 { "." } else { "" })
}

pub fn scientific(value: f64, precision: usize, keeps_point: bool) -> String {
    let (mantissa, exponent) = split(value, precision);
    format!("{mantissa}{}e{exponent:+03}", if keeps_point && precision == 0 { "." } else { "" })
}

/// With `keeps_point`, the zeros at the end stay too.
pub fn general(value: f64, precision: usize, keeps_point: bool) -> String {
    let decimals = precision.saturating_sub(1);
    let text = match split(value, decimals).1 {
        exponent if (-4..=decimals as isize).contains(&exponent) => {
            fixed(value, decimals.saturating_add_signed(-exponent), keeps_point)
        }
        _ => scientific(value, decimals, keeps_point),
    };
    if keeps_point || !text.contains('.') {
        return text;
    }
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    format!("{}{exponent}", digits.trim_end_matches('0').trim_end_matches('.'))
}

fn split(value: f64, precision: usize) -> (String, isize) {
    let text = format!("{value:.precision$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned(), exponent.parse().unwrap_or(0))
}

/// Without the `0x`. With no precision, it has as many digits as the value needs.
pub fn hexadecimal(value: f64, precision: Option<usize>, keeps_point: bool) -> String {
    const DIGITS: usize = 13;
    let (biased, fraction) = (value.to_bits() >> 52, value.to_bits() & ((1 << 52) - 1));
    let exponent = if value == 0.0 { 0 } else { biased.max(1) as i64 - 1023 };
    let mantissa = u64::from(biased != 0) << 52 | fraction;
    let precision =
        precision.unwrap_or(DIGITS - (fraction.trailing_zeros() as usize / 4).min(DIGITS));

    let kept = precision.min(DIGITS);
    let unit = 1_u64 << (4 * (DIGITS - kept));
    let (truncated, twice_rest) = (mantissa / unit, mantissa % unit * 2);
    let rounded =
        truncated + u64::from(twice_rest > unit || (twice_rest == unit && truncated % 2 == 1));
    let digits = format!("{rounded:00$x}", kept + 1);
    let (first, rest) = digits.split_at(1);
    let point = if keeps_point || precision > 0 { "." } else { "" };
    format!("{first}{point}{rest:0<precision$}p{exponent:+}")
}
