//! Pictures of a program that has no window.

use crate::support::*;
use fixedgl::testing::Image;

/// Its left half is red until the key `g` makes it green. It counts its frames aloud.
pub const HALF: &str = r#"#include <gl\glut.h>
    #include <stdio.h>
    int green;
    void display(void) {
        glClear(GL_COLOR_BUFFER_BIT);
        glColor3f(!green, green, 0);
        glRectf(-1, -1, 0, 1);
        putchar('.');
        glutSwapBuffers();
        glutPostRedisplay();
    }
    void keyboard(unsigned char key, int x, int y) { green = key == 'g'; }
    void main(int argc, char **argv) {
        glutInit(&argc, argv);
        glutInitDisplayMode(GLUT_DOUBLE);
        glutInitWindowSize(40, 20);
        glutCreateWindow("half");
        glutDisplayFunc(display);
        glutKeyboardFunc(keyboard);
        glutMainLoop();
    }"#;

#[track_caller]
pub fn assert_half(folder: &Folder, color: [u8; 4]) {
    let expected = Image::from_fn(40, 20, |x, _| if x < 20 { color } else { [0, 0, 0, 255] });
    assert!(Image::load(folder.path("out.png")).unwrap().compare(&expected, 0).matches());
}

#[test]
#[ignore = "needs a driver"]
fn a_screenshot_lands_where_the_user_is() {
    let folder = Folder::with(&[("lab/half.cpp", HALF)]);
    let run =
        folder.fixedgl(&["run", "lab", "--headless", "--frames", "3", "--screenshot", "out.png"]);
    assert_eq!(run.output(), "...");
    assert_half(&folder, [255, 0, 0, 255]);
}

#[test]
#[ignore = "needs a driver"]
fn keys_are_played_and_recorded() {
    let folder = Folder::with(&[("half.c", HALF)]);
    let options =
        "run half.c --headless --frames 4 --keys xg --screenshot out.png --record out.gif";
    folder.fixedgl(&Vec::from_iter(options.split(' '))).output();
    assert_half(&folder, [0, 255, 0, 255]);
    assert!(std::fs::read(folder.path("out.gif")).unwrap().starts_with(b"GIF89a\x28\0\x14\0"));
}

#[test]
#[ignore = "needs a driver"]
fn a_menu_takes_a_window_id_as_in_freeglut() {
    let text = r#"#include <GL/glut.h>
        int main(int argc, char **argv) {
            glutInit(&argc, argv);
            int first = glutCreateWindow("");
            glutCreateMenu(0);
            printf("%d %d", first, glutCreateSubWindow(first, 0, 0, 9, 9));
        }"#;
    assert_eq!(
        Folder::with(&[("lab.c", text)]).fixedgl(&["run", "lab.c", "--headless"]).output(),
        "1 3"
    );
}
