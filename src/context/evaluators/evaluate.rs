//! Turns the enabled maps into vertices.

use glam::Vec4;

use super::MapKind;
use crate::context::{Context, Error, Primitive};
use crate::geometry::Attributes;
use crate::pipeline::{PolygonMode, ShadeModel};

/// The most grid points in one mesh.
const MAX_POINTS: u64 = 1 << 24;
const CURVE: usize = 0;
const SURFACE: usize = 1;

impl Context {
    /// Adds the vertex of the enabled curves at `u`. The current values stay as they are.
    pub fn eval_coord1(&mut self, u: f32) -> Result<(), Error> {
        self.evaluate_listed(move |context| context.evaluate(CURVE, [u, 0.0]))
    }

    /// Adds the vertex of the enabled patches at u and v. The current values stay as they are.
    pub fn eval_coord2(&mut self, at: [f32; 2]) -> Result<(), Error> {
        self.evaluate_listed(move |context| context.evaluate(SURFACE, at))
    }

    /// Adds the vertex of the enabled curves at a step of their grid.
    pub fn eval_point1(&mut self, i: i32) -> Result<(), Error> {
        self.evaluate_listed(move |context| context.curve_point(i))
    }

    /// Adds the vertex of the enabled patches at a point of their grid.
    pub fn eval_point2(&mut self, [i, j]: [i32; 2]) -> Result<(), Error> {
        self.evaluate_listed(move |context| context.surface_point(i, j))
    }

    /// Draws the enabled curves from one step of their grid to another, as points or as a line.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for [`PolygonMode::Fill`]; [`Error::OutOfMemory`] past 2²⁴ points.
    pub fn eval_mesh1(&mut self, mode: PolygonMode, steps: [i32; 2]) -> Result<(), Error> {
        listed!(self.eval_mesh1(mode, steps));
        let primitive = match mode {
            PolygonMode::Point => Primitive::Points,
            PolygonMode::Line => Primitive::LineStrip,
            PolygonMode::Fill => return Err(Error::InvalidEnum("a curve cannot be filled")),
        };
        if !self.has_mesh(CURVE, [steps, [0, 0]])? {
            return Ok(());
        }
        self.begin(primitive)?;
        self.evaluators
            .settings
            .curve_grid
            .walk(steps)
            .for_each(|u| self.evaluate(CURVE, [u, 0.0]));
        self.end()
    }

    /// Draws the enabled patches over the steps `u` and `v` of their grid, each a first and a last.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] past 2²⁴ points.
    pub fn eval_mesh2(&mut self, mode: PolygonMode, u: [i32; 2], v: [i32; 2]) -> Result<(), Error> {
        listed!(self.eval_mesh2(mode, u, v));
        if !self.has_mesh(SURFACE, [u, v])? {
            return Ok(());
        }
        let [u_grid, v_grid] = self.evaluators.settings.surface_grid;
        let (u, v) = (u_grid.walk(u), v_grid.walk(v));
        let row = |v| u.clone().map(move |u| [u, v]);
        let column = |u| v.clone().map(move |v| [u, v]);
        match mode {
            PolygonMode::Point => self.draw_points(Primitive::Points, v.clone().flat_map(row)),
            PolygonMode::Line => {
                v.clone().try_for_each(|v| self.draw_points(Primitive::LineStrip, row(v)))?;
                u.clone().try_for_each(|u| self.draw_points(Primitive::LineStrip, column(u)))
            }
            PolygonMode::Fill => v.clone().zip(v.skip(1)).try_for_each(|(v, next)| {
                let pairs = row(v).flat_map(|[u, v]| [[u, v], [u, next]]);
                self.draw_points(self.strip_of_mesh(), pairs)
            }),
        }
    }

