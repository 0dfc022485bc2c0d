gpu_include = include_directories('include')
gpu_sources = files(
)
gpu = static_library(
  'gpu',
  gpu_sources,
  include_directories: gpu_include,
  dependencies: [base_dep, shader_dep, window_dep, glsl_dep, vulkan_dep],
)
gpu_dep = declare_dependency(
  link_with: gpu,
  include_directories: gpu_include,
  dependencies: [base_dep, shader_dep],
)
