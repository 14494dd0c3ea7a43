//! Evaluators: the maps, and the grids that they are sampled on.

mod bezier;
mod evaluate;

use std::rc::Rc;

use glam::Vec4;

use super::{Context, Error, Value, allow, require};
use crate::gl;
pub(super) use bezier::MAX_ORDER;
use bezier::Patch;

/// What a map yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MapKind {
    /// Red, green, blue and alpha.
    Color,
    /// A colour index.
    Index,
    /// A normal.
    Normal,
    /// s.
    TexCoord1,
    /// s and t.
    TexCoord2,
    /// s, t and r.
    TexCoord3,
    /// s, t, r and q.
    TexCoord4,
    /// x, y and z.
    Vertex3,
    /// x, y, z and w.
    Vertex4,
}

impl MapKind {
    /// In the order of GL's enumerants.
    const ALL: [Self; 9] = [
        Self::Color,
        Self::Index,
        Self::Normal,
        Self::TexCoord1,
        Self::TexCoord2,
        Self::TexCoord3,
        Self::TexCoord4,
        Self::Vertex3,
        Self::Vertex4,
    ];

    /// How many numbers a control point has.
    pub fn components(self) -> usize {
        match self {
            Self::Index | Self::TexCoord1 => 1,
            Self::TexCoord2 => 2,
            Self::Normal | Self::TexCoord3 | Self::Vertex3 => 3,
            Self::Color | Self::TexCoord4 | Self::Vertex4 => 4,
        }
    }

    /// The kind that a target such as `GL_MAP1_VERTEX_3` names, for a map of 1 or 2 dimensions.
    pub(crate) fn from_target(target: u32, dimensions: usize) -> Result<Self, Error> {
        let (first, rule) = match dimensions {
            1 => (gl::MAP1_COLOR_4, "the target is not a map such as GL_MAP1_VERTEX_3"),
            _ => (gl::MAP2_COLOR_4, "the target is not a map such as GL_MAP2_VERTEX_3"),
        };
        Self::ALL.get(target.wrapping_sub(first) as usize).copied().ok_or(Error::InvalidEnum(rule))
    }

    fn initial_point(self) -> Vec4 {
        match self {
            Self::Color => Vec4::ONE,
            Self::Index => Vec4::X,
            Self::Normal => Vec4::Z,
            Self::TexCoord4 | Self::Vertex4 => Vec4::W,
            _ => Vec4::ZERO,
        }
    }
}

/// One direction of a map's control points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MapAxis {
    /// The parameter's values at the first and at the last control point.
    pub domain: [f32; 2],
    /// How many numbers lie between the starts of two neighbouring points.
    pub stride: i32,
    /// How many points there are: the degree, plus one.
    pub order: i32,
}

impl MapAxis {
    /// How many numbers a map with these axes reads, if it is a legal one.
    pub(crate) fn extent(axes: &[Self], kind: MapKind) -> Result<usize, Error> {
        let mut extent = kind.components();
        for &Self { domain, stride, order } in axes {
            const { assert!(MAX_ORDER == 30, "the message names the limit") };
            require(domain[0] != domain[1], "the ends of the domain must differ")?;
            require((1..=MAX_ORDER as i32).contains(&order), "the order must be from 1 to 30")?;
            require(stride >= kind.components() as i32, "the stride is less than one point")?;
            extent = extent.saturating_add((order as usize - 1).saturating_mul(stride as usize));
        }
        Ok(extent)
    }
}

/// One direction of the grid that meshes and points are evaluated on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GridAxis {
    /// How many equal steps there are.
    pub segments: i32,
    /// The parameter's values at step 0 and at the last step.
    pub domain: [f32; 2],
}

impl Default for GridAxis {
    fn default() -> Self {
        Self { segments: 1, domain: [0.0, 1.0] }
    }
}

impl GridAxis {
    /// The values from one step to another. They are summed, and so round as Mesa's do.
    fn walk(self, [first, last]: [i32; 2]) -> impl Iterator<Item = f32> + Clone {
        let [start, end] = self.domain;
        let stride = (end - start) / self.segments as f32;
        let sums = std::iter::successors(Some(self.at(first)), move |sum| Some(sum + stride));
        (first..=last)
            .zip(sums)
            .map(move |(step, sum)| if step == self.segments { end } else { sum })
    }

    fn at(self, step: i32) -> f32 {
        let [start, end] = self.domain;
        // The last step is precisely the end, so that neighbouring patches meet.
        match step == self.segments {
            true => end,
            false => step as f32 * ((end - start) / self.segments as f32) + start,
        }
    }

    fn check(self) -> Result<(), Error> {
        require(self.segments > 0, "a grid needs at least one segment")
    }
}

/// What `GL_EVAL_BIT` saves.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct EvaluatorSettings {
    /// For curves, then for surfaces; each by [`MapKind`].
    pub enabled: [[bool; 9]; 2],
    pub auto_normal: bool,
    pub curve_grid: GridAxis,
    pub surface_grid: [GridAxis; 2],
}

