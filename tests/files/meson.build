files_support = static_library(
  'files-support',
  'support.c',
  c_args: '-DSTIPPLE_PATH="@0@"'.format(stipple.full_path()),
  dependencies: core,
)

topics = [
  'animate',
  'budget',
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

sources = [topics_source, 'main.c']
foreach name : topics
  sources += name + '.c'
endforeach
program = executable('test-files', sources, link_with: files_support, dependencies: core)
foreach name : topics
  test('files-' + name, program, args: name, suite: 'files', depends: product, kwargs: test_options)
endforeach

alias_target('files-tests', program, product)
