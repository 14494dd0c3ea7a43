/* The benchmark's workloads, as a plain GLUT program that knows nothing of fixedgl.
 *
 *     workloads NAME SIZE SECONDS PICTURE
 *
 * It prints a line for each figure, and writes one frame to PICTURE as rows of RGBA.
 * workloads.rs draws the same through the Rust API. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glut.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SIDE = 512, WARM_UP = 3, FEWEST_FRAMES = 5, MOST_FRAMES = 10000 };
static const float RADIANS = 3.14159265f / 180;

/* The multiple of the usual amount of work. */
static int size;
static int frame;

/* The side of a square grid with `size` times the cells of the usual one. */
static int grid(int usual) { return (int)(usual * sqrt(size)); }

/* Spreads whole numbers evenly over 0 to 1, differently for each step. */
static float scatter(int index, unsigned step) { return (index * step >> 16) / 65536.0f; }
static float scatter_x(int index) { return scatter(index, 3242174889u) * SIDE; }
static float scatter_y(int index) { return scatter(index, 2447445413u) * SIDE; }

static void flat_scene(void) {
    glMatrixMode(GL_PROJECTION);
    gluOrtho2D(0, SIDE, 0, SIDE);
    glMatrixMode(GL_MODELVIEW);
}

static void lit_scene(void) {
    glMatrixMode(GL_PROJECTION);
    gluPerspective(45, 1, 1, 1000);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
}

static void look_at_grid(int side) {
    float middle = (side - 1) / 2.0f;
    glLoadIdentity();
    glTranslatef(-middle, -middle, -1.3f * side);
}

static void draw_grid(int side, void (*draw)(void)) {
    look_at_grid(side);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            glPushMatrix();
            glTranslatef(x, y, 0);
            glRotatef(7 * (x + y), 0, 1, 0);
            glColor3f((float)x / side, (float)y / side, 0.6f);
            draw();
            glPopMatrix();
        }
    }
}

static void matrices(void) {
    for (int i = 0; i < 200000 * size; i++) {
        glPushMatrix();
        glTranslatef(i, 2, 3);
        glRotatef(i % 360, 0.3f, 0.5f, 0.8f);
        glScalef(1.5f, 2, 0.5f);
        glPopMatrix();
    }
}

static float cube_normals[6][3], cube_corners[6][4][3];

static void make_cube(void) {
    for (int face = 0; face < 6; face++) {
        int axis = face / 2;
        float sign = face % 2 ? -1 : 1;
        cube_normals[face][axis] = sign;
        for (int corner = 0; corner < 4; corner++) {
            cube_corners[face][corner][axis] = 0.3f * sign;
            cube_corners[face][corner][(axis + 1) % 3] = (corner == 1 || corner == 2 ? 0.3f : -0.3f) * sign;
            cube_corners[face][corner][(axis + 2) % 3] = corner >= 2 ? 0.3f : -0.3f;
        }
    }
}

static void cube(void) {
    glBegin(GL_QUADS);
    for (int face = 0; face < 6; face++) {
        glNormal3fv(cube_normals[face]);
        for (int corner = 0; corner < 4; corner++) glVertex3fv(cube_corners[face][corner]);
    }
    glEnd();
}

static void listed_cube(void) { glCallList(1); }
static void sphere(void) { glutSolidSphere(0.45, 16, 16); }
static void teapot(void) { glutSolidTeapot(0.3); }

static void cubes(void) { draw_grid(grid(45), cube); }
static void listed_cubes(void) { draw_grid(grid(45), listed_cube); }
static void spheres(void) { draw_grid(grid(15), sphere); }
static void teapots(void) { draw_grid(grid(4), teapot); }

static void cube_scene(void) {
    lit_scene();
    make_cube();
    glNewList(1, GL_COMPILE);
    cube();
    glEndList();
}

static float *waves;

static void terrain_scene(void) {
    int side = grid(200);
    lit_scene();
    waves = malloc(side * sizeof *waves);
    for (int i = 0; i < side; i++) waves[i] = sinf(20.0f * i / side);
}

