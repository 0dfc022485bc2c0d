# Programs that scripts/test needs for its checks of the set-up and of dist/.
executable('invalid-call', 'invalid_call.c', dependencies: [vulkan_dep, base_dep])
if not windows
  executable('installed', 'installed.c', dependencies: [shader_dep, d3d9_program_dep],
    build_by_default: false)
endif

if windows
  shared_library('proxy', 'proxy.c', name_prefix: '', dependencies: d3d9_headers_dep)
  executable('test-win32', 'win32.c', dependencies: [app_dep, window_dep],
    include_directories: include_directories('../../src/tools/app'))
endif
