# Copies, so that the program finds its manual in the build folder too.
foreach page : ['command-line', 'files', 'long-runs', 'performance', 'systems', 'window']
  configure_file(
    input: page + '.md',
    output: page + '.md',
    copy: true,
    install_dir: datadir / 'doc/stipple',
  )
endforeach
