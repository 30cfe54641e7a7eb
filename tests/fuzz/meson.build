# `run` builds these for libFuzzer. Any other build replays their seeds as a test.
is_fuzzing = '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION' in get_option('c_args')

fuzz_support = static_library(
  'fuzz-support',
  is_fuzzing ? ['fuzz.c'] : ['fuzz.c', 'replay.c'],
  dependencies: core,
)

targets = []
foreach name : ['checkpoint', 'formula', 'fractint', 'fyre', 'palette', 'par', 'png', 'scene', 'settings', 'sprott', 'svg', 'table', 'values']
  target = executable(
    'fuzz-' + name,
    name + '.c',
    link_whole: fuzz_support,
    link_args: is_fuzzing ? ['-fsanitize=fuzzer'] : [],
    dependencies: core,
  )
  targets += target
  if not is_fuzzing
    seeds = meson.current_source_dir() / 'seeds' / name
    test('fuzz-' + name, target, args: seeds, suite: 'fuzz', kwargs: test_options)
  endif
endforeach

alias_target('fuzz-tests', targets)
