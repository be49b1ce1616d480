# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the tests read these
#
# The last release, which the tests upgrade from. It comes from the git history.

LAST_RELEASE=0.6.1
LAST_RELEASE_COMMIT=6d60df7

# last_release_source DIR
last_release_source() {
	need git
	git -C "$ROOT" cat-file -e $LAST_RELEASE_COMMIT 2>/dev/null ||
		die "this clone lacks the commit $LAST_RELEASE_COMMIT; get it with: git fetch --unshallow"
	git -C "$ROOT" archive $LAST_RELEASE_COMMIT | tar -x -C "$1"
}
