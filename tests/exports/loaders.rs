//! GL's later functions in a program that is linked against the system's libGL.

use crate::support::Program;

#[test]
#[ignore = "needs a C compiler, freeglut, GLEW and a display"]
fn loaders_reach_us_and_a_missing_call_is_named_once_and_kept_from_the_driver() {
    let ways: [&[&str]; 7] = [
        &[],
        &["-fno-plt", "-Wl,-z,relro,-z,now"],
        &["-fno-pie", "-no-pie"],
        &["-DLOADER=glXGetProcAddress"],
        &["-DLOADER=glXGetProcAddressARB"],
        &["-DLOADER=eglGetProcAddress", "-lEGL"],
        &["-DGLEW", "-lGLEW"],
    ];
    for options in ways {
        let program = Program::build("loaders.c", options);
        let expected = program.on_system(&[]).output();
        assert_eq!(expected, "red 255\nred 51\nframebuffer made\nshader made\n");
        for variables in [&[][..], &[("FIXEDGL_HEADLESS", "1")]] {
            let run = program.preloaded(&[], variables);
            let named: Vec<_> = run.err.lines().filter_map(|line| line.split(' ').nth(1)).collect();
            let missing = ["glBindVertexArray", "glGenFramebuffersEXT", "glCreateShader"];
            assert_eq!(named, missing, "{options:?}: {run:?}");
            assert_eq!(run.output(), expected.replace("made", "not made"), "{options:?}");
        }
    }
}

#[test]
#[ignore = "needs a C compiler, freeglut and a display"]
fn a_library_of_the_programs_keeps_its_own_gl_names() {
    let folder = tempfile::tempdir().unwrap();
    let [source, library] = ["own.c", "libown.so"].map(|name| folder.path().join(name));
    std::fs::write(&source, "unsigned glCreateShader(unsigned kind) { return kind; }").unwrap();
    let mut cc = std::process::Command::new("cc");
    assert!(cc.args(["-shared", "-o"]).args([&library, &source]).status().unwrap().success());
    let run = Program::build("loaders.c", &[library.to_str().unwrap()]).preloaded(&[], &[]);
    assert!(run.output().ends_with("framebuffer not made\nshader made\n"));
}
