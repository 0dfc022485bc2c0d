# The two libraries as others find them: in a subproject and, on Linux, once they are installed.
meson.override_dependency(
  'ninefold-shader',
  declare_dependency(link_with: windows ? shader : shader_library, include_directories: public_include),
)
if windows
  subdir_done()
endif

pkgconfig = import('pkgconfig')
install_headers('ninefold/shader.h', 'ninefold/layout.h', subdir: 'ninefold')
pkgconfig.generate(
  name: 'ninefold-shader',
  description: 'Translates Direct3D 9 shader bytecode to SPIR-V',
  libraries: ['-L${libdir}', '-lninefold-shader'],
)
if not with_device
  subdir_done()
endif

meson.override_dependency(
  'ninefold-d3d9',
  declare_dependency(
    link_with: d3d9_library,
    compile_args: use_staged / 'd3d9',
    include_directories: d3d9_include,
    dependencies: sdl_dep,
  ),
)
install_headers('ninefold/d3d9/objbase.h', 'ninefold/d3d9/windows.h', subdir: 'ninefold/d3d9')
foreach header : d3d9_header_names
  install_headers(get_option('mingw_headers') / header, subdir: 'ninefold/d3d9')
endforeach
pkgconfig.generate(
  name: 'ninefold-d3d9',
  description: 'Direct3D 9 on Vulkan, with SDL2 windows',
  libraries: ['-L${libdir}', '-lninefold-d3d9'],
  subdirs: 'ninefold/d3d9',
  requires: 'sdl2',
)
