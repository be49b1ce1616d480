// SPDX-License-Identifier: GPL-2.0-only
/*
 * From characters to glyphs, and from glyphs to segments
 */

#include <ctype.h>
#include <iconv.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "engine/font.h"
#include "ktap.h"
#include "rig.h"

/* Of Debian's package unicode-data */
#define UNICODE_DATA	"/usr/share/unicode/UnicodeData.txt"
#define CODES		0x110000

static void decodes(const char *text, const char *expected)
{
	char glyphs[64] = "";

	tb627xx_text_decode(text, strlen(text), (u8 *)glyphs);
	EXPECT(!strcmp(glyphs, expected), "'%s', not '%s'", glyphs, expected);
}

TEST(one_line_ending_and_a_bom_are_dropped)
{
	decodes("a\n", "a");
	decodes("a\r\n", "a");
	decodes("a\n\n", "a\n");
	decodes("a\r", "a\r");
	decodes("\ufeffa\tb\x7f", "a\tb\x7f");
	decodes("\r\n", "");
}

TEST(bad_utf8_is_latin1_byte_by_byte)
{
	decodes("\xe9t\xe9", "ete");
	decodes("\xc3", "A");
	decodes("\xc0\xaf", "A?");
	decodes("\xe0\x9f\xbf", "a ?");
	decodes("\xf0\x8f\xbf\xbf", "? ??");
	decodes("\xed\xa0\x80", "i  ");
	decodes("\xf4\x90\x80\x80", "o   ");
	decodes("\xe2\x82x", "a x");
	decodes("\xb0\xc2\xb0", "\200\200");
}

TEST(no_byte_beside_the_text_counts)
{
	u8 glyphs[3];

	decodes(&"\r\n"[1], "");
	EXPECT(tb627xx_text_decode("xé", 2, glyphs) == 2 && glyphs[1] == 'A', "read past the end");
}

TEST(unicode_folds_to_the_nearest_ascii)
{
	decodes("ŁódźØệ", "LodzOe");
	decodes("ÀɏḀỿ", "AyAy");
	decodes("e\u0301\u0323x", "ex");
	decodes("‐–—−", "----");
	decodes("‘’“”„«»", "''\"\"\"\"\"");
	decodes("\u00a0\u2009\u202f\u3000", "    ");
	decodes("ßЖ中😀❤\ufe0f", "?????");
}

/* glibc's transliteration knows nothing of our tables. */
TEST(accented_letters_agree_with_iconv)
{
	iconv_t to_ascii = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
	unsigned int compared = 0;

	EXPECT(setlocale(LC_CTYPE, "C.UTF-8"), "no C.UTF-8 locale");
	for (wchar_t code = 0xc0; code < 0x1f00; code = code == 0x24f ? 0x1e00 : code + 1) {
		char ascii[8] = "", *in = (char *)&code, *out = ascii;
		size_t in_left = sizeof(code), out_left = sizeof(ascii) - 1;
		u8 glyph;

		tb627xx_unicode_glyphs(code, &glyph);
		iconv(to_ascii, &in, &in_left, &out, &out_left);
		if (glyph == '?' || !isalpha(ascii[0]) || ascii[1])
			continue;

		EXPECT(glyph == ascii[0], "U+%04X is %c, not %s", code, glyph, ascii);
		compared++;
	}
	iconv_close(to_ascii);
	EXPECT(compared > 500, "only %u were compared", compared);
}

TEST(units_and_digits_of_any_script_are_read)
{
	decodes("21℃ 70℉", "21\200C 70\200F");
	decodes("ºᵒ˚∘\xba", "\200\200\200\200\200");
	decodes("5µA 5μA", "5uA 5uA");
	decodes("١٢٫٣ ४२ －１．５Ｖ", "12.3 42 -1.5V");
	decodes("⁰²₂½①Ⅳ", "??????");
}

static struct character {
	bool assigned;
	char digit;
	char narrow;
} characters[CODES];

