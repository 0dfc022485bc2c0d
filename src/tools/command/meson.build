command_sources = files(
  'main.c',
  'messages.c',

  'doctor/doctor.c',
  'doctor/findings.c',
  'doctor/installed.c',
  windows ? 'doctor/win32.c' : 'doctor/posix.c',

  'install/executable.c',
  'install/folder.c',
  'install/game.c',
  'install/install.c',
  'install/prefix.c',
  'install/record.c',
  'install/registry.c',
  'install/release.c',
  'install/steps.c',
  windows ? 'install/win32.c' : 'install/posix.c',

  'shaders/asm.c',
  'shaders/batch.c',
  'shaders/check.c',
  'shaders/dis.c',
  'shaders/input.c',
  'shaders/names.c',
  'shaders/run.c',
  'shaders/translate.c',
)
if windows
  command_sources += import('windows').compile_resources('ninefold.rc', depend_files: 'ninefold.manifest')
endif
command_include = include_directories('.')
