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

need_counts_what_an_installed_package_provides() {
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
check need_counts_what_an_installed_package_provides

with_no_home_the_cache_is_still_the_users() {
	local home

	home=$(getent passwd "$(id -u)" | cut -d : -f 6)
	# shellcheck disable=SC2016 # that shell expands these
	same cache "$(env -i bash -c '. "$0" && echo "$CACHE"' "$ROOT/tools/shell/lib.sh")" \
		"$home/.cache/tb627xx"
}
check with_no_home_the_cache_is_still_the_users

# mock_mirror FOLDER SUITE PACKAGE
mock_mirror() {
	local list=main/binary-arm64/Packages

	mkdir -p "$1/dists/$2/${list%/*}"
	printf '%s\n' "Package: $3" 'Version: 1' 'Architecture: arm64' >"$1/dists/$2/$list"
}

a_missing_security_mirror_is_named_and_the_cure_works() {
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
check a_missing_security_mirror_is_named_and_the_cure_works

a_kernel_build_says_how_far_it_is() {
	local said

	# The second file's line comes in two pieces, with reports between them.
	printf '%b\n' '.PHONY: . prepare modules Image' 'prepare modules:' '.: 0.o 3.o 0.0.o' \
		"%.o:\n\t@echo '  CC      \$@' | { head -c 3; sleep \$*; cat; }" \
		"Image: .\n\t@sleep 3; \$(LINK)" >Makefile
	said=$(PROGRESS_SECONDS=1 make_kernel building log 2>&1)
	holds compiling "$said" 'building: 1 of 3 files compiled in'
	holds linking "$said" 'building: linking'
	exits 1 'no room' make_kernel building log -o . LINK='echo no room; false'
}
check a_kernel_build_says_how_far_it_is

a_wait_for_a_lock_is_told() {
	(lock busy && touch locked && sleep 2) &
	until [ -e locked ]; do sleep 0.1; done
	PROGRESS_SECONDS=0 exits 0 'waiting for another job, which has the lock busy' lock busy
}
check a_wait_for_a_lock_is_told

# The real runner, in a tree where each suite is one case, and one of them is slow.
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
	script tree/selftests/command/status.sh <<-END
		. "\$HARNESS/lib.sh"
		$pass
		quietly progress 'half way'
		sleep 3
		exit 1
	END
}

the_runner_starts_with_the_quick_suites_and_tells_its_progress() {
	local status=0

	mock_suites
	JOBS=1 PROGRESS_SECONDS=1 tree/selftests/run test >ktap 2>said || status=$?
	same status "$status" 1
	holds 'the first results' "$(grep -m 2 'suites done' said | cut -d : -f 1 | xargs)" \
		'# novel # simulated'
	holds 'the count' "$(grep novel said)" "1 of $(grep -cE '^(not )?ok' ktap) suites done"
	holds 'from inside a suite' "$(cat said)" '# status: half way'
	holds 'a slow suite' "$(cat said)" '# status: 1 cases in'
	holds 'a failure' "$(cat said)" "# status: FAILED (see $SCRATCH/tree/build/test-logs/"
	holds 'the last line' "$(tail -n 1 ktap)" ' passed, 1 failed'
}
check the_runner_starts_with_the_quick_suites_and_tells_its_progress

a_skip_fails_the_run_unless_it_is_expected() {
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
check a_skip_fails_the_run_unless_it_is_expected

ktap_finish
