project(
  'ninefold',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'werror=true', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')
windows = host_machine.system() == 'windows'
with_device = get_option('device')

if cc.get_id() == 'clang'
  # It asks for every field of a table's row, where GCC lets the last ones be zero.
  add_project_arguments('-Wno-missing-field-initializers', language: 'c')
endif
add_project_arguments(
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wmissing-prototypes',
  '-Wvla',
  # Results must be the same bits on every compiler and processor.
  '-ffp-contract=off',
  '-fvisibility=hidden',
  '-DNINEFOLD_VERSION="@0@"'.format(meson.project_version()),
  language: 'c',
)
if windows
  add_project_arguments(
    '-D_WIN32_WINNT=0x0601',
    '-DWIN32_LEAN_AND_MEAN',
    '-D_USE_MATH_DEFINES',
    '-D__USE_MINGW_ANSI_STDIO=1',
    language: 'c',
  )
  add_project_link_arguments('-static', '-static-libgcc', language: 'c')
else
  add_project_arguments('-D_GNU_SOURCE', language: 'c')
endif
if host_machine.cpu_family() == 'x86'
  # Games change the x87 control word, and call with a stack aligned to four bytes.
  add_project_arguments('-msse2', '-mfpmath=sse', '-mstackrealign', language: 'c')
  if windows
    add_project_link_arguments('-Wl,--enable-stdcall-fixup', '-Wl,--kill-at', language: 'c')
  endif
endif

# MinGW must not see the whole of /usr/include, nor Linux the whole of MinGW's headers, so each
# header-only dependency is linked into a folder of its own under the build folder.
system_headers = get_option('system_headers')
staged = {'spirv': [system_headers, 'spirv'], 'xxhash': [system_headers, 'xxhash.h']}
if with_device
  staged += {
    'vulkan': [system_headers, 'vulkan', 'vk_video', 'volk.h', 'volk.c'],
    'stb': [system_headers, 'stb'],
  }
endif
if with_device and not windows
  d3d9_header_names = ['d3d9.h', 'd3d9caps.h', 'd3d9types.h']
  staged += {'d3d9': [get_option('mingw_headers'), d3d9_header_names]}
endif
staged_folder = meson.project_build_root() / 'staged'
foreach name, headers : staged
  run_command('scripts/lib/stage-headers', staged_folder / name, headers, check: true)
endforeach
# The compiler runs in the topmost build folder. A relative path lets ccache serve any checkout.
use_staged = '-isystem' + (meson.is_subproject() ? staged_folder : 'staged')

# A draw crosses many small files, so a release of the DLL is optimised as a whole.
windows_release = windows and get_option('buildtype') == 'release'
draw_path_options = windows_release ? ['b_lto=true'] : []
# A precompiled header, only in a release, since clang-tidy cannot read GCC's.
d3d9_pch = windows_release ? meson.current_source_dir() / 'src/d3d9/pch/system.h' : []
# Joining fields that were stored one by one into a vector load stalls the processor.
draw_path_arguments = ['-fno-tree-slp-vectorize']
if host_machine.cpu_family() in ['x86', 'x86_64']
  draw_path_arguments += '-mprfchw'
endif

public_include = include_directories('include')
math_dep = cc.find_library('m', required: false)
# <volk.h>, <volk.c> and <vulkan/*.h>
vulkan_dep = declare_dependency(compile_args: [use_staged / 'vulkan', '-DVK_NO_PROTOTYPES'])
# <spirv/unified1/*.h>
spirv_headers_dep = declare_dependency(compile_args: use_staged / 'spirv')
xxhash_dep = declare_dependency(compile_args: use_staged / 'xxhash')
# <stb/*.h>
stb_dep = declare_dependency(compile_args: use_staged / 'stb', dependencies: math_dep)

com_arguments = ['-DCOBJMACROS', '-DCONST_VTABLE']
sdl_dep = dependency('', required: false)
if windows
  d3d9_headers_dep = declare_dependency(compile_args: com_arguments, link_args: ['-ldxguid', '-luuid'])
elif with_device
  d3d9_include = include_directories('include/ninefold/d3d9')
  d3d9_headers_dep = declare_dependency(
    compile_args: com_arguments + [use_staged / 'd3d9'],
    include_directories: d3d9_include,
  )
  sdl_dep = dependency('sdl2', include_type: 'system')
endif

subdir('src/base')
subdir('spirv')
subdir('src/shader')
if with_device
  subdir('src/window')
  subdir('src/gpu')
  subdir('src/d3d9')
endif
subdir('include')
if meson.is_subproject() or not with_device
  subdir_done()
endif

# For each Linux program that loads a driver.
sanitizers_dep = declare_dependency(sources: windows ? [] : files('tests/sanitizers.c'))

subdir('src/tools')
subdir('layers')
subdir('tests')
subdir('docs')
