// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the device tree says of a Raspberry Pi
 */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "machine/cells.h"
#include "machine/raspberry-pi.h"
#include "machine/tree.h"

#define HEADER_PINS	28

bool pi_posts_writes(const struct gpio_chip_info *chip)
{
	return !strcmp(chip->label, "pinctrl-rp1");
}

bool pi_is_header(const struct gpio_chip_info *chip)
{
	return !strcmp(chip->label, "pinctrl-bcm2835") || !strcmp(chip->label, "pinctrl-bcm2711") ||
	       pi_posts_writes(chip);
}

bool pi_is_header_node(const char *node)
{
	return tree_has_string(node, "compatible", "brcm,bcm2835-gpio") ||
	       tree_has_string(node, "compatible", "brcm,bcm2711-gpio") ||
	       tree_has_string(node, "compatible", "raspberrypi,rp1-gpio");
}

bool pi_pin_is_internal(const struct gpio_chip_info *chip, unsigned int offset, const char *name)
{
	char plain[GPIO_NAME_SIZE], node[PATH_MAX];

	/* A Compute Module brings out more pins than the header has, and calls them GPION. */
	sprintf(plain, "GPIO%u", offset);
	if (pi_is_header(chip))
		return offset >= HEADER_PINS && strcmp(name, plain) != 0;

	return pi_model() && cells_node_of(chip, node) &&
	       (tree_has_string(node, "compatible", "raspberrypi,firmware-gpio") ||
		tree_has_string(node, "compatible", "brcm,brcmstb-gpio"));
}

const char *pi_model(void)
{
	static struct property model;

	model = tree_read(TREE, "model");

	return strncmp(model.text, "Raspberry Pi ", strlen("Raspberry Pi ")) ?
	       NULL : model.text + strlen("Raspberry Pi ");
}

bool pi_tree_is_upstream(void)
{
	char spi[PATH_MAX];

	snprintf(spi, sizeof(spi), TREE "%s", tree_read(TREE "/aliases", "spi0").text);

	return pi_model() && !tree_has(spi, "spidev@0");
}

bool pi_tree_lacks_label(void)
{
	return pi_model() && !tree_has(TREE "/__symbols__", "gpio");
}

static bool find_header(const char *node, void *data)
{
	bool *found = data;

	*found |= pi_is_header_node(node);

	return !*found;
}

bool pi_tree_has_header(void)
{
	bool found = false;

	tree_walk(TREE, find_header, &found);

	return found;
}
