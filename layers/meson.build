# Vulkan layers for tests and benchmarks. They load on the Linux side, under Wine too.
if windows
  subdir_done()
endif

rows = {}
foreach kind : ['command', 'fallible', 'feature']
  rows += {kind: custom_target(
    input: system_headers / '../share/vulkan/registry/vk.xml',
    output: kind + '_rows.h',
    command: [find_program('registry.py'), '@INPUT@', '@OUTPUT@'],
  )}
endforeach

layers = {
  'count': [
    'Counts commands and pipeline compiles, and can drop per-draw commands',
    ['count.c', rows['command']],
  ],
  'fault': ['Makes chosen calls fail', ['fault.c', rows['fallible']]],
  'instructions': ['Counts the GPU instructions that RADV makes of each pipeline', ['instructions.c']],
  'restrict': [
    'Makes the driver look like a lesser device',
    [
      files('restrict/memory.c', 'restrict/profiles.c', 'restrict/restrict.c', 'restrict/samplers.c'),
      rows['feature'],
    ],
  ],
}
layer_libraries = []
foreach name, layer : layers
  layer_libraries += shared_module(
    'VkLayer_ninefold_' + name,
    ['layer.c', layer[1]],
    c_args: '-DVK_ENABLE_BETA_EXTENSIONS',
    dependencies: [base_dep, spirv_headers_dep, vulkan_dep],
    # Threads keep pointers into a layer after its instance has gone.
    link_args: '-Wl,-z,nodelete',
    build_by_default: get_option('tests'),
  )
  configure_file(
    input: 'manifest.json.in',
    output: name + '.json',
    configuration: {'NAME': name, 'DESCRIPTION': layer[0]},
  )
endforeach
alias_target('vulkan-layers', layer_libraries)
