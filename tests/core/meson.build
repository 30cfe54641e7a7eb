core_support = static_library('core-support', 'support.c', dependencies: core)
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
  ]
    wraps += '-Wl,--wrap=g_' + name
  endforeach
  core_test_deps += declare_dependency(link_whole: tsan_glib, link_args: wraps)
endif

threaded = ['stress', 'threads']
plain = ['affine', 'automaton', 'behavior', 'engine', 'maps', 'paint', 'picks', 'search', 'sprott', 'view', 'zoom']

programs = []
foreach name : threaded + plain
  program = executable('test-' + name, name + '.c', dependencies: core_test_deps)
  test(name, program, suite: name in threaded ? ['core', 'threads'] : 'core', kwargs: test_options)
  programs += program
endforeach

alias_target('threads-tests', programs[0], programs[1])
alias_target('core-tests', programs)
