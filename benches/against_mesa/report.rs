//! The benchmark's tables, in Markdown, each with its targets.

use crate::Result;
use crate::runs::{Bench, Run, Side};

const WITH_FLOORS: [(&str, &str); 4] = [
    ("cubes", "cubes-floor"),
    ("listed-cubes", "cubes-floor"),
    ("points", "points-floor"),
    ("polygons", "polygons-floor"),
];

fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn at_least(what: &str, ratios: &[f64], target: f64) {
    let figure = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    verdict(what, figure, format!("at least {target}"), figure >= target);
}

fn at_most(what: &str, ratios: &[f64], target: f64) {
    let figure = ratios.iter().copied().fold(0.0, f64::max);
    verdict(what, figure, format!("at most {target}"), figure <= target);
}

fn verdict(what: &str, figure: f64, target: String, is_met: bool) {
    println!("- {what}: {figure:.2} ({target}: {})", if is_met { "met" } else { "**missed**" });
}

pub fn whole_frames(bench: &Bench, workloads: &[&str]) -> Result<()> {
    table(
        "Whole frames",
        &[
            "workload",
            "Mesa ms",
            "C ms",
            "Rust ms",
            "Mesa / C",
            "C / floor",
            "first frame, C / Mesa",
            "peak memory, C / Mesa",
            "pixels that differ",
        ],
    );
    let (mut speeds, mut floors, mut starts) = (Vec::new(), Vec::new(), Vec::new());
    for &name in workloads {
        let floor_name = WITH_FLOORS.iter().find(|(of, _)| *of == name).map(|(_, floor)| *floor);
        let [mesa, c, rust] = [Side::Mesa, Side::C, Side::Rust].map(|side| Run::new(side, name));
        let (floor, [mesa, c, rust]) = match floor_name {
            Some(floor) => {
                let [floor, rest @ ..] =
                    bench.in_turn([Run::new(Side::Mesa, floor), mesa, c, rust])?;
                (Some(floor), rest)
            }
            None => (None, bench.in_turn([mesa, c, rust])?),
        };
        let floor = floor.map(|floor| c.frame() / floor.frame());
        let (speed, start) = (mesa.frame() / c.frame(), bench.first_frame_ratio(name)?);
        let differing = [&c, &rust].map(|ours| ours.picture.compare(&mesa.picture, 2));
        println!(
            "| {name} | {:.1} | {:.1} | {:.1} | {speed:.2} | {} | {start:.2} | {:.2} | {} |",
            mesa.frame(),
            c.frame(),
            rust.frame(),
            floor.map_or(String::new(), |ratio| format!("{ratio:.2}")),
            c.get("peak_mib") / mesa.get("peak_mib"),
            differing[0].differing_pixels().max(differing[1].differing_pixels()),
        );
        speeds.push(speed);
        starts.push(start);
        floors.extend(floor);
    }
    println!();
    at_least("Mesa / C, geometric mean", &[geometric_mean(&speeds)], 1.25);
    at_least("Mesa / C, least", &speeds, 0.9);
    at_most("C / floor, greatest", &floors, 1.3);
    at_most("First frame, greatest", &starts, 1.5);
    Ok(())
}

pub fn cpu_share(bench: &Bench, workloads: &[&str]) -> Result<()> {
    table(
        "CPU share",
        &[
            "workload",
            "Mesa ms",
            "C ms",
            "Rust ms",
            "Mesa / C",
            "hints on / off",
            "draw calls",
            "KiB uploaded",
        ],
    );
    let (mut speeds, mut hints) = (Vec::new(), Vec::new());
    for &name in workloads {
        let run = |side| Run { rasterizes: false, ..Run::new(side, name) };
        let unhinted = Run { hints: false, ..run(Side::C) };
        let [mesa, c, rust, unhinted] =
            bench.in_turn([run(Side::Mesa), run(Side::C), run(Side::Rust), unhinted])?;
        let (speed, hint_cost) = (mesa.frame() / c.frame(), c.frame() / unhinted.frame());
        println!(
            "| {name} | {:.2} | {:.2} | {:.2} | {speed:.2} | {hint_cost:.2} | {} | {:.0} |",
            mesa.frame(),
            c.frame(),
            rust.frame(),
            rust.get("draw_calls"),
            rust.get("bytes_uploaded") / 1024.0,
        );
        speeds.push(speed);
        hints.push(hint_cost);
    }
    println!();
    at_least("Mesa / C, geometric mean", &[geometric_mean(&speeds)], 3.0);
    at_least("Mesa / C, least", &speeds, 1.2);
    at_most("Hints on / off, geometric mean", &[geometric_mean(&hints)], 1.05);
    Ok(())
}

pub fn growth(bench: &Bench, workloads: &[&str]) -> Result<()> {
    table("Ten times the work", &["workload", "whole frame", "CPU share", "peak memory"]);
    let mut ratios = Vec::new();
    for &name in workloads {
        let run = |size, rasterizes| Run { size, rasterizes, ..Run::new(Side::C, name) };
        let [whole, whole_ten, cpu, cpu_ten] =
            bench.in_turn([run(1, true), run(10, true), run(1, false), run(10, false)])?;
        let times = [whole_ten.frame() / whole.frame(), cpu_ten.frame() / cpu.frame()];
        let memory = whole_ten.get("peak_mib") / whole.get("peak_mib");
        println!("| {name} | {:.1} | {:.1} | {memory:.2} |", times[0], times[1]);
        ratios.extend(times);
    }
    println!();
    at_most("Time, greatest", &ratios, 12.0);
    Ok(())
}

pub fn memory(bench: &Bench, sides: [Side; 2]) -> Result<()> {
    table(
        "Memory, with new lists, textures, shapes and bitmaps in every frame",
        &["side", "MiB at frame 2,000", "MiB at frame 10,000"],
    );
    for side in sides {
        let figures = bench.once(&Run::new(side, "churn"), f64::INFINITY)?;
        println!("| {side:?} | {:.1} | {:.1} |", figures.get("early_mib"), figures.get("last_mib"));
    }
    Ok(())
}
