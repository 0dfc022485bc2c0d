app_include = include_directories('include')
app = static_library(
  'app',
  files('app.c', windows ? 'win32.c' : 'sdl.c'),
  include_directories: app_include,
  dependencies: [base_dep, shader_dep, d3d9_headers_dep, sdl_dep],
)
app_dep = declare_dependency(
  link_with: app,
  include_directories: app_include,
  dependencies: [base_dep, d3d9_program_dep, sanitizers_dep],
)
