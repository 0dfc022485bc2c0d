# Built as its readers would build it: against the shared library and the Vulkan loader.
example = executable(
  'example-vulkan',
  'vulkan.c',
  include_directories: public_include,
  link_with: shader_library,
  dependencies: [dependency('vulkan'), math_dep, sanitizers_dep],
)
test('example-vulkan', example, suite: 'unit')
