docs_dep = declare_dependency(compile_args: '-DDOCS="@0@/docs"'.format(meson.project_source_root()))

spirv_tools_dep = declare_dependency(
  dependencies: [cc.find_library('SPIRV-Tools'), math_dep],
  link_args: '-l:libstdc++.so.6',
)

# A row NAME builds NAME.c, with the given dependencies, into the cmocka program test-NAME.
unit_tests = {
  # base
  'containers': [base_dep],
  'files': [base_dep],
  'settings': [base_dep, docs_dep],
  'text': [base_dep],
  'threads': [base_dep],

  # spirv and translation
  'builder': [spirv_dep],
  'decode': [shader_dep],
  'reflect': [shader_dep],
  'samplers': [shader_dep, spirv_dep, glsl_dep, spirv_tools_dep],
  'translate': [
    shader_dep,
    spirv_headers_dep,
    spirv_tools_dep,
    declare_dependency(link_args: '-Wl,--wrap=malloc'),
  ],

  # Assembly, checking and interpreting
  'assemble': [shader_dep, base_dep],
  'check': [shader_dep],
  'interpret': [shader_dep],

  # gpu
  'barriers': [gpu_internal_dep],
  'history': [gpu_internal_dep],
  'lifetimes': [gpu_internal_dep],
  'pipeline_limit': [
    gpu_internal_dep,
    declare_dependency(link_args: '-Wl,--wrap=pipeline_compile'),
  ],
  'ranges': [gpu_internal_dep],
  'ring': [gpu_internal_dep],

  # d3d9
  'adapter': [d3d9_program_dep, d3d9_internal_dep],
  'cpu_copy': [d3d9_internal_dep],
  'depth_bias': [d3d9_program_dep, d3d9_internal_dep, gpu_internal_dep],
  'fixed': [d3d9_internal_dep],
  'hud': [d3d9_internal_dep],
  'limiter': [d3d9_internal_dep],
  'managed_buffers': [d3d9_program_dep, d3d9_internal_dep],
  'pixels': [d3d9_internal_dep],
  'presenting': [d3d9_program_dep, d3d9_internal_dep, dependency('x11', include_type: 'system')],
  'storage': [d3d9_internal_dep],
  'warm_start': [
    d3d9_internal_dep,
    gpu_internal_dep,
    sdl_dep,
    declare_dependency(
      sources: files('../../src/d3d9/exports/exports.c'),
      link_args: '-Wl,--wrap=pipeline_compile',
    ),
  ],
}

foreach name, dependencies : unit_tests
  program = executable('test-' + name, name + '.c', dependencies: [cmocka_dep, sanitizers_dep, dependencies])
  # That one reads the screen, where another's window or mode would be in the way.
  test(name, program, suite: 'unit', timeout: 300, is_parallel: name != 'presenting')
endforeach
