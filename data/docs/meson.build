pages = []
foreach page : ['window', 'steering', 'systems', 'formulas', 'space', 'animation', 'prints', 'command-line', 'files', 'pasting', 'long-runs', 'performance']
  pages += files(page + '.md')
endforeach
install_data(pages, install_dir: datadir / 'doc/stipple')

manual = custom_target(
  output: 'manual.html',
  input: ['manual.css', pages],
  depend_files: ['pictures/window.png', 'pictures/lesson.png', 'pictures/colors.png', 'pictures/export.png', 'pictures/sponge.png', 'pictures/outlines.png', 'pictures/timeline.png'],
  command: [find_program('make-html'), '@OUTPUT@', '@INPUT@'],
  install: true,
  install_dir: datadir / 'doc/stipple',
)
