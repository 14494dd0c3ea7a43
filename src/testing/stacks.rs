//! The matrices that the C-style calls have built.

use crate::Matrix;
use crate::context::{MatrixMode, current};

/// The top of the modelview stack in this thread's current context.
///
/// ```
/// use fixedgl::prelude::*;
/// use fixedgl::{Matrix, assert_matrix_eq, testing::modelview};
///
/// glTranslatef(1, 2, 3);
/// assert_matrix_eq!(modelview(), Matrix::translation([1.0, 2.0, 3.0]));
/// ```
pub fn modelview() -> Matrix {
    current::with(|context| context.matrix(MatrixMode::Modelview))
}

/// The top of the projection stack in this thread's current context.
pub fn projection() -> Matrix {
    current::with(|context| context.matrix(MatrixMode::Projection))
}
