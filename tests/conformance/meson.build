# ninefold-conform: tests against the public Direct3D 9 API only.
