# libFuzzer targets. scripts/fuzz builds them with clang; other builds only compile them.
foreach name : ['assembly', 'bytecode', 'effect']
  dependencies = [shader_dep, spirv_headers_dep]
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable(
      'fuzz-' + name,
      name + '.c',
      dependencies: dependencies,
      link_args: '-fsanitize=fuzzer',
    )
  else
    static_library('fuzz-' + name, name + '.c', dependencies: dependencies)
  endif
endforeach
