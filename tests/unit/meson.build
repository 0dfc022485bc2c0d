# A row NAME builds NAME.c, with the given dependencies, into the cmocka program test-NAME.
unit_tests = {
  # base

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
