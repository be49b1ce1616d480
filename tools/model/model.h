/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the chips, driven by the edges on their pins
 *
 * It is written from the datasheets, and must share no code or constant with
 * the driver that it judges. Where they are silent it starts with the reading that is
 * hardest on a driver; Documentation/protocol.rst lists those.
 */
#ifndef MODEL_H
#define MODEL_H

#ifdef __KERNEL__
#include <linux/string.h>
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
#endif

#define MODEL_MAX_CHIPS		256
#define MODEL_MAX_MODULES	8
#define MODEL_WORD_BITS		16

enum model_part {
	MODEL_TB62785,
	MODEL_TB62713,
	MODEL_LTM8522,
	MODEL_TB62709,
	MODEL_LTM8328,
	MODEL_MM5450,
	MODEL_MM5451,
	MODEL_PARTS
};

struct model_traits {
	const char *name;
	u8 outputs;	/* that have a pin, of a start-bit part; 0 for a Toshiba part */
	bool no_enable;
};

/* Levels are electrical: ENABLE is active low. */
enum model_pin {
	MODEL_DATA,
	MODEL_CLOCK,
	MODEL_LOAD,
	MODEL_ENABLE,
	MODEL_RESET,
	MODEL_VDD,
	/* Of the second start-bit chip and those after it, the pin that they do not share */
	MODEL_OWN,
	MODEL_PINS = MODEL_OWN + MODEL_MAX_MODULES - 1
};

enum model_mode { MODEL_BLANK, MODEL_NORMAL, MODEL_ALL_ON, MODEL_STANDBY, MODEL_MODES };

/*
 * How a Toshiba chip behaves in standby, which the datasheets leave open. A reading is any set of
 * these flags. With none, only Normal wakes the chip, it drops loads, and it loses its settings.
 */
enum {
	MODEL_BLANK_WAKES = 1 << 0,
	MODEL_ALL_ON_WAKES = 1 << 1,
	MODEL_CLEAR_WAKES = 1 << 2,
	MODEL_LOAD_WAKES = 1 << 3,	/* into the mode that it had before standby */
	MODEL_TAKES_LOADS = 1 << 4,
	MODEL_KEEPS_SETTINGS = 1 << 5,	/* the duty, the decoder and the number of digits */
	MODEL_READINGS = 1 << 6,
	MODEL_ANY_MODE_WAKES = MODEL_BLANK_WAKES | MODEL_ALL_ON_WAKES,
};

/* The clock edge that moves the last DATA-OUT, or the level that a broken chain leaves. */
enum model_output { MODEL_RISING, MODEL_FALLING, MODEL_STUCK_LOW, MODEL_STUCK_HIGH, MODEL_OUTPUTS };

enum model_fault {
	MODEL_UNDEFINED_WORD,
	MODEL_SHORT_FRAME,
	MODEL_UNPOWERED,
	MODEL_DATA_SETUP,
	MODEL_DATA_HOLD,
	MODEL_CLOCK_HIGH,
	MODEL_CLOCK_LOW,
	MODEL_CLOCK_RATE,
	MODEL_CLOCK_TO_LOAD,
	MODEL_LOAD_WIDTH,
	MODEL_LOAD_TO_CLOCK,
	MODEL_ENABLE_SETUP,
	MODEL_FAULTS
};

extern const struct model_traits model_traits[MODEL_PARTS];
extern const char *const model_mode_names[MODEL_MODES];
extern const char *const model_output_names[MODEL_OUTPUTS];
extern const char *const model_fault_names[MODEL_FAULTS];

/* In the view of a TB62713: every dot is lit. */
#define MODEL_ALL_DOTS		0x100

/* What an eye sees of one chip. All dark chips of a part have the same view. */
struct model_view {
	enum model_part part;
	u8 duty;	/* in sixteenths */
	u8 scan;	/* the digits that share that time */
	u64 lit;	/* bit digit * 8 + output; on a TB62713, the character */
};

struct model_chip {
	enum model_part part;
	enum model_mode mode;
	enum model_mode before_standby;
	u8 duty;
	bool decode;
	u8 digits;
	u8 data[4];
	u8 address;	/* taken as LOAD rose */
	u64 shift;	/* a start-bit part's register */
	u64 latches;	/* and its outputs */
	u8 dimmed;	/* the sixteenths for which its brightness pin has no current */
	struct model_view view;
	u32 changes;	/* of the view */
};

struct model_counts {
	u32 frames;
	u32 clocks;
	u64 least_period;	/* in ns; 0 before the second clock */
	u32 faults[MODEL_FAULTS];
};

struct model {
	struct model_chip chips[MODEL_MAX_CHIPS];	/* nearest the host first */
	unsigned int num_chips;
	enum model_pin own;	/* MODEL_DATA or MODEL_ENABLE */
	enum model_output output;
	unsigned int reading;	/* of standby */
	struct model_counts counts;

	bool level[MODEL_PINS];
	u64 changed[MODEL_PINS];	/* when; 0 for never */
	u64 clock_rose;

	/* The chain's shift registers as one ring, whose oldest bit is at head. */
	bool ring[MODEL_MAX_CHIPS * MODEL_WORD_BITS];
	unsigned int head;
	unsigned int shifted;	/* since the last LOAD */
	bool late_output;
};

/* Starts with power, every other pin low, and no chips. */
void model_init(struct model *model);
/* Returns MODEL_PARTS if there is no such part. */
enum model_part model_find(const char *name);
/* Returns false if the chain is full, or the part cannot be on it. */
bool model_add(struct model *model, enum model_part part);
/* @ns is the time, above 0. It must not go back. */
void model_set_pin(struct model *model, enum model_pin pin, bool level, u64 ns);
/* The sixteenths of the time for which the start-bit chips' brightness pins have current. */
void model_dim(struct model *model, unsigned int duty);
bool model_data_out(const struct model *model);
/* The word in a chip's shift register. */
u16 model_word(const struct model *model, unsigned int chip);
u32 model_fault_total(const struct model *model);
void model_clear_counts(struct model *model);
/* Writes the view as hex digits, DIG-0 first; 11 bytes at most. */
void model_format(const struct model_view *view, char *text);

/* Mishaps, which go around the pins. */
void model_scramble(struct model *model, u32 seed);
void model_brown_out(struct model *model, unsigned int chip);
void model_force(struct model *model, unsigned int chip, u16 word);

static inline bool model_has_start_bit(enum model_part part)
{
	return model_traits[part].outputs;
}

/* The wire that a chip has for that pin. */
static inline enum model_pin model_wire(const struct model *model, unsigned int chip,
					enum model_pin pin)
{
	return chip && pin == model->own ? MODEL_OWN + chip - 1 : pin;
}

#endif /* MODEL_H */
