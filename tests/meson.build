test_env = environment(
  {
    'G_TEST_SRCDIR': meson.current_source_dir(),
    'G_TEST_BUILDDIR': meson.current_build_dir(),
    'LC_ALL': 'C.UTF-8',
    'LANGUAGE': '',
  },
)
test_options = {'protocol': 'tap', 'timeout': 300, 'env': test_env}

topics_source = files('topics.c')

subdir('core')
subdir('fuzz')
if gtk.found()
  subdir('files')
  subdir('window')
  subdir('benchmarks')
endif
