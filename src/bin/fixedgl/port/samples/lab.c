/* Much of what coursework in C uses, for the mutation test to damage. */
#include <GL/glut.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define COUNT 4
#define SQUARE(x) ((x) * (x))
#define SWAP(a, b) { int t = a; a = b; b = t; }

typedef struct { float x, y; char name[8]; } Point;
enum Mode { FLAT, ROUND = 3 } mode = FLAT;
const GLfloat red[] = {1, 0, 0, 1};
GLubyte image[COUNT][2][3];
Point points[COUNT] = {{0, 1, "a"}, {.y = 2}};
unsigned seed = 1u << 31;
int i, width;

void label(const char *text) {
    const char *c;
    for (c = text; *c; c++) glutBitmapCharacter(GLUT_BITMAP_8_BY_13, *c);
}

float length(Point *p, float *out) {
    static int calls = 0;
    *out += calls++ % 2 ? p->x : -p->y;
    return sqrt(SQUARE(p->x) + pow(p->y, 2));
}

void sort(int all[], int n) {
    for (int a = n - 1; a > 0; a--)
        for (int b = 0; b < a; b += 1)
            if (all[b] > all[b + 1]) SWAP(all[b], all[b + 1])
}

void display(void) {
    char line[32];
    float sum = 0, *heap = malloc(COUNT * sizeof(float));
    int order[] = {3, 1, 2};
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLightfv(GL_LIGHT0 + 1, GL_DIFFUSE, red);
    memset(image, 0, sizeof image);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, COUNT, 0, GL_RGB, GL_UNSIGNED_BYTE, image);
    sort(order, sizeof order / sizeof order[0]);
    for (i = 0; i < COUNT; i++) heap[i] = length(&points[i], &sum); // in turn
    sprintf(line, "%5.2f %s %c", heap[1], points[0].name, 'a' + order[0]);
    strcat(line, "!");
    if (strcmp(line, "x") == 0 || strlen(line) > 30) goto end;
    label(line);
end:
    free(heap);
    glutSwapBuffers();
}

void key(unsigned char k, int x, int y) {
    switch (k) {
    case 'a': mode = ROUND;
    default: do seed = seed * 3 + rand(); while (seed & 1); break;
    case 27: exit(0);
    }
}

int main(int argc, char **argv) {
    while (scanf("%d", &width) == 1 && width < 0) printf("%-4d\n", width);
    glutInit(&argc, argv);
    glutCreateWindow(argv[0]);
    gluSphere(gluNewQuadric(), 1, 8, 8);
    glutDisplayFunc(display);
    glutKeyboardFunc(key);
    glutMainLoop();
    return 0;
}
