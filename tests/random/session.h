/* The device under test, the references that the program holds, and the count of calls. */
#pragma once

#include "choose.h"

enum kind {
    KIND_TEXTURE,
    KIND_CUBE,
    KIND_VOLUME_TEXTURE,
    KIND_SURFACE,
    KIND_TARGET, /* These two are surfaces that are likely to suit. */
    KIND_DEPTH,
    KIND_VOLUME,
    KIND_VERTEX_BUFFER,
    KIND_INDEX_BUFFER,
    KIND_DECLARATION,
    KIND_VERTEX_SHADER,
    KIND_PIXEL_SHADER,
    KIND_STATE_BLOCK,
    KIND_QUERY,
    KIND_SWAP_CHAIN,
    KIND_COUNT,
};

extern struct session {
    IDirect3D9 *direct3d;
    IDirect3DDevice9 *device;
    IDirect3DDevice9Ex *device_ex; /* NULL for a plain device. */
    HWND window;
    bool trace;
    unsigned long calls, refused, draws;
    unsigned long unrecovered; /* Resets that failed with sound parameters and nothing held. */
} session;

/* Makes a counted call, and gives whether it succeeded. */
#define TRY(object, method, ...) \
    (session_trace(#method), session_count((object)->lpVtbl->method(object, ##__VA_ARGS__)))
#define DEVICE(method, ...) TRY(session.device, method, ##__VA_ARGS__)
/* For the methods that give no HRESULT. */
#define TELL(object, method, ...) \
    (session_trace(#method), (void)(object)->lpVtbl->method(object, ##__VA_ARGS__))

void session_trace(const char *method);
bool session_count(HRESULT result);

/* Takes over a reference, releasing another of the kind if there are too many. NULL is let be. */
void hold(enum kind kind, void *object);
/* One of the kind, or NULL if the slot that was drawn is empty. */
void *held(enum kind kind);
IDirect3DBaseTexture9 *held_texture(void);
IDirect3DSurface9 *held_surface(void);
void release_one(void);
void release_all(void);

/* Each makes one call or a few. */
void act_create_texture(void);
void act_create_surface(void);
void act_create_buffer(void);
void act_create_declaration(void);
void act_create_shader(void);
void act_take_child(void);
void act_on_resource(void);

void act_set_render_state(void);
void act_set_texture_state(void);
void act_set_fixed_function(void);
void act_set_constants(void);
void act_bind(void);
void act_bind_target(void);
void act_get_value(void);
void act_get_object(void);
void act_state_block(void);

void act_lock_surface(void);
void act_lock_texture(void);
void act_lock_volume(void);
void act_lock_buffer(void);
void act_copy(void);
void act_update_texture(void);

void act_clear(void);
void act_draw(void);
void act_process_vertices(void);
void act_query(void);

void act_ask_adapter(void);
void act_display(void);
void act_swap_chain(void);
void act_extended(void);
void act_reset(void);

/* Windowed parameters. Without `sound`, any of them may be bad. */
D3DPRESENT_PARAMETERS any_present_parameters(bool sound);
