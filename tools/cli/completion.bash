# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Bash completion for tb627xx. It learns the commands and the options from help.

# Offers those lines of standard input that start with $current. They are not
# given to compgen, which would run what it finds in a display's name.
_tb627xx_offer() {
	local word

	while IFS= read -r word; do
		[[ $word != "$current"* ]] || printf -v "COMPREPLY[${#COMPREPLY[@]}]" %q "$word"
	done
}

# Runs help of the program as it was typed, which need not be on PATH.
_tb627xx_help() {
	"${COMP_WORDS[0]/#\~\//"$HOME/"}" help "$@" 2>/dev/null
}

# _tb627xx_entries PAGE...: the commands or the options that those pages list.
_tb627xx_entries() {
	local page

	for page; do
		_tb627xx_help ${page:+"$page"}
	done | awk '/^  / && !seen[$1]++ { print $1 }'
}

# _tb627xx_values LINE_OF_HELP
_tb627xx_values() {
	local range='^  --brightness .*\[([0-9]+) to ([0-9]+)\]$' choice='\[(.* or .*)\]$'

	case $1 in
	*' NAME '*) ls /sys/class/auxdisplay ;;
	*' CHIP '*) find /dev -maxdepth 1 -name 'gpiochip*' -printf '%f\n' ;;
	*' SPEC '*) _tb627xx_help chain | sed -n 's/^Parts: //p' | tr ' ' '\n' ;;
	*)
		if [[ $1 =~ $range ]]; then
			seq "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
		elif [[ $1 =~ $choice ]]; then
			sed -E 's/, | or /\n/g' <<<"${BASH_REMATCH[1]}"
		fi
		;;
	esac
}

_tb627xx() {
	local current=$2 option=$3 line command topics=(driver chain wiring)

	# Bash makes three words of --option=value.
	[ "$option" != = ] || option=${COMP_WORDS[COMP_CWORD - 2]}
	COMPREPLY=()
	line=$(_tb627xx_help options | option=$option \
		awk '$1 == ENVIRON["option"] && $2 ~ /^[A-Z]+$/ && /^  [^ ]+ [^ ]/')
	command=$(printf '%s\n' "${COMP_WORDS[@]:1:COMP_CWORD-1}" | grep -xFm 1 "$(_tb627xx_entries '')")

	if [[ $line == *' FILE '* || $line == *' DEVICE '* ]]; then
		compopt -o default
	elif [ -n "$line" ]; then
		_tb627xx_offer < <(_tb627xx_values "$line" 2>/dev/null)
	elif [[ $current == -* ]]; then
		_tb627xx_offer < <(_tb627xx_entries "${command:-options}" "${topics[@]}")
	elif [ -z "$command" ]; then
		_tb627xx_offer < <(_tb627xx_entries '')
	elif [ "$option" = help ]; then
		_tb627xx_offer < <(_tb627xx_entries '' && printf '%s\n' "${topics[@]}" options)
	fi
}

complete -F _tb627xx tb627xx
