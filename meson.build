project(
  'stipple',
  'c',
  version: '1.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.64',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release', 'b_ndebug=false'],
)

application_id = 'org.stipple.Stipple'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  # Only the AVX kernels fuse multiply and add, so that a survey is the same on every machine.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-Wmissing-prototypes',
  '-Wstrict-prototypes',
  '-Wredundant-decls',
  '-Wshadow',
  '-Wvla',
  '-Wwrite-strings',
  '-Wformat-security',
  '-Wno-missing-field-initializers',
  '-Wno-missing-braces',
  language: 'c',
)

# Typed formulas round alike on every machine only with SLEEF's cinz_ functions, which 4 has dropped.
sleef = dependency('sleef', version: ['>= 3.5', '< 4'], include_type: 'system')

core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('cairo-pdf', version: '>= 1.16', include_type: 'system'),
  dependency('cairo-svg', version: '>= 1.16', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  sleef,
  dependency('zlib'),
  dependency('threads'),
  cc.find_library('m'),
]

# A cross build without GTK still gives the core and its tests.
gtk = dependency('gtk4', version: '>= 4.8', include_type: 'system', required: not meson.is_cross_build())

subdir('src')
if gtk.found()
  subdir('data')
  subdir('po')
  product = [stipple, schemas, desktop_file, metainfo, manual] + translations
  alias_target('program', product)
endif
subdir('tests')
