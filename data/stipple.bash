# Bash completion for stipple. Options, systems, presets and keys come from the program itself.
# shellcheck shell=bash

_stipple_section() {
  LC_ALL=C "$1" list 2>/dev/null | sed -n "/^$2:/,/^\$/s/^  \([^ ]*\).*/\1/p"
}

# _stipple_keys PROGRAM SYSTEM PRESET: the system's keys, each followed by its choices. A preset's
# formula adds its constants.
_stipple_keys() {
  local system=$2 values=''
  if [[ $3 ]]; then
    values=$("$1" info --preset "$3" 2>/dev/null | sed '/^\(x-min\|behavior\)=/,$d')
    system=${system:-$(sed -n 's/^system=//p' <<<"$values")}
  fi
  LC_ALL=C "$1" list "${system:-chaos-game}" 2>/dev/null
  printf '%s\n' "$values" system=
}

_stipple() {
  local commands='render animate info points search list merge'
  local word=$2 option=$3 system='' preset='' key='' words='' command=() value i
  # Bash splits --option=value at the equals sign.
  [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
  [[ ${COMP_WORDS[COMP_CWORD]} == = || $3 == = ]] && key=$option
  [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")
  for ((i = 1; i < COMP_CWORD - 1; i++)); do
    value=${COMP_WORDS[i + 1]}
    [[ $value == = ]] && value=${COMP_WORDS[i + 2]}
    case ${COMP_WORDS[i]} in
    --system | system) system=$value ;;
    --preset) preset=$value ;;
    esac
  done

  case $option in
  --system | system) words=$(_stipple_section "$1" Systems) ;;
  --preset) words=$(_stipple_section "$1" Presets) ;;
  palette) words=$(_stipple_section "$1" Palettes) ;;
  --svg) words='outlines auto shapes bitmap' ;;
  --motion) words='drift turn grow dive' ;;
  --ease) words='smooth linear' ;;
  --windows) words='bridge show' ;;
  --depth) words='8 16' ;;
  --iterations | iterations) words=endless ;;
  --set | --vary)
    words=$(_stipple_keys "$1" "$system" "$preset" | grep -o '^[a-z0-9-]*=' | LC_ALL=C sort -u)
    compopt -o nospace 2>/dev/null
    ;;
  *)
    if [[ $key =~ ^[a-z][a-z0-9-]*$ ]]; then
      words=$(_stipple_keys "$1" "$system" "$preset" |
        sed -n "/^$key=/,/^[^ ]/{s/^      \([^ ]*\).*/\1/p; s/^    true, false\$/true false/p}")
    elif [[ $word == -* ]]; then
      words=$(LC_ALL=C "$1" "${command[@]}" --help | sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p')
    elif ((COMP_CWORD == 1)); then
      words=$commands
    elif [[ $option == list ]]; then
      words=$(_stipple_section "$1" Systems)
    fi
    ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _stipple stipple
