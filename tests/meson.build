if not windows
  cmocka_dep = dependency('cmocka')
  subdir('unit')
  subdir('shaders')
  subdir('fuzz')
endif
subdir('conformance')
subdir('bench')
