# Copies, so that the program finds its manual in the build folder too.
manual = []
foreach page : ['command-line', 'files', 'long-runs', 'pasting', 'performance', 'steering', 'systems', 'window']
  manual += import('fs').copyfile(page + '.md', install: true, install_dir: datadir / 'doc/stipple')
endforeach
