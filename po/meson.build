# `meson compile stipple-update-po` brings the translations in step with the code.
translations = i18n.gettext(meson.project_name(), preset: 'glib', args: ['--no-location'])[0]
