shader_include = [include_directories('include'), public_include]
shader_sources = files(
  # Translation
  'bytecode/decode.c',
  'bytecode/opcodes.c',
  'bytecode/reads.c',
  'bytecode/validate.c',
  'emit/arithmetic.c',
  'emit/blocks.c',
  'emit/constants.c',
  'emit/emit.c',
  'emit/flow.c',
  'emit/inputs.c',
  'emit/operands.c',
  'emit/pixel.c',
  'emit/product.c',
  'emit/registers.c',
  'emit/sampling.c',
  'emit/sincos.c',
  'emit/texture.c',
  'emit/value.c',
  'emit/vertex.c',
  'translate/constant_table.c',
  'translate/exactness.c',
  'translate/link.c',
  'translate/module.c',
  'translate/ranges.c',
  'translate/signature.c',
  'translate/translate.c',
  'translate/usage.c',
)
shader = static_library(
  'shader',
  shader_sources,
  include_directories: shader_include,
  dependencies: spirv_dep,
)

# Assembly, checking and interpreting, which libninefold-shader does without.
shader_tools = static_library(
  'shader-tools',
  files(
    'check/check.c',
    'check/dataflow.c',
    'check/flow.c',
    'check/instruction.c',
    'check/operands.c',
    'check/pixel1.c',
    'check/slots.c',
    'container/effect.c',
    'container/identify.c',
    'interpret/arithmetic.c',
    'interpret/inputs.c',
    'interpret/interpret.c',
    'interpret/registers.c',
    'interpret/texture.c',
    'text/assemble.c',
    'text/directive.c',
    'text/disassemble.c',
    'text/encoding.c',
    'text/lexer.c',
    'text/parse_instruction.c',
    'text/parse_operand.c',
    'text/syntax.c',
  ),
  include_directories: shader_include,
  dependencies: base_core_dep,
  build_by_default: false,
)

shader_dep = declare_dependency(
  link_with: [shader_tools, shader],
  include_directories: shader_include,
  dependencies: base_core_dep,
)

if not windows
  shader_library = shared_library(
    'ninefold-shader',
    link_whole: shader,
    dependencies: spirv_dep,
    version: meson.project_version(),
    soversion: 0, # The interface only grows, so programs keep loading it whatever the release.
    install: true,
  )
endif
