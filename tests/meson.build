if get_option('tests') and not windows
  cmocka_dep = dependency('cmocka')
  subdir('unit')
  subdir('command')
  subdir('faults')
  subdir('fuzz')
  subdir('sweep')
  subdir('random')
endif
if get_option('tests') or windows
  subdir('shaders')
  subdir('conformance')
  subdir('bench')
endif
if get_option('tests') and not windows
  subdir('walks')
endif
subdir('scripts')
