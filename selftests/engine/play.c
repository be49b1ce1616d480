// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-play SIM DRIVER DEVICE SEED STEPS: the simulation's steps, through sysfs
 *
 * It binds the device, and no other display may be bound. After each step the simulated
 * chips must show what the rules say, unless a glitch has not had its refresh yet.
 *
 * The rules' clock counts whole units, and each time that is set is a multiple of one. The
 * steps themselves take less than a unit together, so the driver does the same in each wait
 * as the rules do, only a little later. The guest skips its idle time.
 */

#include <err.h>
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "../helpers/files.h"
#include "rules/steps.h"
#include "sysfs/attributes.h"
#include "sysfs/chains.h"
#include "sysfs/describe.h"

#define CLASS		"/sys/class/auxdisplay"

static const char *sim, *driver, *device, *name;
static struct tb627xx_engine board;
static struct tb627xx_led leds[RULES_LEDS];
static char *led_folders[RULES_LEDS];
static unsigned int num_leds, unit_ms;
/* For what the driver does after a write has returned or a wait has ended */
static unsigned int settle_ms;
/* On the guest's clock, when the rules' clock was at 0 */
static u64 began;

static void sleep_ms(u64 ms)
{
	nanosleep(&(struct timespec){ ms / 1000, ms % 1000 * MS }, NULL);
}

static const char *line_name(unsigned int line)
{
	return describe_name(&board.chain, name, line);
}

static void write_text(unsigned int line, const char *attribute, const char *text, bool refused)
{
	bool written = sysfs_try_write(line_name(line), attribute, text, strlen(text));

	if (written == refused || (refused && errno != EINVAL))
		errx(1, "writing %s: %s", attribute, written ? "it is taken" : strerror(errno));
}

static void write_style(unsigned int line, const struct tb627xx_style *style)
{
	write_text(line, "align", tb627xx_align_names[style->align], false);
	sysfs_write_number(line_name(line), "scroll_step_ms", style->step_ms);
	sysfs_write_number(line_name(line), "scroll_pause_ms", style->pause_ms);
	sysfs_write_number(line_name(line), "scroll_gap", style->gap);
	sysfs_write_number(line_name(line), "notice_ms", style->notice_ms);
	if (sysfs_has(line_name(line), "map_seg7"))
		sysfs_write(line_name(line), "map_seg7", (const char *)&style->map,
			    sizeof(style->map));
}

static void write_pattern(const struct step *step)
{
	char text[sizeof(step->text) + 32] = "", level[16] = "-";

	if (step->value != TB627XX_OWN_LEVEL)
		sprintf(level, "%u", step->value);
	if (step->ms)
		sprintf(text, "%u %s %s", step->ms, level, step->all_on ? "all-on" : step->text);
	write_text(step->target, "test_pattern", text, step->refused);
}

static void write_brightness(unsigned int line, unsigned int brightness)
{
	char path[PATH_MAX];

	sysfs_write_number(line_name(line), sysfs_backlight(line_name(line), path), brightness);
	sleep_ms(settle_ms);
}

static void read_views(struct model_view *views)
{
	char *at = (char *)file_read(sim, "view");

	for (unsigned int i = 0; i < board.chain.num_chips; i++, at++) {
		views[i].part = strtoul(at, &at, 10);
		views[i].duty = strtoul(at, &at, 10);
		views[i].lit = strtoull(at, &at, 16);
	}
}

static void expect_pictures(void)
{
	struct model_view views[TB627XX_MAX_CHIPS] = { };

	rules_draw();
	read_views(views);
	for (unsigned int i = 0; i < rules.num_chips; i++) {
		struct model_view view = rules_view(i);

		if (rules.chips[i].health == HEALTHY &&
		    (views[i].lit != view.lit || views[i].duty != view.duty))
			errx(1, "chip %u lights %llx at %u/16, not %llx at %u/16", i,
			     (unsigned long long)views[i].lit, views[i].duty,
			     (unsigned long long)view.lit, view.duty);
	}
}

