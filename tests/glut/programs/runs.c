/* One small program for each way in which programs use time, threads and the end of a run. The first
 * argument names it. The window is ten cells wide, as in habits.c. */
#define _GNU_SOURCE
#include <GL/freeglut.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const char *kind;
static volatile int count, sleeps, is_shown;

static int is(const char *name) { return !strcmp(kind, name); }
static int now(void) { return glutGet(GLUT_ELAPSED_TIME); }
static void paint(int cell) { glRectf(cell / 5.0f - 1, -1, (cell + 1) / 5.0f - 1, 1); }
static void clear(void) { glClear(GL_COLOR_BUFFER_BIT); }
static void nothing(void) {}
static void post(void) { glutPostRedisplay(); }
static void redraw(void) { clear(), paint(count++ % 10), glutSwapBuffers(); }
static void finish(int value) { printf("%d\n", value), exit(0); }

static int red_at(int cell) {
    GLubyte pixel[4] = {0};
    glReadPixels(10 * cell + 5, 10, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0];
}

static void open_window(unsigned mode, void (*display)(void)) {
    glutInitDisplayMode(mode);
    glutInitWindowSize(100, 20);
    glutInitWindowPosition(100, 100);
    glutCreateWindow("run");
    glutDisplayFunc(display);
}

/* The library's sleeps come here, so that a test can count them and need not time them. */
int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    if (is("signal-draws")) raise(SIGUSR1);
    return sleeps++, syscall(SYS_clock_nanosleep, clock, flags, time, left);
}

int nanosleep(const struct timespec *time, struct timespec *left) {
    return clock_nanosleep(CLOCK_MONOTONIC, 0, time, left);
}

/* Pacing. Each of these prints how often something has happened. */

static void report_count(int unused) { finish(count + unused); }
static void post_on_timer(int delay) { post(), glutTimerFunc(delay, post_on_timer, delay); }
static void count_on_timer(int delay) { count++, glutTimerFunc(delay, count_on_timer, delay); }
static void plot(void) { paint(count++ % 10), glFlush(); }
static void blank(void) { clear(), glutSwapBuffers(); }

static void draw_fifty(void) {
    sleeps = 0;
    while (count < 50) {
        redraw();
        if (is("sleeps-reading")) red_at(0);
    }
    finish(sleeps);
}

static void count_call(void) { count++; }

/* A timer with no delay fires once in each pass of the loop. */
static void report_longest_burst(int passes) {
    static int longest;
    if (count > longest) longest = count;
    if (passes == 200) finish(longest);
    count = 0, glutTimerFunc(0, report_longest_burst, passes + 1);
}

/* The clock */

static void print_frame_lengths(void) {
    static int last;
    int start = now();
    redraw(), post();
    printf("%d %d\n", start - last, now() - start);
    last = start;
}

static void sleep_until_later(void) {
    int until = now() + 3000;
    while (now() < until) usleep(200), count++;
    printf("%d\n", now()), finish(count);
}

static void sleep_and_count(void) { usleep(200), count++; }

static void read_for_each_particle(void) {
    int first = now(), last = first;
    for (int particle = 0; particle < 5000; particle++) last = now();
    finish(last - first);
}

static void read_and_finish_each_object(void) {
    glFinish();
    int first = now(), last = first;
    for (int object = 0; object < 200; object++) paint(object % 10), glFinish(), last = now();
    finish(last - first);
}

static void watch_wall_clock(void) {
    static time_t seen;
    if (time(0) != seen) seen = time(0), post();
}

static void watch_on_timer(int delay) { watch_wall_clock(), glutTimerFunc(delay, watch_on_timer, delay); }

/* Callbacks that draw past the last frame */

static void accumulate(void) {
    for (int pass = 0; pass < 8; pass++) {
        clear(), paint(pass), glFlush();
        glAccum(pass ? GL_ACCUM : GL_LOAD, 1);
    }
    glAccum(GL_RETURN, 1), glFlush();
}

static void swap_often(void) { while (count < 208) redraw(); }
static void swap_and_hang(void) { swap_often(), pause(); }

static void work_between_flushes(void) { clear(), glFlush(), usleep(300000), paint(6), glFlush(); }
static void plot_forever(void) { for (;;) plot(); }

static void paint_over_forever(void) {
    for (;; count++) {
        glColor3f(1, 1, 1), paint(count % 10), glFlush();
        glColor3f(0, 0, 0), paint(count % 10);
    }
}

