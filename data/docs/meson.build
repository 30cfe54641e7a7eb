pages = []
foreach page : ['window', 'steering', 'systems', 'formulas', 'space', 'animation', 'prints', 'command-line', 'files', 'pasting', 'long-runs', 'performance']
  pages += files(page + '.md')
endforeach
pictures = []
foreach picture : ['window', 'lesson', 'colors', 'export', 'sponge', 'outlines', 'timeline']
  pictures += files('pictures' / picture + '.png')
endforeach
install_data(pages, install_dir: datadir / 'doc/stipple')
install_data(pictures, install_dir: datadir / 'doc/stipple/pictures')

manual = custom_target(
  output: 'manual.html',
  input: ['manual.css', pages],
  depend_files: pictures,
  command: [find_program('make-html'), '@OUTPUT@', '@INPUT@'],
  install: true,
  install_dir: datadir / 'doc/stipple',
)
