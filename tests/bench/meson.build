# ninefold-bench: the CPU cost of a draw, on any d3d9.dll.
executable('ninefold-bench', files('main.c', 'scenes.c'), dependencies: app_dep, install: windows)
