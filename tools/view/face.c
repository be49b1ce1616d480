// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a model chip's outputs are wired to
 */

#include "draw.h"

/* The LTM-8522's pin for its output 24. */
#define FIRST_SPARE_PIN	4

static void caption_spares(char *text, const struct model_view *view, unsigned int first)
{
	bool by_pin = view->part == MODEL_LTM8522;

	text += sprintf(text, !(view->lit >> first) ? "on" : by_pin ? "on, pins" : "on, outputs");
	for (unsigned int output = first; view->lit >> output; output++)
		if (view->lit >> output & 1)
			text += sprintf(text, " %u",
					by_pin ? output - first + FIRST_SPARE_PIN : output);
}

struct draw_face draw_face_of(const struct model_view *view, unsigned int index, bool five_digits)
{
	struct draw_face face = {
		.matrix = view->part == MODEL_TB62713,
		.digits = view->part == MODEL_LTM8522 ? 3 : 4 + five_digits,
		.lit = five_digits ? 0 : view->lit,
		.duty = view->duty,
	};
	char *text = face.caption + sprintf(face.caption, "%u: ", index);

	for (unsigned int digit = 0; five_digits && digit < face.digits; digit++)
		face.lit |= (view->lit >> (7 * digit) & 0x7f) << (8 * digit);

	if (!view->duty)
		sprintf(text, "dark");
	else if (model_has_start_bit(view->part))
		caption_spares(text, view, face.digits * (five_digits ? 7 : 8));
	else
		sprintf(text, "%u/16", view->duty);

	return face;
}
