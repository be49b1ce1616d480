// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model against the datasheets' examples and traces of public programs.
 * No code of the driver takes part.
 */

#include <stdlib.h>

#include "../../tools/model/model.h"
#include "ktap.h"

static struct model model;
static u64 now;

static void start(enum model_part part, unsigned int count)
{
	model_init(&model);
	while (count--)
		model_add(&model, part);
	now = 1;
}

static void after(unsigned int ns, enum model_pin pin, bool level)
{
	now += ns;
	model_set_pin(&model, pin, level, now);
}

static void shift(u64 bits, unsigned int count)
{
	while (count--) {
		after(1000, MODEL_CLOCK, false);
		after(0, MODEL_DATA, bits >> count & 1);
		after(1000, MODEL_CLOCK, true);
	}
}

/* With CLOCK left high, as one public program does. */
static void load(void)
{
	after(100, MODEL_LOAD, true);
	after(150, MODEL_LOAD, false);
}

static void expect_shown(unsigned int chip, const char *expected)
{
	char shown[11];

	model_format(&model.chips[chip].view, shown);
	EXPECT(!strcmp(shown, expected), "shows %s, not %s", shown, expected);
}

/* Sends the words to one chip, which then shows that. */
static void step(const char *words, const char *expected)
{
	for (char *at = (char *)words; *at;) {
		shift(strtoul(at, &at, 16), 16);
		load();
	}
	expect_shown(0, expected);
	EXPECT(!model_fault_total(&model), "a fault after %s", words);
}

static void expect_only(enum model_fault fault)
{
	u32 count = model.counts.faults[fault];

	EXPECT(count && count == model_fault_total(&model),
	       "%s is not the one fault", model_fault_names[fault]);
}

TEST(tb62785_example_1)
{
	start(MODEL_TB62785, 1);
	step("200F 2113 220A 230B 240C 250D", "00000000");
	step("1000", "777c395e");
	EXPECT(model.chips[0].view.duty == 15, "the duty is not 15");
	step("2008", "777c395e");
	EXPECT(model.chips[0].view.duty == 8, "the duty is not 8");
	for (int blink = 0; blink < 3; blink++) {
		step("0000", "00000000");
		step("1FFF", "777c395e");
	}
	step("4000", "00000000");
}

TEST(tb62785_example_2)
{
	start(MODEL_TB62785, 1);
	step("200F 2113 224A 2310 2410 2510", "00000000");
	step("1000", "f7000000");
	step("2210", "00000000");
	step("234B", "00fc0000");
	step("2310", "00000000");
	step("244C", "0000b900");
	step("2410", "00000000");
	step("254D", "000000de");
	step("4000", "00000000");
}

/* Steps 8 and 12 print register 0 for a character; the register table says 1. */
TEST(tb62713_example_1)
{
	start(MODEL_TB62713, 1);
	step("200F 2141", "20");
	step("1000", "41");
	step("2142", "42");
	step("2143", "43");
	step("2144", "44");
	step("2145", "45");
	step("2146", "46");
	step("0000 2008", "20");
	step("1000", "46");
	EXPECT(model.chips[0].view.duty == 8, "the duty is not 8");
	step("0000 2147", "20");
	step("1000", "47");
	step("4000", "20");
}

TEST(known_answers_of_the_tb62785)
{
	start(MODEL_TB62785, 1);
	step("200F 1030 2103 2486 235B 224F", "4f5b8600");
	start(MODEL_TB62785, 1);
	step("1000 251A 2203 2302 2441", "4f5b8640");
}

TEST(known_answers_of_the_module)
{
	start(MODEL_LTM8522, 1);
	shift(0xB06D790000, 40);
	expect_shown(0, "065b4f0000");
	shift(0xFB7BFB0000, 40);
	expect_shown(0, "6fef6f0000");
	EXPECT(!model_fault_total(&model), "a fault");
}

TEST(the_module_latches_on_the_36th_clock)
{
	start(MODEL_LTM8522, 1);
	shift(0xB06D790000 >> 5, 35);
	expect_shown(0, "0000000000");
	/* ENABLE gates the data, not the clock. */
	after(1000, MODEL_ENABLE, true);
	shift(1, 1);
	expect_shown(0, "065b4f0000");
	shift(~0ULL, 40);
	expect_shown(0, "065b4f0000");
	after(1000, MODEL_RESET, true);
	expect_shown(0, "0000000000");
}

TEST(modes_keep_the_data_and_clear_does_not)
{
	start(MODEL_TB62785, 1);
	step("1000", "3f3f3f3f");
	step("2101 2201 2302 2403 2007", "01020000");
	step("3000", "ffff0000");
	step("1000", "01020000");
	/* Standby drops loads, the duty and the digit settings. */
	step("4000 2208 1000", "065b4f3f");
	EXPECT(model.chips[0].duty == 15, "the duty survived standby");
	step("2000", "00000000");
	step("4001", "00000000");
	step("1000", "3f3f3f3f");
}

/* A chip that was all on at 8/16, with 01 in DIG-0, gets those words in standby. */
static const struct model_chip *from_standby(unsigned int reading, const char *words,
					     const char *expected)
{
	start(MODEL_TB62785, 1);
	model.reading = reading;
	step("2008 2100 2201 3000 4000", "00000000");
	step(words, expected);

	return model.chips;
}

