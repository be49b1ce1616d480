#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the scripts say and do on a new machine. Its apt, its mirrors, its kernel
# source and its suites are mocks in the scratch folder.

. "$(dirname "$0")/../lib/host.sh"

unset PROGRESS_FD PROGRESS_PREFIX DEBIAN_MIRROR DEBIAN_SECURITY_MIRROR
export TB627XX_CACHE=$SCRATCH/cache CACHE=$SCRATCH/cache

# script FILE <BODY
script() {
	mkdir -p "$(dirname "$1")"
	{ echo '#!/bin/bash' && cat; } >"$1"
	chmod +x "$1"
}

# package NAME STATUS [PROVIDES]: its paragraph in dpkg's database.
package() {
	printf '%s\n' "Package: $1" "Status: $2" 'Version: 1' 'Architecture: all' 'Maintainer: none' \
		'Description: none' ${3:+"Provides: $3"} ''
}

test_need_counts_what_an_installed_package_provides() {
	mkdir dpkg
	{
		package libelf1t64 'install ok installed' 'first, libelf1 (= 1), last'
		package plain 'hold ok installed'
		package removed 'deinstall ok config-files' gone
	} >dpkg/status
	script apt/apt-get <<<"echo \"\$*\" >'$SCRATCH/asked'"
	script apt/sudo <<<'exec "$@"'
	export DPKG_ADMINDIR=$SCRATCH/dpkg PATH=$SCRATCH/apt:$PATH

	need libelf1 libelf1t64 first last plain
	[ ! -e asked ] || fail "apt-get $(cat asked)"
	need libelf1 libelf removed gone 2>/dev/null
	same installed "$(sed 's/.*recommends //' asked)" 'libelf removed gone'
}

test_with_no_home_the_cache_is_still_the_users() {
	local home

	home=$(getent passwd "$(id -u)" | cut -d : -f 6)
	# shellcheck disable=SC2016 # that shell expands these
	same cache "$(env -i bash -c '. "$0" && echo "$CACHE"' "$ROOT/tools/shell/lib.sh")" \
		"$home/.cache/tb627xx"
}

# mock_mirror FOLDER SUITE PACKAGE
mock_mirror() {
	local list=main/binary-arm64/Packages

	mkdir -p "$1/dists/$2/${list%/*}"
	printf '%s\n' "Package: $3" 'Version: 1' 'Architecture: arm64' >"$1/dists/$2/$list"
}

test_a_missing_security_mirror_is_named_and_the_cure_works() {
	local find=(archive_newest bookworm arm64 'linux-source-6\.12' 'source of Linux 6.12')

	need debian-archive-keyring
	mock_mirror main bookworm linux-source-6.1
	mock_mirror security bookworm-security linux-source-6.12
	# An apt with no sources of its own, which takes the unsigned mocks.
	printf '%s\n' 'Dir::Etc::sourcelist "/dev/null";' 'Dir::Etc::sourceparts "-";' \
		'Dir::Etc::parts "-";' 'Acquire::AllowInsecureRepositories "true";' >apt.conf
	export APT_CONFIG=$SCRATCH/apt.conf DEBIAN_MIRROR=copy:$SCRATCH/main
	. "$HARNESS/archive.sh"

	exits 1 "no source of Linux 6.12 in Debian bookworm (arm64): apt knows no mirror of Debian's" \
		"${find[@]}"
	exits 1 'set DEBIAN_SECURITY_MIRROR' "${find[@]}"
	export DEBIAN_SECURITY_MIRROR=copy:$SCRATCH/nowhere
	exits 1 "the security archive at $DEBIAN_SECURITY_MIRROR could not be read" "${find[@]}"
	DEBIAN_SECURITY_MIRROR=copy:$SCRATCH/security
	same 'after the cure' "$("${find[@]}" 2>/dev/null)" 'linux-source-6.12 1'
	same 'another lack' "$(archive_get bookworm arm64 g++ 2>&1)" \
		'scripts.sh: found no package g++ in Debian bookworm (arm64)'
}

test_a_kernel_build_that_fails_shows_why() {
	printf 'Image modules:\n\t@echo no room; false\n' >Makefile
	exits 1 'no room' make_kernel building log
}

test_a_case_that_fails_prints_what_its_started_command_said() {
	script programs/tb627xx <<-'END'
		echo "report of ${*: -1}" >&2
		[ "${*: -1}" != dies ] || exit 1
		echo 0:
		exec sleep 60
	END
	script suite.sh <<-END
		. '$ROOT/selftests/lib/host.sh'
		dies() { start dies; }
		fails() { start fails; false; }
		fails_in_a_pipe() { start piped; fail_case why | cat; }
		passes() { start passes; }
		for name in dies fails fails_in_a_pipe passes; do check \$name; done
	END
	same 'the reports' "$(ONLY='' PROGRAMS=$PWD/programs ./suite.sh |
		sed -n 's/^# the command said: report of //p' | xargs)" 'dies fails piped'
}

# The real runner, in a tree where each suite is one case.
mock_suites() {
	local file pass='echo ok 1 mock'

	mkdir -p tree/{selftests/engine,tools/qemu}
	cp -r "$ROOT/tools/shell" tree/tools
	cp "$HARNESS/lib.sh" tree/tools/qemu
	cp "$ROOT/selftests/run" tree/selftests
	echo host-tests: >tree/tools/Makefile
	touch tree/selftests/engine/test-novel.c
	for file in "$ROOT"/selftests/*/*.sh "$HARNESS/selftest" "$BUILD/checked/test-novel"; do
		script "tree/${file#"$ROOT/"}" <<<"$pass"
	done
}

test_the_runner_finds_a_new_suite_and_fails_one_that_breaks_off() {
	mock_suites
	script tree/selftests/command/status.sh <<<'echo ok 1 mock; exit 1'
	tree/selftests/run test >ktap 2>said && fail 'the run passed'
	holds 'the report' "$(cat ktap)" 'ok 1 novel'
	holds 'the last line' "$(tail -n 1 ktap)" ' passed, 1 failed'
}

test_a_skip_fails_the_run_unless_it_is_expected() {
	mock_suites
	script tree/selftests/command/simulated.sh <<-'END'
		echo 'ok 1 mock'
		echo 'ok 2 expected # SKIP dtmerge is not on PATH'
		echo 'ok 3 case # SKIP the kernel lacks this'
		echo '1..0 # SKIP the kernel lacks that'
	END
	tree/selftests/run quick >ktap 2>said && fail 'the run passed'
	holds 'the last lines' "$(tail -n 2 ktap)" '# 1 skipped'
	holds 'the last line' "$(tail -n 1 ktap)" ' passed, 2 failed'
	holds 'the report' "$(cat ktap)" '# not expected: ok 3 case'
}

test_a_case_that_needs_a_new_kernel_may_not_skip_on_the_newest() {
	mock_suites
	script tree/tools/qemu/kselftest <<<'echo ok 1 mock'
	script tree/tools/qemu/selftest <<-'END'
		echo 'ok 1 mock'
		[[ $* != *leds.sh* ]] || echo "ok 2 on $1 # SKIP this LED core drops a level"
	END
	tree/selftests/run matrix >ktap 2>said && fail 'the run passed'
	same 'the skips that fail' "$(sed -n 's/.*not expected: ok 2 \(.*\) # .*/\1/p' ktap)" 'on newest'
	holds 'the last line' "$(tail -n 1 ktap)" ' passed, 1 failed'
}

ktap_finish
