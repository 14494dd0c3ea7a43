//! The chosen draw in words and numbers.

use super::controls::Choice;
use super::history::{History, Step};
use super::page::{Color, FAINT, HEADING, INK, Line, MARK};
use crate::Matrix;
use crate::math::print::{grid, significant, without_noise};
use crate::viewing::{Projection, describe, follow_vertex};

/// `size` is in letters and lines.
pub fn modelview(choice: &Choice, size: [usize; 2]) -> Vec<Line> {
    let draw = choice.draw();
    matrix_and_calls("Modelview", draw.seen.modelview(), &draw.histories[0], Vec::new(), size)
}

pub fn projection(choice: &Choice, size: [usize; 2]) -> Vec<Line> {
    let (draw, matrix) = (choice.draw(), choice.draw().seen.projection());
    let history = &draw.histories[1];
    let mut after = Vec::new();
    if let Ok(projection) = Projection::recover(matrix) {
        after.push((HEADING, "which amounts to".into()));
        after.extend(wrap(INK, &projection.to_string(), size[0]));
    }
    let [x, y, width, height] = draw.seen.viewport();
    after.push((HEADING, "Viewport".into()));
    after.push((INK, format!("{width} x {height} at ({x}, {y})")));
    matrix_and_calls("Projection", matrix, history, after, size)
}

fn matrix_and_calls(
    name: &str,
    matrix: Matrix,
    history: &History,
    after: Vec<Line>,
    [width, height]: [usize; 2],
) -> Vec<Line> {
    let cells = matrix.rows().map(|row| without_noise(row).map(short));
    let mut lines = vec![(HEADING, name.to_owned())];
    lines.extend(grid(&cells).map(|row| (INK, row)));
    lines.push((HEADING, "built by".into()));

    let mut steps: Vec<_> = history
        .steps
        .iter()
        .enumerate()
        .map(|(index, step)| step_lines(index, step, width))
        .collect();
    if steps.is_empty() {
        steps.push(vec![(FAINT, "no call: it is the identity".into())]);
    }
    // The last calls are those of the draw itself, so the first give way.
    let room = height.saturating_sub(lines.len() + after.len());
    let mut dropped = history.dropped;
    while steps.len() > 1 && steps.iter().map(Vec::len).sum::<usize>() + dropped.min(1) > room {
        steps.remove(0);
        dropped += 1;
    }
    if dropped > 0 {
        lines.push((FAINT, format!("{dropped} earlier calls")));
    }
    lines.extend(steps.into_iter().flatten().chain(after));
    lines
}

fn step_lines(index: usize, step: &Step, width: usize) -> Vec<Line> {
    match step {
        Step::Call(call) => {
            let number = call.place.line().map(|line| format!("{}: ", line.number));
            wrap(INK, &format!("{}{call}", number.unwrap_or_default()), width)
        }
        Step::Unseen if index == 0 => {
            wrap(FAINT, "calls in a list, or before the inspector opened", width)
        }
        Step::Unseen => wrap(FAINT, "calls in a display list", width),
    }
}

pub fn view_and_vertex(choice: &Choice, width: usize) -> Vec<Line> {
    let seen = &choice.draw().seen;
    let mut lines = wrap(HEADING, &seen.name(), width);
    if let Some(line) = seen.call.as_ref().and_then(|call| call.place.line()) {
        let file = line.file.file_name().unwrap_or_default().to_string_lossy();
        lines.push((INK, format!("in {file}, line {}", line.number)));
    }
    lines.push((HEADING, "View".into()));
    // Many programs never leave the modelview stack, and put their projection there.
    let view = match seen.projection() {
        projection if projection == Matrix::IDENTITY => describe(seen.modelview(), projection),
        projection => describe(projection, seen.modelview()),
    };
    match view {
        Ok(view) => {
            lines.push((INK, view.kind.to_string()));
            lines.push((FAINT, "in the object's coordinates:".into()));
            lines.push((INK, row("eye", view.camera.eye)));
            lines.push((INK, row("gaze", view.camera.gaze())));
        }
        Err(error) => lines.extend(wrap(INK, &error.to_string(), width)),
    }

    let Some([x, y, z, w]) = choice.position().map(|position| position.map(f64::from)) else {
        return lines;
    };
    lines.push((MARK, format!("Vertex {} of {}", choice.vertex + 1, seen.draw.vertex_count)));
    match follow_vertex([x / w, y / w, z / w], seen.projection(), seen.modelview(), seen.viewport())
    {
        Ok(path) => {
            lines.push((INK, row("object", path.object)));
            lines.push((INK, row("eye", path.eye)));
            lines.push((INK, row("clip", path.clip)));
            lines.extend(path.device.map(|device| (INK, row("device", device))));
            lines.extend(path.window.map(|window| (INK, row("window", window))));
            lines.extend(wrap(INK, path.to_string().lines().last().unwrap_or_default(), width));
        }
        Err(error) => lines.extend(wrap(INK, &error.to_string(), width)),
    }
    lines
}

/// In at most seven letters.
fn short(value: f64) -> String {
    match value.abs() {
        0.1..1.0 => significant((value * 1e3).round() / 1e3, 3),
        1.0..1e5 => significant(value, if value.abs() < 100.0 { 4 } else { 5 }),
        _ => significant(value, 2),
    }
}

fn row<const N: usize>(name: &str, values: [f64; N]) -> String {
    format!(
        "{name:<6}{}",
        without_noise(values).map(|value| format!("{:>8}", short(value))).concat()
    )
}

/// Breaks a text at its spaces, and indents what follows the first line.
fn wrap(color: Color, text: &str, width: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some((_, line)) if line.len() + 1 + word.len() <= width => line.extend([" ", word]),
            Some(_) => lines.push((color, format!("    {word}"))),
            None => lines.push((color, word.to_owned())),
        }
    }
    lines
}
