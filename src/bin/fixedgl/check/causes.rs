//! Puts a difference into words.

use super::compare::{Difference, have_the_same_depths, likeness, matrices};
use super::entries::Entry;
use super::report::{Finding, Verdict};
use super::trace::Draw;
use fixedgl::Matrix;
use fixedgl::testing::{Tolerance, compare_matrices};
use fixedgl::viewing::{Camera, Projection};
use std::fmt::Write;
use std::path::Path;

const SIDES: [&str; 2] = ["submission", "reference"];

pub fn explain(entry: &Entry, difference: &Difference, tolerance: f64) -> Finding {
    let Difference { window, frame, draws, indices } = difference;
    let pair = [0, 1].map(|side| draws[side].get(indices[side]).copied());
    let window = window.map(|id| format!(" in window {id}")).unwrap_or_default();
    let (number, theirs) = (indices[0] + 1, indices[1] + 1);
    let summary = match pair {
        [Some(_), Some(_)] => format!("draw {number} of frame {frame}{window} differs"),
        [Some(_), None] => {
            format!("draw {number} of frame {frame}{window} is more than the reference has")
        }
        [None, _] if draws[0].is_empty() => format!("it draws nothing in frame {frame}{window}"),
        [None, _] => format!("frame {frame}{window} ends without the reference's draw {theirs}"),
    };
    let mut finding = Finding::new(entry, Verdict::Differs, summary);
    (finding.frame, finding.draw) = (Some(*frame), Some(number));
    finding.draws = pair.map(Option::<&Draw>::cloned);

    for (side, draw) in SIDES.into_iter().zip(pair) {
        if let Some(draw) = draw {
            _ = writeln!(finding.details, "{side:<11} {}", origin(draw));
        }
    }
    match pair {
        [Some(ours), Some(theirs)] => {
            let later = draws[1][indices[1]..]
                .iter()
                .position(|it| likeness(ours, it, tolerance).is_some());
            finding.causes.extend(later.map(|later| {
                let number = indices[1] + later + 1;
                format!("this is the view of the reference's draw {number}: a draw is missing, or the order differs")
            }));
            explain_pair(&mut finding, [ours, theirs], tolerance);
        }
        [Some(only), None] | [None, Some(only)] => {
            let [projection, modelview] = matrices(only).map(indented);
            _ = write!(
                finding.details,
                "\nits projection\n{projection}\nits modelview\n{modelview}"
            );
            let cause =
                if pair[0].is_some() { "an object too many" } else { "an object is missing" };
            finding.causes.push(cause.into());
        }
        [None, None] => {}
    }
    finding
}

/// How a port's draw differs from the original's, by however little. One of them may be missing.
pub fn exactly(draws: [Option<&Draw>; 2]) -> String {
    let mut text = String::new();
    for (side, draw) in ["port", "original"].into_iter().zip(draws) {
        _ = writeln!(text, "{side:<9} {}", draw.map_or_else(|| "no such draw".into(), origin));
    }
    let [Some(ours), Some(theirs)] = draws else { return text };
    if ours.viewport != theirs.viewport {
        _ = writeln!(
            text,
            "the viewport is {:?}, and should be {:?}",
            ours.viewport, theirs.viewport
        );
    }
    let pairs = matrices(ours).into_iter().zip(matrices(theirs));
    for (name, (ours, theirs)) in ["projection", "modelview"].into_iter().zip(pairs) {
        let difference = compare_matrices(ours, theirs, Tolerance::relative(0.0));
        if !difference.matches() {
            _ = writeln!(text, "\nin the {name}, {}", difference.named("port", "original"));
        }
    }
    text
}

pub fn explain_pictures(entry: &Entry, how: String) -> Finding {
    let mut finding =
        Finding::new(entry, Verdict::Differs, format!("the matrices agree, but {how}"));
    finding.causes.push(
        "other geometry, colours, lighting or depth test; --matrices-only lets these pass".into(),
    );
    finding
}

fn origin(draw: &Draw) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let at = draw.source.as_ref().map(|(file, line)| {
        let file = Path::new(file);
        format!(" at {}:{line}", file.strip_prefix(&here).unwrap_or(file).display())
    });
    format!("{}{}", draw.call.as_deref().unwrap_or("a draw"), at.unwrap_or_default())
}

