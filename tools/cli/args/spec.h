/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SPEC_H
#define SPEC_H

#include <stdio.h>

#include "engine/chain.h"

struct spec {
	const struct tb627xx_part *parts[TB627XX_MAX_CHIPS];	/* nearest first */
	unsigned int count;
	char error[512];
};

const struct tb627xx_part *spec_find_part(const char *name, size_t len);
/* Reads a list like "tb62785x2,tb62713". If it cannot, it says why in spec->error. */
bool spec_parse(struct spec *spec, const char *text);
/* The first bare chip, whose wiring is the board's; one with ENABLE if there is one. Or NULL. */
const struct tb627xx_part *spec_rewirable(const struct spec *spec);
/* Prints the parts of so many @chips, as spec_parse() takes them. */
void spec_print(FILE *out, const struct tb627xx_chip *chips, unsigned int count);

#endif /* SPEC_H */
