//! The calls that the calculator knows, made on a context of its own.

use super::Mistake;
use super::arguments::Call;
use super::values::{Argument, Value};
use fixedgl::context::MatrixMode;
use fixedgl::{Context, Error, Matrix, ViewVolume};

const MODES: [(&str, MatrixMode); 3] = [
    ("GL_MODELVIEW", MatrixMode::Modelview),
    ("GL_PROJECTION", MatrixMode::Projection),
    ("GL_TEXTURE", MatrixMode::Texture),
];

/// Takes the call's numbers, as many as its row says.
type Perform = fn(&mut Calculator, &[f64]) -> Result<(), Error>;

/// Names, parameters and effect. `m` stands for 16 numbers, and `mode` for a place in `MODES`.
const CALLS: [(&str, &str, Perform); 17] = [
    ("glMatrixMode", "mode", |c, v| c.set_mode(MODES[v[0] as usize].1)),
    ("glLoadIdentity", "", |c, _| c.gl.load_identity()),
    ("glPushMatrix", "", |c, _| c.gl.push_matrix()),
    ("glPopMatrix", "", |c, _| c.gl.pop_matrix()),
    ("glLoadMatrixf glLoadMatrixd", "m", |c, v| c.gl.load_matrix(matrix(v))),
    ("glMultMatrixf glMultMatrixd", "m", |c, v| c.gl.multiply_matrix(matrix(v))),
    ("glLoadTransposeMatrixf glLoadTransposeMatrixd", "m", |c, v| {
        c.gl.load_matrix(matrix(v).transpose())
    }),
    ("glMultTransposeMatrixf glMultTransposeMatrixd", "m", |c, v| {
        c.gl.multiply_matrix(matrix(v).transpose())
    }),
    ("glTranslatef glTranslated", "x, y, z", |c, v| c.gl.translate(single(v))),
    ("glRotatef glRotated", "angle, x, y, z", |c, v| c.gl.rotate(v[0] as f32, single(&v[1..]))),
    ("glScalef glScaled", "x, y, z", |c, v| c.gl.scale(single(v))),
    ("glOrtho", "left, right, bottom, top, near, far", |c, v| c.gl.ortho(volume(v))),
    ("glFrustum", "left, right, bottom, top, near, far", |c, v| c.gl.frustum(volume(v))),
    ("gluOrtho2D", "left, right, bottom, top", |c, v| c.gl.ortho_2d(v[0], v[1], v[2], v[3])),
    ("gluPerspective", "fovy, aspect, near, far", |c, v| c.gl.perspective(v[0], v[1], v[2], v[3])),
    ("gluLookAt", "eyeX, eyeY, eyeZ, atX, atY, atZ, upX, upY, upZ", |c, v| {
        c.gl.look_at(first(v), first(&v[3..]), first(&v[6..]))
    }),
    ("glViewport", "x, y, width, height", |c, v| {
        c.set_viewport(first(v).map(|value| value as i32))
    }),
];

pub struct Calculator {
    gl: Context,
    mode: MatrixMode,
    viewport: [i32; 4],
}

impl Calculator {
    pub fn new() -> Self {
        Self { gl: Context::new(), mode: MatrixMode::Modelview, viewport: [0, 0, 640, 480] }
    }

    pub fn matrix(&self, mode: MatrixMode) -> Matrix {
        self.gl.matrix(mode)
    }

    pub fn viewport(&self) -> [i32; 4] {
        self.viewport
    }

    /// Makes `call`, and says what holds after it, or why GL refuses it.
    pub fn perform(&mut self, call: &Call) -> Result<Result<String, Error>, Mistake> {
        let (name, span) = (call.name, call.span.start..call.span.start + call.name.len());
        let row = CALLS.iter().find(|(names, ..)| names.split(' ').any(|known| known == name));
        let Some(&(_, parameters, perform)) = row else {
            let known = CALLS.iter().flat_map(|(names, ..)| names.split(' '));
            return Err(Mistake::unknown(
                span,
                name,
                known,
                "eval takes the matrix calls of GL and GLU",
            ));
        };

        let (wanted, given) = (parameters.split_terminator(',').count(), call.arguments.len());
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            let message =
                format!("{name}({parameters}) takes {wanted} argument{plural}, not {given}");
            return Err(Mistake::new(span.end..call.span.end, message));
        }
        let numbers = match parameters {
            "m" => sixteen(&call.arguments[0])?,
            "mode" => vec![mode(&call.arguments[0])? as f64],
            _ => call.arguments.iter().map(Argument::number).collect::<Result<_, _>>()?,
        };

        Ok(perform(self, &numbers).map(|()| match name {
            "glViewport" => format!("viewport {:?}", self.viewport),
            _ => format!("{:?}\n", self.mode).to_lowercase() + &self.matrix(self.mode).to_string(),
        }))
    }

    fn set_mode(&mut self, mode: MatrixMode) -> Result<(), Error> {
        self.mode = mode;
        self.gl.matrix_mode(mode)
    }

    fn set_viewport(&mut self, viewport: [i32; 4]) -> Result<(), Error> {
        if viewport[2] < 0 || viewport[3] < 0 {
            return Err(Error::InvalidValue("a viewport's width and height must not be negative"));
        }
        self.viewport = viewport;
        Ok(())
    }
}

fn mode(argument: &Argument) -> Result<usize, Mistake> {
    let (span, rule) =
        (argument.span.clone(), "the mode is GL_MODELVIEW, GL_PROJECTION or GL_TEXTURE");
    let Value::Constant(name) = &argument.value else { return Err(Mistake::new(span, rule)) };
    let mut known = MODES.iter().map(|(name, _)| *name);
    let again = known.clone();
    known.position(|known| known == name).ok_or_else(|| Mistake::unknown(span, name, again, rule))
}

fn sixteen(argument: &Argument) -> Result<Vec<f64>, Mistake> {
    match &argument.value {
        Value::List(numbers) if numbers.len() == 16 => Ok(numbers.clone()),
        _ => Err(Mistake::new(
            argument.span.clone(),
            "a matrix is 16 numbers in braces: {1, 0, 0, 0, ...}",
        )),
    }
}

fn first<const N: usize>(numbers: &[f64]) -> [f64; N] {
    std::array::from_fn(|index| numbers[index])
}

fn single(numbers: &[f64]) -> [f32; 3] {
    first(numbers).map(|number| number as f32)
}

fn matrix(numbers: &[f64]) -> Matrix {
    Matrix::from_column_major(first(numbers))
}

fn volume(numbers: &[f64]) -> ViewVolume {
    let [left, right, bottom, top, near, far] = first(numbers);
    ViewVolume::new(left, right, bottom, top, near, far)
}
