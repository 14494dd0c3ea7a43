//! Turns stippled, wide and smooth lines, and points of any size, into what every driver draws.

use glam::{Vec2, Vec4};

use super::{BatchOwner, Coverage, Extras, Format, Rasterizer, Shaded};
use crate::pipeline::{MAX_WIDTH, Pipeline};

type Corner = ([f32; 4], [f32; 4], Extras);

/// The counter-clockwise corners of a square, as signs.
const SQUARE: [Vec2; 4] =
    [Vec2::new(-1.0, -1.0), Vec2::new(1.0, -1.0), Vec2::new(1.0, 1.0), Vec2::new(-1.0, 1.0)];

/// The side of an aliased point, in whole pixels.
pub fn aliased_point_size(size: f32) -> f32 {
    (size - 0.5).ceil().max(1.0)
}

pub struct Expander<'a> {
    pub pipeline: &'a Pipeline,
    pub output: &'a mut dyn BatchOwner,
    /// The format of what is neither a smooth point nor a smooth line.
    pub format: Format,
    /// The widest line that the driver draws itself.
    pub driver_line_width: f32,
    pub multisampled: bool,
    /// Pixels drawn since the stipple pattern started.
    pub stipple_count: &'a mut u32,
}

impl Expander<'_> {
    fn window(&self, vertex: &Shaded) -> Vec2 {
        self.pipeline.viewport.window(vertex.clip).truncate()
    }

    /// The vertex, moved by some pixels.
    fn corner(&self, vertex: &Shaded, shift: Vec2, coverage: Vec4) -> Corner {
        let mut clip = vertex.clip;
        if shift != Vec2::ZERO {
            clip += (shift / self.pipeline.viewport.scale().truncate() * clip.w)
                .extend(0.0)
                .extend(0.0);
        }
        let [colors, _] = vertex.colors;
        let extras = Extras {
            tex_coords: vertex.tex_coords.map(Into::into),
            secondary: colors.secondary.extend(vertex.fog).into(),
            coverage: coverage.into(),
        };
        (clip.into(), colors.primary.into(), extras)
    }

    fn push(&mut self, coverage: Coverage, corners: &[Corner]) {
        self.output.batch(Format { coverage, ..self.format }).push_shape(corners);
    }

    /// The point at `share` of the way between two vertices, as the screen measures it.
    fn along(from: &Shaded, to: &Shaded, share: f32) -> Shaded {
        let (near, far) = ((1.0 - share) / from.clip.w, share / to.clip.w);
        from.lerp(to, far / (near + far))
    }

    fn solid_line(&mut self, from: &Shaded, to: &Shaded) {
        let lines = &self.pipeline.lines;
        let width = lines.width.min(MAX_WIDTH);
        if lines.smooth && !self.multisampled {
            self.rectangle(from, to, width, Coverage::Line);
        } else if self.pipeline.line_width(self.multisampled) <= self.driver_line_width.max(1.0) {
            self.push(
                Coverage::None,
                &[from, to].map(|end| self.corner(end, Vec2::ZERO, Vec4::ZERO)),
            );
        } else if self.multisampled {
            self.rectangle(from, to, width, Coverage::None);
        } else {
            self.wide_line(from, to, self.pipeline.line_width(false));
        }
    }

    /// A line with square ends. A smooth one grows by the half pixel over which it fades.
    fn rectangle(&mut self, from: &Shaded, to: &Shaded, width: f32, coverage: Coverage) {
        let run = self.window(to) - self.window(from);
        let Some(along) = run.try_normalize() else { return };
        let margin = if coverage == Coverage::Line { 0.5 } else { 0.0 };
        let half_width = width.max(1.0) / 2.0 + margin;
        let half_length = (run.length() / 2.0 + margin).min(run.length());
        let corners = SQUARE.map(|sign| {
            let end = if sign.x < 0.0 { from } else { to };
            let place =
                Vec4::new(sign.y * half_width, half_width, sign.x * half_length, half_length);
            self.corner(
                end,
                along * sign.x * margin + along.perp() * sign.y * half_width,
                place * end.clip.w,
            )
        });
        self.push(coverage, &corners);
    }

    /// A column of pixels for each pixel of the thin line, or a row if the line is steep.
    fn wide_line(&mut self, from: &Shaded, to: &Shaded, width: f32) {
        let (start, end) = (self.window(from), self.window(to));
        let run = end - start;
        let major = usize::from(run.x.abs() < run.y.abs());
        let direction = run[major].signum();
        // The diamond-exit rule: a pixel counts once the line has left the diamond inside it.
        let to_edge = |point: Vec2| {
            let offset = point - point.floor() - 0.5;
            let has_left = offset.abs().element_sum() >= 0.5 && offset[major] * direction > 0.0;
            if has_left {
                direction / 2.0 - offset[major]
            } else {
                -direction / 2.0 - offset[major]
            }
        };
        let (lead, trail) = (to_edge(start), to_edge(end));
        if (run[major] + trail - lead) * direction < 0.5 {
            return;
        }
        let across = Vec2::AXES[1 - major] * width / 2.0;
        let corners = SQUARE.map(|sign| {
            let (end, step) = if sign.x < 0.0 { (from, lead) } else { (to, trail) };
            let share = sign.x.max(0.0) + step / run[major];
            let moved = Self::along(from, to, share);
            // The line's values go on past its end, unless that leads behind the eye.
            if moved.clip.is_finite() && moved.clip.w > 0.0 {
                let clip = moved.clip.with_z(moved.clip.z.clamp(-moved.clip.w, moved.clip.w));
                self.corner(&Shaded { clip, ..moved }, across * sign.y, Vec4::ZERO)
            } else {
                self.corner(end, run / run[major] * step + across * sign.y, Vec4::ZERO)
            }
        });
        self.push(Coverage::None, &corners);
    }

    /// The size after attenuation, and what is left of the alpha when multisampling fades it.
    fn point_size(&self, vertex: &Shaded) -> (f32, f32) {
        let points = &self.pipeline.points;
        let distance = vertex.eye.truncate().length();
        let [constant, linear, quadratic] = points.attenuation;
        let size =
            points.size / (constant + linear * distance + quadratic * distance * distance).sqrt();
        let size = points.clamp(size);
        if self.multisampled && size < points.fade_threshold {
            (points.fade_threshold, (size / points.fade_threshold).powi(2))
        } else {
            (size, 1.0)
        }
    }
}

