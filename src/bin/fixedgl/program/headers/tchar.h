/* Microsoft's generic text, as plain char. */
#ifndef FIXEDGL_TCHAR_H
#define FIXEDGL_TCHAR_H

typedef char TCHAR, _TCHAR;
#define _T(text) text
#define TEXT(text) text
#define _tmain main
#define _tprintf printf

#endif
