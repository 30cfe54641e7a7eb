core_test_deps = [core]
if get_option('b_sanitize') == 'thread'
  wraps = []
  foreach name : [
    'atomic_rc_box_release_full',
    'bytes_unref',
    'cond_wait',
    'cond_wait_until',
    'idle_add_full',
    'mutex_lock',
    'mutex_unlock',
    'once_init_enter',
    'once_init_leave',
    'strerror',
    'thread_pool_new',
    'thread_pool_push',
  ]
    wraps += '-Wl,--wrap=g_' + name
  endforeach
  core_test_deps += declare_dependency(sources: 'tsan-glib.c', link_args: wraps)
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

threaded = ['cancelling', 'live-tracks', 'stress', 'threads']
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

sources = [topics_source, 'main.c', 'support.c', 'toy-system.c']
foreach name : threaded + plain
  sources += name + '.c'
endforeach
program = executable('test-core', sources, c_args: core_test_args, dependencies: core_test_deps)
foreach name : threaded + plain
  test(name, program, args: name, suite: name in threaded ? ['core', 'threads'] : 'core', kwargs: test_options)
endforeach

alias_target('threads-tests', program)
alias_target('core-tests', program)
