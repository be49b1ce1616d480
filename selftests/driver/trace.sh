#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What the kernel's tracepoints show of the driver's work.

. "$(dirname "$0")/../lib/guest.sh"

mount_for_now tracefs /sys/kernel/tracing
needs /sys/kernel/tracing/events/workqueue CONFIG_EVENT_TRACING
TRACE=/sys/kernel/tracing/instances/tb627xx
mkdir $TRACE || fail 'a tracing instance cannot be made'
undo "rmdir $TRACE"

# record SECONDS: the works that run, and all allocations.
record() {
	echo >"$TRACE/trace"
	for event in workqueue_execute_start workqueue_execute_end kmalloc kmem_cache_alloc \
		mm_page_alloc; do
		echo "$event" >>"$TRACE/set_event"
	done
	sleep "$1"
	echo >"$TRACE/set_event"
}

without_refresh_static_text_makes_no_wake_ups() {
	say 123456789
	say 12345678
	echo 1 >"$D/scroll_step_ms"
	record 1.5
	same 'works' "$(grep -c tb627xx "$TRACE/trace")" 0
	echo 100 >"$D/refresh_ms"
	record 0.5
	grep -q tb627xx "$TRACE/trace"
}
on without_refresh_static_text_makes_no_wake_ups pair

a_scroll_step_allocates_nothing() {
	local steps allocations

	echo 10 >"$D/scroll_step_ms"
	say 123456789
	if [ -e "$D.zone0" ]; then
		echo 10 | tee "$D.zone0/scroll_step_ms" >"$D.zone1/scroll_step_ms"
		say 987654321 "$D.zone0"
		echo 1 >"$D.zone1/notice_ms"
		notice "$(repeat 6 1234567890)" "$D.zone1"
	fi
	record 1
	# The third field has the flags, where h and s mark an interrupt.
	awk '/execute_start.*tb627xx/ { inside[$1] = 1; steps++ }
	     /execute_end/ { inside[$1] = 0 }
	     /alloc:/ && inside[$1] && $3 !~ /^..[hHs]/ { allocations++ }
	     END { print steps + 0, allocations + 0 }' "$TRACE/trace" >"$TMP/result"
	read -r steps allocations <"$TMP/result"
	between steps "$steps" 10 1000
	same allocations "$allocations" 0
}
on a_scroll_step_allocates_nothing pair pair_spi_gpio zoned

ktap_finish