static void terrain(void) {
    int side = grid(200);
    look_at_grid(side);
    for (int row = 0; row + 1 < side; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int x = 0; x < side; x++) {
            for (int y = row; y <= row + 1; y++) {
                float height = waves[x] * waves[y];
                glColor3f(0.5f + 0.5f * height, 0.6f, 0.3f);
                glNormal3f(0.4f * waves[x], 0.4f * waves[y], 0.8f);
                glVertex3f(x, y, 8 * height);
            }
        }
        glEnd();
    }
}

static void points(void) {
    for (int i = 0; i < 50000 * size; i++) {
        glColor3f((i & 7) / 7.0f, 0.5f, 1);
        glBegin(GL_POINTS);
        glVertex2i(scatter_x(i), scatter_y(i));
        glEnd();
    }
}

static void points_scene(void) {
    flat_scene();
    glTranslatef(0.5f, 0.5f, 0);
}

static const float HEXAGON[6][2] = {{6, 0}, {3, 5}, {-3, 5}, {-6, 0}, {-3, -5}, {3, -5}};

static void polygons(void) {
    for (int i = 0; i < 3000 * size; i++) {
        glPushMatrix();
        glTranslatef(scatter_x(i), scatter_y(i), 0);
        glRotatef(i % 360, 0, 0, 1);
        glColor3f((i & 7) / 7.0f, 0.5f, 1);
        glBegin(GL_POLYGON);
        for (int corner = 0; corner < 6; corner++) glVertex2fv(HEXAGON[corner]);
        glEnd();
        glPopMatrix();
    }
}

static void text(void) {
    for (int line = 0; line < 32 * size; line++) {
        glRasterPos2i(8, 4 + line % 32 * 16);
        for (int column = 0; column < 60; column++)
            glutBitmapCharacter(GLUT_BITMAP_8_BY_13, '!' + (line + column) % 94);
    }
}

/* Never the same twice, so that anything kept without a bound would pile up. */
static void churn(void) {
    static GLubyte texels[32 * 32 * 4];
    GLuint list = glGenLists(1), texture;
    look_at_grid(8);
    glNewList(list, GL_COMPILE);
    glutSolidTorus(0.1, 0.3 + frame * 1e-5, 12, 12);
    glEndList();
    glCallList(list);
    glDeleteLists(list, 1);

    memset(texels, frame, sizeof texels);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glutSolidSphere(0.2 + frame * 1e-5, 12, 12);
    glDisable(GL_TEXTURE_2D);
    glDeleteTextures(1, &texture);

    glRasterPos2i(1, 1);
    glBitmap(16, 16, 0, 0, 0, 0, texels);
}

/* The floors: the same pictures from one prepared buffer, in one draw call. */

typedef struct { float color[4], normal[3], position[3]; } Corner;
static Corner *corners;
static int corner_count;
static GLenum floor_primitive;

static void upload_floor(GLenum primitive) {
    GLuint buffer;
    floor_primitive = primitive;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, corner_count * sizeof(Corner), corners, GL_STATIC_DRAW);
    glInterleavedArrays(GL_C4F_N3F_V3F, 0, NULL);
}

static void draw_floor(void) { glDrawArrays(floor_primitive, 0, corner_count); }

static void cubes_floor(void) {
    int side = grid(45);
    cube_scene();
    look_at_grid(side);
    corners = malloc(side * side * 24 * sizeof(Corner));
    for (int cell = 0; cell < side * side; cell++) {
        int x = cell % side, y = cell / side;
        float c = cosf(7 * (x + y) * RADIANS), s = sinf(7 * (x + y) * RADIANS);
        for (int i = 0; i < 24; i++) {
            const float *n = cube_normals[i / 4], *p = cube_corners[i / 4][i % 4];
            corners[corner_count++] = (Corner){
                {(float)x / side, (float)y / side, 0.6f, 1},
                {c * n[0] + s * n[2], n[1], c * n[2] - s * n[0]},
                {x + c * p[0] + s * p[2], y + p[1], c * p[2] - s * p[0]}};
        }
    }
    upload_floor(GL_QUADS);
}

