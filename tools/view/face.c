// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a model chip's outputs are wired to
 */

#include "draw.h"

#define SPARE_PINS	10

struct draw_face draw_face_of(const struct model_view *view, unsigned int index)
{
	struct draw_face face = {
		.matrix = view->part == MODEL_TB62713,
		.digits = view->part == MODEL_LTM8522 ? 3 : 4,
		.lit = view->lit,
		.duty = view->duty,
	};
	char *text = face.caption;

	text += sprintf(text, "%u: ", index);
	if (!view->duty)
		text += sprintf(text, "dark");
	else if (view->part != MODEL_LTM8522)
		text += sprintf(text, "%u/16", view->duty);
	else
		text += sprintf(text, view->lit >> 24 ? "on, pins" : "on");

	for (unsigned int i = 0; view->part == MODEL_LTM8522 && i < SPARE_PINS; i++)
		if (view->lit >> (24 + i) & 1)
			text += sprintf(text, " %u", 4 + i);

	return face;
}
