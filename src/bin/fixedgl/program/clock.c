/* Linked into every program, so that under FIXEDGL_TIME it reads and sleeps on the run's clock, as
 * its Rust port does through fixedgl::c. Without the variable, each call goes on to the C library.
 *
 * The definitions are hidden, so the driver keeps the real clock. They are weak, so a program may have
 * a `time` or a `sleep` of its own: the linker's --wrap would take those over too. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* From the command's executable. `now` is seconds and nanoseconds. */
bool fixedgl_read_clock(bool since_1970, int64_t now[2]);
bool fixedgl_skip_sleep(uint64_t seconds, uint32_t nanoseconds);

#define REPLACES __attribute__((weak, visibility("hidden")))
#define REAL(name)                                      \
    ({                                                  \
        static __typeof__(name) *real;                  \
        if (!real) real = dlsym(RTLD_DEFAULT, #name);   \
        real;                                           \
    })
#define BILLION 1000000000

static int read_clock(clockid_t which, struct timespec *result) {
    int64_t now[2];
    bool since_1970 = which == CLOCK_REALTIME || which == CLOCK_REALTIME_COARSE;
    if (!fixedgl_read_clock(since_1970, now)) return REAL(clock_gettime)(which, result);
    result->tv_sec = now[0];
    result->tv_nsec = now[1];
    return 0;
}

REPLACES int clock_gettime(clockid_t which, struct timespec *result) {
    return read_clock(which, result);
}

REPLACES time_t time(time_t *result) {
    int64_t now[2];
    if (!fixedgl_read_clock(true, now)) return REAL(time)(result);
    if (result) *result = now[0];
    return now[0];
}

REPLACES clock_t clock(void) {
    int64_t now[2];
    if (!fixedgl_read_clock(false, now)) return REAL(clock)();
    return now[0] * CLOCKS_PER_SEC + now[1] / (BILLION / CLOCKS_PER_SEC);
}

/* Under another name in C, since the type of its second parameter differs between libraries. */
REPLACES int time_of_day(struct timeval *result, void *zone) __asm__("gettimeofday");
int time_of_day(struct timeval *result, void *zone) {
    int64_t now[2];
    int status = REAL(gettimeofday)(result, zone);
    if (result && fixedgl_read_clock(true, now)) {
        result->tv_sec = now[0];
        result->tv_usec = now[1] / 1000;
    }
    return status;
}

REPLACES unsigned sleep(unsigned seconds) {
    return fixedgl_skip_sleep(seconds, 0) ? 0 : REAL(sleep)(seconds);
}

REPLACES int usleep(useconds_t microseconds) {
    bool is_skipped = fixedgl_skip_sleep(microseconds / 1000000, microseconds % 1000000 * 1000);
    return is_skipped ? 0 : REAL(usleep)(microseconds);
}

REPLACES int nanosleep(const struct timespec *wait, struct timespec *left) {
    bool is_valid = wait && wait->tv_sec >= 0 && wait->tv_nsec >= 0 && wait->tv_nsec < BILLION;
    if (is_valid && fixedgl_skip_sleep(wait->tv_sec, wait->tv_nsec)) return 0;
    return REAL(nanosleep)(wait, left);
}

/* libstdc++'s sleep_for is inline and calls nanosleep above, so its clocks have to follow. */
static int64_t nanoseconds(clockid_t which) {
    struct timespec now;
    read_clock(which, &now);
    return (uint64_t)now.tv_sec * BILLION + now.tv_nsec;
}

REPLACES int64_t steady_clock_now(void) __asm__("_ZNSt6chrono3_V212steady_clock3nowEv");
int64_t steady_clock_now(void) { return nanoseconds(CLOCK_MONOTONIC); }

REPLACES int64_t system_clock_now(void) __asm__("_ZNSt6chrono3_V212system_clock3nowEv");
int64_t system_clock_now(void) { return nanoseconds(CLOCK_REALTIME); }