    /// GL asks for quads. Where only their diagonals could tell, they are cut as Mesa cuts them.
    fn strip_of_mesh(&self) -> Primitive {
        let is_one_color = !self.pipeline.lighting.enabled
            && self.enabled_map(SURFACE, &[MapKind::Color, MapKind::Index]).is_none();
        let is_smooth = is_one_color || self.pipeline.lighting.shade_model == ShadeModel::Smooth;
        let is_filled = self.pipeline.polygons.modes == [PolygonMode::Fill; 2];
        if is_smooth && is_filled { Primitive::TriangleStrip } else { Primitive::QuadStrip }
    }

    fn has_mesh(&self, dimension: usize, steps: [[i32; 2]; 2]) -> Result<bool, Error> {
        let [u, v] = steps.map(|[first, last]| (i64::from(last) - i64::from(first) + 1).max(0));
        let points = (u as u64).saturating_mul(v as u64);
        let draws = points > 0 && self.vertex_map(dimension).is_some();
        if draws && points > MAX_POINTS {
            return Err(Error::OutOfMemory("a mesh may have 16,777,216 points"));
        }
        Ok(draws)
    }

    fn draw_points(
        &mut self,
        primitive: Primitive,
        points: impl Iterator<Item = [f32; 2]>,
    ) -> Result<(), Error> {
        self.begin(primitive)?;
        points.for_each(|at| self.evaluate(SURFACE, at));
        self.end()
    }

    fn evaluate_listed(&mut self, evaluate: impl Fn(&mut Self) + 'static) -> Result<(), Error> {
        let call = move |context: &mut Self| {
            evaluate(context);
            Ok(())
        };
        if self.is_recording() { self.record(0, call) } else { call(self) }
    }

    fn curve_point(&mut self, i: i32) {
        self.evaluate(CURVE, [self.evaluators.settings.curve_grid.at(i), 0.0]);
    }

    fn surface_point(&mut self, i: i32, j: i32) {
        let [u, v] = self.evaluators.settings.surface_grid;
        self.evaluate(SURFACE, [u.at(i), v.at(j)]);
    }

    /// The first of `kinds` that is enabled.
    fn enabled_map(&self, dimension: usize, kinds: &[MapKind]) -> Option<MapKind> {
        let enabled = &self.evaluators.settings.enabled[dimension];
        kinds.iter().copied().find(|&kind| enabled[kind as usize])
    }

    fn vertex_map(&self, dimension: usize) -> Option<MapKind> {
        self.enabled_map(dimension, &[MapKind::Vertex4, MapKind::Vertex3])
    }

    fn evaluate(&mut self, dimension: usize, at: [f32; 2]) {
        let Some(kind) = self.vertex_map(dimension) else { return };
        let mut attributes = self.evaluated_attributes(dimension, at);
        let map = &self.evaluators.maps[dimension][kind as usize];
        if dimension == SURFACE && self.evaluators.settings.auto_normal {
            attributes.normal = map.normal(at, kind == MapKind::Vertex4).into();
        }
        let before = std::mem::replace(&mut self.current, attributes);
        self.vertex(homogeneous(map.point(at), kind));
        self.current = before;
    }

    fn evaluated_attributes(&self, dimension: usize, at: [f32; 2]) -> Attributes {
        use MapKind::*;
        let point = |kinds: &[MapKind]| {
            let kind = self.enabled_map(dimension, kinds)?;
            Some(homogeneous(self.evaluators.maps[dimension][kind as usize].point(at), kind))
        };
        let mut attributes = self.current;
        attributes.color = point(&[Color]).map_or(attributes.color, Into::into);
        attributes.index = point(&[Index]).map_or(attributes.index, |[index, ..]| index);
        attributes.normal =
            point(&[Normal]).map_or(attributes.normal, |[x, y, z, _]| [x, y, z].into());
        attributes.tex_coords[0] = point(&[TexCoord4, TexCoord3, TexCoord2, TexCoord1])
            .unwrap_or(attributes.tex_coords[0]);
        attributes
    }
}

fn homogeneous(point: Vec4, kind: MapKind) -> [f32; 4] {
    if kind.components() == 4 { point.into() } else { point.with_w(1.0).into() }
}