impl Rasterizer for Expander<'_> {
    fn point(&mut self, vertex: &Shaded) {
        let (size, alpha) = self.point_size(vertex);
        let mut vertex = *vertex;
        vertex.colors[0].primary.w *= alpha;
        if self.pipeline.points.smooth || self.multisampled {
            let radius = size.max(1.0) / 2.0;
            let faded = radius + if self.multisampled { 1.0 } else { 0.5 };
            // Without blending, the faint rim would only make the point larger.
            let has_rim = self.pipeline.color.blend.enabled && !self.multisampled;
            let least = if self.multisampled { 0.0 } else { 1.0 };
            let drawn = if has_rim { faded } else { radius.max(least) };
            let corners = SQUARE.map(|sign| {
                self.corner(&vertex, sign * drawn, (sign * drawn).extend(drawn).extend(faded))
            });
            self.push(Coverage::Point, &corners);
        } else {
            let (size, place) = (aliased_point_size(size), self.window(&vertex));
            // An odd point is centred on a pixel, an even one on a corner.
            let odd = size % 2.0 / 2.0;
            let center = ((place * 256.0).round() / 256.0 + 0.5 - odd).floor() + odd;
            let corners = SQUARE
                .map(|sign| self.corner(&vertex, center - place + sign * size / 2.0, Vec4::ZERO));
            self.push(Coverage::None, &corners);
        }
    }

    fn line(&mut self, from: &Shaded, to: &Shaded, first: bool) {
        let lines = self.pipeline.lines;
        if !lines.stipple {
            return self.solid_line(from, to);
        }
        if first {
            *self.stipple_count = 0;
        }
        let run = (self.window(to) - self.window(from)).abs();
        let length = if lines.smooth { run.length() } else { run.max_element() };
        // A rounding error must not count as one more pixel.
        let length = (length * 256.0).round() / 256.0;
        let (pixels, factor) =
            (length.ceil().min(65536.0) as u32, u32::from(lines.stipple_factor.max(1)));
        // On a pixel's centre, a rounding error would decide whether a dash has that pixel.
        let off_center = (self.window(from)[run.max_position()].fract() - 0.5).abs();
        let stays_before_the_eye = from.clip.w < 64.0 * to.clip.w;
        let lead = if off_center < 1.0 / 256.0 && stays_before_the_eye { 1.0 / 64.0 } else { 0.0 };
        let mut dash_start = None;
        for pixel in 0..=pixels {
            let is_on = pixel < pixels
                && lines.stipple_pattern >> ((*self.stipple_count + pixel) / factor % 16) & 1 != 0;
            if is_on {
                dash_start = dash_start.or(Some(pixel));
            } else if let Some(start) = dash_start.take() {
                let share = |at: u32| ((at as f32 - lead) / length).clamp(-lead, 1.0);
                let [start, end] = [start, pixel].map(|at| Self::along(from, to, share(at)));
                self.solid_line(&start, &end);
            }
        }
        *self.stipple_count = (*self.stipple_count + pixels) % (16 * factor);
    }

    fn triangle(&mut self, corners: [&Shaded; 3]) {
        let corners = corners.map(|corner| self.corner(corner, Vec2::ZERO, Vec4::ZERO));
        self.output.batch(Format { is_polygon: true, ..self.format }).push_shape(&corners);
    }
}
