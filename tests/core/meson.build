core_support = static_library('core-support', 'support.c', dependencies: core)

core_tests = [
  'affine',
  'automaton',
  'behavior',
  'engine',
  'maps',
  'paint',
  'picks',
  'search',
  'sprott',
  'threads',
  'view',
  'zoom',
]

foreach name : core_tests
  exe = executable('test-' + name, name + '.c', link_with: core_support, dependencies: core)
  test(name, exe, suite: name == 'threads' ? ['core', 'threads'] : 'core', kwargs: test_options)
endforeach
