# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the tests read these
#
# The released versions, which come from the git history.

RELEASES=(0.1.0 0.2.0 0.3.0 0.4.0 0.5.0 0.6.0)
declare -A RELEASE_COMMITS=([0.1.0]=78c7635 [0.2.0]=49df519 [0.3.0]=d54f1fe [0.4.0]=768605e
	[0.5.0]=2821f26 [0.6.0]=70cf8f6)

# released_source VERSION DIR
released_source() {
	local commit=${RELEASE_COMMITS[$1]}

	need git
	git -C "$ROOT" cat-file -e "$commit" 2>/dev/null ||
		die "this clone lacks the commit $commit; get it with: git fetch --unshallow"
	git -C "$ROOT" archive "$commit" | tar -x -C "$2"
}
