window_include = include_directories('include')
if windows
  window_sources = files(
    'modes.c',
    'win32/cursor.c',
    'win32/display.c',
    'win32/fullscreen.c',
    'win32/gdi.c',
    'win32/subclass.c',
    'win32/window.c',
  )
  window_system = [cc.find_library('user32'), cc.find_library('gdi32')]
else
  window_sources = files(
    'modes.c',
    'sdl/cursor.c',
    'sdl/display.c',
    'sdl/extensions.c',
    'sdl/fullscreen.c',
    'sdl/surface.c',
    'sdl/window.c',
  )
  window_system = [sdl_dep]
endif
window = static_library(
  'window',
  window_sources,
  include_directories: window_include,
  dependencies: [base_dep, vulkan_dep, window_system],
)
window_dep = declare_dependency(
  link_with: window,
  include_directories: window_include,
  dependencies: base_dep,
)
