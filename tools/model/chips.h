/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The inside of one chip, for the rest of the model
 */
#ifndef MODEL_CHIPS_H
#define MODEL_CHIPS_H

#include "model.h"

void model_chip_clear(struct model_chip *chip);
/* Returns false if the datasheet gives the word no meaning. */
bool model_chip_execute(struct model_chip *chip, unsigned int reading, u16 word);
/* Clocks a bit into the module. Returns whether that latched a frame. */
bool model_chip_shift(struct model_chip *chip, bool bit);
/* Brings the view up to date, and counts it if it has changed. */
void model_chip_look(struct model_chip *chip, bool powered);

#endif /* MODEL_CHIPS_H */
