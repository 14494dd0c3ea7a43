//! Random numbers, dates and the clock.

use std::time::{Duration, SystemTime};

use fixedgl::c;

use crate::support::*;

#[test]
#[ignore = "needs a C++ compiler"]
fn random_numbers_and_dates_are_the_systems() {
    let mut ours = child(|| {
        println!("{} {}", c::RAND_MAX, c::CLOCKS_PER_SEC);
        for seed in [0, 1, 42, 4_294_967_295, -5_000_000_000_i64] {
            (0..100).for_each(|_| println!("{} {} {:.17}", c::rand(), c::random(), c::drand48()));
            c::srandom((seed + 1) as u32);
            println!("{}", c::random());
            c::srand(seed as u32);
            c::srand48(seed);
        }
        for t in (0..5_000_000_000).step_by(9_999_991).map(c::localtime) {
            let c::Tm { tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday } = t;
            println!("{:?}", [tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday]);
        }
    });
    let zone = "CET-1CEST,M3.5.0,M10.5.0/3";
    let theirs = Run::of(oracle("sequences").env("TZ", zone), "").output();
    assert_eq!(run_child(ours.env("TZ", zone), "").output(), theirs);
    assert_eq!(c::localtime(i64::MAX), c::Tm::default());
}

#[test]
fn a_fixed_time_moves_only_by_sleeps_and_busy_waits() {
    let mut command = child(|| {
        let show = || println!("{} {} {}", c::time(), c::clock(), c::ticks());
        show();
        c::sleep(Duration::from_millis(86_400_250));
        show();
        while c::time() < 87_403 {}
        show();
    });
    let run = run_child(command.env("FIXEDGL_TIME", "1000").env("FIXEDGL_HEADLESS", "1"), "");
    // After the wait each reading takes a millisecond.
    assert_eq!(run.output(), "1000 0 0\n87400 86400250000 86400250\n87403 86403002000 86403003\n");
}

#[test]
fn the_time_is_the_systems_unless_it_is_fixed() {
    let mut command = child(|| print!("{}", c::time()));
    let now = || SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs();
    for value in ["", "noon", "-1", "1.5"] {
        let (before, run) = (now(), run_child(command.env("FIXEDGL_TIME", value), ""));
        assert!((before..=now()).contains(&run.out.parse().unwrap()));
        assert_eq!(run.err.contains("FIXEDGL_TIME is ignored"), !value.is_empty(), "{}", run.err);
    }
}
