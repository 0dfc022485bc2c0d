test(
  'command',
  find_program('python3'),
  args: ['-B', files('check_command.py'), ninefold_command.full_path()],
  depends: ninefold_command,
  suite: 'unit',
  timeout: 300,
)
