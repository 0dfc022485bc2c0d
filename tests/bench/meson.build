# ninefold-bench: the CPU cost of a draw, on any d3d9.dll.
executable(
  'ninefold-bench',
  files('assets.c', 'main.c', 'scenes.c', 'waits.c'),
  dependencies: app_dep,
  install: windows,
)

# ninefold-bench-shaders: one draw with each of many shaders.
executable(
  'ninefold-bench-shaders',
  'shaders.c',
  dependencies: [app_dep, shader_dep],
  build_by_default: get_option('tests'),
)

# bench-pacing: the frame limiter's accuracy and cost.
executable('bench-pacing', 'pacing.c', dependencies: [app_dep, math_dep])

# bench-translate: the translator beside MojoShader.
mojoshader_dep = dependency('mojoshader', required: false, include_type: 'system')
if not windows and mojoshader_dep.found()
  executable(
    'bench-translate',
    'translate.c',
    dependencies: [shader_dep, base_dep, mojoshader_dep],
    link_args: '-Wl,--wrap=malloc,--wrap=free',
  )
endif
