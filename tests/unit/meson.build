docs_dep = declare_dependency(compile_args: '-DDOCS="@0@/docs"'.format(meson.project_source_root()))

# A row NAME builds NAME.c, with the given dependencies, into the cmocka program test-NAME.
unit_tests = {
  # base
  'containers': [base_dep],
  'files': [base_dep],
  'settings': [base_dep, docs_dep],
  'threads': [base_dep],

  # spirv and translation

  # Assembly, checking and interpreting
  'assemble': [shader_dep],

  # gpu

  # d3d9
  'pixels': [d3d9_internal_dep],
  'storage': [d3d9_internal_dep],
}

foreach name, dependencies : unit_tests
  program = executable('test-' + name, name + '.c', dependencies: [cmocka_dep, dependencies])
  test(name, program, suite: 'unit', timeout: 300)
endforeach
