#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Tests of the tests: no case of the command's may pass with a program that does nothing.

. "$(dirname "$0")/../lib/host.sh"

# no_case_passes SUITE PROGRAM: with that program in the place of tb627xx.
no_case_passes() {
	mkdir -p "$2"
	ln -sf "$(type -P "$2")" "$2/tb627xx"
	PROGRAMS=$PWD/$2 ONLY='' timeout 60 "$ROOT/selftests/command/$1.sh" >output 2>&1 </dev/null || :

	same 'the cases that pass' "$(grep '^ok ' output)" ''
	grep -q '^1\.\.[1-9]' output || fail "it did not get to its end: $(tail -n 3 output)"
}
for suite in simulated numbers times usage leaving; do
	check no_case_passes $suite true
	check no_case_passes $suite false
done

ktap_finish
