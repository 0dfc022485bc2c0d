# scripts/sweep-sincos runs this on every angle. The tests take a prime stride through them.
sweep = executable('sweep-sincos', 'sincos.c', dependencies: [app_dep, math_dep])
foreach path : ['native', 'macro']
  test('sincos-' + path, sweep, args: [path, '--stride=1021'], suite: 'unit', timeout: 300)
endforeach
