//! Cuts a surface's domain, or what trimming leaves of it, into patches, and those into pieces that
//! each line of constant v crosses once.

use glam::Vec2;

use super::net::Net;
use super::region::{Edge, divide, divide_seams, loops, sides, split};
use super::sampling::{Steps, require_few};
use super::{NurbsDisplay, NurbsError, Sampling, Spline, piece, trim};
use crate::glu::sweep::turn;

/// A trim curve's step is at most this part of the domain.
const MAX_TRIM_STEP: f32 = 0.4;

pub(super) fn cut(
    shape: &Spline,
    breaks: &[Vec<f32>; 2],
    trims: &[Vec<Spline>],
    sampling: Sampling,
    display: NurbsDisplay,
) -> Result<Net, NurbsError> {
    let [u, v] = breaks;
    let (columns, rows) = (u.len() - 1, v.len() - 1);
    let controls = shape.knots[0].order() * shape.knots[1].order();
    require_few(columns as f64 * rows as f64 * (controls as f64 / 4.0).max(1.0))?;
    let mut net = Net::new(display);
    net.expect(columns as f64 * rows as f64)?;
    let corner = |i: usize, j: usize| Vec2::new(u[i], v[j]);
    let patch = |at: usize| {
        let corners = [0, 1].map(|end| corner(at / rows + end, at % rows + end));
        Patch { corners, steps: sampling.steps(shape, corners) }
    };
    let patches: Vec<Patch> = (0..columns * rows).map(patch).collect();
    net.expect(patches.iter().map(Patch::vertices).sum())?;

    let is_outline = display == NurbsDisplay::OutlinePatch;
    if let (Sampling::DomainDistance(rates), [], false) = (sampling, trims, is_outline) {
        for Patch { corners: [low, high], .. } in patches {
            let [u, v] = [0, 1].map(|axis| {
                let parts = rates[axis] as f32 * (high[axis] - low[axis]);
                divide([low[axis], high[axis]], (parts as usize).max(1))
            });
            net.start_patch(high);
            net.grid(&u, &v);
        }
        return Ok(net);
    }

    let region = if trims.is_empty() {
        let frame = [corner(0, 0), corner(columns, 0), corner(columns, rows), corner(0, rows)];
        sides(&frame).map(|ends| Edge { ends, is_seam: true }).collect()
    } else {
        let longest = MAX_TRIM_STEP * (corner(columns, rows) - corner(0, 0)).min_element();
        trim::region(trims, patches.iter().map(Patch::trim_step).fold(longest, f32::min))?
    };
    // The first and last slices are outside the domain.
    let columns = slice(&mut net, region, 0, u, false)?.into_iter().skip(1);
    for (column, patches) in columns.zip(patches.chunks(rows)) {
        for (region, patch) in
            slice(&mut net, column, 1, v, false)?.into_iter().skip(1).zip(patches)
        {
            net.start_patch(patch.corners[1]);
            let region = patch.divide_sides(&mut net, region)?;
            if is_outline {
                region.iter().for_each(|&Edge { ends: [from, to], .. }| net.line([to, from]));
            } else {
                patch.fill(&mut net, region, shape)?;
            }
        }
    }
    net.spend(0.0).map(|()| net)
}

/// The parts of a region before, between and after `values`. Cutting an edge lifts its middle onto
/// the surface, and `mends` closes the crack that this opens.
fn slice(
    net: &mut Net,
    region: Vec<Edge>,
    axis: usize,
    values: &[f32],
    mends: bool,
) -> Result<Vec<Vec<Edge>>, NurbsError> {
    if values.is_empty() {
        return Ok(vec![region]);
    }
    net.spend(region.len() as f64)?;
    let middle = values.len() / 2;
    let [low, high] = split(region, axis, values[middle], |[from, crossing, to]| {
        if mends {
            net.triangle([to, crossing, from]);
        }
    });
    let mut parts = slice(net, low, axis, &values[..middle], mends)?;
    parts.extend(slice(net, high, axis, &values[middle + 1..], mends)?);
    Ok(parts)
}

/// The part of a surface between neighbouring knots.
struct Patch {
    corners: [Vec2; 2],
    steps: Steps,
}

impl Patch {
    fn size(&self) -> Vec2 {
        self.corners[1] - self.corners[0]
    }

    /// About how many it has, if it is not trimmed.
    fn vertices(&self) -> f64 {
        let parts = |step: Vec2| (self.size() / step).as_dvec2();
        let [low, high] = self.steps.sides.map(parts);
        parts(self.steps.inside).element_product() + (low + high).element_sum() + 4.0
    }

    fn trim_step(&self) -> f32 {
        (self.steps.inside / self.size().min(Vec2::ONE)).min_element()
    }

    fn divide_sides(&self, net: &mut Net, region: Vec<Edge>) -> Result<Vec<Edge>, NurbsError> {
        net.spend(region.len() as f64)?;
        Ok(divide_seams(region, |axis, place| {
            self.steps.sides[usize::from(place[1 - axis] == self.corners[1][1 - axis])][axis]
        }))
    }

    fn fill(&self, net: &mut Net, region: Vec<Edge>, shape: &Spline) -> Result<(), NurbsError> {
        let outlines =
            |region: &[Edge]| loops(&Vec::from_iter(region.iter().map(|edge| edge.ends)));
        let is_linear = shape.knots.each_ref().map(|knots| knots.order() == 2);
        let mut notches: Vec<f32> =
            outlines(&region).iter().flat_map(|corners| notches(corners)).collect();
        notches.sort_by(f32::total_cmp);
        notches.dedup();
        for part in slice(net, region, 0, &notches, true)? {
            for corners in outlines(&divide_seams(part, |axis, _| self.steps.inside[axis])) {
                piece::fill(net, &corners, self.steps.inside, is_linear)?;
            }
        }
        Ok(())
    }
}

/// The u of each corner that points into the region from above or below.
fn notches(corners: &[Vec2]) -> impl Iterator<Item = f32> {
    (0..corners.len()).filter_map(|i| {
        let [a, b, c] = [0, 1, 2].map(|ahead| corners[(i + ahead) % corners.len()].as_dvec2());
        ((a.y - b.y) * (c.y - b.y) >= 0.0 && turn(a, b, c).is_lt()).then_some(b.x as f32)
    })
}
