/* The little of <windows.h> that GLUT programs use. It opens no windows and plays no sound. */
#ifndef FIXEDGL_WINDOWS_H
#define FIXEDGL_WINDOWS_H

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
typedef unsigned char BYTE, UCHAR;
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

/* GLUT's clock, which is the virtual one in a headless run. */
#ifdef __cplusplus
extern "C"
#endif
int glutGet(unsigned int);
static inline DWORD GetTickCount(void) { return (DWORD)glutGet(700 /* GLUT_ELAPSED_TIME */); }
static inline DWORD GetTickCount64(void) { return GetTickCount(); }
static inline DWORD timeGetTime(void) { return GetTickCount(); }

#define MB_OK 0x00
#define MB_ICONERROR 0x10
#define MB_ICONSTOP 0x10
#define MB_ICONEXCLAMATION 0x30
#define MB_ICONWARNING 0x30
#define MB_ICONINFORMATION 0x40
#define IDOK 1
static inline int MessageBoxA(HANDLE owner, const char *text, const char *title, UINT style) {
    (void)owner, (void)style;
    fprintf(stderr, "%s: %s\n", title ? title : "Error", text);
    return IDOK;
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
