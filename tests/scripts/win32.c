/* The contracts of Win32-only code that no Direct3D call shows. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/app.h"
#include "base/file.h"
#include "base/settings.h"
#include "system.h"
#include "window/window.h"

static bool a_write_replaces_a_file(void)
{
    size_t size = 0;
    bool written = file_write("replaced é", "old", 3) && file_write("replaced é", "newer", 5);
    char *text = file_read("replaced é", &size);
    written = written && text && !strcmp(text, "newer");
    free(text);
    return file_remove("replaced é") && written;
}

/* A surface destroys its context again when it goes, and the handle may be another's by then. */
static bool a_destroyed_context_is_forgotten(void)
{
    uint32_t pixels[16] = {0};
    const struct window_dc_desc desc = {
        .memory = pixels, .d3d_format = D3DFMT_X8R8G8B8, .size = {4, 4}, .pitch = 16};
    struct window_dc dc;
    if (!window_dc_create(&desc, &dc))
        return false;
    window_dc_destroy(&dc);
    return !dc.context && !dc.bitmap;
}

static bool a_window_has_the_size_asked_for(void)
{
    HWND window = app_open_window(
        &(struct app_description){.title = "size", .width = 320, .height = 180, .hidden = true});
    RECT client = {0};
    GetClientRect(window, &client);
    DestroyWindow(window);
    return client.right == 320 && client.bottom == 180;
}

/* Igra in code page 1251, whatever the system's is. */
static bool a_section_is_found_in_another_code_page(void)
{
    static const char text[] = "[\xc8\xe3\xf0\xe0.exe]\nframe_limit = 30";
    static struct settings settings;
    const struct settings_file file = {.name = "test", .data = text, .size = sizeof(text) - 1};
    settings_read_file(&settings, &file, "Игра.exe");
    return settings.frame_limit == 30;
}

static bool a_name_that_is_no_utf8_says_so(void)
{
    size_t size = 0;
    errno = 0;
    return !file_read("\xff", &size) && errno == EILSEQ;
}

typedef BOOL(WINAPI *settings_reader)(const char *display, DWORD which, DEVMODEA *settings);

/* The import table's entry, which calls go through. Its name is decorated in a 32-bit program. */
#ifdef _WIN64
extern settings_reader imported_reader __asm__("__imp_EnumDisplaySettingsA");
#else
extern settings_reader imported_reader __asm__("__imp__EnumDisplaySettingsA@12");
#endif
static settings_reader system_reader;
static unsigned denials;

static BOOL WINAPI deny_at_first(const char *display, DWORD which, DEVMODEA *settings)
{
    if (!denials)
        return system_reader(display, which, settings);
    denials--;
    return FALSE;
}

static bool a_display_that_is_gone_for_a_moment_keeps_its_mode(void)
{
    struct window_display display;
    DWORD protection;
    window_list_displays(&display, 1);
    window_display_mode(&display);

    VirtualProtect(&imported_reader, sizeof(system_reader), PAGE_READWRITE, &protection);
    system_reader = imported_reader;
    imported_reader = deny_at_first;
    denials = 3;
    const struct window_mode mode = window_display_mode(&display);
    imported_reader = system_reader;
    return !denials && (int)mode.size.width == GetSystemMetrics(SM_CXSCREEN);
}

#define FAILS(check) (check() ? 0 : (puts("failed: " #check), 1))

int main(void)
{
    const int failed = FAILS(a_write_replaces_a_file) + FAILS(a_destroyed_context_is_forgotten) +
                       FAILS(a_window_has_the_size_asked_for) +
                       FAILS(a_section_is_found_in_another_code_page) +
                       FAILS(a_name_that_is_no_utf8_says_so) +
                       FAILS(a_display_that_is_gone_for_a_moment_keeps_its_mode);
    printf("%d passed, %d failed\n", 6 - failed, failed);
    return failed > 0;
}
