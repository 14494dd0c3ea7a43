#include "show.h"
#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define COUNT 4
#define HALF_TURN 22 / 7
#define SQUARE(x) ((x) * (x))
#define SWAP(a, b) { int t = a; a = b; b = t; }

typedef float point[2];
typedef struct { float x, y; char name[8]; } Star;
enum Mode { FILL, LINE = 4, DOTS };

int i, total, never_set;
point corners[] = {0, 0, 1, 0, {1, 1}};
Star stars[COUNT] = {{1, 2, "Vega"}, {.y = 5}};
const char *names[] = {"one", "two"};
float red[3] = {1, 0, 0}, blue[3] = {0, 0, 1}, *colour = red;
char line[32];

int next_id(void) {
    static int last = 10;
    return last++;
}

void spell(const char *text) {
    const char *c;
    for (c = text; *c != '\0'; c++) putchar(toupper(*c));
    while (*text) putchar(*text++);
    putchar('\n');
}

int count_spaces(const char *s) {
    int n = 0;
    for (; *s; s++) if (*s == ' ') n++;
    return n;
}

void reverse(char *s) {
    int a = 0, b = strlen(s) - 1;
    while (a < b) { char t = s[a]; s[a++] = s[b]; s[b--] = t; }
}

void say(int indent, const char *format, ...) {
    char text[64];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    printf("%d:%s\n", indent, text);
}

void extremes(const float *all, int n, float *least, float *most) {
    *least = *most = all[0];
    while (--n) { all++; *least = fminf(*least, *all); *most = fmaxf(*most, *all); }
}

void initial(const char *name, char *letter) { *letter = name[0]; }
void shift(Star *star, float by) { star->x += by; total++; }
void identity(float m[3][3]) { for (int r = 0; r < 3; r++) for (int c = 0; c < 3; c++) m[r][c] = r == c; }
float sum(float *all, int n) { return n ? all[0] + sum(all + 1, n - 1) : 0; }

float *ramp(int n) {
    float *all = malloc(n * sizeof(float));
    for (int k = 0; k < n; k++) all[k] = k / 4.0;
    return all;
}

float apply(char sign, float *a, float *b) {
    float *larger = a[0] > b[0] ? a : b;
    switch (sign) {
    case '*': return larger[0] * larger[2];
    case '/': return larger[0] / 2;
    }
    return 0;
}

void describe(enum Mode mode) {
    switch (mode) {
    case FILL: printf("fill ");
    default: printf("other "); if (total > 100) break; printf("small ");
    case LINE: puts("line"); break;
    }
}

int main(int argc, char **argv) {
    char word[16] = "lab three", letter;
    float least, most, m[3][3], values[] = {3, -1.5, 8}, *steps = ramp(5);
    int a = 1, b = 2, total = 7, type = 3;
    Star *star = &stars[1];

    printf("%d %d %zu\n", next_id(), next_id(), sizeof corners / sizeof corners[0]);
    printf("%d %d %f\n", 14 * HALF_TURN, SQUARE(a + b), SQUARE(0.1f));
    SWAP(a, b)
    printf("%d %d %d %d\n", a, b, total, type);
    spell(names[1]);
    initial(names[1], &letter);
    putchar(letter);
    reverse(word);
    printf("%s %d\n", word, count_spaces("a b c"));
    sprintf(line, "%5.1f|%-4d|%03x|%e|%g", 2.25, 7, 255, 1234.5, 0.1f);
    strcat(line, "!");
    say(2, "%s %c", line, line[2]);
    extremes(values, 3, &least, &most);
    identity(m);
    printf("%g %g %g %g\n", least, most, sum(&m[0][0], 9), sum(steps, 5));
    free(steps);
    for (i = 0; i < COUNT; i++) shift(&stars[i], i);
    shift(star, star->y);
    strcpy(star->name, "Deneb");
    colour = blue;
    printf("%s %s %.2f %.0f %g\n", stars[0].name, star->name, star->x, colour[2], corners[2][1]);
    printf("%g %g\n", apply('*', values, red), apply('/', blue, red));
    if (never_set) printf("%d\n", a / never_set);
    describe(FILL);
    describe(DOTS);
    describe(LINE);
    for (a = 0; a < 5; a++) for (b = 0; b < 5; b++) if (a * b == 6) goto found;
    puts("none");
found:
    srand(5);
    m[rand() % 3][rand() % 3] = -rand() % 200;
    m[rand() % 3][1] += rand() % 7;
    for (i = 0; i < 9; i++) printf("%g ", m[i / 3][i % 3]);
    printf("%d %d %d %d\n", a, b, rand() % 100, rand() % 100);
    show(&argc, argv);
    return 0;
}
