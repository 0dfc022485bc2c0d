/* The Windows types that <d3d9.h> needs, for Linux. A window handle is an SDL_Window pointer. */
#ifndef NINEFOLD_D3D9_WINDOWS_H
#define NINEFOLD_D3D9_WINDOWS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define WINAPI
#define CALLBACK
#define CONST const
#define DUMMYUNIONNAME
#define DUMMYSTRUCTNAME
#define __MSABI_LONG(number) number

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

/* The sizes are Windows' own: LONG and DWORD have 32 bits. */
typedef char CHAR;
typedef uint8_t BYTE;
typedef int16_t SHORT;
typedef uint16_t WORD, USHORT;
typedef int32_t INT, LONG, BOOL, WINBOOL, HRESULT;
typedef uint32_t UINT, UINT32, ULONG, DWORD;
typedef int64_t LONGLONG;
typedef uint64_t UINT64, ULONGLONG;
typedef intptr_t INT_PTR, LONG_PTR;
typedef uintptr_t UINT_PTR, ULONG_PTR, DWORD_PTR;
typedef size_t SIZE_T;
typedef float FLOAT;
typedef wchar_t WCHAR;
typedef const char *LPCSTR;
typedef const WCHAR *LPCWSTR;
typedef void *LPVOID, *HANDLE;

typedef struct SDL_Window *HWND;
typedef struct ninefold_monitor *HMONITOR;
typedef struct ninefold_device_context *HDC;

typedef union {
    struct {
        DWORD LowPart;
        LONG HighPart;
    };
    struct {
        DWORD LowPart;
        LONG HighPart;
    } u;
    LONGLONG QuadPart;
} LARGE_INTEGER;

typedef struct {
    DWORD LowPart;
    LONG HighPart;
} LUID;

typedef struct tagPOINT {
    LONG x, y;
} POINT;

typedef struct tagRECT {
    LONG left, top, right, bottom;
} RECT;

typedef struct tagPALETTEENTRY {
    BYTE peRed, peGreen, peBlue, peFlags;
} PALETTEENTRY;

#define RDH_RECTANGLES 1

typedef struct {
    DWORD dwSize, iType, nCount, nRgnSize;
    RECT rcBound;
} RGNDATAHEADER;

typedef struct {
    RGNDATAHEADER rdh;
    char Buffer[1];
} RGNDATA;

#define SUCCEEDED(result) ((HRESULT)(result) >= 0)
#define FAILED(result) ((HRESULT)(result) < 0)
#define MAKE_HRESULT(severity, facility, code) \
    ((HRESULT)((ULONG)(severity) << 31 | (ULONG)(facility) << 16 | (ULONG)(code)))

#define S_OK ((HRESULT)0)
#define S_FALSE ((HRESULT)1)
#define E_NOTIMPL ((HRESULT)0x80004001)
#define E_NOINTERFACE ((HRESULT)0x80004002)
#define E_POINTER ((HRESULT)0x80004003)
#define E_FAIL ((HRESULT)0x80004005)
#define E_OUTOFMEMORY ((HRESULT)0x8007000e)
#define E_INVALIDARG ((HRESULT)0x80070057)

#endif
