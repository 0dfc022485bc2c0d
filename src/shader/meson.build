shader_include = [include_directories('include'), public_include]
shader_sources = files(
  # Translation

  # Assembly, checking and interpreting
)
shader = static_library(
  'shader',
  shader_sources,
  include_directories: shader_include,
  dependencies: spirv_dep,
)
shader_dep = declare_dependency(
  link_with: shader,
  include_directories: shader_include,
  dependencies: base_core_dep,
)

if not windows
  shader_library = shared_library(
    'ninefold-shader',
    link_whole: shader,
    dependencies: spirv_dep,
    version: meson.project_version(),
    install: true,
  )
endif
