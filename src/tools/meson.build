subdir('app')

# The command

# The demo