/* Each chip's LED reads its level, and the chain's that of the brightest. */
static void expect_levels(void)
{
	unsigned int brightest = 0;
	char path[PATH_MAX];

	for (unsigned int line = rules.num_chips + 1; line--;) {
		unsigned int level = line ? rules.chips[line - 1].own_brightness : brightest;
		const char *led = line_name(line);
		unsigned int found = sysfs_read_number(led, sysfs_backlight(led, path));

		if (found != level)
			errx(1, "the backlight of %s reads %u, not %u", led, found, level);
		brightest = level > brightest ? level : brightest;
	}
}

/* Takes away whatever the device tree has lit, and any trigger. */
static void clear(void)
{
	write_text(0, "message", "", false);
	for (unsigned int i = 0; i < num_leds; i++) {
		file_write(led_folders[i], "trigger", "none");
		file_write(led_folders[i], "brightness", "0");
	}
	write_brightness(0, board.chain.chips->max_brightness);
}

static void list_leds(void)
{
	char pattern[PATH_MAX];
	static glob_t found;

	snprintf(pattern, sizeof(pattern), CLASS "/%s/device/leds/*", name);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && num_leds < RULES_LEDS; i++)
		if (!strstr(found.gl_pathv[i], "::backlight"))
			led_folders[num_leds++] = found.gl_pathv[i];
}

/* The name of a LED need not say which output it is, so this lights it and looks. */
static void find_led(unsigned int index)
{
	struct model_view views[TB627XX_MAX_CHIPS] = { };
	struct tb627xx_led *led = &leds[index];

	file_write(led_folders[index], "brightness", "1");
	sleep_ms(settle_ms);
	read_views(views);
	file_write(led_folders[index], "brightness", "0");

	for (unsigned int i = 0; i < board.chain.num_chips; i++) {
		if (views[i].duty) {
			led->chip = &board.chain.chips[i];
			led->output = __builtin_ctzll(views[i].lit);
		}
	}
	if (!led->chip)
		errx(1, "%s lights nothing", led_folders[index]);
	tb627xx_leds_append(&board.leds, led);
}

static void start(void)
{
	clear();
	began = now_ns();
	rules_start(&board, 0);
	rules_show(rules.lines, "", false);
	rules_set_refresh(2 * unit_ms);
	sysfs_write_number(name, "refresh_ms", rules.refresh_ms);

	for (unsigned int i = 0; i < rules.num_lines; i++) {
		struct tb627xx_style *style = &rules.lines[i].style;

		style->step_ms = unit_ms;
		style->notice_ms = 2 * unit_ms;
		if (!rules.lines[i].width)
			continue;

		sysfs_write_number(line_name(i), "scroll_step_ms", style->step_ms);
		sysfs_write_number(line_name(i), "notice_ms", style->notice_ms);
	}
}

static void wait_for(u64 ms)
{
	u64 end = rules.now + ms * MS;

	sleep_ms(ms + settle_ms);
	for (u64 due = rules_tick(false); due <= end; due = rules_tick(false))
		rules.now = due ?: rules.now;
	rules.now = end;
}

static void sleep_and_resume(void)
{
	file_write("/sys/module/suspend/parameters", "pm_test_delay", "0");
	file_write("/sys/power", "pm_test", "devices");
	file_write("/sys/power", "state", "freeze");
	rules_wake();
}

