// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading how a chip's digits are wired: a digits node, or the shorthands for one
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/property.h>
#include <linux/string.h>

#include "engine/chain.h"
#include "firmware.h"

/* Leaves @values alone if the property is absent. Returns how many it has, or an error. */
static int tb627xx_read_distinct(const struct fwnode_handle *node, const char *name, u32 *values,
				 int least, int limit)
{
	int count;

	if (!fwnode_property_present(node, name))
		return 0;

	count = fwnode_property_count_u32(node, name);
	if (count < least || count > limit ||
	    fwnode_property_read_u32_array(node, name, values, count) ||
	    !tb627xx_all_differ(values, count, limit))
		return -EINVAL;

	return count;
}

static int tb627xx_read_shorthand(struct device *dev, const struct fwnode_handle *node,
				  int max_digits, struct tb627xx_shorthand *shorthand)
{
	int count;

	count = tb627xx_read_distinct(node, "toshiba,segment-map", shorthand->segment_map,
				      TB627XX_SEGMENTS, TB627XX_SEGMENTS);
	if (count < 0)
		return dev_err_probe(dev, count,
				     "%pfwP: toshiba,segment-map must hold each of 0 to 7 once\n",
				     node);

	count = tb627xx_read_distinct(node, "toshiba,digit-order", shorthand->order, 1, max_digits);
	if (count < 0)
		return dev_err_probe(dev, count,
				     "%pfwP: toshiba,digit-order must hold different numbers from 0 to %d\n",
				     node, max_digits - 1);
	if (count)
		shorthand->digits = count;

	shorthand->reverse |= fwnode_property_read_bool(node, "toshiba,reverse-digits");

	return tb627xx_read_u32(dev, node, "toshiba,digits", 0, max_digits, &shorthand->digits) ?:
	       tb627xx_read_u32(dev, node, "toshiba,colon", 0, max_digits, &shorthand->colon);
}

/* Reads a list of @least outputs, or one more. */
static int tb627xx_read_outputs(struct device *dev, const struct fwnode_handle *node,
				const char *name, int least, const struct tb627xx_part *part,
				u8 *outputs)
{
	int count = fwnode_property_count_u32(node, name), i;
	u32 values[TB627XX_SEGMENTS];

	if (count < least || count > least + 1 ||
	    fwnode_property_read_u32_array(node, name, values, count))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must be %d or %d outputs\n", node,
				     name, least, least + 1);

	for (i = 0; i < count; i++) {
		if (values[i] >= part->outputs)
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: output %u is out of range; a %s has 0 to %u\n",
					     node, values[i], part->name, part->outputs - 1);
		outputs[i] = values[i];
	}

	return 0;
}

static int tb627xx_read_digits(struct device *dev, const struct fwnode_handle *parent,
			       struct tb627xx_chip *chip)
{
	unsigned long used = 0;

	if (!chip->part->seg7)
		return dev_err_probe(dev, -EINVAL, "%pfwP: a %s has no digits\n", parent,
				     chip->part->name);

	fwnode_for_each_available_child_node_scoped(parent, node) {
		int digit, ret;
		u8 *outputs;

		digit = tb627xx_read_reg(dev, node, tb627xx_max_digits(chip->part), &used);
		if (digit < 0)
			return digit;

		outputs = memset(chip->wiring.outputs[digit], TB627XX_NO_OUTPUT,
				 TB627XX_DIGIT_OUTPUTS);
		ret = tb627xx_read_outputs(dev, node, "segments", TB627XX_POINT, chip->part,
					   outputs);
		if (!ret && fwnode_property_present(node, "colon"))
			ret = tb627xx_read_outputs(dev, node, "colon", 1, chip->part,
						   outputs + TB627XX_COLON);
		if (ret)
			return ret;
	}

	chip->wiring.digits = ffz(used);
	if (used >> chip->wiring.digits)
		return dev_err_probe(dev, -EINVAL, "%pfwP: digit@%u is missing\n", parent,
				     chip->wiring.digits);

	return 0;
}

/* A chip or a LED may be called "digits" too, but it has a reg. */
bool tb627xx_is_digits_node(const struct fwnode_handle *node)
{
	return !strcmp(fwnode_get_name(node), "digits") && !fwnode_property_present(node, "reg");
}

/*
 * @node is the chip's own, or NULL; the shorthands of the chain's node apply first.
 * Outputs that cannot also be LEDs, which are those of a digits node, go to @reserved.
 */
int tb627xx_read_wiring(struct device *dev, const struct fwnode_handle *node,
			struct tb627xx_chip *chip, u64 *reserved)
{
	int max_digits = tb627xx_max_digits(chip->part), ret;
	struct tb627xx_shorthand shorthand;
	bool has_digits_node = false;
	unsigned int output;
	const char *fault;

	if (chip->part->rewirable) {
		tb627xx_shorthand_init(&shorthand, chip->part);
		ret = tb627xx_read_shorthand(dev, dev_fwnode(dev), max_digits, &shorthand) ?:
		      tb627xx_read_shorthand(dev, node, max_digits, &shorthand);
		if (ret)
			return ret;

		if (shorthand.colon > tb627xx_max_colon(shorthand.digits))
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: toshiba,colon is %u, but there is no such digit with a point's output\n",
					     node ?: dev_fwnode(dev), shorthand.colon);

		tb627xx_wiring_expand(&chip->wiring, &shorthand);
	}

	fwnode_for_each_available_child_node_scoped(node, child) {
		if (!tb627xx_is_digits_node(child))
			continue;

		ret = tb627xx_read_digits(dev, child, chip);
		if (ret)
			return ret;

		has_digits_node = true;
	}

	fault = chip->part->seg7 ? tb627xx_wiring_check(&chip->wiring, chip->part, &output) : NULL;
	if (fault)
		return dev_err_probe(dev, -EINVAL, "%pfwP: output %u %s\n", node ?: dev_fwnode(dev),
				     output, fault);

	*reserved = has_digits_node ? tb627xx_wiring_mask(&chip->wiring) : 0;

	return 0;
}
