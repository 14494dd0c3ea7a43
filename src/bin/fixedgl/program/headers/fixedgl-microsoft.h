/* Microsoft's additions to the C library. Included when a program names one of them. */
#ifndef FIXEDGL_MICROSOFT_H
#define FIXEDGL_MICROSOFT_H

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define errno_t int
#define __int64 long long
#define __cdecl
#define __stdcall
#define __forceinline inline
#define _countof(array) (sizeof(array) / sizeof *(array))
#define _snprintf snprintf
#define _strdup strdup
#define _stricmp strcasecmp
#define _strnicmp strncasecmp
#define fprintf_s fprintf
#define printf_s printf

static inline int stricmp(const char *a, const char *b) { return strcasecmp(a, b); }
static inline int strnicmp(const char *a, const char *b, size_t n) { return strncasecmp(a, b, n); }
static inline char *strtok_s(char *text, const char *marks, char **rest) {
    return strtok_r(text, marks, rest);
}
static inline int fopen_s(FILE **file, const char *path, const char *mode) {
    return (*file = fopen(path, mode)) ? 0 : errno;
}
static inline int strcpy_s(char *to, size_t size, const char *from) {
    return (size_t)snprintf(to, size, "%s", from) < size ? 0 : ERANGE;
}
static inline int strncpy_s(char *to, size_t size, const char *from, size_t count) {
    return (size_t)snprintf(to, size, "%.*s", (int)count, from) < size ? 0 : ERANGE;
}
static inline int strcat_s(char *to, size_t size, const char *from) {
    return strcpy_s(to + strlen(to), size - strlen(to), from);
}
static inline int memcpy_s(void *to, size_t size, const void *from, size_t count) {
    return count > size ? ERANGE : (memcpy(to, from, count), 0);
}
static inline int vsprintf_s(char *to, size_t size, const char *format, va_list values) {
    return vsnprintf(to, size, format, values);
}

/* The body of a variadic function that hands its `values` on in `call`. */
#define FIXEDGL_WITH_VALUES(call) \
    va_list values;               \
    int count;                    \
    va_start(values, format);     \
    count = call;                 \
    va_end(values);               \
    return count;

static inline int sprintf_s(char *to, size_t size, const char *format, ...) {
    FIXEDGL_WITH_VALUES(vsnprintf(to, size, format, values))
}

static inline char *_itoa(int value, char *to, int base) {
    unsigned rest = value < 0 && base == 10 ? 0u - (unsigned)value : (unsigned)value;
    char digits[34], *first = digits + sizeof digits;
    *--first = '\0';
    do {
        *--first = "0123456789abcdefghijklmnopqrstuvwxyz"[rest % base];
    } while (rest /= base);
    if (value < 0 && base == 10) *--first = '-';
    return strcpy(to, first);
}
static inline char *itoa(int value, char *to, int base) { return _itoa(value, to, base); }
static inline int _itoa_s(int value, char *to, size_t size, int base) {
    char digits[34];
    return strcpy_s(to, size, _itoa(value, digits, base));
}

/* scanf_s and its kin take a size after each %s, %c and %[, which scanf must not see. */
static inline int fixedgl_scan(FILE *file, const char *text, const char *format, va_list values) {
    void *p[16] = {0};
    const char *at = format;
    int count = 0;
    while (count < 16 && (at = strchr(at, '%'))) {
        int is_stored = at[1] != '*' && at[1] != '%';
        at += 1 + strspn(at + 1, "*0123456789hlLjzt");
        if (!*at) break;
        if (is_stored) p[count++] = va_arg(values, void *);
        if (is_stored && strchr("sc[", *at)) (void)va_arg(values, unsigned);
        at++;
    }
#define FIXEDGL_TARGETS \
    p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11], p[12], p[13], p[14], p[15]
    return file ? fscanf(file, format, FIXEDGL_TARGETS) : sscanf(text, format, FIXEDGL_TARGETS);
}
static inline int scanf_s(const char *format, ...) {
    FIXEDGL_WITH_VALUES(fixedgl_scan(stdin, NULL, format, values))
}
static inline int fscanf_s(FILE *file, const char *format, ...) {
    FIXEDGL_WITH_VALUES(fixedgl_scan(file, NULL, format, values))
}
static inline int sscanf_s(const char *text, const char *format, ...) {
    FIXEDGL_WITH_VALUES(fixedgl_scan(NULL, text, format, values))
}

#ifdef __cplusplus
/* In C++ the size of an array goes without saying. */
template <size_t N> int strcpy_s(char (&to)[N], const char *from) { return strcpy_s(to, N, from); }
template <size_t N> int strcat_s(char (&to)[N], const char *from) { return strcat_s(to, N, from); }
template <size_t N> int strncpy_s(char (&to)[N], const char *from, size_t count) {
    return strncpy_s(to, N, from, count);
}
template <size_t N> int _itoa_s(int value, char (&to)[N], int base) {
    return _itoa_s(value, to, N, base);
}
template <size_t N> int vsprintf_s(char (&to)[N], const char *format, va_list values) {
    return vsnprintf(to, N, format, values);
}
template <size_t N> int sprintf_s(char (&to)[N], const char *format, ...) {
    FIXEDGL_WITH_VALUES(vsnprintf(to, N, format, values))
}
#endif

#endif
