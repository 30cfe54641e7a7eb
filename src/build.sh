# shellcheck shell=sh
# What the project's scripts share. They set `root` to the checkout and then source this.
# Only errors and progress are printed, to stderr, so that stdout stays the program's.
: "${root:?}"

build_packages='gcc libc6-dev meson ninja-build pkg-config gettext cmark-gfm libgtk-4-dev
  libsleef-dev librsvg2-common adwaita-icon-theme fonts-dejavu-core ffmpeg'
# shellcheck disable=SC2034
test_packages='xvfb xauth xdotool xclip openbox weston dbus at-spi2-core libatspi2.0-dev
  librsvg2-bin poppler-utils time parallel strace locales desktop-file-utils appstream shared-mime-info man-db groff-base'

# A checkout that cannot be written to is built in the cache.
builds=$root/.build
mkdir -p "$builds" 2>/dev/null && [ -w "$builds" ] ||
  builds=${XDG_CACHE_HOME:-$HOME/.cache}/stipple/build

# need PACKAGE...: installs those that are missing. Without apt, the build says what it lacks.
need() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
  present=$(dpkg-query -W -f ':${db:Status-Status}:${Package}:\n' "$@" 2>/dev/null || true)
  missing=
  for package; do
    case $present in *":installed:$package:"*) ;; *) missing="$missing $package" ;; esac
  done
  [ -n "$missing" ] || return 0
  echo "Installing$missing" >&2
  as_root=
  [ "$(id -u)" -eq 0 ] || as_root=sudo
  $as_root apt-get update -qq </dev/null >&2 || true
  # shellcheck disable=SC2086
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    $missing </dev/null >&2 && return 0
  echo "As root, run: apt-get install$missing" >&2
  return 1
}

explain_requirements() {
  cat >&2 <<END
Stipple needs GCC, Meson, Ninja, pkg-config, gettext, and the headers of GTK 4.8 or later and of
SLEEF 3, from 3.5 on. With cmark-gfm, its manual is typeset, and with ffmpeg it writes videos.
On Debian 12 and 13:
  apt-get install gcc meson pkg-config gettext cmark-gfm libgtk-4-dev libsleef-dev ffmpeg
END
}

# configure NAME [MESON OPTION...]: sets `build` to a ready build folder, which it locks.
configure() {
  build=$builds/$1
  shift
  # What cannot be installed may be there by other means.
  # shellcheck disable=SC2086
  need $build_packages || true
  mkdir -p "$builds"
  exec 9>"$build.lock"
  flock 9
  # A build folder does not survive a move of the checkout.
  [ "$(cat "$build/checkout" 2>/dev/null)" != "$root $*" ] || return 0
  rm -rf "$build"
  echo "Building Stipple in $build" >&2
  if ! meson setup "$build" "$root" "$@" >"$build.log" 2>&1 </dev/null; then
    tail -n 5 "$build.log" >&2
    explain_requirements
    return 1
  fi
  echo "$root $*" >"$build/checkout"
}

# compile TARGET...: builds in `build`, silently if there is nothing to do, and unlocks it.
compile() {
  built=0
  ninja -C "$build" -n "$@" 2>/dev/null | grep -q '^ninja: no work' ||
    ninja -C "$build" "$@" </dev/null >&2 || built=$?
  exec 9>&-
  return $built
}

# tally BUILD...: the cases of the last `meson test` in each. A test program that stops early
# counts as one failure.
tally() {
  for folder; do cat "$folder/meson-logs/testlog.txt" 2>/dev/null || echo 'Fail: 1'; done | awk '
    /^ok [0-9]+ .*# SKIP/ { skipped++; next }
    /^ok [0-9]+ / { passed++ }
    /^(Fail|Timeout|Unexpected Pass): +[0-9]+ *$/ { failed += $NF }
    END { print passed + 0, failed + 0, skipped + 0 }'
}
