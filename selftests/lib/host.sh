# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For the tests that run on the build machine, each in a scratch folder.

. "$(dirname "${BASH_SOURCE[0]}")/../../tools/qemu/lib.sh"
. "$ROOT/selftests/lib/ktap.sh"

# A failed case must not end the script.
set +e

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH" || exit

# The programs: those in PROGRAMS, or as selftests/run builds them, with the sanitizers.
PATH=${PROGRAMS:-$BUILD/checked}:$PATH
export LC_ALL=C.UTF-8
