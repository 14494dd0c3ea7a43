/* The console calls of DOS, on standard input and output. */
#ifndef FIXEDGL_CONIO_H
#define FIXEDGL_CONIO_H

#include <poll.h>
#include <stdio.h>

static inline int _getch(void) { return getchar(); }
static inline int getch(void) { return getchar(); }
static inline int getche(void) { return getchar(); }
static inline int _kbhit(void) {
    struct pollfd input = {0, POLLIN, 0};
    return poll(&input, 1, 0) > 0;
}
static inline int kbhit(void) { return _kbhit(); }
static inline void clrscr(void) { fputs("\033[2J\033[H", stdout); }

#endif
