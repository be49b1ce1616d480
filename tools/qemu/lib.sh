# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the QEMU harness's scripts start with: the cache, and how it is filled.

. "$(dirname "${BASH_SOURCE[0]}")/../shell/lib.sh"

export HARNESS=$ROOT/tools/qemu
# The tests choose their own compilers.
unset CROSS_COMPILE

# once DIR COMMAND...: fill DIR by "COMMAND... DIR", unless a run has finished that.
once() (
	local dir=$1

	shift
	[ ! -e "$dir/.done" ] || exit 0
	lock "${dir##*/}"
	[ ! -e "$dir/.done" ] || exit 0
	rm -rf "$dir"
	mkdir -p "$dir"
	"$@" "$dir" >&2
	touch "$dir/.done"
)

# lock_folder DIR: lock a folder of this clone. Other clones share the cache, and need not wait.
lock_folder() {
	lock "${1##*/}-$(sha256sum <<<"$1" | cut -c -12)"
}

# make_kernel WHAT LOG MAKE_ARGUMENT...: build a configured kernel and its modules.
make_kernel() {
	# Descriptor 3 keeps the pipe open until make ends.
	# shellcheck disable=SC2094 # the log is read as it grows
	make "${@:3}" Image modules 3>&1 >"$2" 2>&1 | meter "$1" "$2" '^  CC ' files ||
		die "$1 failed: $(grep -vE '^  [A-Z]+ ' "$2" | tail -n 60)"
}

# digest PATH...: a short hash of the files' contents.
digest() {
	find "$@" -type f -print0 | LC_ALL=C sort -z | xargs -0 cat | sha256sum | cut -c -12
}