fn indented(matrix: Matrix) -> String {
    format!("    {}", matrix.to_string().replace('\n', "\n    "))
}

fn explain_pair(finding: &mut Finding, draws: [&Draw; 2], tolerance: f64) {
    let [[p, m], [q, n]] = draws.map(matrices);
    if draws[0].viewport != draws[1].viewport {
        let [ours, theirs] = draws.map(|draw| {
            let [x, y, width, height] = draw.viewport;
            format!("{width} x {height} at ({x}, {y})")
        });
        finding.causes.push(format!("the viewport is {ours}, and should be {theirs}"));
    }
    type Describe = fn(Matrix, Matrix, f64) -> Option<String>;
    let stacks: [(_, _, _, Describe); 2] =
        [("projection", p, q, lens_fault), ("modelview", m, n, placement_fault)];
    for (name, ours, theirs, describe) in stacks {
        let mut difference = compare_matrices(ours, theirs, Tolerance::relative(tolerance));
        if difference.matches() && name == "projection" && !have_the_same_depths(p, q, tolerance) {
            difference = compare_matrices(ours, theirs, Tolerance::relative(1e-7));
        }
        if difference.matches() {
            _ = writeln!(finding.details, "\nthe {name} agrees\n{}", indented(ours));
            continue;
        }
        finding.causes.extend(difference.causes().iter().map(ToString::to_string));
        finding.causes.extend(describe(ours, theirs, tolerance));
        let text = difference.named(SIDES[0], SIDES[1]).to_string();
        let table: Vec<_> = text.lines().filter(|line| !line.starts_with("likely cause")).collect();
        _ = writeln!(finding.details, "\nin the {name}, {}", table.join("\n"));
    }
}

fn lens_fault(ours: Matrix, theirs: Matrix, _: f64) -> Option<String> {
    let theirs = Projection::recover(theirs).ok()?;
    Some(match Projection::recover(ours) {
        _ if ours == Matrix::IDENTITY => {
            format!("no projection is set, and it should amount to {theirs}")
        }
        Ok(ours) => format!("the projection amounts to {ours}, and should be {theirs}"),
        Err(_) => format!("the projection shows no picture, and should amount to {theirs}"),
    })
}

fn placement_fault(ours: Matrix, theirs: Matrix, tolerance: f64) -> Option<String> {
    let offsets = [ours, theirs].map(|matrix| [0, 1, 2].map(|row| matrix[(row, 3)]));
    let theirs = Camera::recover(theirs).ok()?;
    let Ok(ours) = Camera::recover(ours) else {
        return Some(
            "the modelview flattens the object, is not finite, or holds a projection".into(),
        );
    };
    let differs = |[a, b]: [[f64; 3]; 2]| {
        let size = a.iter().chain(&b).fold(0.0, |size: f64, value| size.max(value.abs()));
        (0..3).any(|axis| (a[axis] - b[axis]).abs() > 2.0 * tolerance * size)
    };
    let fault = |what: &str, pair: [[f64; 3]; 2]| {
        differs(pair)
            .then(|| format!("{what} {}, and should be {}", tuple(pair[0]), tuple(pair[1])))
    };
    let is_turned = differs([ours.n, theirs.n]) || differs([ours.v, theirs.v]);
    let faults = [
        fault("the object's scale is", [ours.scale, theirs.scale]),
        fault("in the object's coordinates the eye is at", [ours.eye, theirs.eye])
            .filter(|_| is_turned),
        fault("the view direction is", [ours.gaze(), theirs.gaze()]),
        fault("the up direction is", [ours.v, theirs.v]).filter(|_| !differs([ours.n, theirs.n])),
        fault("seen from the eye, the object's origin is at", offsets).filter(|_| !is_turned),
    ];
    Some(Vec::from_iter(faults.into_iter().flatten()).join("; "))
        .filter(|faults| !faults.is_empty())
}

fn tuple(values: [f64; 3]) -> String {
    let size = values.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
    let unit = if size > 0.0 { 10_f64.powi(size.log10().floor() as i32 - 4) } else { 1.0 };
    format!(
        "({})",
        values.map(|value| (((value / unit).round() * unit) as f32 + 0.0).to_string()).join(", ")
    )
}
