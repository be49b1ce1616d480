# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Test cases with KTAP output, for any shell. A case is a function that is named
# for the behaviour; it fails if any command in it does.

ktap_cases=0
ktap_failures=0
ktap_skips=0
ktap_inside=
# If this names a file, a case fails by writing its reason there, even from a pipe or <(...).
ktap_reasons=
# Functions that ktap_finish runs as cases, and any that is to call each of them
ktap_tests='' ktap_fixture=''
echo 'KTAP version 1'

fail() {
	echo "$*" >&2
	exit 1
}

# skip REASON: ends the case. Before the first case, it ends the script.
skip() {
	[ -n "$ktap_inside" ] || printf '1..0 # '
	echo "SKIP $*"
	exit 4
}

# same WHAT FOUND EXPECTED
same() {
	[ "$2" = "$3" ] || fail "$1: found '$2', expected '$3'"
}

# between WHAT FOUND LEAST MOST
between() {
	[ "$2" -ge "$3" ] && [ "$2" -le "$4" ] && return
	fail "$1: found $2, expected $3 to $4"
}

# holds WHAT TEXT PART
holds() {
	case $2 in
	*"$3"*) ;;
	*) fail "$1: found '$2', expected it to hold '$3'" ;;
	esac
}

# exits STATUS MESSAGE COMMAND...: it ends so, and says that on standard error.
exits() {
	local expected="$1" message="$2" status=0 said

	shift 2
	said=$("$@" 2>&1 >/dev/null) || status=$?
	same "the status of $* ($said)" "$status" "$expected"
	holds "what $* said" "$said" "$message"
}

# ktap_case NAME COMMAND...: what it prints becomes diagnostics.
ktap_case() {
	local name="$1" output status

	shift
	# Without a process, which is dear in a guest
	while [ "${name#*_}" != "$name" ]; do
		name="${name%%_*} ${name#*_}"
	done
	case $name in *"${ONLY-}"*) ;; *) return ;; esac

	# Not in a condition, where the shell would ignore set -e.
	ktap_inside=1
	output=$(
		exec 2>&1
		set -e
		"$@"
	)
	status=$?
	ktap_inside=
	if [ -s "$ktap_reasons" ]; then
		output=$(cat "$ktap_reasons" && rm "$ktap_reasons" && printf %s "$output")
		status=1
	fi

	case "$status $output" in
	'4 '*'SKIP '*)
		ktap_skip "$name" "${output##*SKIP }"
		return
		;;
	esac

	ktap_cases=$((ktap_cases + 1))
	[ -z "$output" ] || printf '%s\n' "$output" | sed 's/^/# /'
	if [ $status = 0 ]; then
		echo "ok $ktap_cases $name"
	else
		echo "not ok $ktap_cases $name"
		ktap_failures=$((ktap_failures + 1))
	fi
}

# check FUNCTION [ARGUMENT...]
check() {
	ktap_case "$*" "$@"
}

ktap_skip() {
	ktap_cases=$((ktap_cases + 1))
	ktap_skips=$((ktap_skips + 1))
	echo "ok $ktap_cases $1 # SKIP $2"
}

ktap_finish() {
	local name

	for name in $ktap_tests; do
		ktap_case "${name#test_}" ${ktap_fixture:+"$ktap_fixture"} "$name"
	done
	echo "1..$ktap_cases"
	[ $ktap_skips = 0 ] || [ $ktap_skips != $ktap_cases ] || exit 4
	exit $((ktap_failures != 0))
}
