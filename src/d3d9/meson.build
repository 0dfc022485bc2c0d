d3d9_sources = files(
  # Objects, device, state and draws
  'core/check.c',
  'core/lock.c',
  'core/object.c',
  'core/private_data.c',
  'device/device.c',
  'device/recovery.c',
  'device/vtable.c',
  'draw/buffer.c',
  'draw/clear.c',
  'draw/declaration.c',
  'draw/draw.c',
  'draw/emulate.c',
  'draw/fvf.c',
  'draw/patch.c',
  'draw/query.c',
  'draw/shader.c',
  'draw/shader_files.c',
  'draw/validate.c',
  'draw/vendor.c',
  'draw/wrong_textures.c',
  'flush/flush.c',
  'flush/input.c',
  'flush/output.c',
  'flush/shaders.c',
  'flush/targets.c',
  'flush/textures.c',
  'state/entry.c',
  'state/input.c',
  'state/numbered.c',
  'state/output.c',
  'state/rules.c',
  'state/shaders.c',
  'state/state_block.c',

  # Formats, textures and surfaces
  'format/checks.c',
  'format/compressed.c',
  'format/fields.c',
  'format/pixels.c',
  'format/support.c',
  'format/table.c',
  'format/video.c',
  'resource/create.c',
  'resource/eviction.c',
  'resource/memory.c',
  'resource/palette.c',
  'resource/stretch.c',
  'resource/update.c',
  'texture/box.c',
  'texture/cpu_copy.c',
  'texture/image.c',
  'texture/image_check.c',
  'texture/image_lock.c',
  'texture/image_transfer.c',
  'texture/surface.c',
  'texture/texture.c',
  'texture/texture_2d.c',
  'texture/texture_cube.c',
  'texture/texture_volume.c',
  'texture/volume.c',

  # Adapters, devices and swap chains
  'adapter/caps.c',
  'adapter/direct3d.c',
  'adapter/identity.c',
  'adapter/modes.c',
  'present/bitmap.c',
  'present/buffers.c',
  'present/create_device.c',
  'present/cursor.c',
  'present/frame.c',
  'present/fullscreen.c',
  'present/gamma.c',
  'present/hud.c',
  'present/hud_paint.c',
  'present/implicit_chain.c',
  'present/limiter.c',
  'present/output.c',
  'present/parameters.c',
  'present/reset.c',
  'present/screenshot.c',
  'present/status.c',
  'present/swap_chain.c',
  'present/timing.c',

  # Fixed function
  'fixed/common_state.c',
  'fixed/flush.c',
  'fixed/lights.c',
  'fixed/link.c',
  'fixed/matrix.c',
  'fixed/shaders.c',
  'fixed/stages.c',
  'fixed/transforms.c',
  'fixed/vertex_blocks.c',
  'fixed/vertex_key.c',
  'process/clip_status.c',
  'process/cpu_vertex.c',
  'process/element.c',
  'process/fixed.c',
  'process/process.c',
  'process/sample.c',
  'process/shader.c',
)
d3d9 = static_library(
  'd3d9-core',
  d3d9_sources,
  c_args: draw_path_arguments,
  c_pch: d3d9_pch,
  dependencies: [gpu_dep, window_dep, glsl_dep, stb_dep, d3d9_headers_dep],
  override_options: draw_path_options,
)
# For unit tests, which include this room's private headers.
d3d9_internal_dep = declare_dependency(
  link_with: d3d9,
  include_directories: [include_directories('.'), spirv_include],
  dependencies: [gpu_dep, window_dep, d3d9_headers_dep],
)

d3d9_exports = files('exports/exports.c', 'exports/perf.c', 'exports/shader_validator.c')
if windows
  d3d9_library = shared_library(
    'd3d9',
    d3d9_exports,
    dependencies: d3d9_internal_dep,
    name_prefix: '',
    override_options: draw_path_options,
    # The linker would drop what only the .def file names.
    c_args: '-fno-lto',
    vs_module_defs: 'exports/d3d9.def',
    install: true,
  )
else
  d3d9_library = shared_library(
    'ninefold-d3d9',
    d3d9_exports,
    link_depends: 'exports/linux.map',
    dependencies: d3d9_internal_dep,
    link_args: [
      '-Wl,--version-script=' + meson.current_source_dir() / 'exports/linux.map',
      # Its workers may outlive a dlclose.
      '-Wl,-z,nodelete',
    ],
    version: meson.project_version(),
    soversion: 0, # Direct3D 9 will not change.
    install: true,
  )
endif

# For plain Direct3D 9 programs. On Windows they get whichever d3d9.dll the loader finds.
d3d9_program_dep = declare_dependency(
  link_with: windows ? [] : d3d9_library,
  link_args: windows ? ['-ld3d9'] : [],
  dependencies: [d3d9_headers_dep, sdl_dep, math_dep],
)
