on_display = find_program('on-display')
has_display = true
foreach name : ['xvfb-run', 'xdotool', 'openbox', 'dbus-run-session']
  has_display = find_program(name, required: false).found() and has_display
endforeach
x11 = dependency('x11', include_type: 'system', required: false)
atspi = dependency('atspi-2', include_type: 'system', required: false)

if not has_display or not x11.found()
  warning('The window is not tested: tests/run installs what that needs.')
  subdir_done()
endif

user = declare_dependency(
  link_with: [static_library('user', 'user.c', '../core/toy-system.c', dependencies: [core, gtk, x11]), files_support],
  dependencies: [ui, x11],
)

topics = ['canvas', 'choosing', 'colors', 'composing', 'desktop', 'files', 'formulas', 'keeping', 'lessons', 'long-runs', 'motion', 'running', 'space', 'steering', 'typing']
topics += atspi.found() ? ['access'] : []
sources = [topics_source, 'main.c', 'stress.c']
foreach name : topics
  sources += name + '.c'
endforeach
program = executable('test-window', sources, dependencies: [user, atspi])
foreach name : topics
  test('window-' + name, on_display, args: [program, name], suite: 'window', depends: product, kwargs: test_options)
endforeach

# GTK leaves much unfreed at the end.
test(
  'window-stress',
  on_display,
  args: ['env', 'ASAN_OPTIONS=detect_leaks=0', program, 'stress'],
  suite: ['window', 'widgets'],
  depends: product,
  kwargs: test_options,
)
alias_target('widgets-tests', program, product)
alias_target('window-tests', program, product)
