config = configuration_data()
config.set_quoted('APPLICATION_ID', application_id)
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('PREFIX', get_option('prefix'))
config.set_quoted('DATA_DIR', get_option('datadir'))
config.set_quoted('LOCALE_DIR', get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

source_root = include_directories('.')

# These are compiled once for each CPU level.
kernel_sources = files(
  'engine/kernel.c',
  'systems/maps/bedhead.c',
  'systems/maps/clifford.c',
  'systems/maps/de-jong.c',
  'systems/maps/fractal-dream.c',
  'systems/maps/gumowski-mira.c',
  'systems/maps/hopalong.c',
  'systems/maps/ikeda.c',
  'systems/maps/polynomial.c',
  'systems/maps/quadratic.c',
  'systems/maps/svensson.c',
  'systems/maps/symmetric-icon.c',
)

cpu_levels = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma', '-ffp-contract=fast']
  avx2 += cc.get_supported_arguments('-fschedule-insns', '-fsched-pressure')
  cpu_levels += {
    'avx2': avx2 + ['-DSIMD_AVX2'],
    'avx512': avx2 + ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw', '-DSIMD_AVX512'],
  }
endif

kernels = []
foreach level, flags : cpu_levels
  kernels += static_library('kernels-' + level, kernel_sources, c_args: flags, dependencies: core_deps)
endforeach

core_sources = files(
  'base/cpu.c',
  'base/error.c',
  'base/number.c',
  'base/pages.c',
  'base/parallel.c',
  'base/paths.c',
  'systems/affine.c',
  'systems/automaton.c',
  'systems/chaos-game.c',
  'systems/ifs.c',
  'systems/param.c',
  'systems/sprott.c',
  'systems/system.c',
  'systems/value.c',
  'scene/common-params.c',
  'scene/palette.c',
  'scene/presets.c',
  'scene/scene.c',
  'scene/settings.c',
  'scene/view.c',
  'engine/alias.c',
  'engine/batch.c',
  'engine/counts.c',
  'engine/figure.c',
  'engine/mixing.c',
  'engine/orbit.c',
  'engine/pick-table.c',
  'engine/run.c',
  'engine/search.c',
  'engine/swarm.c',
  'engine/verdict.c',
  'engine/zoom.c',
  'paint/density.c',
  'paint/picture.c',
  'paint/points.c',
  'paint/shapes.c',
  'paint/srgb.c',
  'paint/tiles.c',
  'paint/tone.c',
  'formats/checkpoint.c',
  'formats/fractint.c',
  'formats/fyre.c',
  'formats/gimp-gradient.c',
  'formats/npy-file.c',
  'formats/output.c',
  'formats/palette-file.c',
  'formats/png-read.c',
  'formats/png-write.c',
  'formats/scene-text.c',
  'formats/source.c',
  'formats/svg-file.c',
  'formats/text.c',
  'jobs/budget.c',
  'jobs/driver.c',
  'jobs/export.c',
  'jobs/favorites.c',
  'jobs/frame.c',
  'jobs/live.c',
  'jobs/resume.c',
  'jobs/shelf.c',
)

core_library = static_library('core', core_sources, link_whole: kernels, dependencies: core_deps)
core = declare_dependency(link_with: core_library, include_directories: source_root, dependencies: core_deps)

cli_sources = files(
  'cli/arguments.c',
  'cli/cli.c',
  'cli/inspect.c',
  'cli/list.c',
  'cli/render.c',
  'cli/search.c',
)

ui_sources = files(
  'ui/application.c',
  'ui/canvas-input.c',
  'ui/canvas-overlay.c',
  'ui/canvas.c',
  'ui/card.c',
  'ui/cases-editor.c',
  'ui/control.c',
  'ui/dialogs.c',
  'ui/document.c',
  'ui/export-dialog.c',
  'ui/field.c',
  'ui/gallery.c',
  'ui/handles.c',
  'ui/maps-editor.c',
  'ui/notice.c',
  'ui/number-row.c',
  'ui/palette-editor.c',
  'ui/preferences.c',
  'ui/rule-editor.c',
  'ui/sidebar.c',
  'ui/slideshow.c',
  'ui/status.c',
  'ui/surprise.c',
  'ui/thumbnails.c',
  'ui/variations.c',
  'ui/weights-editor.c',
  'ui/widgets.c',
  'ui/window-actions.c',
  'ui/window-export.c',
  'ui/window-files.c',
  'ui/window-memory.c',
  'ui/window.c',
)

if gtk.found()
  resources = gnome.compile_resources(
    'resources',
    'ui/resources.xml',
    source_dir: ['ui', '../data'],
    c_name: 'stipple',
  )
  ui_library = static_library('ui', ui_sources, resources, dependencies: [core, gtk])
  ui = declare_dependency(link_whole: ui_library, dependencies: [core, gtk])
  stipple = executable('stipple', 'main.c', cli_sources, dependencies: ui, install: true)
endif
