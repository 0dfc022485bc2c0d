subdir('app')

# The command
ninefold_command = executable(
  'ninefold',
  files(
    'command/asm.c',
    'command/batch.c',
    'command/check.c',
    'command/dis.c',
    'command/input.c',
    'command/main.c',
    'command/names.c',
    'command/run.c',
    'command/translate.c',
  ),
  dependencies: [base_dep, shader_dep],
  install: true,
)

# The demo
executable(
  'ninefold-demo',
  files('demo/main.c', 'demo/scene.c', 'demo/shaders.c'),
  dependencies: [app_dep, stb_dep],
  install: windows,
)
