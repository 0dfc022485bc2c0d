# ninefold-conform: tests against the public Direct3D 9 API only. A file is an area.
conform_areas = files(
  # Objects, state and draws
  'blending.c',
  'buffers.c',
  'clear.c',
  'constants.c',
  'declarations.c',
  'depth_stencil.c',
  'draws.c',
  'draws_in_a_row.c',
  'linking.c',
  'objects.c',
  'queries.c',
  'samplers.c',
  'state.c',
  'state_blocks.c',
  'state_changes.c',
  'targets.c',
  'vendor.c',

  # Formats, textures and copies
  'copies.c',
  'format_checks.c',
  'formats.c',
  'locks.c',
  'textures.c',

  # Adapters and swap chains
  'adapter.c',
  'exports.c',
  'fullscreen.c',
  'reset.c',
  'swap_chain.c',

  # Fixed function
  'fixed/clip_planes.c',
  'fixed/fog.c',
  'fixed/lighting.c',
  'fixed/points.c',
  'fixed/process_vertices.c',
  'fixed/shading.c',
  'fixed/texcoords.c',
  'fixed/texture_stages.c',
  'fixed/transforms.c',
  'fixed/vertex_blending.c',

  # Shaders
  'shader_cases.c',
  'shader_rig.c',

  # Rasterisation, sincos and threads
  'ordering.c',
  'rasterizer.c',
  'sincos.c',
  'threads.c',
)
if windows
  # Areas that call Win32 itself
  conform_areas += files(
    'address_space.c',
    'focus.c',
    'gdi.c',
    'library.c',
  )
endif

harness_sources = files(
  'harness/draw.c',
  'harness/expect.c',
  'harness/fixture.c',
  'harness/journal.c',
  'harness/main.c',
  'harness/objects.c',
  'harness/picture.c',
  'harness/readback.c',
  'harness/registry.c',
  'harness/runner.c',
  'harness/scope.c',
  'harness/system.c',
  'harness/text.c',
  'report/baseline.c',
  'report/data.c',
  'report/figures.c',
  'report/html.c',
  'report/writer.c',
  windows ? 'harness/system_win32.c' : 'harness/system_linux.c',
)
harness_dep = declare_dependency(
  link_whole: static_library(
    'harness',
    harness_sources,
    # GCC 12 takes UBSan's own check of a format for a null argument.
    c_args: get_option('b_sanitize') == 'none' ? [] : ['-Wno-format-truncation'],
    dependencies: [base_dep, shader_dep, d3d9_headers_dep, sdl_dep, stb_dep],
  ),
  # The library under test is looked up at run time. On Linux ours is linked in as the default.
  link_with: windows ? [] : d3d9_library,
  dependencies: [base_dep, shader_dep, d3d9_headers_dep, sdl_dep, math_dep, sanitizers_dep],
)

executable(
  'ninefold-conform',
  conform_areas,
  built_in_cases,
  c_pch: d3d9_pch,
  dependencies: [harness_dep, shader_cases_dep],
  install: windows,
)

# selftest/check.py runs it.
executable(
  'harness-selftest',
  'selftest/misbehave.c',
  dependencies: harness_dep,
)

# own/ uses the harness for Ninefold's own promises, which no other library makes.
if windows
  executable('test-own', 'own/recovery.c', 'own/windowing.c', dependencies: harness_dep)
else
  own_program = executable(
    'test-own',
    'own/endurance.c',
    'own/frugality.c',
    'own/locked.c',
    'own/settings.c',
    dependencies: harness_dep,
  )
  test('locked-buffers', own_program, args: ['--filter', 'locked.'], timeout: 300)
  shader_folder = meson.current_build_dir() / 'shader-files'
  test(
    'drawing-settings',
    own_program,
    args: ['--filter', 'settings.'],
    env: {
      'NINEFOLD_A8_TARGETS': 'false',
      'NINEFOLD_ANISOTROPY': '16',
      'NINEFOLD_DEPTH_CUBES': 'true',
      'NINEFOLD_DISCARD_KEEPS_CONTENTS': 'true',
      'NINEFOLD_LOD_BIAS': '-1',
      'NINEFOLD_SHADER_DUMP': shader_folder,
      'NINEFOLD_SHADER_REPLACE': shader_folder,
      'NINEFOLD_VENDOR_ID': '0x10de',
      'NINEFOLD_VIDEO_MEMORY': '512',
      'NINEFOLD_WHOLE_BUFFER_LOCKS': 'true',
      'NINEFOLD_WRONG_TEXTURES': 'zero',
      'NINEFOLD_X4R4G4B4': 'false',
    },
    timeout: 300,
  )
  # The validation layer's own memory grows, so this one runs with no layers.
  test(
    'endurance',
    own_program,
    args: ['--filter', 'endurance.', '--filter', 'frugality.'],
    env: {'VK_INSTANCE_LAYERS': ''},
    timeout: 300,
  )
endif
