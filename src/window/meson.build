window_include = include_directories('include')
if windows
  window_sources = files(
  )
  window_system = [cc.find_library('user32'), cc.find_library('gdi32')]
else
  window_sources = files(
  )
  window_system = [sdl_dep]
endif
window = static_library(
  'window',
  window_sources,
  include_directories: window_include,
  dependencies: [base_dep, d3d9_headers_dep, vulkan_dep, window_system],
)
window_dep = declare_dependency(
  link_with: window,
  include_directories: window_include,
  dependencies: base_dep,
)