static void take_step(const struct step *step)
{
	unsigned int target = step->target;
	char text[sizeof(step->text) + 32];

	switch (step->kind) {
	case STEP_MESSAGE:
		write_text(target, "message", step->text, false);
		break;
	case STEP_SEGMENTS:
		write_text(target, "segments", step->text, step->refused);
		break;
	case STEP_PATTERN:
		write_pattern(step);
		break;
	case STEP_NOTICE:
		snprintf(text, sizeof(text), "%u notice %s", step->ms, step->text);
		write_text(target, step->value ? "notice_ms" : "notice",
			   step->value ? text : step->text, false);
		break;
	case STEP_EXPIRE:
		sysfs_write_number(line_name(target), "expire_ms", step->ms);
		break;
	case STEP_STYLE:
		write_style(target, &step->style);
		break;
	case STEP_MODE:
		write_text(target, "mode", tb627xx_mode_names[step->value], false);
		break;
	case STEP_BRIGHTNESS:
		write_brightness(target, step->value);
		break;
	case STEP_LED:
		file_write(led_folders[target], "brightness", step->value ? "1" : "0");
		sleep_ms(settle_ms);
		break;
	case STEP_REFRESH:
		sysfs_write_number(name, "refresh_ms", step->ms);
		break;
	case STEP_SCRAMBLE:
		sprintf(text, "scramble %u", step->value);
		file_write(sim, "control", text);
		break;
	case STEP_BROWN_OUT:
		sprintf(text, "brown-out %u", target);
		file_write(sim, "control", text);
		break;
	case STEP_SLEEP:
		sleep_and_resume();
		break;
	case STEP_REBIND:
		file_write(driver, "unbind", device);
		rules.asleep = true;
		expect_pictures();
		file_write(driver, "bind", device);
		start();
		break;
	default:
		wait_for(step->ms);
	}
}

/* Idle time is cheap but not free, so the unit is as short as this board allows. */
static void choose_unit(unsigned int steps)
{
	u64 before = now_ns(), bound, woken;

	file_write(driver, "bind", device);
	bound = now_ns();
	name = sysfs_choose(NULL);
	sysfs_write(name, "mode", "standby", strlen("standby"));
	sysfs_write(name, "mode", "all-on", strlen("all-on"));
	woken = now_ns();
	sysfs_write(name, "mode", "normal", strlen("normal"));

	settle_ms = 20 + 4 * (woken - bound) / MS;
	unit_ms = steps * settle_ms + 5 * (bound - before) / MS + 500;
}

/* Every run has a glitch, a suspend and a rebinding. */
static void choose_step(struct step *step, unsigned short *state, unsigned int done,
			unsigned int steps)
{
	enum step_kind must = done == steps / 4 ? STEP_SCRAMBLE : done == steps / 2 ? STEP_SLEEP :
			      done == 3 * steps / 4 ? STEP_REBIND : STEP_STALL;

	/* A zone of no cells has no device. */
	do {
		step_decode(step, jrand48(state), unit_ms);
	} while (step->kind > STEP_REBIND || (must != STEP_STALL && step->kind != must) ||
		 (step->kind < STEP_MODE && !rules.lines[step->target].width));
}

int main(int argc, char **argv)
{
	unsigned short state[3] = { 0x330e };
	unsigned int steps;
	char reading[16];

	if (argc != 6)
		errx(2, "usage: tb627xx-play SIM DRIVER DEVICE SEED STEPS");

	sim = argv[1];
	driver = argv[2];
	device = argv[3];
	state[1] = strtoul(argv[4], NULL, 10);
	steps = strtoul(argv[5], NULL, 10);
	setlinebuf(stdout);

	/* On other chips, a refresh does not mend every glitch; simulation.c covers those. */
	snprintf(reading, sizeof(reading), "reading %d", MODEL_ANY_MODE_WAKES);
	file_write(sim, "control", reading);

	choose_unit(steps);
	describe_display(&board, name);
	list_leds();
	clear();
	for (unsigned int i = 0; i < num_leds; i++)
		find_led(i);
	start();

	for (unsigned int done = 0; done < steps; done++) {
		struct step step;

		choose_step(&step, state, done, steps);
		step_print(&step);
		step_apply(&step);
		take_step(&step);

		rules_tick(false);
		if (now_ns() - began - rules.now >= unit_ms * MS)
			errx(1, "the steps have taken a whole unit of time");
		expect_pictures();
		expect_levels();
	}

	return 0;
}
