//! A driver that refuses our shaders never leaves a silent blank.

use fixedgl::context::Buffers;
use fixedgl::prelude::*;
use fixedgl::testing::render_with;

use crate::support::*;

/// The context is still 3.3, but its compiler does not know that version's language.
const OLD_COMPILER: [(&str, &str); 4] = [
    ("MESA_GL_VERSION_OVERRIDE", "3.3"),
    ("MESA_GLSL_VERSION_OVERRIDE", "150"),
    ("MESA_SHADER_CACHE_DISABLE", "true"),
    ("FIXEDGL_BACKEND", "core"),
];

fn assert_ends_the_run(program: impl FnOnce()) {
    let command = child(|| {
        glutCreateWindow("refused");
        program();
    });
    let Outcome { code, errors } = Outcome::of(command().envs(OLD_COMPILER));
    assert_eq!(code, Some(1), "{errors}");
    assert_eq!(errors.matches("refused a shader").count(), 1, "{errors}");
    assert!(errors.contains("llvmpipe") && errors.contains("3.30 is not supported"), "{errors}");
    assert_eq!(Outcome::of(&mut command()).code, Some(0));
}

#[test]
#[ignore = "needs a driver"]
fn a_refused_shader_ends_a_main_loop() {
    assert_ends_the_run(|| {
        glutDisplayFunc(fill_with_red);
        glutMainLoop();
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_refused_shader_ends_a_program_that_only_reads_its_pixels() {
    assert_ends_the_run(|| {
        fill_with_red();
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0u8; 4]);
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_refused_shader_is_an_error_of_each_picture_that_needs_it() {
    let command = child(|| {
        for _ in 0..2 {
            let error = render_with(2, 2, Buffers::default(), fill_with_red).unwrap_err();
            assert!(error.to_string().contains("3.30 is not supported"), "{error}");
        }
        render_with(2, 2, Buffers::default(), || glClear(GL_COLOR_BUFFER_BIT)).unwrap();
    });
    Outcome::of(command().envs(OLD_COMPILER)).assert_finished();
}
