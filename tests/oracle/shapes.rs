//! GLUT's shapes against freeglut's, and GLU's quadrics.

use crate::harness::Side;
use crate::harness::pictures::Scenes;

const STAGE: &str = "glMatrixMode(GL_PROJECTION); gluPerspective(40, 1, 1, 10)
    glMatrixMode(GL_MODELVIEW); glEnable(GL_DEPTH_TEST); glEnable(GL_LIGHTING); glEnable(GL_LIGHT0)
    glEnable(GL_NORMALIZE); glLightfv(GL_LIGHT0, GL_POSITION, [1, 2, 3, 0])
    glTranslatef(0.03, -0.02, -4); glRotatef(33, 1, 0.7, 0.2)";

const SHAPES: [&str; 14] = [
    "Cube(1.3)",
    "Sphere(1.1, 9, 7)",
    "Cone(0.8, 1.2, 9, 3)",
    "Cylinder(0.7, 1, 8, 2)",
    "Torus(0.3, 0.8, 6, 9)",
    "Tetrahedron()",
    "Octahedron()",
    "Icosahedron()",
    "RhombicDodecahedron()",
    "Dodecahedron()",
    "SierpinskiSponge(2, [0, 0, 0], 1.2)",
    "Teapot(0.8)",
    "Teacup(1.6)",
    "Teaspoon(2)",
];

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_glut_shape() {
    let mut scenes = Scenes::default();
    for shape in SHAPES {
        for (style, model) in [("Solid", "GL_SMOOTH"), ("Solid", "GL_FLAT"), ("Wire", "GL_SMOOTH")]
        {
            let scene = format!("{STAGE}; glShadeModel({model}); glut{style}{shape}");
            // Each edge is drawn twice at one depth, and rounding picks the colour that shows.
            let slack = |side: Side| if style == "Wire" { side.if_strict(16) } else { 0 };
            scenes.close(&format!("{style}{shape} {model}"), &scene, slack);
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_quadric() {
    let mut scenes = Scenes::default();
    let quadrics = [
        "gluSphere(it, 1.1, 9, 7)",
        "gluCylinder(it, 0.9, 0.4, 1, 8, 3)",
        "gluDisk(it, 0.3, 1.1, 9, 2)",
        "gluPartialDisk(it, 0, 1.1, 5, 2, 20, 250)",
    ];
    let settings = [
        "gluQuadricNormals(it, GLU_SMOOTH)",
        "gluQuadricNormals(it, GLU_FLAT)",
        "gluQuadricOrientation(it, GLU_INSIDE)",
        "gluQuadricDrawStyle(it, GLU_LINE)",
        "gluQuadricDrawStyle(it, GLU_SILHOUETTE)",
        "gluQuadricDrawStyle(it, GLU_POINT)",
    ];
    for quadric in quadrics {
        for setting in settings {
            let scene =
                format!("{STAGE}; gluNewQuadric(); {setting}; {quadric}; gluDeleteQuadric(it)");
            scenes.same(&format!("{quadric} {setting}"), &scene);
        }
    }
}
