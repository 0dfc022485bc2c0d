if get_option('tests') and not windows
  cmocka_dep = dependency('cmocka')
  subdir('unit')
  subdir('shaders')
  subdir('fuzz')
  subdir('sweep')
  subdir('random')
endif
if get_option('tests') or windows
  subdir('conformance')
  subdir('bench')
endif
subdir('scripts')
