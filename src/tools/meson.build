# The command

# The demo
