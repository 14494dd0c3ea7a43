//! `fixedgl check --exact`: holds programs against a reference as `fixedgl port` proves a port.

use super::entries::Entry;
use super::pictures::Gallery;
use super::proof::{Evidence, Objection};
use super::recording::{self, Failure, Side};
use super::report::{Finding, Verdict};
use super::{Options, cannot_run};

pub const NO_TRACE: &str = "--exact runs both sides, and a trace cannot be run";

/// Fails only where no submission could be checked.
pub fn judge(
    evidence: &Evidence,
    entry: &Entry,
    options: &Options,
    gallery: &Gallery,
) -> Result<Finding, String> {
    let program = match recording::prepare(entry, options) {
        Ok(Side::Program(program)) => program,
        Ok(Side::Trace(_)) => return Ok(Finding::new(entry, Verdict::Unreadable, NO_TRACE.into())),
        Err(failure) => return Failure::into_finding(failure, entry),
    };
    Ok(match evidence.hold_against(&program).map_err(cannot_run)? {
        Ok(summary) => Finding {
            details: evidence.account.clone(),
            ..Finding::new(entry, Verdict::Match, summary)
        },
        Err(Objection { summary, details, pictures }) => {
            let mut finding = Finding { details, ..Finding::new(entry, Verdict::Differs, summary) };
            gallery.add_to(&mut finding, &pictures[0], &pictures[1]);
            finding
        }
    })
}
