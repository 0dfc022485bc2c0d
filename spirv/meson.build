spirv_include = [include_directories('include'), public_include]
spirv_sources = files(
  'amend/amend.c',
  'amend/editor.c',
  'amend/lookups.c',
  'builder.c',
  'outputs.c',
  'packed.c',
  'samplers.c',
)
spirv = static_library(
  'spirv',
  spirv_sources,
  include_directories: spirv_include,
  dependencies: [base_core_dep, spirv_headers_dep],
)
spirv_dep = declare_dependency(
  link_with: spirv,
  include_directories: spirv_include,
  dependencies: [base_core_dep, spirv_headers_dep],
)

if not with_device
  subdir_done()
endif

# A row is a name, a GLSL source, and any further arguments for glslang. It gives "NAME.spv.h",
# which defines `const uint32_t NAME[]` and so belongs in one source file. The large ones, of fixed
# function, give "NAME.packed.h" instead: see spirv/packed.h.
glsl_shaders = [
  # Copies and presenting
  ['quad_vertex', 'quad/quad.vert'],
  ['quad_color', 'quad/quad.frag'],
  ['quad_depth', 'quad/quad.frag', '-DDEPTH'],
  ['quad_first_sample_depth', 'quad/quad.frag', '-DDEPTH', '-DFIRST_SAMPLE'],

  # Fixed function
  ['fixed_vertex', 'fixed/vertex.vert', '-g0'],
  ['fixed_vertex_clipped', 'fixed/vertex.vert', '-g0', '-DCLIP_PLANES'],
  ['fixed_pixel', 'fixed/pixel.frag', '-g0'],
  ['fixed_pixel_all_stages', 'fixed/pixel.frag', '-g0', '-DALL_STAGES'],
  ['fixed_pixel_flat', 'fixed/pixel.frag', '-g0', '-DFLAT_COLORS'],
  ['fixed_pixel_flat_all_stages', 'fixed/pixel.frag', '-g0', '-DFLAT_COLORS', '-DALL_STAGES'],
]

glslang = find_program('glslangValidator')
glsl_headers = []
foreach row : glsl_shaders
  arguments = []
  foreach index : range(2, row.length())
    arguments += row[index]
  endforeach
  packed = row[1].startswith('fixed/')
  compiled = custom_target(
    input: row[1],
    output: row[0] + (packed ? '.spv' : '.spv.h'),
    depfile: row[0] + '.spv.d',
    command: [
      glslang, '--quiet', '--target-env', 'vulkan1.1',
      '-I' + meson.project_source_root() / 'include',
      '--depfile', '@DEPFILE@', packed ? [] : ['--vn', row[0]], arguments,
      '-o', '@OUTPUT@', '@INPUT@',
    ],
  )
  if packed
    compiled = custom_target(
      input: compiled,
      output: row[0] + '.packed.h',
      command: [find_program('pack.py'), row[0], '@INPUT@', '@OUTPUT@'],
    )
  endif
  glsl_headers += compiled
endforeach
glsl_dep = declare_dependency(sources: glsl_headers, include_directories: spirv_include)
