# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For the tests that run on the build machine, each in a scratch folder. A function whose
# name begins with test_ is a case; "check" runs one that takes arguments, or must come first.

. "$(dirname "${BASH_SOURCE[0]}")/../../tools/qemu/lib.sh"
. "$ROOT/selftests/lib/ktap.sh"

# A failed case must not end the script.
set +e

ktap_tests=$(grep -o '^test_\w*' "$0")
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH" || exit
ktap_reasons=$SCRATCH/.reasons

# The programs: those in PROGRAMS, or as selftests/run builds them, with the sanitizers.
PATH=${PROGRAMS:-$BUILD/checked}:$PATH
export LC_ALL=C.UTF-8

# fail_case REASON: as fail, but it fails the case even where the shell drops the status.
fail_case() {
	echo "$*" >>"$ktap_reasons"
	exit 1
}

# mock COMMAND BODY: in the folder MOCKS.
mock() {
	printf '%s\n' '#!/bin/sh' "$2" >"$MOCKS/$1"
	chmod +x "$MOCKS/$1"
}

# simulate SPEC ARGUMENT...: the command on the chip model, with a time limit.
simulate() {
	timeout --foreground 60 tb627xx --chain "$1" --simulate "${@:2}"
}

# picture SPEC ARGUMENT...: prints what simulate has drawn, once it has ended. The case
# fails unless there is a picture, and the status is 0, or STATUS if that is set.
picture() {
	local drawn status

	drawn=$(simulate "$@" && echo /0 || echo "/$?")
	status=${drawn##*/} drawn=${drawn%/*}
	[ "$status" = "${STATUS:-0}" ] || fail_case "picture $*: status $status, not ${STATUS:-0}"
	[[ $drawn == *' 0: '* ]] || fail_case "picture $*: nothing was drawn"
	printf %s "$drawn"
}

# soon COMMAND...: it succeeds within ten seconds, while the last background job lives.
soon() {
	for _ in {1..500}; do
		if "$@" &>/dev/null; then return; fi
		kill -0 $!
		sleep 0.02
	done
	"$@"
}

# end_started STATUS: at the end of a case that has used start. If the case has failed, this prints
# the command's standard error, which holds any sanitizer's report.
end_started() {
	kill -9 $! 2>/dev/null || :
	[[ $1 == 0 && ! -s $ktap_reasons ]] || sed 's/^/the command said: /' said
}

# start ARGUMENT...: on a TB62785, or on SPEC, in the background until the case ends. It writes
# to the files "pictures" and "said", and has drawn its first picture when this returns.
# It gets every signal as by default, unless INHERIT is an option of env that says otherwise.
start() {
	: >pictures
	env --default-signal ${INHERIT:+"$INHERIT"} tb627xx --chain "${SPEC:-tb62785}" --simulate "$@" \
		<&0 >pictures 2>said &
	trap 'end_started $?' EXIT
	soon grep 0: pictures
}

# The names of the parts, one on a line.
all_parts() {
	grep -oP '^\tX\(\K\w+' "$ROOT/drivers/auxdisplay/tb627xx/engine/parts.h" ||
		fail_case 'there is no part in parts.h'
}
