// SPDX-License-Identifier: GPL-2.0-only
/*
 * Examples of layout and scrolling, whose answers owe nothing to the simulation's rules
 */

#include <stdio.h>

#include "ktap.h"
#include "rig.h"

static void shows(const char *parts, enum tb627xx_align align, const char *text, const char *cells)
{
	rig_build(parts);
	rig_start();
	rig.line->style.align = align;
	rig_show(text);
	EXPECT(!strcmp(rig_seen(), cells), "'%s' gives %s, not %s", text, rig_seen(), cells);
}

TEST(the_manuals_examples_hold)
{
	shows("d", TB627XX_ALIGN_LEFT, "12.34", "06 db 4f 66");
	shows("d", TB627XX_ALIGN_LEFT, "0...9", "bf 80 80 6f");
	shows("d", TB627XX_ALIGN_LEFT, "21°C", "5b 06 63 39");
	shows("d", TB627XX_ALIGN_CENTER, "1", "00 06 00 00");
	shows("mmm", TB627XX_ALIGN_RIGHT, "°:", "20 6f 3a");
	shows("s", TB627XX_ALIGN_RIGHT, "1.2", "00 86 5b");
	shows("d", TB627XX_ALIGN_LEFT, "0000.", "3f 3f 3f bf");
	EXPECT(!rig.line->message.window.scrolls, "a folded point makes it scroll");
}

TEST(a_pause_comes_at_the_start_and_when_the_end_is_in_view)
{
	/* 1234 2345 3456 456_ 56__ 6___ ___1 __12 _123 */
	static const unsigned int rests[] = { 1200, 500, 1200, 500, 500, 500, 500, 500, 500 };

	rig_build("d");
	rig_start();
	rig.line->style.pause_ms = 700;
	rig_show("123456");
	for (unsigned int i = 0; i < 27; i++) {
		EXPECT(rig.due - rig.time == rests[i % 9] * MS, "picture %u, %s", i, rig_seen());
		rig_wake();
	}
}

TEST(a_text_shown_once_ends_a_step_after_its_last_picture)
{
	size_t len;
	const u8 *glyphs = rig_glyphs("123456", &len);

	rig_build("d");
	rig_start();
	tb627xx_line_show(rig.line, glyphs, len, true, rig.time);
	for (rig_update(); rig.due != TB627XX_NEVER;)
		rig_wake();
	EXPECT(rig.time == 1500 * MS, "it has not had three steps");
	EXPECT(!strcmp(rig_seen(), "4f 66 6d 7d"), "shows %s", rig_seen());
}

static void write_notice(const char *text)
{
	size_t len;
	const u8 *glyphs = rig_glyphs(text, &len);

	tb627xx_line_notice(rig.line, glyphs, len, rig.line->style.notice_ms, rig.time);
	rig_update();
}

/* Moves the clock on to @ms, with each wake-up on time. */
static void wait_until(u64 ms)
{
	while (rig.due <= ms * MS)
		rig_wake();
	rig.time = ms * MS;
}

/* Writes the two texts by turns every 300 ms, for 6 s. No picture may outlast two steps. */
static void keeps_moving(void (*write)(const char *text), const char *one, const char *other)
{
	char last[32] = "";
	u64 since = 0;

	rig_build("d");
	rig_start();
	for (u64 ms = 0; ms < 6000; ms += 100) {
		wait_until(ms);
		if (ms % 300 == 0)
			write(ms % 600 ? other : one);
		if (strcmp(last, rig_seen()) != 0)
			since = ms;
		snprintf(last, sizeof(last), "%s", rig_seen());
		EXPECT(ms - since <= 1000, "'%s' stands on %s", one, last);
	}
}

TEST(a_text_whose_numbers_change_faster_than_a_step_keeps_moving)
{
	keeps_moving(rig_show, "12480.5", "12480.25");
	keeps_moving(rig_show, "1248 W, 9:59", "1248 W, -10:00");
	keeps_moving(write_notice, "192.168.100.254", "192.168.100.254");
	keeps_moving(write_notice, "192.168.100.254", "192.168.1.1");
}

TEST(a_text_with_other_words_starts_from_its_beginning)
{
	rig_build("d");
	rig_start();
	rig_show("12345 A");
	rig_wake();
	rig_show("123456 A");
	EXPECT(!strcmp(rig_seen(), "5b 4f 66 6d"), "shows %s", rig_seen());
	rig_show("12345 AA");
	EXPECT(!strcmp(rig_seen(), "06 5b 4f 66"), "shows %s", rig_seen());
}

/* A notice of 123456 has its end in view from 1000 ms on, and starts again at 4500 ms. */
static void notice_lasts(unsigned int notice_ms, unsigned int again_ms, unsigned int ms)
{
	rig_build("d");
	rig_start();
	rig.line->style.notice_ms = notice_ms;
	write_notice("123456");
	if (again_ms) {
		wait_until(again_ms);
		write_notice("123457");
	}
	while (rig.due != TB627XX_NEVER)
		rig_wake();
	EXPECT(rig.time == ms * MS, "it ends at %llu ns", (unsigned long long)rig.time);
	EXPECT(!strcmp(rig_seen(), "00 00 00 00"), "it leaves %s", rig_seen());
}

