# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the emulated board's scripts start with: the cache, and how it is filled.

# shellcheck source=tools/shell/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../shell/lib.sh"

export BOARD=$ROOT/tools/board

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

# count_compiled WHAT TOTAL: read Kbuild's output to its end, and say how far it is.
count_compiled() {
	local line count=0 start=$SECONDS said=$SECONDS

	# A status above 128 is the timeout, for the long silences of linking.
	while IFS= read -r -t 1 line || [ $? -gt 128 ]; do
		[[ $line != '  CC '* ]] || count=$((count + 1))
		((SECONDS - said >= PROGRESS_SECONDS)) || continue
		said=$SECONDS
		if ((count < $2)); then
			progress "$1: $count of $2 files compiled in $((said - start)) s"
		else
			progress "$1: linking, after $((said - start)) s"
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
	make "${@:3}" Image modules 2>&1 | tee "$2" | count_compiled "$1" "$total" ||
		die "$1 failed: $(grep -vE '^  [A-Z]+ ' "$2" | tail -n 60)"
}

# digest PATH...: a short hash of the files' contents.
digest() {
	find "$@" -type f -print0 | LC_ALL=C sort -z | xargs -0 cat | sha256sum | cut -c -12
}
