/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SPEC_H
#define SPEC_H

#include "engine/chain.h"

struct spec {
	const struct tb627xx_part *parts[TB627XX_MAX_CHIPS];	/* nearest first */
	unsigned int count;
	char error[200];
};

const struct tb627xx_part *spec_find_part(const char *name, size_t len);
/* Reads a list like "tb62785x2,tb62713". If it cannot, it says why in spec->error. */
bool spec_parse(struct spec *spec, const char *text);

#endif /* SPEC_H */