#[derive(Debug)]
pub(super) struct Evaluators {
    pub settings: EvaluatorSettings,
    /// Indexed as [`EvaluatorSettings::enabled`] is.
    maps: [[Rc<Patch>; 9]; 2],
}

impl Default for Evaluators {
    fn default() -> Self {
        let maps = MapKind::ALL.map(|kind| Rc::new(Patch::constant(kind.initial_point())));
        Self { settings: EvaluatorSettings::default(), maps: [maps.clone(), maps] }
    }
}

impl Context {
    /// Defines a Bézier curve, which draws once its capability is enabled.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for an empty domain, an order outside 1 to 30, a stride of less than
    /// one point, or too few numbers. [`Error::InvalidOperation`] unless texture unit 0 is active.
    pub fn map1(&mut self, kind: MapKind, u: MapAxis, points: &[f32]) -> Result<(), Error> {
        self.define_map(kind, &[u], points.len(), |index| points[index])
    }

    /// Defines a Bézier patch.
    ///
    /// # Errors
    /// As [`map1`](Self::map1).
    pub fn map2(&mut self, kind: MapKind, axes: [MapAxis; 2], points: &[f32]) -> Result<(), Error> {
        self.define_map(kind, &axes, points.len(), |index| points[index])
    }

    /// Defines a map of one or two axes, from the `length` numbers that `number` gives.
    pub(crate) fn define_map(
        &mut self,
        kind: MapKind,
        axes: &[MapAxis],
        length: usize,
        number: impl Fn(usize) -> f32,
    ) -> Result<(), Error> {
        let patch = MapAxis::extent(axes, kind).and_then(|extent| {
            require(extent <= length, "the array is too short for the control points")?;
            Ok(Rc::new(gather(axes, kind.components(), number)))
        });
        let (dimension, bytes) = (axes.len() - 1, patch.as_ref().map_or(0, |it| it.points.len()));
        let store = move |context: &mut Self| {
            context.outside_begin_end()?;
            let patch = patch.clone()?;
            allow(
                context.active_unit == 0,
                "maps can be defined only while GL_TEXTURE0 is active",
            )?;
            context.evaluators.maps[dimension][kind as usize] = patch;
            Ok(())
        };
        if self.is_recording() {
            self.record(bytes * size_of::<Vec4>(), store)
        } else {
            store(self)
        }
    }

    /// Sets the grid of [`eval_mesh1`](Self::eval_mesh1) and [`eval_point1`](Self::eval_point1).
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if it has no segments.
    pub fn map_grid1(&mut self, u: GridAxis) -> Result<(), Error> {
        listed!(self.map_grid1(u));
        u.check()?;
        self.evaluators.settings.curve_grid = u;
        Ok(())
    }

    /// Sets the grid of [`eval_mesh2`](Self::eval_mesh2) and [`eval_point2`](Self::eval_point2).
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if it has no segments in some direction.
    pub fn map_grid2(&mut self, axes: [GridAxis; 2]) -> Result<(), Error> {
        listed!(self.map_grid2(axes));
        axes.into_iter().try_for_each(GridAxis::check)?;
        self.evaluators.settings.surface_grid = axes;
        Ok(())
    }

    /// The `GL_COEFF`, `GL_ORDER` or `GL_DOMAIN` of a map such as `GL_MAP2_VERTEX_3`.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for an unknown map or name.
    pub fn get_map(&self, target: u32, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let dimensions = if target < gl::MAP2_COLOR_4 { 1 } else { 2 };
        let kind = MapKind::from_target(target, dimensions)?;
        let patch = &self.evaluators.maps[dimensions - 1][kind as usize];
        let components = |point: &Vec4| point.to_array().into_iter().take(kind.components());
        Ok(match name {
            gl::COEFF => Value::numbers(patch.points.iter().flat_map(components)),
            gl::ORDER => Value::numbers(patch.orders[..dimensions].iter().map(|&n| n as u32)),
            gl::DOMAIN => Value::numbers(patch.domain[..dimensions].concat()),
            _ => return Err(Error::InvalidEnum("the name is not GL_COEFF, GL_ORDER or GL_DOMAIN")),
        })
    }
}

/// Copies the control points of legal axes.
fn gather(axes: &[MapAxis], components: usize, number: impl Fn(usize) -> f32) -> Patch {
    let flat = MapAxis { domain: [0.0, 1.0], stride: 0, order: 1 };
    let axes = [axes[0], axes.get(1).copied().unwrap_or(flat)];
    let starts = |axis: MapAxis| (0..axis.order as usize).map(move |i| i * axis.stride as usize);
    let point = |start: usize| {
        Vec4::from(std::array::from_fn(|i| if i < components { number(start + i) } else { 0.0 }))
    };
    Patch {
        orders: axes.map(|axis| axis.order as usize),
        domain: axes.map(|axis| axis.domain),
        points: starts(axes[0])
            .flat_map(|u| starts(axes[1]).map(move |v| u + v))
            .map(point)
            .collect(),
    }
}
