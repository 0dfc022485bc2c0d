# The headers and pkg-config files of the two Linux libraries.
install_headers('ninefold/shader.h', 'ninefold/layout.h', subdir: 'ninefold')
install_headers('ninefold/d3d9/objbase.h', 'ninefold/d3d9/windows.h', subdir: 'ninefold/d3d9')
foreach header : d3d9_header_names
  install_headers(get_option('mingw_headers') / header, subdir: 'ninefold/d3d9')
endforeach

pkgconfig = import('pkgconfig')
pkgconfig.generate(
  name: 'ninefold-shader',
  description: 'Translates Direct3D 9 shader bytecode to SPIR-V',
  libraries: ['-L${libdir}', '-lninefold-shader'],
)
pkgconfig.generate(
  name: 'ninefold-d3d9',
  description: 'Direct3D 9 on Vulkan, with SDL2 windows',
  libraries: ['-L${libdir}', '-lninefold-d3d9'],
  subdirs: 'ninefold/d3d9',
  requires: 'sdl2',
)
