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
staged = {
  'vulkan': [system_headers, 'vulkan', 'vk_video', 'volk.h', 'volk.c'],
  'spirv': [system_headers, 'spirv'],
  'xxhash': [system_headers, 'xxhash.h'],
  'stb': [system_headers, 'stb'],
}
if not windows
  d3d9_header_names = ['d3d9.h', 'd3d9caps.h', 'd3d9types.h']
  staged += {'d3d9': [get_option('mingw_headers'), d3d9_header_names]}
endif
foreach name, headers : staged
  run_command(
    'scripts/lib/stage-headers',
    meson.project_build_root() / 'staged' / name,
    headers,
    check: true,
  )
endforeach

public_include = include_directories('include')
math_dep = cc.find_library('m', required: false)
# <volk.h>, <volk.c> and <vulkan/*.h>
vulkan_dep = declare_dependency(compile_args: ['-isystemstaged/vulkan', '-DVK_NO_PROTOTYPES'])
# <spirv/unified1/*.h>
spirv_headers_dep = declare_dependency(compile_args: '-isystemstaged/spirv')
xxhash_dep = declare_dependency(compile_args: '-isystemstaged/xxhash')
# <stb/*.h>
stb_dep = declare_dependency(compile_args: '-isystemstaged/stb', dependencies: math_dep)

com_arguments = ['-DCOBJMACROS', '-DCONST_VTABLE']
if windows
  d3d9_headers_dep = declare_dependency(compile_args: com_arguments, link_args: ['-ldxguid', '-luuid'])
  sdl_dep = dependency('', required: false)
else
  d3d9_headers_dep = declare_dependency(
    compile_args: com_arguments + ['-isystemstaged/d3d9'],
    include_directories: include_directories('include/ninefold/d3d9'),
  )
  sdl_dep = dependency('sdl2', include_type: 'system')
endif

subdir('src/base')
subdir('spirv')
subdir('src/shader')
subdir('src/window')
subdir('src/gpu')
subdir('src/d3d9')
subdir('src/tools')
subdir('layers')
subdir('tests')

if not windows
  subdir('include')
endif
if get_option('tests') and not windows
  subdir('docs/examples')
endif
