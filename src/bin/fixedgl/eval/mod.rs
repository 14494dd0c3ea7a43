//! `fixedgl eval`: the pocket calculator for exercises.

mod arguments;
mod calls;
mod mistake;
#[cfg(test)]
mod tests;
mod values;

use crate::Outcome;
use calls::Calculator;
use clap::Args;
use fixedgl::context::MatrixMode;
use fixedgl::viewing::{describe, follow_vertex};
use mistake::Mistake;
use std::io::{self, Read, Write};

const LONGEST_INPUT: u64 = 1 << 20;

#[derive(Args)]
pub struct Options {
    /// Matrix calls as they are written in C, or - for standard input
    #[arg(value_name = "CALLS")]
    calls: String,
    /// Follow this point from object to window coordinates
    #[arg(long = "point", value_name = "X,Y,Z", value_parser = point, allow_hyphen_values = true)]
    points: Vec<[f64; 3]>,
}

pub fn run(options: Options) -> Outcome {
    let source = if options.calls == "-" { standard_input()? } else { options.calls };
    let report = evaluate(&source, &options.points).map_err(|mistake| mistake.shown_in(&source))?;
    match io::stdout().write_all(report.text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(u8::from(report.has_gl_error)),
    }
}

fn standard_input() -> Result<String, Box<dyn std::error::Error>> {
    let mut bytes = Vec::new();
    io::stdin().take(LONGEST_INPUT + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LONGEST_INPUT {
        return Err(format!("the calls are longer than {} MiB", LONGEST_INPUT >> 20).into());
    }
    Ok(crate::program::decode(&bytes))
}

fn point(text: &str) -> Result<[f64; 3], &'static str> {
    let parts = text.trim_matches(['(', ')', ' ']).replace('\u{2212}', "-");
    let number = |part: &str| part.trim().parse().ok().filter(|value: &f64| value.is_finite());
    match parts.split(',').map(number).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y]) => Ok([x, y, 0.0]),
        Some(&[x, y, z]) => Ok([x, y, z]),
        _ => Err("a point is two or three numbers with commas between them, as in 1,2.5,-3"),
    }
}

struct Report {
    text: String,
    has_gl_error: bool,
}

fn evaluate(source: &str, points: &[[f64; 3]]) -> Result<Report, Mistake> {
    let mut calculator = Calculator::new();
    let (mut paragraphs, mut has_gl_error) = (Vec::new(), false);
    for call in arguments::calls(source)? {
        let result = calculator.perform(&call)?;
        has_gl_error |= result.is_err();
        let outcome = result.unwrap_or_else(|error| format!("{error}; nothing changes"));
        let notes: String = call.notes.iter().map(|note| format!("note: {note}\n")).collect();
        paragraphs.push(format!(
            "{}\n{}",
            &source[call.span.clone()],
            indented(&(notes + &outcome))
        ));
    }

    let [projection, modelview] =
        [MatrixMode::Projection, MatrixMode::Modelview].map(|mode| calculator.matrix(mode));
    paragraphs.push(match describe(projection, modelview) {
        Ok(view) => format!("{view}\n"),
        Err(error) => format!("view        none: {error}\n"),
    });
    for &point in points {
        let viewport = calculator.viewport();
        let path = follow_vertex(point, projection, modelview, viewport);
        let path = path.map_or_else(|error| error.to_string(), |path| path.to_string());
        let [.., width, height] = viewport;
        paragraphs
            .push(format!("the point, in a viewport of {width} x {height}\n{}", indented(&path)));
    }
    Ok(Report { text: paragraphs.join("\n"), has_gl_error })
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}\n")).collect()
}
