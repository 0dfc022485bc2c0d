# ninefold-conform: tests against the public Direct3D 9 API only. A file is an area.
conform_areas = files(
  # Objects, state and draws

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
    dependencies: [base_dep, shader_dep, d3d9_headers_dep, sdl_dep, stb_dep],
  ),
  # The library under test is looked up at run time. On Linux ours is linked in as the default.
  link_with: windows ? [] : d3d9_library,
  dependencies: [base_dep, shader_dep, d3d9_headers_dep, sdl_dep, math_dep],
)

executable(
  'ninefold-conform',
  conform_areas,
  dependencies: [harness_dep, shader_cases_dep],
  install: windows,
)

# selftest/check.py runs it.
executable(
  'harness-selftest',
  'selftest/misbehave.c',
  dependencies: harness_dep,
)
