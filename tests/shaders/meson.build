# Shader cases in text: what reads, plays and generates them. ninefold-conform adds the GPU.
shader_cases_dep = declare_dependency(
  link_with: static_library(
    'shader-cases',
    files(
      'runner/generate_case.c',
      'runner/generate_shader.c',
      'runner/parse.c',
      'runner/pattern.c',
      'runner/play.c',
      'runner/scene.c',
    ),
    dependencies: [base_dep, shader_dep],
  ),
  include_directories: '.',
  dependencies: [base_dep, shader_dep],
)

if get_option('tests') and not windows
  executable('generate-shader-cases', 'generate.c', dependencies: shader_cases_dep)
  test(
    'shader-cases',
    executable(
      'test-shader-cases',
      'interpret.c',
      c_args: '-DCASES_FOLDER="@0@"'.format(meson.current_source_dir()),
      dependencies: [cmocka_dep, shader_cases_dep],
    ),
    suite: 'unit',
    timeout: 300,
  )
endif
