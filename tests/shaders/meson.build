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

# ninefold-conform carries these, so that it is one file.
built_in_cases = custom_target(
  input: files(
    'arithmetic.case',
    'flow.case',
    'modifiers.case',
    'pixel_1.case',
    'registers.case',
    'sampling.case',
    'special_values.case',
  ),
  output: 'built_in_cases.h',
  command: [find_program('embed.py'), '@OUTPUT@', '@INPUT@'],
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