static void read_unicode_data(void)
{
	FILE *file = fopen(UNICODE_DATA, "r");
	unsigned long previous = 0;
	char line[512];

	EXPECT(file, "install the package unicode-data");
	while (fgets(line, sizeof(line), file)) {
		char *rest = line, *fields[7];
		unsigned long code, narrow;

		for (int i = 0; i < 7; i++)
			fields[i] = strsep(&rest, ";");
		code = strtoul(fields[0], NULL, 16);
		narrow = strncmp(fields[5], "<wide>", 6) ? 0 : strtoul(fields[5] + 6, NULL, 16);

		while (strstr(fields[1], "Last>") && previous < code)
			characters[previous++].assigned = true;
		characters[code] = (struct character){
			true, *fields[6], narrow < 128 ? narrow : 0
		};
		previous = code;
	}
	fclose(file);
}

static void expect_glyphs_of(wchar_t code)
{
	const struct character *known = &characters[code];
	char text[8];
	int len = wctomb(text, code);
	u8 glyphs[8] = "";
	size_t count = tb627xx_text_decode(text, len, glyphs);

	EXPECT(count <= 1 || code == 0x2103 || code == 0x2109, "U+%04X takes %zu", code, count);
	for (size_t i = 0; i < count; i++)
		EXPECT(glyphs[i] <= TB627XX_DEGREE && (glyphs[i] == code || !iscntrl(glyphs[i])),
		       "U+%04X is unsafe", code);

	if (known->digit || known->narrow)
		EXPECT(count == 1 && glyphs[0] == (known->digit ?: known->narrow),
		       "U+%04X is %s", code, glyphs);
	/* What the table has not heard of may be a digit of a later Unicode. */
	else if (known->assigned)
		EXPECT(!isdigit(glyphs[0]), "U+%04X is no digit", code);
}

TEST(every_code_point_agrees_with_unicodes_own_table)
{
	unsigned int digits = 0;

	read_unicode_data();
	setlocale(LC_CTYPE, "C.UTF-8");
	for (wchar_t code = 1; code < CODES; code = code == 0xd7ff ? 0xe000 : code + 1) {
		expect_glyphs_of(code);
		digits += characters[code].digit != 0;
	}
	EXPECT(digits >= 680, "the table has only %u digits", digits);
}

/* The shapes of 0 to 9, then of a hooked 7, a 1 on the left and a 9 with no tail */
static const char *const digit_shapes[] = {
	"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
	"abcf", "ef", "abcfg", NULL
};

static int digit_of(u8 value)
{
	for (int digit = 0; digit_shapes[digit]; digit++) {
		u8 shape = 0;

		for (const char *segment = digit_shapes[digit]; *segment; segment++)
			shape |= 1 << (*segment - 'a');
		if (shape == (value & 0x7f))
			return digit;
	}

	return -1;
}

TEST(only_digits_look_like_digits)
{
	for (int c = ' '; c <= '~'; c++) {
		int digit = digit_of(tb627xx_font.table[c]);

		EXPECT(isdigit(c) ? digit == c - '0' : digit < 0 || strchr("OSZIQszliq|", c),
		       "'%c' looks like shape %d", c, digit);
	}
}

TEST(only_signs_and_points_look_like_them_and_only_a_space_is_dark)
{
	for (int c = ' '; c <= '~'; c++) {
		u8 value = tb627xx_font.table[c];

		EXPECT((value == 0x40) == (c == '-'), "'%c' and the minus", c);
		EXPECT((value >= 0x80) == tb627xx_is_point(c), "'%c' and the point", c);
		EXPECT(!value == (c == ' '), "'%c' and the space", c);
	}
}

TEST(no_two_letters_look_alike_or_like_the_mark)
{
	for (int a = '?'; a <= 'z'; a++)
		for (int b = 'A'; b <= 'z'; b++)
			if ((isalpha(a) || a == '?') && isalpha(b) && tolower(a) != tolower(b))
				EXPECT(tb627xx_font.table[a] != tb627xx_font.table[b],
				       "'%c' looks like '%c'", a, b);
}

