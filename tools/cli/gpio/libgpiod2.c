// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpio.h on libgpiod 2
 */

#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/util.h"
#include "gpio/gpio.h"

struct gpio_request {
	struct gpiod_line_request *pins;
	unsigned int first_offset;
	unsigned int count;
};

struct gpiod_chip *gpio_open(const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *found = chip ? gpiod_chip_get_info(chip) : NULL;

	if (!found)
		return NULL;

	snprintf(info->name, sizeof(info->name), "%s", gpiod_chip_info_get_name(found));
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_info_get_label(found));
	info->num_pins = gpiod_chip_info_get_num_lines(found);
	gpiod_chip_info_free(found);

	return chip;
}

int gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_pin_info *info)
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip, offset);

	if (!line)
		return -1;

	snprintf(info->name, sizeof(info->name), "%s", gpiod_line_info_get_name(line) ?: "");
	snprintf(info->consumer, sizeof(info->consumer), "%s",
		 gpiod_line_info_get_consumer(line) ?: "");
	info->used = gpiod_line_info_is_used(line);
	gpiod_line_info_free(line);

	return 0;
}

static enum gpiod_line_value value_of(unsigned int levels, unsigned int index)
{
	return levels >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static struct gpio_request *take(struct gpiod_chip *chip, const unsigned int *offsets,
				 unsigned int count, enum gpiod_line_direction direction,
				 unsigned int levels)
{
	struct gpiod_request_config *config = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpio_request taken = { .first_offset = offsets[0], .count = count }, *request;

	if (!config || !settings || !lines)
		fail("out of memory");

	gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
	gpiod_line_settings_set_direction(settings, direction);
	for (unsigned int i = 0; i < count; i++)
		if (gpiod_line_settings_set_output_value(settings, value_of(levels, i)) ||
		    gpiod_line_config_add_line_settings(lines, &offsets[i], 1, settings))
			fail("out of memory");

	taken.pins = gpiod_chip_request_lines(chip, config, lines);
	gpiod_line_config_free(lines);
	gpiod_line_settings_free(settings);
	gpiod_request_config_free(config);
	if (!taken.pins)
		return NULL;

	request = allocate(sizeof(*request));
	*request = taken;

	return request;
}

struct gpio_request *gpio_request_outputs(struct gpiod_chip *chip, const unsigned int *offsets,
					  unsigned int count, unsigned int levels)
{
	return take(chip, offsets, count, GPIOD_LINE_DIRECTION_OUTPUT, levels);
}

struct gpio_request *gpio_request_input(struct gpiod_chip *chip, unsigned int offset)
{
	return take(chip, &offset, 1, GPIOD_LINE_DIRECTION_INPUT, 0);
}

int gpio_try(struct gpiod_chip *chip, unsigned int offset)
{
	struct gpio_request *request = take(chip, &offset, 1, GPIOD_LINE_DIRECTION_AS_IS, 0);

	if (!request)
		return -1;

	gpiod_line_request_release(request->pins);
	free(request);

	return 0;
}

int gpio_set(struct gpio_request *request, unsigned int levels, unsigned int changed)
{
	enum gpiod_line_value values[GPIO_MAX_PINS];

	if (changed == 1)
		return gpiod_line_request_set_value(request->pins, request->first_offset,
						    value_of(levels, 0));

	for (unsigned int i = 0; i < request->count; i++)
		values[i] = value_of(levels, i);

	return gpiod_line_request_set_values(request->pins, values);
}

int gpio_get(struct gpio_request *request)
{
	return gpiod_line_request_get_value(request->pins, request->first_offset);
}
