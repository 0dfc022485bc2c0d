# Seeded random calls, for the sanitizers and the validation layer to watch.
executable(
  'ninefold-random-calls',
  files(
    'access.c',
    'choose.c',
    'create.c',
    'display.c',
    'draw.c',
    'main.c',
    'session.c',
    'shaders.c',
    'state.c',
  ),
  dependencies: [d3d9_program_dep, shader_dep, sanitizers_dep],
)
