// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calling the engine: at once for a writer, and from a work when it has asked for it
 *
 * Nothing wakes when nothing is due.
 */

#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/dev_printk.h>
#include <linux/err.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched/signal.h>
#include <linux/workqueue.h>

#include "display.h"

/* An update that has failed is tried again after this long, even if nothing else is due. */
#define TB627XX_RETRY_MS	1000

/* Gives the engine what the LED class has set without the lock. */
static void tb627xx_collect(struct tb627xx_display *display, u64 now)
{
	struct tb627xx_device *device;
	struct tb627xx_led *led;

	for (device = display->devices; device < tb627xx_devices_end(display); device++)
		if (device->chip)
			device->chip->brightness = READ_ONCE(device->backlight.brightness);

	for (led = display->engine.leds; led; led = led->link) {
		struct tb627xx_led_device *wanted = container_of(led, typeof(*wanted), led);
		unsigned int on_ms = READ_ONCE(wanted->on_ms), off_ms = READ_ONCE(wanted->off_ms);

		if (on_ms && off_ms)
			tb627xx_led_blink(display->engine.leds, led, on_ms, off_ms, now);
		else
			tb627xx_led_set(led, READ_ONCE(wanted->cdev.brightness));
	}
}

/*
 * Arranges for the work to run at @due, rounded up to the next whole tick. So what is due
 * in one tick shares frames, and there is a rest even if an update takes longer than a
 * step. The delayed work's own timer is not used: it may be late by an eighth of its delay.
 */
static void tb627xx_schedule(struct tb627xx_display *display, u64 due)
{
	u64 tick;

	if (due == TB627XX_AT_ONCE || due == TB627XX_NEVER) {
		hrtimer_try_to_cancel(&display->timer);
		if (due == TB627XX_AT_ONCE)
			mod_delayed_work(system_dfl_wq, &display->work, 0);
		return;
	}

	tick = div_u64(max(due, tb627xx_now()), TICK_NSEC) + 1;
	hrtimer_start(&display->timer, ns_to_ktime(tick * TICK_NSEC), HRTIMER_MODE_ABS);
}

static int tb627xx_send(struct tb627xx_display *display, bool refresh)
{
	struct tb627xx_chain *chain = &display->engine.chain;
	int ret = tb627xx_chain_update(chain, display->bus);

	return ret || !refresh ? ret : tb627xx_chain_refresh(chain, display->bus);
}

/* Returns the error of a supply, the reset or the bus. A PWM's is only logged: the text shows. */
static int tb627xx_run(struct tb627xx_display *display, bool refresh)
{
	struct tb627xx_chain *chain = &display->engine.chain;
	u64 now, due;
	int ret;

	lockdep_assert_held(&display->lock);

	if (!display->running)
		return -ESHUTDOWN;

	ret = display->powered ? 0 : tb627xx_supplies_on(display);

	now = tb627xx_now();
	tb627xx_collect(display, now);
	due = tb627xx_engine_tick(&display->engine, now);

	/* Start the PWM before the chips light, and stop it after: disabled, it may be fully on. */
	if (!chain->asleep)
		tb627xx_dimmer_update(display);

	if (ret)
		tb627xx_chain_stop_refresh(chain);
	else
		ret = tb627xx_send(display, refresh);

	if (chain->asleep)
		tb627xx_dimmer_update(display);

	if (ret && !display->failing)
		dev_err_ratelimited(display->dev, "cannot %s: %pe\n",
				    display->powered ? "write to the chips" :
				    "turn on the supplies or reset the chips", ERR_PTR(ret));
	display->failing = ret;

	if (display->failing || display->pwm_failing)
		due = tb627xx_sooner(due, tb627xx_beat_first(TB627XX_RETRY_MS, tb627xx_now()));

	tb627xx_devices_release_texts(display);
	tb627xx_schedule(display, due);

	return ret;
}

/* Returns when the chips have latched all that has changed. */
int tb627xx_update(struct tb627xx_display *display)
{
	return tb627xx_run(display, false);
}

static void tb627xx_work(struct work_struct *work)
{
	struct tb627xx_display *display = container_of(to_delayed_work(work),
						       struct tb627xx_display, work);

	guard(tb627xx)(display);

	tb627xx_run(display, true);
}

static enum hrtimer_restart tb627xx_timer(struct hrtimer *timer)
{
	struct tb627xx_display *display = container_of(timer, struct tb627xx_display, timer);

	mod_delayed_work(system_dfl_wq, &display->work, 0);

	return HRTIMER_NORESTART;
}

/* Asks for an update from any context. It waits a jiffy, to collect this tick's changes. */
void tb627xx_kick(struct tb627xx_display *display)
{
	queue_delayed_work(system_dfl_wq, &display->work, 1);
}

/*
 * As tb627xx_lock(), but a signal or the freezer ends the wait. The system call then
 * starts again, if the task lives, so no program has to expect EINTR.
 */
int tb627xx_lock_for_user(struct tb627xx_display *display)
{
	int ret;

	/*
	 * Check for a signal even if the lock is free. Tasks that share an open file
	 * queue in sysfs instead, where no signal wakes them.
	 */
	if (signal_pending(current) || mutex_lock_interruptible(&display->queue))
		return restart_syscall();

	ret = mutex_lock_interruptible(&display->lock);
	mutex_unlock(&display->queue);

	return ret ? restart_syscall() : 0;
}

void tb627xx_update_init(struct tb627xx_display *display)
{
	hrtimer_setup(&display->timer, tb627xx_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_DELAYED_WORK(&display->work, tb627xx_work);
}

/* Clear display->running first, or the work would start the timer again. */
void tb627xx_update_cancel(struct tb627xx_display *display)
{
	hrtimer_cancel(&display->timer);
	cancel_delayed_work_sync(&display->work);
}
