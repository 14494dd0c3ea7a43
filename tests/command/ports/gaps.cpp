#include "show.h"
#include <string.h>
#include <stdio.h>
struct Node { int value; Node *next; };
template <class T> T half(T x) { return x / 2; }
float eye[3], turn;

void normalize(float *to, const float *from) { to[0] = from[1]; to[1] = from[0]; }
void nudge(float *at) { at[0] = eye[0] + 1; }
int count;
int add(const int &more) { count++; return more; }

int main(int argc, char **argv) {
    normalize(eye, eye);
    nudge(eye);
    if (half(4) > 1) glLineWidth(2);
    turn = eye[3];
    glLightfv(GL_LIGHT0, GL_POSITION, eye);
    printf("%d", turn);
    int least = 1, most = 2, &either = argc ? least : most;
    either = add(count);
    char name[8] = "one", *alias = name;
    alias = name;
    strcpy(alias, "two");
again:
    if (argc-- > 5) goto again;
    show(&argc, argv);
}
