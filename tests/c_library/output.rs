//! `fmt` and `g` against `printf`.

use fixedgl::c;

use crate::support::*;

fn real(random: &mut Random) -> f64 {
    let special = "0|inf|nan|0.5|1.5|2.5|0.0001|0.00009999995|100000|1e6|9.9999996|5e-324|1.7e308";
    let value = match random.below(4) {
        0 => random.pick(special).parse().unwrap(),
        1 => f64::from_bits(random.bits()),
        2 => random.below(100_000) as f64 / 64.0,
        _ => f64::from(random.below(100_000) as f32 * 10_f32.powi(random.below(20) as i32 - 12)),
    };
    if random.below(3) == 0 { -value } else { value }
}

#[test]
#[ignore = "needs a C++ compiler and glibc"]
fn every_conversion_prints_as_in_c() {
    let mut random = Random(1);
    let case = |_| {
        let integer = (random.bits() as i64 >> random.below(64)) as u64;
        let (letters, kind, value) = match random.below(8) {
            0 | 1 => ("d|i|u|o|x|X|hd|hu|hhd|hhx", "i32", integer.to_string()),
            2 => ("ld|lld|lu|llx|zu|lo|jd", "i64", integer.to_string()),
            3 if integer.is_multiple_of(2) => ("s", "text", random.picks(4, "a|bc| |%d")),
            3 => ("c", "i32", (32 + random.below(95)).to_string()),
            _ => ("f|lf|F|e|E|g|G|a|A", "f64", real(&mut random).to_bits().to_string()),
        };
        let (flags, width) = (random.picks(3, "-|+| |#|0"), random.pick("||1|5|12|30"));
        let (precision, letter) =
            (random.pick("|||.|.0|.1|.2|.3|.10|.17|.40"), random.pick(letters));
        let (before, after) = (random.pick("|é = |%%"), random.pick("|%%| m"));
        [format!("{before}%{flags}{width}{precision}{letter}{after}"), kind.into(), value]
    };
    assert_agree("print", &Vec::from_iter((0..40_000).map(case)), |[spec, kind, value]| {
        let bits: u64 = value.parse().unwrap_or(0);
        match kind.as_str() {
            "text" => c::fmt(spec, value).to_string(),
            "i32" => c::fmt(spec, bits as i32).to_string(),
            "i64" => c::fmt(spec, bits as i64).to_string(),
            _ => c::fmt(spec, f64::from_bits(bits)).to_string(),
        }
    });
}

#[test]
#[ignore = "needs a C++ compiler and glibc"]
fn g_takes_rusts_width_and_precision() {
    let mut random = Random(2);
    let case = |_| {
        let spec = random.pick("%g|%g|%.3g|%.0g|%12g|%-12.2g|%+g|%.17g");
        [spec.into(), "f64".into(), real(&mut random).to_bits().to_string()]
    };
    assert_agree("print", &Vec::from_iter((0..10_000).map(case)), |[spec, _, bits]| {
        let g = c::g(f64::from_bits(bits.parse().unwrap()));
        match spec.as_str() {
            "%g" => format!("{g}"),
            "%.3g" => format!("{g:.3}"),
            "%.0g" => format!("{g:.0}"),
            "%12g" => format!("{g:12}"),
            "%-12.2g" => format!("{g:<12.2}"),
            "%+g" => format!("{g:+}"),
            _ => format!("{g:.17}"),
        }
    });
}
