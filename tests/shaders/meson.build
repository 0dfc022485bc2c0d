# Shader cases in text, and their runner.
