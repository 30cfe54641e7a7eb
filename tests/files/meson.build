files_support = static_library(
  'files-support',
  'support.c',
  c_args: '-DSTIPPLE_PATH="@0@"'.format(stipple.full_path()),
  dependencies: core,
)

topics = [
  'animate',
  'checkpoints',
  'commands',
  'diagrams',
  'docs',
  'export',
  'format-1',
  'format-2',
  'formulas',
  'fractint',
  'fyre',
  'install',
  'layers',
  'outlines',
  'palettes',
  'par',
  'pasted',
  'posters',
  'prints',
  'properties',
  'samples',
  'scene-text',
  'space',
  'svg',
  'translations',
  'writes',
]

foreach name : topics
  program = executable('test-' + name, name + '.c', link_with: files_support, dependencies: core)
  test(name, program, suite: 'files', depends: product, kwargs: test_options)
endforeach
