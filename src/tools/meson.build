subdir('app')
subdir('command')

# The command. It takes from the gpu room only what lists GPUs, so it needs no SDL, and no Vulkan
# until `doctor` loads it.
ninefold_command = executable(
  'ninefold',
  command_sources,
  include_directories: command_include,
  dependencies: [base_dep, shader_dep, gpu_dep, sanitizers_dep],
  install: true,
)

# The demo
executable(
  'ninefold-demo',
  files('demo/main.c', 'demo/scene.c', 'demo/shaders.c'),
  dependencies: [app_dep, stb_dep],
  install: windows,
)
