// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading and checking what the firmware says about a chain
 */

#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "display.h"

/* Leaves @value alone if the property is absent. */
static int tb627xx_read_u32(struct device *dev, const struct fwnode_handle *node,
			    const char *name, u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must be one number\n", node, name);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s is %u, but must be %u to %u\n",
				     node, name, *value, min, max);

	return 0;
}

/* Returns a child's reg, which must be below @count and not yet in @used. */
static int tb627xx_read_reg(struct device *dev, const struct fwnode_handle *node,
			    unsigned int count, unsigned long *used)
{
	u32 reg = U32_MAX;
	int ret;

	ret = tb627xx_read_u32(dev, node, "reg", 0, count - 1, &reg);
	if (ret)
		return ret;
	if (reg == U32_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg is missing\n", node);
	if (__test_and_set_bit(reg, used))
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg %u is repeated\n", node, reg);

	return reg;
}

static int tb627xx_read_label(struct tb627xx_display *display)
{
	struct device *dev = display->dev;
	const char *label, *c;

	if (!device_property_present(dev, "label"))
		return 0;

	if (device_property_read_string(dev, "label", &label) || !label[0] ||
	    strlen(label) > TB627XX_MAX_LABEL)
		return dev_err_probe(dev, -EINVAL, "label must be a string of 1 to %zu bytes\n",
				     TB627XX_MAX_LABEL);

	for (c = label; *c; c++)
		if (isascii(*c) && iscntrl(*c))
			return dev_err_probe(dev, -EINVAL, "label holds a control character\n");
	if (strchr(label, '/'))
		return dev_err_probe(dev, -EINVAL, "label \"%s\" holds a slash\n", label);
	if (label[0] == '.')
		return dev_err_probe(dev, -EINVAL, "label \"%s\" starts with a dot\n", label);

	display->label = label;

	return 0;
}

static int tb627xx_read_wiring(struct device *dev, const struct fwnode_handle *node,
			       struct tb627xx_wiring *wiring)
{
	static const char name[] = "toshiba,segment-map";
	u32 map[TB627XX_SEGMENTS], digits = wiring->digits;
	unsigned int i;
	int ret;

	ret = tb627xx_read_u32(dev, node, "toshiba,digits", 0, TB627XX_MAX_CELLS, &digits);
	if (ret)
		return ret;

	wiring->digits = digits;
	wiring->reverse_digits |= fwnode_property_read_bool(node, "toshiba,reverse-digits");

	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != TB627XX_SEGMENTS ||
	    fwnode_property_read_u32_array(node, name, map, TB627XX_SEGMENTS) ||
	    !tb627xx_segment_map_valid(map))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must hold each of 0 to 7 once\n",
				     node, name);

	for (i = 0; i < TB627XX_SEGMENTS; i++)
		wiring->segment_map[i] = map[i];

	return 0;
}

/* Applies the per-chip properties of @node, which is the chain's or the chip's own. */
static int tb627xx_read_settings(struct device *dev, const struct fwnode_handle *node,
				 struct tb627xx_chip *chip)
{
	u32 brightness = chip->brightness;
	int ret;

	ret = tb627xx_read_u32(dev, node, "default-brightness", 0, TB627XX_MAX_BRIGHTNESS,
			       &brightness);
	if (ret)
		return ret;

	chip->brightness = min_t(u32, brightness, chip->part->max_brightness);

	return chip->part->rewirable ? tb627xx_read_wiring(dev, node, &chip->wiring) : 0;
}

static void tb627xx_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int tb627xx_read_leds(struct tb627xx_display *display, struct fwnode_handle *parent,
			     struct tb627xx_chip *chip)
{
	DECLARE_BITMAP(used, BITS_PER_TYPE(chip->led_mask)) = { };
	struct device *dev = display->dev;

	fwnode_for_each_available_child_node_scoped(parent, node) {
		struct tb627xx_led_device *led;
		int output, ret;

		if (!chip->part->outputs)
			return dev_err_probe(dev, -EINVAL, "%pfwP: a %s has no single LEDs\n",
					     node, chip->part->name);

		output = tb627xx_read_reg(dev, node, chip->part->outputs, used);
		if (output < 0)
			return output;

		led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
		if (!led)
			return -ENOMEM;

		led->fwnode = fwnode_handle_get(node);
		ret = devm_add_action_or_reset(dev, tb627xx_put_node, led->fwnode);
		if (ret)
			return ret;

		led->display = display;
		led->led = (struct tb627xx_led){ .chip = chip, .output = output };
		/* The chips cannot be read, so "keep" is off. */
		led->cdev.brightness = led_init_default_state_get(node) == LEDS_DEFSTATE_ON;
		chip->led_mask |= BIT_ULL(output);
		tb627xx_leds_append(&display->engine.leds, &led->led);
	}

