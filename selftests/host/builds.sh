#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Builds for other machines and on other headers, and of the selftests in a kernel tree.

. "$(dirname "$0")/../lib/host.sh"

the_modules_build_without_a_warning_for() {
	local out

	out=$("$HARNESS/modules" "$1")
	holds "${out##*/}" "$(modinfo -F vermagic "$out/tb627xx-spi.ko")" "${out##*/}"
}
check the_modules_build_without_a_warning_for armel
check the_modules_build_without_a_warning_for amd64

# build_on_edited_headers KERNEL SED_SCRIPT FILE...: in a copy of that kernel's headers, those
# files are edited and the release is "edited". The modules' folder is left in OUT.
build_on_edited_headers() {
	local kernel

	kernel=$("$HARNESS/kernel" "$1")
	cd "$(mktemp -dp "$SCRATCH")"
	cp -a "$kernel"/{build,usr} .
	sed -i "s|$kernel|$PWD|" build/Makefile
	echo '#define UTS_RELEASE "edited"' >build/include/generated/utsrelease.h
	# shellcheck disable=SC2068 # these are patterns
	sed -i "$2" ${@:3}
	OUT=$(MODULES_OUT=$PWD "$HARNESS/modules" "$1" -C "$PWD/build" CONFIG_OF_OVERLAY=y)
	holds vermagic "$(modinfo -F vermagic "$OUT/tools/sim/tb627xx-overlay.ko")" edited
}

# Between them, the two numbers are on the wrong side of any test of the version.
the_modules_build_on_6_12_numbered() {
	build_on_edited_headers 6.12 "s/\(LINUX_VERSION_CODE\) .*/\1 $(($1 << 16 | $2 << 8))/" \
		build/include/generated/uapi/linux/version.h
	grep -q "CODE $(($1 << 16 | $2 << 8))" build/include/generated/uapi/linux/version.h
}
check the_modules_build_on_6_12_numbered 6 1
check the_modules_build_on_6_12_numbered 99 0

# As the stable 6.6 did, without keeping the old name
test_the_modules_build_on_6_1_with_the_pwm_call_renamed() {
	build_on_edited_headers 6.1 s/pwm_apply_state/pwm_apply_might_sleep/ \
		build/Module.symvers 'usr/src/*/include/linux/pwm.h'
	holds 'what is called' "$(aarch64-linux-gnu-nm -u "$OUT/tb627xx-core.ko")" pwm_apply_might_sleep
}

# built armhf|musl: builds the command in that folder, unless an earlier case has.
built() {
	[ ! -x "$1/tb627xx" ] || return 0
	case $1 in
	armhf) the_command_builds_for_armhf_with_debians_flags ;;
	musl) the_command_builds_with_musl ;;
	esac
}

# it_passes_the_suite armhf|musl SUITE
it_passes_the_suite() {
	built "$1"
	PROGRAMS=$SCRATCH/$1 ONLY='' "$ROOT/selftests/command/$2.sh" >log 2>&1 ||
		fail "$(grep -v '^ok' log)"
}

# As debian/rules builds it. It is linked dynamically, since that picks the calls for 64-bit time.
the_command_builds_for_armhf_with_debians_flags() {
	local gpiod triplet=arm-linux-gnueabihf

	. "$HARNESS/archive.sh"
	need "gcc-$triplet" libc6-dev-armhf-cross dpkg-dev qemu-user
	gpiod=$(archive_get bookworm armhf libgpiod-dev)
	eval "$(DEB_HOST_ARCH=armhf DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --export=sh)"
	quietly make -C "$ROOT" -f tools/Makefile -j "$(nproc)" O="$SCRATCH/armhf" GPIOD_API=1 \
		CC="$triplet-gcc" CFLAGS="$CFLAGS -Werror" GPIOD_CFLAGS="-I$gpiod/usr/include" \
		GPIOD_LIBS="$gpiod/usr/lib/$triplet/libgpiod.a"
	holds 'the calls' "$("$triplet-nm" -Du armhf/tb627xx)" __snprintf_chk
	mv armhf/tb627xx armhf/program
	printf '%s\n' '#!/bin/sh' "exec qemu-arm -L /usr/$triplet $PWD/armhf/program \"\$@\"" >armhf/tb627xx
	chmod +x armhf/tb627xx
}
check the_command_builds_for_armhf_with_debians_flags
check it_passes_the_suite armhf times