TEST(each_reading_of_standby_differs_from_the_harshest_in_one_way)
{
	EXPECT(from_standby(0, "0000 3000 4001 2202", "00000000")->mode == MODEL_STANDBY, "awake");
	EXPECT(from_standby(0, "2202 1000", "063f3f3f")->duty == 15, "the duty has survived");
	EXPECT(from_standby(MODEL_BLANK_WAKES, "0000", "00000000")->mode == MODEL_BLANK, "asleep");
	EXPECT(from_standby(MODEL_CLEAR_WAKES, "4001", "00000000")->mode == MODEL_BLANK, "asleep");
	from_standby(MODEL_ALL_ON_WAKES, "3000", "ffffffff");
	from_standby(MODEL_LOAD_WAKES, "2000", "ffffffff");
	from_standby(MODEL_TAKES_LOADS, "2202 1000", "5b3f3f3f");
	EXPECT(from_standby(MODEL_KEEPS_SETTINGS, "1000", "01000000")->duty == 8, "it is lost");
}

TEST(the_first_word_reaches_the_farthest_chip)
{
	start(MODEL_TB62713, 2);
	shift(0x21422141, 32);
	load();
	shift(0x10001000, 32);
	load();
	expect_shown(0, "41");
	expect_shown(1, "42");
}

TEST(undefined_words_are_reported)
{
	static const u16 words[] = { 0x5000, 0xffff, 0x2600, 0x4002, 0x2104, 0x2120, 0x2200 };

	for (unsigned int i = 0; i < 7; i++) {
		start(i == 6 ? MODEL_TB62713 : MODEL_TB62785, 1);
		shift(words[i], 16);
		load();
		expect_only(MODEL_UNDEFINED_WORD);
	}
}

TEST(a_short_frame_is_reported)
{
	start(MODEL_TB62785, 2);
	shift(0, 31);
	load();
	expect_only(MODEL_SHORT_FRAME);
}

/* A frame and a clock, with these times; all the others are long. */
static void timed(enum model_part part, const unsigned int *ns)
{
	start(part, 1);
	after(0, MODEL_ENABLE, true);
	after(5000, MODEL_ENABLE, false);
	after(ns[MODEL_ENABLE_SETUP], MODEL_CLOCK, true);
	after(ns[MODEL_DATA_HOLD], MODEL_DATA, true);
	after(5000, MODEL_CLOCK, false);
	after(5000, MODEL_DATA, false);
	after(ns[MODEL_DATA_SETUP], MODEL_CLOCK, true);
	after(ns[MODEL_CLOCK_HIGH], MODEL_CLOCK, false);
	after(5000, MODEL_CLOCK, true);
	after(5000, MODEL_CLOCK, false);
	after(ns[MODEL_CLOCK_LOW], MODEL_CLOCK, true);
	after(ns[MODEL_CLOCK_RATE] / 2, MODEL_CLOCK, false);
	after((ns[MODEL_CLOCK_RATE] + 1) / 2, MODEL_CLOCK, true);
	shift(0, 16);
	after(ns[MODEL_CLOCK_TO_LOAD], MODEL_LOAD, true);
	after(0, MODEL_CLOCK, false);
	after(ns[MODEL_LOAD_WIDTH], MODEL_LOAD, false);
	after(ns[MODEL_LOAD_TO_CLOCK], MODEL_CLOCK, true);
}

static void expect_limits(enum model_part part, const unsigned int *least)
{
	unsigned int ns[MODEL_FAULTS];

	for (unsigned int fault = MODEL_DATA_SETUP; fault < MODEL_FAULTS; fault++) {
		if (!least[fault])
			continue;
		for (unsigned int i = 0; i < MODEL_FAULTS; i++)
			ns[i] = 5000;

		ns[fault] = least[fault];
		timed(part, ns);
		EXPECT(!model_fault_total(&model), "%s at its limit", model_fault_names[fault]);
		ns[fault]--;
		timed(part, ns);
		expect_only(fault);
	}
}

TEST(each_time_is_checked_to_the_nanosecond)
{
	expect_limits(MODEL_TB62785, (unsigned int[MODEL_FAULTS]) {
		[MODEL_DATA_SETUP] = 50, 30, 30, 30, 100, 100, 150, 100 });
	expect_limits(MODEL_LTM8522, (unsigned int[MODEL_FAULTS]) {
		[MODEL_DATA_SETUP] = 300, 300, 950, 950, 2000, [MODEL_ENABLE_SETUP] = 100 });
}

TEST(data_out_moves_on_the_chosen_edge)
{
	start(MODEL_TB62785, 1);
	shift(0x8000, 16);
	EXPECT(model_data_out(&model), "it is late");
	model.output = MODEL_FALLING;
	EXPECT(!model_data_out(&model), "it is early");
	after(1000, MODEL_CLOCK, false);
	EXPECT(model_data_out(&model), "it did not move");
}

/* The 35th data bit is OUT 35 of an MM5451, whose pin is an MM5450's ENABLE. */
TEST(an_mm5451_has_a_35th_output_and_no_enable)
{
	start(MODEL_MM5450, 1);
	shift(0x800000003, 36);
	expect_shown(0, "0000000002");
	after(1000, MODEL_ENABLE, true);
	shift(0xc00000000, 36);
	expect_shown(0, "0000000002");

	start(MODEL_MM5451, 1);
	after(1000, MODEL_ENABLE, true);
	shift(0x800000003, 36);
	expect_shown(0, "0000000006");
}

TEST_MAIN
