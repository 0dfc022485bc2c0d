# ninefold-bench: the CPU cost of a draw, on any d3d9.dll.
