// SPDX-License-Identifier: GPL-2.0-only
/*
 * Displays as text art
 */

#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "draw.h"

#define DIGIT_WIDTH	8
#define DOT_WIDTH	2
#define CHIP_GAP	2

/* A letter is where that segment goes; h is the point, and i the colon. */
static const char digit_plan[DRAW_ROWS][DIGIT_WIDTH + 1] = {
	" aaaa   ",
	"f    b  ",
	"f    bi ",
	" gggg   ",
	"e    ci ",
	"e    c  ",
	" dddd h ",
};

enum shape { ACROSS, UPRIGHT, POINT, DOT, UNLIT, SHAPES };

/* Of the 256 colours, those that show on both black and white. */
static const u8 reds[] = { 88, 124, 160, 196 };
#define GREY	244

struct pen {
	FILE *out;
	const struct draw_style *style;
	unsigned int spaces;	/* to print before the next text, if the line has any */
	int colour;		/* in use, or -1 */
};

static bool locale_is_utf8(void)
{
	static const char *const names[] = { "LC_ALL", "LC_CTYPE", "LANG", NULL };

	for (const char *const *name = names; *name; name++) {
		const char *value = getenv(*name);

		if (value && *value)
			return strcasestr(value, "UTF-8") || strcasestr(value, "utf8");
	}

	return false;
}

struct draw_style draw_style(void)
{
	const char *no_colour = getenv("NO_COLOR"), *term = getenv("TERM");
	struct draw_style style = { .utf8 = locale_is_utf8(), .columns = 80 };
	struct winsize size;

	style.colour = isatty(STDOUT_FILENO) && !(no_colour && *no_colour) &&
		       !(term && !strcmp(term, "dumb"));
	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col)
		style.columns = size.ws_col;

	return style;
}

static void put_text(struct pen *pen, int colour, const char *text)
{
	fprintf(pen->out, "%*s", (int)pen->spaces, "");
	pen->spaces = 0;

	if (pen->style->colour && colour != pen->colour) {
		if (colour < 0)
			fputs("\033[m", pen->out);
		else
			fprintf(pen->out, "\033[38;5;%dm", colour);
		pen->colour = colour;
	}
	fputs(text, pen->out);
}

static void put_led(struct pen *pen, enum shape shape, bool lit, unsigned int duty)
{
	static const char *const shapes[2][SHAPES] = {
		{ "-", "|", "o", "o", "." }, { "━", "┃", "●", "●", "·" }
	};
	bool utf8 = pen->style->utf8;

	/*
	 * Draw an unlit LED as a small dot, since colour is lost in a copy and no grey is faint
	 * on every background. Leave an unlit point blank: a dot would look like a lit one.
	 */
	if (lit)
		put_text(pen, reds[duty * (ARRAY_SIZE(reds) - 1) / 15], shapes[utf8][shape]);
	else if (pen->style->colour && shape != POINT)
		put_text(pen, GREY, shapes[utf8][UNLIT]);
	else
		pen->spaces++;
}

static void end_line(struct pen *pen)
{
	pen->spaces = 0;
	put_text(pen, -1, "\n");
}

static unsigned int face_width(const struct draw_face *face)
{
	return CHIP_GAP + (face->matrix ? DRAW_DOTS * DOT_WIDTH : face->digits * DIGIT_WIDTH);
}

static void draw_digits(struct pen *pen, const struct draw_face *face, unsigned int row)
{
	for (unsigned int digit = 0; digit < face->digits; digit++) {
		for (const char *c = digit_plan[row]; *c; c++) {
			enum shape shape = strchr("adg", *c) ? ACROSS : UPRIGHT;

			if (*c == ' ')
				pen->spaces++;
			else if (*c == 'i')
				put_led(pen, POINT, face->colons >> digit & 1, face->duty);
			else
				put_led(pen, *c == 'h' ? POINT : shape,
					face->lit >> (digit * 8 + *c - 'a') & 1, face->duty);
		}
	}
}

static void draw_dots(struct pen *pen, const struct draw_face *face, unsigned int row)
{
	unsigned int dots = draw_font_row(face->lit, row);

	for (unsigned int i = DRAW_DOTS; i--;) {
		put_led(pen, DOT, dots >> i & 1, face->duty);
		pen->spaces += DOT_WIDTH - 1;
	}
}

static void draw_caption(struct pen *pen, const struct draw_face *face)
{
	size_t len = strlen(face->caption);

	put_text(pen, -1, face->caption);
	if (len + CHIP_GAP < face_width(face))
		pen->spaces = face_width(face) - CHIP_GAP - len;
}

static void draw_band(struct pen *pen, const struct draw_face *faces, unsigned int first,
		      unsigned int end)
{
	for (unsigned int row = 0; row <= DRAW_ROWS; row++) {
		for (unsigned int i = first; i < end; i++) {
			pen->spaces += CHIP_GAP;
			if (row == DRAW_ROWS)
				draw_caption(pen, &faces[i]);
			else if (faces[i].matrix)
				draw_dots(pen, &faces[i], row);
			else
				draw_digits(pen, &faces[i], row);
		}
		end_line(pen);
	}
}

unsigned int draw_chain(FILE *out, const struct draw_style *style, const struct draw_face *faces,
			unsigned int count)
{
	struct pen pen = { .out = out, .style = style, .colour = -1 };
	unsigned int first = 0, lines = 0;

	while (first < count) {
		unsigned int end = first + 1, width = face_width(&faces[first]);

		while (end < count && width + face_width(&faces[end]) <= style->columns)
			width += face_width(&faces[end++]);

		draw_band(&pen, faces, first, end);
		lines += DRAW_ROWS + 1;
		first = end;
	}

	return lines;
}
