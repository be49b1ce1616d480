// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counting the chips for readers of detected_chips
 *
 * Any user may read it, and a count holds the bus; on a broken chain for as long as the
 * longest chain's frame. So a work does the counting, and a low-priority reader cannot
 * hold up writers. One count answers all who asked before it began, and each is followed
 * by a rest, as a refresh is.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/errno.h>
#include <linux/freezer.h>
#include <linux/jiffies.h>
#include <linux/random.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "display.h"
#include "engine/bus.h"

/* How often a waiting reader checks for the freezer, which does not wake a killable wait. */
#define TB627XX_FREEZER_MS	50

/**
 * struct tb627xx_counter - the counts of one display, which are numbered from 1
 * @display: its owner
 * @work: does the next count
 * @rest: no count may begin before then; only @work uses it
 * @readers: those who wait for a count
 * @lock: protects all below
 * @wanted: the last count that has been asked for
 * @begun: the last that has begun
 * @ended: the last that has ended
 * @result: what that one found
 * @closed: the display is being unbound, so no count will begin
 */
struct tb627xx_counter {
	struct tb627xx_display *display;
	struct delayed_work work;
	u64 rest;
	wait_queue_head_t readers;
	spinlock_t lock; /* all below */
	u64 wanted;
	u64 begun;
	u64 ended;
	int result;
	bool closed;
};

static int tb627xx_count_chips(struct tb627xx_display *display)
{
	u8 *tx __free(kfree) = kmalloc(TB627XX_COUNT_BYTES, GFP_KERNEL);
	u8 *rx __free(kfree) = kmalloc(TB627XX_COUNT_BYTES, GFP_KERNEL);

	lockdep_assert_held(&display->lock);

	if (!tx || !rx)
		return -ENOMEM;
	if (!display->running || !display->powered)
		return -ESHUTDOWN;

	return tb627xx_bus_count_chips(display->bus, display->engine.chain.num_chips,
				       get_random_u64(), tx, rx);
}

/* Do not fail probe on a wrong count; the fault may be in the readback wire alone. */
static int tb627xx_check_length(struct tb627xx_display *display)
{
	unsigned int expected = display->engine.chain.num_chips;
	int found;

	guard(tb627xx)(display);

	found = tb627xx_count_chips(display);
	if (found < 0)
		return dev_err_probe(display->dev, found, "cannot count the chips\n");
	if (found != expected)
		dev_warn(display->dev, "readback finds %d chips%s, but toshiba,chain-length is %u\n",
			 found, found ? "" : " (a broken chain)", expected);

	return 0;
}

/* Returns false if no reader is waiting for a new count. */
static bool tb627xx_count_begin(struct tb627xx_counter *counter)
{
	guard(spinlock)(&counter->lock);

	if (counter->closed || counter->begun == counter->wanted)
		return false;

	counter->begun = counter->wanted;

	return true;
}

static void tb627xx_count_work(struct work_struct *work)
{
	struct tb627xx_counter *counter = container_of(to_delayed_work(work),
						       struct tb627xx_counter, work);
	u64 now = tb627xx_now();
	int result;

	if (now < counter->rest) {
		queue_delayed_work(system_dfl_wq, &counter->work,
				   nsecs_to_jiffies(counter->rest - now) + 1);
		return;
	}

	guard(tb627xx)(counter->display);

	if (!tb627xx_count_begin(counter))
		return;

	now = tb627xx_now();
	result = tb627xx_count_chips(counter->display);
	counter->rest = tb627xx_beat_rest(now, tb627xx_now());

	scoped_guard(spinlock, &counter->lock) {
		counter->result = result;
		counter->ended = counter->begun;
	}
	wake_up_all(&counter->readers);
}

/* Returns the number of the next count to begin. */
static u64 tb627xx_count_ask(struct tb627xx_counter *counter)
{
	guard(spinlock)(&counter->lock);

	counter->wanted = counter->begun + 1;
	queue_delayed_work(system_dfl_wq, &counter->work, 0);

	return counter->wanted;
}

static bool tb627xx_count_ended(struct tb627xx_counter *counter, u64 number, int *result)
{
	guard(spinlock)(&counter->lock);

	*result = counter->closed ? -ENODEV : counter->result;

	return counter->closed || counter->ended >= number;
}

/*
 * Waits for a new count. Of the signals, only a fatal one ends the wait: a restarted read
 * needs another count, so a program with an interval timer would never get an answer.
 */
int tb627xx_count_for_user(struct tb627xx_display *display)
{
	struct tb627xx_counter *counter = display->counter;
	u64 number = tb627xx_count_ask(counter);
	int result;

	while (!fatal_signal_pending(current) && !freezing(current))
		if (wait_event_killable_timeout(counter->readers,
						tb627xx_count_ended(counter, number, &result),
						msecs_to_jiffies(TB627XX_FREEZER_MS)) > 0)
			return result;

	return restart_syscall();
}

/* Fails all reads with ENODEV. Removing the attribute would otherwise wait for their counts. */
void tb627xx_readback_close(struct tb627xx_display *display)
{
	struct tb627xx_counter *counter = display->counter;

	if (!counter)
		return;

	scoped_guard(spinlock, &counter->lock)
		counter->closed = true;
	wake_up_all(&counter->readers);
}

/* Call this before adding the class devices, so that the work outlives their readers. */
int tb627xx_readback_init(struct tb627xx_display *display)
{
	struct tb627xx_counter *counter;

	if (!display->bus->readback)
		return 0;

	counter = devm_kzalloc(display->dev, sizeof(*counter), GFP_KERNEL);
	if (!counter)
		return -ENOMEM;

	counter->display = display;
	init_waitqueue_head(&counter->readers);
	spin_lock_init(&counter->lock);
	display->counter = counter;

	return devm_delayed_work_autocancel(display->dev, &counter->work, tb627xx_count_work) ?:
	       tb627xx_check_length(display);
}
