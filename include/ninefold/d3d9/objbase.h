/* The part of COM that <d3d9.h> needs, for Linux, in C and C++. */
#ifndef NINEFOLD_D3D9_OBJBASE_H
#define NINEFOLD_D3D9_OBJBASE_H

#include "windows.h"

typedef struct {
    uint32_t Data1;
    uint16_t Data2, Data3;
    uint8_t Data4[8];
} GUID, IID;

/* Each source file has its own copy, so there is no library of GUIDs to link. */
#define DEFINE_GUID(name, data1, data2, data3, ...) \
    __attribute__((unused)) static const GUID name = {data1, data2, data3, {__VA_ARGS__}}

#define STDMETHODCALLTYPE

#ifdef __cplusplus
typedef const GUID &REFGUID, &REFIID;
#define IsEqualGUID(a, b) (memcmp(&(a), &(b), sizeof(GUID)) == 0)
#define __CRT_UUID_DECL(...)
#else
typedef const GUID *REFGUID, *REFIID;
#define IsEqualGUID(a, b) (memcmp(a, b, sizeof(GUID)) == 0)
#endif
#define IsEqualIID(a, b) IsEqualGUID(a, b)

#if defined(__cplusplus) && !defined(CINTERFACE)
#define STDMETHOD_(type, method) virtual type method
#define PURE = 0
#define THIS void
#define THIS_
#define DECLARE_INTERFACE(name) struct name
#define DECLARE_INTERFACE_(name, parent) struct name : public parent
#else
#define STDMETHOD_(type, method) type(*method)
#define PURE
#define THIS INTERFACE *self
#define THIS_ INTERFACE *self,
#define DECLARE_INTERFACE(name)           \
    typedef struct name {                 \
        const struct name##Vtbl *lpVtbl;  \
    } name;                               \
    typedef struct name##Vtbl name##Vtbl; \
    struct name##Vtbl
#define DECLARE_INTERFACE_(name, parent) DECLARE_INTERFACE(name)
#endif
#define STDMETHOD(method) STDMETHOD_(HRESULT, method)
#define DECLARE_INTERFACE_IID_(name, parent, iid) DECLARE_INTERFACE_(name, parent)

DEFINE_GUID(IID_IUnknown, 0, 0, 0, 0xc0, 0, 0, 0, 0, 0, 0, 0x46);

/* clang-format off */
#define INTERFACE IUnknown
DECLARE_INTERFACE(IUnknown)
{
    STDMETHOD(QueryInterface)(THIS_ REFIID iid, void **object) PURE;
    STDMETHOD_(ULONG, AddRef)(THIS) PURE;
    STDMETHOD_(ULONG, Release)(THIS) PURE;
};
#undef INTERFACE
    /* clang-format on */

#if !defined(__cplusplus) || defined(CINTERFACE)
#define IUnknown_QueryInterface(self, iid, object) (self)->lpVtbl->QueryInterface(self, iid, object)
#define IUnknown_AddRef(self) (self)->lpVtbl->AddRef(self)
#define IUnknown_Release(self) (self)->lpVtbl->Release(self)
#endif

#endif
