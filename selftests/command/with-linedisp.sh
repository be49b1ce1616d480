#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The command beside the kernel's line-display core; needs TB627XX_LINEDISP.

. "$(dirname "$0")/../lib/guest.sh"

test_freezes_no_part_of_a_text_that_the_core_scrolls() {
	echo 9000 >"$(echo "$D.0"/linedisp.*)/scroll_step_ms"
	say 123456 "$D.0"/linedisp.*
	echo 66 5b >"$D.1/segments"
	soon_shows '1234|42  '
	tb627xx --scroll-step 10 test
	shows '----|42  '
}
on test_freezes_no_part_of_a_text_that_the_core_scrolls pair

ktap_finish
