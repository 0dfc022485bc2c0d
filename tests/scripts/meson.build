# Programs that scripts/test needs for its checks of the set-up and of dist/.
executable('invalid-call', 'invalid_call.c', dependencies: [vulkan_dep, base_dep])
if not windows
  executable('installed', 'installed.c', dependencies: [shader_dep, d3d9_program_dep],
    build_by_default: false)
endif

if windows
  shared_library('proxy', 'proxy.c', name_prefix: '', dependencies: d3d9_headers_dep)
endif
