# Ninefold under the fault layer. It is linked in whole, so that its allocations can be failed too.
wrapped = ['calloc', 'free', 'malloc', 'pthread_create', 'realloc', 'realpath', 'strdup']
faults_dep = declare_dependency(
  link_with: static_library(
    'faults',
    files('allocations.c', 'driver.c', 'game.c', 'things.c'),
    c_args: '-DLAYERS="@0@/layers"'.format(meson.project_build_root()),
    include_directories: include_directories('../../layers'),
    dependencies: [base_dep, shader_dep, d3d9_headers_dep, sdl_dep],
  ),
  sources: files('../../src/d3d9/exports/exports.c'),
  include_directories: include_directories('../../layers'),
  link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped),
  dependencies: [d3d9_internal_dep, sdl_dep, sanitizers_dep],
)

# scripts/test runs it.
executable(
  'ninefold-fault-sweep',
  ['entry_points.c', 'sweep.c'],
  c_args: gpu_arguments,
  link_args: '-Wl,--wrap=volkInitialize,--wrap=volkLoadDeviceTable',
  dependencies: [faults_dep, glsl_dep, vulkan_dep],
)

fault_tests = {
  'loss': ['loss.c'],
  'scarcity': ['placement.c', 'scarcity.c'],
  'unlock': ['unlock.c'],
}
foreach name, sources : fault_tests
  program = executable('test-' + name, sources, dependencies: [faults_dep, gpu_internal_dep, cmocka_dep])
  test(name, program, depends: layer_libraries, suite: 'unit', timeout: 300)
endforeach