/* Input */

static void print_current(int unused) { finish(glutGetWindow() + unused); }
static void on_visibility(int state) { (void)state; }
static void print_reshape(int width, int height) { printf("%d: %d %d\n", glutGetWindow(), width, height); }
static void print_motion(int x, int y) { printf("motion %d %d\n", x, y); }

static void warp(int step) {
    if (step == 4) finish(step);
    glutWarpPointer(step < 3 ? 50 : 60, 10), glutTimerFunc(300, warp, step + 1);
}

/* Threads, signals and exit */

static void start_thread(void *(*work)(void *), int waits) {
    pthread_t thread;
    pthread_create(&thread, 0, work, 0);
    if (waits) pthread_join(thread, 0);
}

static void *leave(void *unused) {
    while (!count) usleep(1000);
    return glutLeaveMainLoop(), unused;
}

static void print_window(void) {
    printf("%d %d\n", glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_DOUBLEBUFFER)), exit(0);
}

static void *open_and_loop(void *unused) {
    return glutCreateWindow("run"), glutDisplayFunc(print_window), glutMainLoop(), unused;
}

static void *misuse(void *unused) {
    return clear(), glutSwapBuffers(), glutTimerFunc(0, finish, 0), glutSetWindow(1), unused;
}

static void redraw_and_tell(void) { redraw(), glFinish(), is_shown = 1; }

static void *print_time(void *unused) { return printf("%d\n", now()), unused; }
static void ask_thread_for_time(int unused) { (void)unused, start_thread(print_time, 1); }

static void *exit_later(void *unused) {
    while (!is_shown) usleep(1000);
    return exit(5), unused;
}

static void post_on_signal(int number) { (void)number, post(); }

static void draw_on_signal(int number) { (void)number, clear(), glutSwapBuffers(), post(); }

static void redraw_until_thirty(void) {
    redraw();
    if (count == 30) signal(SIGALRM, SIG_IGN), finish(count);
}

static void start_alarms(void (*handler)(int)) {
    struct itimerval often = {{0, 3000}, {0, 3000}};
    signal(SIGALRM, handler), setitimer(ITIMER_REAL, &often, 0);
}

static void paint_and_exit(void) { clear(), paint(3), exit(0); }
static void show_and_exit(void) { clear(), paint(3), glFlush(), exit(0); }
static void read_at_exit(void) { printf("%d\n", red_at(3)); }
static void read_depth_at_exit(void) {
    GLfloat depth = 0;
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth), printf("%.0f\n", 255 * depth);
}

static void clear_depth_and_exit(void) { glClear(GL_DEPTH_BUFFER_BIT), exit(0); }
static void repeat_at_exit(void) { paint(4), printf("%d\n", red_at(4)); }
static void light_at_exit(void) { glEnable(GL_LIGHTING), paint(4), printf("%d\n", red_at(4)); }
static void blend_at_exit(void) { glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE), repeat_at_exit(); }

static void fork_and_go_on(void) {
    int status;
    clear(), paint(3);
    if (!fork()) exit(0);
    wait(&status), printf("%d\n", status), glFlush();
}

static void set_up_pacing(void) {
    if (is("timer-single")) open_window(GLUT_SINGLE, redraw), post_on_timer(5);
    if (is("timer-double")) open_window(GLUT_DOUBLE, redraw), post_on_timer(5);
    if (is("timer-quiet")) open_window(GLUT_DOUBLE, blank), post_on_timer(100), count_on_timer(5);
    if (is("idle-single")) open_window(GLUT_SINGLE, redraw), glutIdleFunc(post);
    if (is("idle-swaps")) open_window(GLUT_DOUBLE, nothing), glutIdleFunc(redraw);
    if (is("idle-plots")) open_window(GLUT_SINGLE, nothing), glutIdleFunc(plot);
    if (is("idle-sleeps")) open_window(GLUT_SINGLE, nothing), glutIdleFunc(sleep_and_count);
    if (glutGetWindow()) glutTimerFunc(1000, report_count, 0);

    if (is("sleeps-inside") || is("sleeps-reading")) open_window(GLUT_SINGLE, draw_fifty);
    if (is("sleeps-outside")) open_window(GLUT_DOUBLE, nothing), draw_fifty();
    if (is("bursts")) open_window(GLUT_SINGLE, nothing), glutIdleFunc(count_call), report_longest_burst(0);
}

