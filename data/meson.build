datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

desktop_file = i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'applications',
)
metainfo = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'metainfo',
)

install_data('icons' / application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(
  'icons' / application_id + '-symbolic.svg',
  install_dir: datadir / 'icons/hicolor/symbolic/apps',
)
install_data(application_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
install_data(
  application_id + '.mime.xml',
  rename: application_id + '.xml',
  install_dir: datadir / 'mime/packages',
)
install_data('stipple.bash', rename: 'stipple', install_dir: datadir / 'bash-completion/completions')
install_man('stipple.1')

# The program also finds its schema in the build folder.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')
subdir('docs')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
