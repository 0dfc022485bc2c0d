python = find_program('python3')
foreach name : ['shaders', 'install', 'prefix', 'interruptions', 'doctor']
  test(
    'command-' + name,
    python,
    args: ['-B', files('check_@0@.py'.format(name)), ninefold_command.full_path()],
    depends: ninefold_command,
    suite: 'unit',
    timeout: 600,
  )
endforeach
