# Bash completion for stipple. Options, systems, presets and keys come from the program itself.
# shellcheck shell=bash

_stipple_section() {
  LC_ALL=C "$1" list 2>/dev/null | sed -n "/^$2:/,/^\$/s/^  \([^ ]*\).*/\1/p"
}

_stipple() {
  local commands='render animate info points search list merge'
  local word=$2 option=$3 system=chaos-game words='' command=() i
  # Bash splits --option=value at the equals sign.
  [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
  [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")
  for ((i = 1; i < COMP_CWORD - 1; i++)); do
    [[ ${COMP_WORDS[i]} == --system ]] && system=${COMP_WORDS[i + 1]}
    [[ $system == = ]] && system=${COMP_WORDS[i + 2]}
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
  --set | --vary)
    words=$(LC_ALL=C "$1" info --system "$system" 2>/dev/null | sed '/^x-min=/,$d; s/=.*/=/')
    compopt -o nospace 2>/dev/null
    ;;
  *)
    if [[ $word == -* ]]; then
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
