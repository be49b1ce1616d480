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

# count_compiled WHAT LOG TOTAL: until standard input ends, say now and then how far Kbuild is.
count_compiled() {
	local count start=$SECONDS

	while read -r -t "$PROGRESS_SECONDS" || [ $? -gt 128 ]; do
		count=$(grep -c '^  CC ' "$2" || :)
		if ((count < $3)); then
			progress "$1: $count of $3 files compiled in $((SECONDS - start)) s"
		else
			progress "$1: linking, after $((SECONDS - start)) s"
		fi
	done
}

# make_kernel WHAT LOG MAKE_ARGUMENT...: build a configured kernel and its modules.
make_kernel() {
	local total

	progress "$1: preparing"
	quietly make "${@:3}" prepare
	# The folder "." is all but the last link, which would run even in a dry run.
	total=$(make "${@:3}" --dry-run --keep-going . 2>/dev/null | grep -c "echo '  CC " || :)
	# Descriptor 3 keeps the pipe open until make ends.
	# shellcheck disable=SC2094 # the log is read as it grows
	make "${@:3}" Image modules 3>&1 >"$2" 2>&1 | count_compiled "$1" "$2" "$total" ||
		die "$1 failed: $(grep -vE '^  [A-Z]+ ' "$2" | tail -n 60)"
}

# digest PATH...: a short hash of the files' contents.
digest() {
	find "$@" -type f -print0 | LC_ALL=C sort -z | xargs -0 cat | sha256sum | cut -c -12
}