TEST(a_notice_ends_when_its_time_is_over_and_its_end_has_been_in_view_for_a_step)
{
	notice_lasts(100, 0, 1500);
	notice_lasts(4700, 0, 4700);
	/* The second notice has its end in view at once, but for less than a step. */
	notice_lasts(100, 1400, 2000);
	notice_lasts(3000, 1400, 4400);
}

TEST(a_notice_with_no_time_scrolls_round_for_ever)
{
	rig_build("d");
	rig_start();
	rig.line->style.notice_ms = 0;
	write_notice("123456");
	wait_until(100 * 4500);
	EXPECT(!strcmp(rig_seen(), "06 5b 4f 66"), "shows %s", rig_seen());
	rig_wake();
	EXPECT(!strcmp(rig_seen(), "5b 4f 66 6d"), "shows %s", rig_seen());
}

/* The picture that @text leaves after so many steps is that of @left. */
static void leaves(const char *parts, const char *text, unsigned int gap, unsigned int steps,
		   const char *left)
{
	char seen[32];

	rig_build(parts);
	rig_start();
	rig.line->style.gap = gap;
	for (rig_show(text); steps; steps--)
		rig_wake();
	tb627xx_lines_leave(&rig.engine.lines);
	rig_update();
	snprintf(seen, sizeof(seen), "%s", rig_seen());

	rig_show(left);
	EXPECT(!strcmp(seen, rig_seen()), "'%s' has left %s, not '%s'", text, seen, left);
}

TEST(a_number_is_left_only_if_it_is_known_to_be_whole)
{
	leaves("d", "1200k", 3, 0, "----");
	leaves("d", "1.234e-5", 3, 0, "----");
	leaves("d", "1.25e-100", 3, 4, "----");
	leaves("d", "0x1F4000", 3, 4, "----");
	leaves("d", "1 234 567", 3, 5, "----");
	leaves("d", "12345 67", 3, 4, "----");
	leaves("d", "12345, 67", 3, 4, "- --");
	leaves("d", "12 34", 0, 3, "----");
	leaves("d", "12 ab 34", 1, 6, "-- -");
	leaves("d", "k ab 34", 0, 5, "--k ");
	leaves("d", "-$9.99", 3, 1, "$---");
	leaves("d", "1'234'567", 3, 5, "'---");
	leaves("d", "1.23e-05", 3, 3, "e---");
	leaves("d", "t=1 234", 3, 3, "----");
	leaves("d", "CO2 450", 3, 3, " 450");
	leaves("d", "R$1 234", 3, 3, " 234");
	leaves("d", "PM2.5 123", 3, 4, " 123");
	leaves("d", "2h 15m", 3, 2, " 15m");
	leaves("d", "- 1234", 3, 2, "1234");
	leaves("d", "Home 12 - 10", 3, 8, "- 10");
	leaves("d", "1.23e-05", 3, 0, "1.23e");
	leaves("d", "21.5°C", 3, 0, "21.5°");
	leaves("d", "temp 21.5", 3, 4, " 21.5");
	leaves("d", "12 -345", 3, 0, "12 -");
	leaves("d", "rpm:1200", 3, 3, "1200");
	leaves("d", "CO2=1200", 0, 4, "1200");
	leaves("mmm", "rpm:12", 3, 3, ":12");
	leaves("mmm", "wait...", 3, 4, "...");
	leaves("d", "hello", 3, 1, "ello");
	leaves("d", "PACKET LOSS", 3, 7, "LOSS");
	leaves("d", "PACKET LOSS", 3, 8, "OSS");
}

TEST(a_single_led_on_a_point_hides_a_colon_but_no_point)
{
	rig_build("d");
	rig.chips->led_mask = BIT(8 + TB627XX_POINT);
	rig_start();
	rig_show("12.3");
	EXPECT(!strcmp(rig_seen(), "06 5b 80 4f"), "12.3 is %s", rig_seen());
	rig_show("12:34");
	EXPECT(!strcmp(rig_seen(), "06 5b 4f 66") && rig.due == TB627XX_NEVER, "12:34 is %s",
	       rig_seen());
}

TEST(a_control_code_shows_its_entry_or_is_a_space)
{
	rig_build("dm");
	rig_start();
	rig.line->style.map.table[1] = 0x49;
	rig.line->style.map.table[0x7f] = 0x36;
	rig_show("\1\177\tS\1");
	EXPECT(!strcmp(rig_seen(), "49 36 00 2d 20"), "shows %s", rig_seen());
	rig_show("1\tOF°");
	EXPECT(!strcmp(rig_seen(), "06 00 3f 71 6f"), "shows %s", rig_seen());
}

TEST_MAIN
