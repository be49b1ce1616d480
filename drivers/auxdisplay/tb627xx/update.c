// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the chips are written to: at once, soon, or on time
 *
 * One work scrolls, blinks and refreshes, so what is due together shares
 * frames, and nothing wakes when nothing is due.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/dev_printk.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/limits.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "engine/bus.h"
#include "display.h"

static bool tb627xx_line_moves(const struct tb627xx_line *line)
{
	return line->window.scrolls && line->scroll_step_ms;
}

/* Always rest for a jiffy: an update can take longer than a step. */
static long tb627xx_sooner(long delay, unsigned long due)
{
	return clamp_t(long, due - jiffies, 1, delay);
}

/* Sets the timer for the next scroll step, blink or refresh, if there is one. */
void tb627xx_schedule(struct tb627xx_display *display)
{
	struct tb627xx_line *line;
	struct tb627xx_led *led;
	long delay = LONG_MAX;

	lockdep_assert_held(&display->lock);

	if (display->refresh_ms)
		delay = tb627xx_sooner(delay, display->next_refresh);

	list_for_each_entry(line, &display->lines, node)
		if (tb627xx_line_moves(line))
			delay = tb627xx_sooner(delay, line->next_step);

	list_for_each_entry(led, &display->leds, node)
		if (led->blink.on_ms)
			delay = tb627xx_sooner(delay, led->blink.next);

	if (delay != LONG_MAX && display->running)
		mod_delayed_work(system_dfl_wq, &display->tick_work, delay);
	else
		cancel_delayed_work(&display->tick_work);
}

static int tb627xx_send(struct tb627xx_display *display)
{
	int ret;

	tb627xx_leds_collect(display);

	ret = tb627xx_chain_update(&display->chain, display->bus);
	if (ret && !display->failing)
		dev_err_ratelimited(display->dev, "cannot write to the chips: %pe\n", ERR_PTR(ret));
	display->failing = ret;

	return ret;
}

/* Returns when the chips have latched all that has changed. */
int tb627xx_update(struct tb627xx_display *display)
{
	int ret;

	lockdep_assert_held(&display->lock);

	if (!display->running)
		return -ESHUTDOWN;

	ret = tb627xx_send(display);
	tb627xx_schedule(display);

	return ret;
}

static void tb627xx_tick_work(struct work_struct *work)
{
	struct tb627xx_display *display = container_of(to_delayed_work(work),
						       struct tb627xx_display, tick_work);
	struct tb627xx_line *line;
	unsigned long now;

	guard(mutex)(&display->lock);

	now = jiffies;
	list_for_each_entry(line, &display->lines, node) {
		if (tb627xx_line_moves(line) && time_after_eq(now, line->next_step)) {
			tb627xx_window_scroll(&line->window);
			line->next_step = now + msecs_to_jiffies(line->scroll_step_ms);
		}
	}

	if (display->refresh_ms && time_after_eq(now, display->next_refresh)) {
		tb627xx_chain_doubt(&display->chain, TB627XX_DOUBT_ALL);
		display->next_refresh = now + msecs_to_jiffies(display->refresh_ms);
	}

	tb627xx_update(display);
}

static void tb627xx_kick_work(struct work_struct *work)
{
	struct tb627xx_display *display = container_of(to_delayed_work(work),
						       struct tb627xx_display, kick_work);

	guard(mutex)(&display->lock);

	tb627xx_linedisp_collect(display);
	tb627xx_update(display);
}

/* Asks for an update from any context. The jiffy lets all timers of this tick share it. */
void tb627xx_kick(struct tb627xx_display *display)
{
	queue_delayed_work(system_dfl_wq, &display->kick_work, 1);
}

int tb627xx_count_chips(struct tb627xx_display *display)
{
	u8 *tx __free(kfree) = kmalloc(TB627XX_COUNT_BYTES, GFP_KERNEL);
	u8 *rx __free(kfree) = kmalloc(TB627XX_COUNT_BYTES, GFP_KERNEL);

	lockdep_assert_held(&display->lock);

	if (!tx || !rx)
		return -ENOMEM;
	if (!display->running)
		return -ESHUTDOWN;

	return tb627xx_bus_count(display->bus, tx, rx);
}

void tb627xx_update_init(struct tb627xx_display *display)
{
	display->refresh_ms = TB627XX_REFRESH_MS;
	INIT_DELAYED_WORK(&display->tick_work, tb627xx_tick_work);
	INIT_DELAYED_WORK(&display->kick_work, tb627xx_kick_work);
}

void tb627xx_update_cancel(struct tb627xx_display *display)
{
	cancel_delayed_work_sync(&display->kick_work);
	cancel_delayed_work_sync(&display->tick_work);
}
