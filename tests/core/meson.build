core_support = static_library('core-support', 'support.c', 'toy-system.c', dependencies: core)
tsan_glib = static_library('tsan-glib', 'tsan-glib.c', dependencies: core)

core_test_deps = [core, declare_dependency(link_with: core_support)]
if get_option('b_sanitize') == 'thread'
  wraps = []
  foreach name : [
    'atomic_rc_box_release_full',
    'bytes_unref',
    'cond_wait',
    'cond_wait_until',
    'mutex_lock',
    'mutex_unlock',
    'once_init_enter',
    'once_init_leave',
    'strerror',
  ]
    wraps += '-Wl,--wrap=g_' + name
  endforeach
  core_test_deps += declare_dependency(link_whole: tsan_glib, link_args: wraps)
endif

# Whether the compiler fuses multiplications and additions just where it did for the pins.
fuses_as_released = (cc.get_id() == 'gcc'
  and cc.version().version_compare('>= 12')
  and cc.version().version_compare('< 13')
  and get_option('optimization') == '3'
  and get_option('b_sanitize') == 'none'
  and not get_option('b_lto')
  and get_option('c_args') == [])
core_test_args = ['-DFUSES_AS_RELEASED=@0@'.format(fuses_as_released.to_int())]

threaded = ['stress', 'threads']
plain = [
  'affine',
  'automaton',
  'behavior',
  'clouds',
  'composing',
  'diagrams',
  'drawings',
  'driver',
  'editing',
  'engine',
  'films',
  'flows',
  'keyframes',
  'language',
  'light',
  'limits',
  'machine',
  'maps',
  'mixing',
  'new-kind',
  'paint',
  'picks',
  'pins',
  'search',
  'solids',
  'space',
  'sprott',
  'steering',
  'typed-maps',
  'verdicts',
  'view',
  'zoom',
]

programs = []
foreach name : threaded + plain
  program = executable('test-' + name, name + '.c', c_args: core_test_args, dependencies: core_test_deps)
  test(name, program, suite: name in threaded ? ['core', 'threads'] : 'core', kwargs: test_options)
  programs += program
endforeach

alias_target('threads-tests', programs[0], programs[1])
alias_target('core-tests', programs)