	return 0;
}

/* Returns the part that a chip node names, if it speaks @protocol. */
static const struct tb627xx_part *tb627xx_read_part(const struct fwnode_handle *node,
						    const struct tb627xx_protocol *protocol)
{
	const struct tb627xx_part *const *part;

	for (part = tb627xx_parts; *part; part++)
		if ((*part)->protocol == protocol &&
		    fwnode_device_is_compatible(node, (*part)->compatible))
			return *part;

	return NULL;
}

static int tb627xx_read_chip(struct tb627xx_display *display, struct fwnode_handle *node,
			     struct tb627xx_chip *chip)
{
	const struct tb627xx_part *part = chip->part;
	struct device *dev = display->dev;
	int ret;

	if (fwnode_property_present(node, "compatible")) {
		part = tb627xx_read_part(node, part->protocol);
		if (!part)
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: compatible names no part that can be chained to a %s\n",
					     node, chip->part->name);
	}

	tb627xx_chip_init(chip, part);

	ret = tb627xx_read_settings(dev, dev_fwnode(dev), chip);
	if (ret)
		return ret;

	ret = tb627xx_read_settings(dev, node, chip);
	if (ret)
		return ret;

	return tb627xx_read_leds(display, node, chip);
}

static int tb627xx_read_chips(struct tb627xx_display *display)
{
	DECLARE_BITMAP(used, TB627XX_MAX_CHIPS) = { };
	struct tb627xx_chain *chain = &display->engine.chain;
	struct device *dev = display->dev;

	fwnode_for_each_available_child_node_scoped(dev_fwnode(dev), node) {
		int position, ret;

		if (strstarts(fwnode_get_name(node), "led"))
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: a LED belongs under a chip node\n", node);

		position = tb627xx_read_reg(dev, node, chain->num_chips, used);
		if (position < 0)
			return position;

		ret = tb627xx_read_chip(display, node, &chain->chips[position]);
		if (ret)
			return ret;
	}

	return 0;
}

static int tb627xx_read_zones(struct tb627xx_display *display)
{
	static const char name[] = "toshiba,zone-widths";
	struct tb627xx_engine *engine = &display->engine;
	struct device *dev = display->dev;
	unsigned int cells = 0, i;
	u64 total = 0;
	int count;

	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > TB627XX_MAX_ZONES ||
	    device_property_read_u32_array(dev, name, engine->zone_widths, count))
		return dev_err_probe(dev, -EINVAL, "%s must be 1 to %d numbers\n", name,
				     TB627XX_MAX_ZONES);

	engine->num_zones = count;
	for (i = 0; i < engine->num_zones; i++)
		total += engine->zone_widths[i];
	for (i = 0; i < engine->chain.num_chips; i++)
		cells += engine->chain.chips[i].wiring.digits;

	if (total > cells)
		return dev_err_probe(dev, -EINVAL, "%s adds up to %llu cells, but the chain has %u\n",
				     name, total, cells);

	return 0;
}

int tb627xx_read_firmware(struct tb627xx_display *display, const struct tb627xx_part *part)
{
	struct tb627xx_chain *chain = &display->engine.chain;
	struct device *dev = display->dev;
	u32 length = 1, i;
	int ret;

	ret = tb627xx_read_label(display);
	if (ret)
		return ret;

	ret = tb627xx_read_u32(dev, dev_fwnode(dev), "toshiba,chain-length", 1,
			       part->protocol->max_chips, &length);
	if (ret)
		return ret;

	display->retain_at_shutdown = device_property_read_bool(dev, "retain-state-shutdown");
	chain->reverse = device_property_read_bool(dev, "toshiba,reverse-chain");
	chain->num_chips = length;
	chain->chips = devm_kcalloc(dev, length, sizeof(*chain->chips), GFP_KERNEL);
	if (!chain->chips)
		return -ENOMEM;

	tb627xx_chip_init(chain->chips, part);
	ret = tb627xx_read_settings(dev, dev_fwnode(dev), chain->chips);
	if (ret)
		return ret;

	for (i = 1; i < length; i++)
		chain->chips[i] = chain->chips[0];

	/* A part that cannot be chained is its own chip node. */
	if (part->protocol->max_chips == 1)
		ret = tb627xx_read_leds(display, dev_fwnode(dev), chain->chips);
	else
		ret = tb627xx_read_chips(display);

	return ret ?: tb627xx_read_zones(display);
}