static void set_up_clock_and_ends(void) {
    if (is("lengths-single")) open_window(GLUT_SINGLE, print_frame_lengths);
    if (is("lengths-double")) open_window(GLUT_DOUBLE, print_frame_lengths);
    if (is("sleeps-until")) open_window(GLUT_SINGLE, sleep_until_later);
    if (is("particles")) open_window(GLUT_SINGLE, read_for_each_particle);
    if (is("objects")) open_window(GLUT_DOUBLE, read_and_finish_each_object);
    if (is("wall-idle")) open_window(GLUT_DOUBLE, redraw), glutIdleFunc(watch_wall_clock);
    if (is("wall-timer")) open_window(GLUT_DOUBLE, redraw), watch_on_timer(100);
    if (is("accumulates")) open_window(GLUT_SINGLE | GLUT_ACCUM, accumulate);
    if (is("swaps-often")) open_window(GLUT_DOUBLE, swap_often);
    if (is("swaps-and-hangs")) open_window(GLUT_DOUBLE, swap_and_hang);
    if (is("works")) open_window(GLUT_SINGLE, work_between_flushes);
    if (is("plots-forever")) open_window(GLUT_SINGLE, plot_forever);
    if (is("loads")) open_window(GLUT_DOUBLE, redraw), blank(), blank(), usleep(1500000), finish(1);
    if (is("paints-over")) open_window(GLUT_SINGLE, paint_over_forever);
}

static void set_up_input(void) {
    if (is("warps")) open_window(GLUT_DOUBLE, blank), glutPassiveMotionFunc(print_motion), glutTimerFunc(500, warp, 0);
    if (!is("current") && !is("current-visible")) return;
    for (int id = 1; id <= 3; id++) {
        if (id == 1) open_window(GLUT_DOUBLE, blank);
        else glutCreateSubWindow(1, 10 * id, 0, 9, 9), glutDisplayFunc(blank);
        glutReshapeFunc(print_reshape);
        if (id == 2 && is("current-visible")) glutVisibilityFunc(on_visibility);
    }
    glutTimerFunc(500, print_current, 0);
}

static void set_up_threads_and_exit(void) {
    if (is("thread-leaves")) open_window(GLUT_DOUBLE, redraw), start_thread(leave, 0);
    if (is("thread-exits")) open_window(GLUT_DOUBLE, redraw_and_tell), start_thread(exit_later, 0);
    if (is("thread-misuses")) open_window(GLUT_DOUBLE, redraw), start_thread(misuse, 1);
    if (is("thread-reads")) open_window(GLUT_DOUBLE, redraw), glutTimerFunc(500, ask_thread_for_time, 0);
    if (is("thread-opens")) {
        glutInitDisplayMode(GLUT_DOUBLE), glutInitWindowSize(160, 120), glutIdleFunc(post);
        start_thread(open_and_loop, 1);
    }
    if (is("signal-posts")) open_window(GLUT_DOUBLE, redraw_until_thirty), start_alarms(post_on_signal);
    if (is("signal-draws")) open_window(GLUT_SINGLE, draw_fifty), signal(SIGUSR1, draw_on_signal);
    if (is("exit-reads")) atexit(read_at_exit), open_window(GLUT_SINGLE, paint_and_exit);
    if (is("exit-resolves")) atexit(read_depth_at_exit), open_window(GLUT_MULTISAMPLE | GLUT_DEPTH, clear_depth_and_exit);
    if (is("exit-repeats")) atexit(repeat_at_exit), open_window(GLUT_SINGLE, show_and_exit);
    if (is("exit-lights")) atexit(light_at_exit), open_window(GLUT_SINGLE, show_and_exit);
    if (is("exit-blends")) atexit(blend_at_exit), open_window(GLUT_SINGLE, show_and_exit);
    if (is("exit-lights-late")) open_window(GLUT_SINGLE, show_and_exit), atexit(light_at_exit);
    if (is("exit-blends-late")) open_window(GLUT_SINGLE, show_and_exit), atexit(blend_at_exit);
    if (is("exit-swaps")) atexit(redraw), open_window(GLUT_DOUBLE, paint_and_exit);
    if (is("forks")) open_window(GLUT_SINGLE, fork_and_go_on);
}

int main(int argc, char **argv) {
    kind = argv[1];
    glutInit(&argc, argv);
    set_up_pacing(), set_up_clock_and_ends(), set_up_input(), set_up_threads_and_exit();
    glutMainLoop();
    return 0;
}
