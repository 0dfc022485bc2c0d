# Vulkan layers for tests and benchmarks. They load on the Linux side, under Wine too.
if windows
  subdir_done()
endif

commands = custom_target(
  input: system_headers / '../share/vulkan/registry/vk.xml',
  output: 'commands.h',
  command: [find_program('list_commands.py'), '@INPUT@', '@OUTPUT@'],
)

layer_descriptions = {
  'count': 'Counts commands and pipeline compiles, and can drop per-draw commands',
}
layer_libraries = []
foreach name, description : layer_descriptions
  layer_libraries += shared_module(
    'VkLayer_ninefold_' + name,
    [name + '.c', 'layer.c', commands],
    dependencies: [base_dep, vulkan_dep],
    # Threads keep pointers into a layer after its instance has gone.
    link_args: '-Wl,-z,nodelete',
  )
  configure_file(
    input: 'manifest.json.in',
    output: name + '.json',
    configuration: {'NAME': name, 'DESCRIPTION': description},
  )
endforeach
alias_target('vulkan-layers', layer_libraries)
