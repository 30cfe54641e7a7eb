# `run` builds the targets for libFuzzer. Any other build replays their seeds as a test.
is_fuzzing = '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION' in get_option('c_args')

targets = ['checkpoint', 'formula', 'fractint', 'fyre', 'palette', 'par', 'png', 'scene', 'settings', 'sprott', 'svg', 'table', 'values']
sources = is_fuzzing ? ['fuzz.c'] : ['fuzz.c', 'replay.c']
foreach name : targets
  sources += name + '.c'
endforeach
program = executable('fuzz', sources, link_args: is_fuzzing ? ['-fsanitize=fuzzer'] : [], dependencies: core)
foreach name : is_fuzzing ? [] : targets
  seeds = meson.current_source_dir() / 'seeds' / name
  test('fuzz-' + name, program, args: ['--target=' + name, seeds], suite: 'fuzz', kwargs: test_options)
endforeach

alias_target('fuzz-tests', program)