static void points_floor(void) {
    points_scene();
    corners = malloc(50000 * size * sizeof(Corner));
    for (int i = 0; i < 50000 * size; i++)
        corners[corner_count++] =
            (Corner){{(i & 7) / 7.0f, 0.5f, 1, 1}, {0}, {(int)scatter_x(i), (int)scatter_y(i), 0}};
    upload_floor(GL_POINTS);
}

static void polygons_floor(void) {
    static const int FAN[12] = {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5};
    flat_scene();
    corners = malloc(3000 * size * 12 * sizeof(Corner));
    for (int i = 0; i < 3000 * size; i++) {
        float c = cosf(i % 360 * RADIANS), s = sinf(i % 360 * RADIANS);
        for (int k = 0; k < 12; k++) {
            const float *p = HEXAGON[FAN[k]];
            corners[corner_count++] = (Corner){
                {(i & 7) / 7.0f, 0.5f, 1, 1},
                {0},
                {scatter_x(i) + c * p[0] - s * p[1], scatter_y(i) + s * p[0] + c * p[1], 0}};
        }
    }
    upload_floor(GL_TRIANGLES);
}

static const struct Workload {
    const char *name;
    void (*prepare)(void), (*draw)(void);
} WORKLOADS[] = {
    {"matrices", flat_scene, matrices},
    {"cubes", cube_scene, cubes},
    {"listed-cubes", cube_scene, listed_cubes},
    {"spheres", lit_scene, spheres},
    {"teapots", lit_scene, teapots},
    {"terrain", terrain_scene, terrain},
    {"points", points_scene, points},
    {"polygons", flat_scene, polygons},
    {"text", flat_scene, text},
    {"churn", lit_scene, churn},
    {"cubes-floor", cubes_floor, draw_floor},
    {"points-floor", points_floor, draw_floor},
    {"polygons-floor", polygons_floor, draw_floor},
}, *workload;

static double seconds, starts[MOST_FRAMES + 1];
static const char *picture;

static double now(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_memory(const char *figure, const char *field) {
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status))
        if (!strncmp(line, field, strlen(field))) printf("%s %f\n", figure, atof(line + strlen(field)) / 1024);
    if (status) fclose(status);
}

static void save_picture(void) {
    static GLubyte pixels[SIDE * SIDE * 4];
    FILE *file = fopen(picture, "wb");
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    if (!file || fwrite(pixels, sizeof pixels, 1, file) != 1 || fclose(file)) perror(picture), exit(1);
}

/* A frame lasts from one display callback to the next, so it includes the swap and the loop. */
static void report(void) {
    int count = frame - WARM_UP;
    double *lengths = starts + WARM_UP;
    for (int i = 0; i < count; i++) lengths[i] = lengths[i + 1] - lengths[i];
    qsort(lengths, count, sizeof *lengths, ascending);
    printf("frame_ms %f\n", lengths[count / 2] * 1000);
    print_memory("last_mib", "VmRSS:");
    print_memory("peak_mib", "VmHWM:");
    printf("error %d\n", glGetError());
    exit(0);
}

static void display(void) {
    starts[frame] = now(CLOCK_MONOTONIC);
    if (frame == 1) printf("first_frame_at %f\n", now(CLOCK_REALTIME));
    if (frame == MOST_FRAMES / 5) print_memory("early_mib", "VmRSS:");
    if (frame == MOST_FRAMES || (frame >= WARM_UP + FEWEST_FRAMES && starts[frame] - starts[WARM_UP] > seconds))
        report();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    workload->draw();
    if (frame++ == 1) save_picture();
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    for (size_t i = 0; argc == 5 && i < sizeof WORKLOADS / sizeof *WORKLOADS; i++)
        if (!strcmp(argv[1], WORKLOADS[i].name)) workload = &WORKLOADS[i];
    if (!workload) return fputs("usage: workloads NAME SIZE SECONDS PICTURE\n", stderr), 2;
    size = atoi(argv[2]);
    seconds = atof(argv[3]);
    picture = argv[4];

    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(SIDE, SIDE);
    glutCreateWindow(workload->name);
    workload->prepare();
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