static u8 seen_in(unsigned int cell)
{
	return strtoul(rig_seen() + 3UL * cell, NULL, 16);
}

/* A word with no digit and a letter that is like none cannot be a number. In any other: */
SEEDED_TEST(only_a_digit_reads_as_one_beside_digits_or_alone, 5000)
{
	char text[33] = "";
	unsigned int len = 1 + pick(32);

	for (unsigned int i = 0; i < len; i++)
		do
			text[i] = pick(4) ? "OSZIQszq|0159  -x"[pick(17)] : (char)(' ' + pick(95));
		while (tb627xx_is_point(text[i]));
	rig_build("dddddddd");
	rig_start();
	rig_show(text);

	for (unsigned int start = 0, end; start < len; start = end + 1) {
		bool digit = false, letter = false;

		for (end = start; end < len && text[end] != ' '; end++) {
			digit |= !!isdigit(text[end]);
			letter |= isalpha(text[end]) && !strchr("OSZIQszq", text[end]);
		}
		for (unsigned int i = start; i < end; i++) {
			int meant = isdigit(text[i]) ? text[i] - '0' : -1;

			if (letter && !digit)
				EXPECT(seen_in(i) == tb627xx_font.table[(u8)text[i]], "%s", text);
			else
				EXPECT(digit_of(seen_in(i)) == meant, "%c in %s", text[i], text);
		}
	}
}

TEST(a_second_form_is_like_no_other_character)
{
	for (const char *c = "OSZIQszq|"; *c; c++) {
		u8 form = tb627xx_font_second_form(*c);

		EXPECT(form && form < 0x80, "'%c' is dark or has a point", *c);
		for (int other = ' '; other <= '~'; other++)
			EXPECT(tolower(other) == tolower(*c) ||
			       (form != tb627xx_font.table[other] &&
				form != tb627xx_font_second_form(other)),
			       "'%c' and '%c'", *c, other);
	}
}

TEST(a_word_is_judged_whole_however_little_of_it_is_in_view)
{
	rig_build("d");
	rig_start();
	rig_show("SOSOS1 SOSOSx");
	EXPECT(!strcmp(rig_seen(), "2d 5c 2d 5c"), "shows %s", rig_seen());
	for (int step = 0; step < 7; step++)
		rig_wake();
	EXPECT(!strcmp(rig_seen(), "6d 3f 6d 3f"), "shows %s", rig_seen());

	rig.line->style.map.table['S'] = 0x7f;
	rig_show("1.SO");
	EXPECT(!strcmp(rig_seen(), "86 7f 5c 00"), "with a map, shows %s", rig_seen());
}

TEST(words_have_their_usual_forms)
{
	static const char *const words[][2] = {
		{ "ABCDEF", "77 7c 39 5e 79 71 00 00" },
		{ "B0D8", "7c 3f 5e 7f 00 00 00 00" },
		{ "OFF StOP", "3f 71 71 00 6d 78 3f 73" },
		{ "30s 50Hz", "4f 3f 2d 00 6d 3f 76 1b" },
		{ "CO2 SOS", "39 5c 5b 00 2d 5c 2d 00" },
		{ "12 S 1.5s", "06 5b 00 2d 00 86 6d 2d" },
		{ "PLAYHIGH", "73 38 77 6e 76 30 3d 76" },
		{ "ERROR", "79 50 50 3f 50 00 00 00" },
		{ "21℃5µA€", "5b 06 63 39 6d 1c 77 53" },
	};

	rig_build("dd");
	rig_start();
	for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++) {
		rig_show(words[i][0]);
		EXPECT(!strcmp(rig_seen(), words[i][1]), "%s is %s", words[i][0], rig_seen());
	}
}

TEST_MAIN