on_armhf_it_sleeps_while_it_waits() {
	built armhf
	[ -p silence ] || mkfifo silence
	QEMU_STRACE=1 timeout 3 armhf/tb627xx --chain tb62785 --simulate "$@" <>silence >/dev/null 2>calls || :
	# Each second has a refresh, with a wait after each of its seven frames.
	between 'waits in 3 s' "$(grep -c ppoll calls)" 1 45
	# It must not spin on another call either.
	between 'system calls from the first wait on' "$(sed -n '/ppoll/,$p' calls | wc -l)" 1 500
}
for command in clock '--blink timer' 'show 12345' '--for 9s show 1' 'notice 1' test identify follow; do
	# shellcheck disable=SC2086 # several words
	check on_armhf_it_sleeps_while_it_waits $command
done

# Debian has no libgpiod for musl, so this links the one for glibc. A call that musl lacks
# ends the program; --simulate makes none.
the_command_builds_with_musl() {
	local gpiod stubs

	need musl-tools linux-libc-dev pkgconf libgpiod-dev
	mkdir -p include
	ln -sf /usr/include/{linux,asm-generic,gpiod.h} "/usr/include/$(gcc -print-multiarch)/asm" include
	gpiod=$(pkg-config --variable libdir libgpiod)/libgpiod.a
	stubs=$(nm -u "$gpiod" | grep -oE '__(\w+_chk|isoc23_\w+)$' | sort -u |
		sed 's/.*/-Wl,--defsym=&=abort/' | xargs)
	quietly make -s -C "$ROOT" -j "$(nproc)" tools O="$SCRATCH/musl" CC=musl-gcc LDFLAGS=-static \
		CFLAGS='-O2 -Werror' CPPFLAGS="-isystem $SCRATCH/include" GPIOD_LIBS="$gpiod $stubs"
	grep -q MUSL_LOCPATH musl/tb627xx || fail 'it has another C library'
}
check the_command_builds_with_musl
for suite in simulated numbers times usage leaving; do
	check it_passes_the_suite musl $suite
done

test_the_newest_tree_needs_no_compat_header() {
	local source

	"$HARNESS/kernel-intree" newest m >/dev/null
	source=$("$HARNESS/kernel" newest)/source
	[ -e "$source/drivers/auxdisplay/tb627xx/core.c" ]
	[ ! -e "$source/drivers/auxdisplay/tb627xx/compat.h" ]
}

# the_kernels_kselftest_targets_work KERNEL [O]: in a copy of that built tree. It lacks most of
# the source, so a target that builds or cleans the kernel by mistake is quick and does no harm.
the_kernels_kselftest_targets_work() {
	local kernel flags file objects=${2:-.} tests=tools/testing/selftests

	need rsync device-tree-compiler libc6-dev-arm64-cross
	kernel=$("$HARNESS/kernel" "$1")
	mkdir "$1" && cd "$1"
	rsync -a --exclude={'*.[oa]','.*.o.cmd',/source} "$kernel/build/" "$objects"
	(cd "$kernel/source" && rsync -aR --exclude=dts Makefile arch/arm64 include scripts \
		drivers/auxdisplay/{Kconfig,Makefile} tools/{build,scripts} \
		"$tests"/{Makefile,lib.mk,kselftest,run_kselftest.sh} "$OLDPWD")
	quietly make -C "$ROOT" intree KSRC="$PWD"
	quietly make -C "$ROOT" intree KSRC="$PWD"
	same 'hooks after a second copy' "$(grep -c tb627xx drivers/auxdisplay/Makefile)" 1
	find . -type f | sort >../before

	mapfile -t flags <"$kernel/make-flags"
	flags+=(-j "$(nproc)" ${2:+O="$2"} TARGETS=drivers/tb627xx/driver FORCE_TARGETS=1)
	# These tests need no exported headers, which would take most of the time.
	flags+=(hdr-inst='--version obj')
	quietly make "${flags[@]}" KSFT_INSTALL_PATH="$PWD.out" kselftest-install
	for file in driver/{text.sh,board.dtbo,tb627xx-stress,sim/tb627xx-sim.ko} lib/guest.sh; do
		[ -s "$PWD.out/drivers/tb627xx/$file" ] || fail "$file was not installed"
	done

	quietly make "${flags[@]}" kselftest-clean
	find . -type f | sort >../after
	same 'what was deleted' "$(comm -23 ../before ../after | head)" ''
	same 'what is left' "$(comm -13 ../before ../after | grep tb627xx || :)" ''
}
check the_kernels_kselftest_targets_work debug
check the_kernels_kselftest_targets_work newest objects

ktap_finish
