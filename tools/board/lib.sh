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

# digest PATH...: a short hash of the files' contents.
digest() {
	find "$@" -type f -print0 | LC_ALL=C sort -z | xargs -0 cat | sha256sum | cut -c -12
}
