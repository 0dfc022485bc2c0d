base_include = include_directories('include')

# The part with no global state that needs only libc: common, list, arena, hash, map and text.
base_core = static_library(
  'base-core',
  files('arena.c', 'common.c', 'map.c', 'text.c'),
  include_directories: base_include,
)
base_core_dep = declare_dependency(
  link_with: base_core,
  include_directories: base_include,
  dependencies: [xxhash_dep, math_dep],
)

base_sources = files(
  'file.c',
  'log.c',
  'recursive_mutex.c',
  'settings/dxvk.c',
  'settings/encoding.c',
  'settings/file.c',
  'settings/games.c',
  'settings/process.c',
  'settings/table.c',
  'slab.c',
)
if windows
  base_sources += files('win32/clock.c', 'win32/file.c', 'win32/library.c', 'win32/thread.c')
  base_sources += files('win32/code_page.c', 'win32/console.c', 'win32/section.c', 'win32/wide.c')
  base_system = [cc.find_library('ntdll')]
else
  base_sources += files('posix/clock.c', 'posix/file.c', 'posix/library.c', 'posix/thread.c')
  base_sources += files('posix/code_page.c', 'posix/console.c', 'posix/section.c')
  base_system = [dependency('threads'), dependency('dl')]
endif
base = static_library(
  'base',
  base_sources,
  dependencies: [base_core_dep, base_system],
  build_by_default: false,
)
base_dep = declare_dependency(link_with: base, dependencies: [base_core_dep, base_system])
