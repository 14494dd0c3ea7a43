// Reads every clock, and sleeps in every way. `times` in ports.rs is its port.
#include <windows.h>
#include <chrono>
#include <sys/time.h>
#include <thread>
#include <unistd.h>
using namespace std::chrono;

static time_t loaded = time(NULL);
static int frames;

static void show() {
    timeval day;
    timespec real, steady;
    printf("%ld ", (long)time(NULL));
    printf("%ld ", (long)clock());
    printf("%u ", timeGetTime());
    gettimeofday(&day, NULL);
    clock_gettime(CLOCK_REALTIME, &real);
    clock_gettime(CLOCK_MONOTONIC, &steady);
    printf("%ld %ld ", (long)day.tv_sec, (long)day.tv_usec);
    printf("%ld %ld ", (long)real.tv_sec, steady.tv_sec * 1000000 + steady.tv_nsec / 1000);
    printf("%ld ", (long)system_clock::to_time_t(system_clock::now()));
    printf("%ld\n", (long)duration_cast<microseconds>(steady_clock::now().time_since_epoch()).count());
}

static void display() {
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
    timespec wait = {1, 500000};
    switch (frames++) {
    case 1: sleep(3600); break;
    case 2: usleep(1250000); break;
    case 3: nanosleep(&wait, NULL); break;
    case 4: Sleep(70); break;
    case 5: std::this_thread::sleep_for(milliseconds(30)); break;
    case 6: for (clock_t end = clock() + 2 * CLOCKS_PER_SEC; clock() < end;) {} return glutPostRedisplay();
    }
    show();
    printf("%d\n", rand());
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    srand(loaded);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutCreateWindow("times");
    glutDisplayFunc(display);
    glutMainLoop();
}
