config = configuration_data()
config.set_quoted('APPLICATION_ID', application_id)
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('PREFIX', get_option('prefix'))
config.set_quoted('DATA_DIR', get_option('datadir'))
config.set_quoted('LOCALE_DIR', get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

source_root = include_directories('.')

map_sources = files(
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

# These are compiled once for each CPU level.
kernel_sources = map_sources + files(
  'orbits/affine-kernel.c',
  'orbits/swarm-kernel.c',
  'engine/count-kernel.c',
  'engine/projection-kernel.c',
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

slopes = ['-DSIMD_SLOPES'] + cc.get_supported_arguments('-fcx-limited-range')
kernels = [static_library('slopes', map_sources, c_args: slopes, dependencies: core_deps)]
foreach level, flags : cpu_levels
  kernels += static_library('kernels-' + level, kernel_sources, c_args: flags, dependencies: core_deps)
endforeach

core_sources = files(
  'base/angle.c',
  'base/cpu.c',
  'base/error.c',
  'base/folders.c',
  'base/large-memory.c',
  'base/limits.c',
  'base/names.c',
  'base/number.c',
  'base/parallel.c',
  'base/paths.c',
  'orbits/affine-program.c',
  'orbits/affine-survey.c',
  'orbits/affine.c',
  'orbits/alias.c',
  'orbits/drift.c',
  'orbits/figure.c',
  'orbits/map-exponents.c',
  'orbits/map-program.c',
  'orbits/map-survey.c',
  'orbits/map-verdict.c',
  'orbits/mixing.c',
  'orbits/nudged-program.c',
  'orbits/pick-table.c',
  'orbits/program.c',
  'orbits/settling.c',
  'orbits/surveys.c',
  'orbits/swarm.c',
  'orbits/verdict.c',
  'systems/automaton.c',
  'systems/chaos-game-edit.c',
  'systems/chaos-game-invent.c',
  'systems/chaos-game.c',
  'systems/ifs.c',
  'systems/kinds.c',
  'systems/map.c',
  'systems/param-table.c',
  'systems/param.c',
  'systems/sprott.c',
  'systems/system.c',
  'systems/value.c',
  'scene/common-params.c',
  'scene/keys.c',
  'scene/palette.c',
  'scene/presets.c',
  'scene/scene.c',
  'scene/settings.c',
  'scene/survey.c',
  'scene/view.c',
  'engine/accumulator.c',
  'engine/batch.c',
  'engine/coloring.c',
  'engine/counts.c',
  'engine/flat-projection.c',
  'engine/hit-tally.c',
  'engine/pieces.c',
  'engine/tint-tally.c',
  'engine/zoom-search.c',
  'engine/zoom.c',
  'paint/density.c',
  'paint/developer.c',
  'paint/mixer.c',
  'paint/shapes.c',
  'paint/srgb.c',
  'paint/surface.c',
  'paint/tiles.c',
  'paint/tone.c',
  'render/budget.c',
  'render/picture-shapes.c',
  'render/picture.c',
  'render/points/judge.c',
  'render/points/picture.c',
  'render/points/points.c',
  'render/points/run.c',
  'render/renderer.c',
  'render/run.c',
  'render/tiles/judge.c',
  'render/tiles/picture.c',
  'render/tiles/tiles.c',
  'search/background.c',
  'search/mutate.c',
  'search/search.c',
  'formats/checkpoint.c',
  'formats/color-list.c',
  'formats/color-rows.c',
  'formats/entry.c',
  'formats/file-lock.c',
  'formats/fractint-par.c',
  'formats/fractint-picture.c',
  'formats/fractint.c',
  'formats/fyre.c',
  'formats/gimp-gradient.c',
  'formats/ifs-table.c',
  'formats/inherit.c',
  'formats/input.c',
  'formats/npy-file.c',
  'formats/output.c',
  'formats/packed-counts.c',
  'formats/palette-file.c',
  'formats/png-read.c',
  'formats/png-write.c',
  'formats/scene-text.c',
  'formats/settings-text.c',
  'formats/source-text.c',
  'formats/source.c',
  'formats/svg-file.c',
  'formats/table.c',
  'formats/text.c',
  'formats/values.c',
  'jobs/abandoned-runs.c',
  'jobs/driver.c',
  'jobs/export.c',
  'jobs/favorites.c',
  'jobs/frame.c',
  'jobs/live-run.c',
  'jobs/pacer.c',
  'jobs/painter.c',
  'jobs/resume.c',
  'jobs/run-store.c',
  'jobs/state-files.c',
  'editing/corner-editor.c',
  'editing/document.c',
  'editing/editor.c',
  'editing/enlarge.c',
  'editing/handles.c',
  'editing/ifs-editor.c',
  'editing/marks.c',
  'editing/nearest-handle.c',
  'editing/palette-stops.c',
  'editing/top-row-editor.c',
  'editing/viewport.c',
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
  'cli/stop.c',
)

ui_sources = files(
  'ui/application.c',
  'ui/browse/card.c',
  'ui/browse/favorites.c',
  'ui/browse/gallery.c',
  'ui/browse/slideshow.c',
  'ui/browse/surprise.c',
  'ui/browse/variations.c',
  'ui/canvas/canvas.c',
  'ui/canvas/input.c',
  'ui/canvas/keys.c',
  'ui/canvas/menu.c',
  'ui/canvas/overview.c',
  'ui/canvas/pointer.c',
  'ui/canvas/status-bar.c',
  'ui/canvas/status-text.c',
  'ui/edit-actions.c',
  'ui/export/export-dialog.c',
  'ui/export/exporter.c',
  'ui/files/clipboard.c',
  'ui/files/last-scene.c',
  'ui/files/opener.c',
  'ui/files/recent.c',
  'ui/files/resume-offer.c',
  'ui/files/saver.c',
  'ui/files/scene-writer.c',
  'ui/pages.c',
  'ui/player/long-run-guard.c',
  'ui/player/player.c',
  'ui/preferences.c',
  'ui/sidebar/cases-control.c',
  'ui/sidebar/control.c',
  'ui/sidebar/maps-control.c',
  'ui/sidebar/multiplier-control.c',
  'ui/sidebar/palette-control.c',
  'ui/sidebar/rule-control.c',
  'ui/sidebar/sections.c',
  'ui/sidebar/sidebar.c',
  'ui/sidebar/system-section.c',
  'ui/sidebar/usual-control.c',
  'ui/sidebar/view-section.c',
  'ui/sidebar/weights-control.c',
  'ui/widgets/context.c',
  'ui/widgets/dialogs.c',
  'ui/widgets/field.c',
  'ui/widgets/notice.c',
  'ui/widgets/number-row.c',
  'ui/widgets/thumbnails.c',
  'ui/widgets/widgets.c',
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
