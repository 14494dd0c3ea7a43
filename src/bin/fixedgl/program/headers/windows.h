/* The little of <windows.h> that GLUT programs use. It opens no windows and plays no sound. */
#ifndef FIXEDGL_WINDOWS_H
#define FIXEDGL_WINDOWS_H

#include <GL/freeglut.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tchar.h>
#include <time.h>

typedef int BOOL, INT;
typedef unsigned int UINT;
typedef char CHAR, *LPSTR;
typedef const char *LPCSTR, *LPCTSTR;
typedef unsigned char BYTE, UCHAR, byte;
typedef wchar_t WCHAR, *LPWSTR;
typedef const wchar_t *LPCWSTR;
typedef short SHORT;
typedef uint16_t WORD, USHORT;
typedef uint32_t DWORD, ULONG;
typedef int32_t LONG;
typedef int64_t LONGLONG;
typedef float FLOAT;
typedef void VOID, *LPVOID, *HANDLE;
typedef union {
    LONGLONG QuadPart;
} LARGE_INTEGER;

#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif
#ifndef APIENTRY
#define APIENTRY
#endif
#ifndef CALLBACK
#define CALLBACK
#endif
#define WINAPI
#define MAX_PATH 260
#define ZeroMemory(start, size) memset(start, 0, size)
#define UNREFERENCED_PARAMETER(name) ((void)(name))

/* As macros, min and max would break C++'s own headers. The templates give way to a program's own,
 * and to std::min. */
#if !defined(NOMINMAX) && !defined(__cplusplus) && !defined(min)
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#elif !defined(NOMINMAX) && !defined(min)
template <class A, class B> auto min(A a, B b) -> decltype(a + b) { return a < b ? a : b; }
template <class A, class B> auto max(A a, B b) -> decltype(a + b) { return a > b ? a : b; }
#endif

/* The layout of a .bmp file. */
#pragma pack(push, 2)
typedef struct tagBITMAPFILEHEADER {
    WORD bfType;
    DWORD bfSize;
    WORD bfReserved1, bfReserved2;
    DWORD bfOffBits;
} BITMAPFILEHEADER;
#pragma pack(pop)
typedef struct tagBITMAPINFOHEADER {
    DWORD biSize;
    LONG biWidth, biHeight;
    WORD biPlanes, biBitCount;
    DWORD biCompression, biSizeImage;
    LONG biXPelsPerMeter, biYPelsPerMeter;
    DWORD biClrUsed, biClrImportant;
} BITMAPINFOHEADER;
typedef struct tagRGBQUAD {
    BYTE rgbBlue, rgbGreen, rgbRed, rgbReserved;
} RGBQUAD;
typedef struct tagRGBTRIPLE {
    BYTE rgbtBlue, rgbtGreen, rgbtRed;
} RGBTRIPLE;
typedef struct tagBITMAPINFO {
    BITMAPINFOHEADER bmiHeader;
    RGBQUAD bmiColors[1];
} BITMAPINFO;
#define BI_RGB 0

static inline void Sleep(DWORD milliseconds) {
    struct timespec wait;
    wait.tv_sec = milliseconds / 1000;
    wait.tv_nsec = milliseconds % 1000 * 1000000L;
    nanosleep(&wait, NULL);
}
static inline BOOL QueryPerformanceFrequency(LARGE_INTEGER *ticks_a_second) {
    ticks_a_second->QuadPart = 1000000;
    return TRUE;
}
static inline BOOL QueryPerformanceCounter(LARGE_INTEGER *ticks) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    ticks->QuadPart = (LONGLONG)now.tv_sec * 1000000 + now.tv_nsec / 1000;
    return TRUE;
}

static inline int MultiByteToWideChar(UINT page, DWORD flags, const char *text, int length,
                                      wchar_t *wide, int room) {
    int read, count = 0;
    (void)page, (void)flags; /* Every source was read as UTF-8. */
    if (length < 0) length = (int)strlen(text) + 1;
    for (read = 0; read < length; read++) {
        unsigned char unit = (unsigned char)text[read];
        if (count > 0 && unit >> 6 == 2) {
            if (room) wide[count - 1] = wide[count - 1] << 6 | (unit & 63);
        } else if (room && count == room) {
            return 0;
        } else {
            if (room) wide[count] = unit & (unit < 0x80 ? 127 : unit < 0xE0 ? 31 : unit < 0xF0 ? 15 : 7);
            count++;
        }
    }
    return count;
}
#define CP_ACP 0
#define CP_UTF8 65001

/* GLUT's clock is the virtual one in a headless run. */
static inline DWORD GetTickCount(void) { return (DWORD)glutGet(GLUT_ELAPSED_TIME); }
static inline DWORD GetTickCount64(void) { return GetTickCount(); }
static inline DWORD timeGetTime(void) { return GetTickCount(); }
static inline int ShowCursor(BOOL shown) {
    if (glutGetWindow()) glutSetCursor(shown ? GLUT_CURSOR_INHERIT : GLUT_CURSOR_NONE);
    return shown ? 0 : -1;
}
#define wglGetProcAddress glutGetProcAddress

#define MB_OK 0x00
#define MB_OKCANCEL 0x01
#define MB_YESNOCANCEL 0x03
#define MB_YESNO 0x04
#define MB_ICONERROR 0x10
#define MB_ICONSTOP 0x10
#define MB_ICONQUESTION 0x20
#define MB_ICONEXCLAMATION 0x30
#define MB_ICONWARNING 0x30
#define MB_ICONINFORMATION 0x40
#define IDOK 1
#define IDCANCEL 2
#define IDYES 6
#define IDNO 7
/* The question is nearly always whether to take the whole screen. */
static inline int MessageBoxA(HANDLE owner, const char *text, const char *title, UINT style) {
    int is_question = (style & 15) == MB_YESNO || (style & 15) == MB_YESNOCANCEL;
    (void)owner;
    fprintf(stderr, "%s: %s%s\n", title ? title : "Error", text, is_question ? " (No)" : "");
    return is_question ? IDNO : IDOK;
}
#define MessageBox MessageBoxA

/* These answer as Windows does on a machine with no sound device. */
#define SND_SYNC 0x0
#define SND_ASYNC 0x1
#define SND_NODEFAULT 0x2
#define SND_LOOP 0x8
#define SND_NOSTOP 0x10
#define SND_FILENAME 0x20000
static inline BOOL fixedgl_no_sound(void) { return FALSE; }
#define PlaySound(sound, module, flags) fixedgl_no_sound()
#define PlaySoundA(sound, module, flags) fixedgl_no_sound()
#define sndPlaySound(sound, flags) fixedgl_no_sound()
#define Beep(hertz, milliseconds) fixedgl_no_sound()

#endif
