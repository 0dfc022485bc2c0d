# Seeded walks through Direct3D's state, against the same draws with everything set afresh.
walks_program = executable(
  'test-walks',
  'knobs.c',
  'props.c',
  'walks.c',
  '../random/choose.c',
  include_directories: include_directories('../conformance', '../random'),
  dependencies: harness_dep,
)
test('walks', walks_program, args: ['--quiet'], timeout: 300)
