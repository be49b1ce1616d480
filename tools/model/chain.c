// SPDX-License-Identifier: GPL-2.0-only
/*
 * Building a chain of model chips, and what can go wrong with one
 */

#include "chips.h"

void model_init(struct model *model)
{
	memset(model, 0, sizeof(*model));
	model->level[MODEL_VDD] = true;
}

enum model_part model_find(const char *name)
{
	unsigned int part = 0;

	while (part < MODEL_PARTS && strcmp(model_traits[part].name, name) != 0)
		part++;

	return part;
}

bool model_add(struct model *model, enum model_part part)
{
	unsigned int index = model->num_chips;

	if (part >= MODEL_PARTS ||
	    index == (model_has_start_bit(part) ? MODEL_MAX_MODULES : MODEL_MAX_CHIPS) ||
	    (index && model_has_start_bit(part) != model_has_start_bit(model->chips[0].part)))
		return false;

	model->num_chips++;
	model->chips[index].part = part;
	model_brown_out(model, index);
	model->chips[index].changes = 0;

	return true;
}

u32 model_fault_total(const struct model *model)
{
	unsigned int i;
	u32 total = 0;

	for (i = 0; i < MODEL_FAULTS; i++)
		total += model->counts.faults[i];

	return total;
}

void model_clear_counts(struct model *model)
{
	unsigned int i;

	memset(&model->counts, 0, sizeof(model->counts));
	for (i = 0; i < model->num_chips; i++)
		model->chips[i].changes = 0;
}

void model_brown_out(struct model *model, unsigned int chip)
{
	model_chip_clear(&model->chips[chip]);
	model_chip_look(&model->chips[chip], model->level[MODEL_VDD]);
}

void model_dim(struct model *model, unsigned int duty)
{
	unsigned int i;

	for (i = 0; i < model->num_chips; i++) {
		model->chips[i].dimmed = 16 - duty;
		model_chip_look(&model->chips[i], model->level[MODEL_VDD]);
	}
}

void model_force(struct model *model, unsigned int chip, u16 word)
{
	if (!model_chip_execute(&model->chips[chip], model->reading, word))
		model->counts.faults[MODEL_UNDEFINED_WORD]++;
	model_chip_look(&model->chips[chip], model->level[MODEL_VDD]);
}

/* Sixteen bits from a generator that is the same in the kernel and outside it. */
static u32 model_random(u64 *state)
{
	*state = *state * 6364136223846793005ULL + 1442695040888963407ULL;

	return *state >> 48;
}

static void model_scramble_chip(struct model_chip *chip, u64 *state)
{
	unsigned int i;

	if (model_has_start_bit(chip->part)) {
		for (i = 36 + model_random(state) % 36; i; i--)
			model_chip_shift(chip, model_random(state) % 2);
		return;
	}

	chip->mode = model_random(state) % MODEL_MODES;
	chip->duty = model_random(state) % 16;
	chip->decode = model_random(state) % 2;
	chip->digits = model_random(state) % 4 + 1;
	for (i = 0; i < sizeof(chip->data); i++)
		chip->data[i] = model_random(state);
	chip->before_standby = model_random(state) % MODEL_STANDBY;
}

void model_scramble(struct model *model, u32 seed)
{
	u64 state = seed * 0x9e3779b97f4a7c15ULL;
	unsigned int i;

	for (i = 0; i < model->num_chips * MODEL_WORD_BITS; i++)
		model->ring[i] = model_random(&state) % 2;

	for (i = 0; i < model->num_chips; i++) {
		model_scramble_chip(&model->chips[i], &state);
		model_chip_look(&model->chips[i], model->level[MODEL_VDD]);
	}
}
