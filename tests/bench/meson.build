# ninefold-bench: the CPU cost of a draw, on any d3d9.dll.
executable('ninefold-bench', files('main.c', 'scenes.c'), dependencies: app_dep, install: windows)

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
