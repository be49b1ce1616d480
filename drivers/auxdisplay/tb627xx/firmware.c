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
#include "engine/bus.h"
#include "firmware.h"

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

static void tb627xx_put_node(void *node)
{
	fwnode_handle_put(node);
}

/* @node is NULL for a LED that is built in, and that the firmware does not describe. */
static int tb627xx_add_led(struct tb627xx_display *display, struct fwnode_handle *node,
			   struct tb627xx_chip *chip, unsigned int output)
{
	struct tb627xx_led_device *led;

	led = devm_kzalloc(display->dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->display = display;
	led->fwnode = fwnode_handle_get(node);
	led->led = (struct tb627xx_led){ .chip = chip, .output = output };
	/* Treat default-state "keep" as off, since the chips cannot be read. */
	led->cdev.brightness = led_init_default_state_get(node) == LEDS_DEFSTATE_ON;
	chip->led_mask |= BIT_ULL(output);
	tb627xx_leds_append(&display->engine.leds, &led->led);

	return devm_add_action_or_reset(display->dev, tb627xx_put_node, led->fwnode);
}

static int tb627xx_read_leds(struct tb627xx_display *display, struct fwnode_handle *parent,
			     struct tb627xx_chip *chip, u64 reserved)
{
	DECLARE_BITMAP(used, BITS_PER_TYPE(chip->led_mask)) = { };
	struct device *dev = display->dev;
	int output, ret = 0;

	fwnode_for_each_available_child_node_scoped(parent, node) {
		if (tb627xx_is_digits_node(node))
			continue;
		if (!chip->part->outputs)
			return dev_err_probe(dev, -EINVAL, "%pfwP: a %s has no single LEDs\n",
					     node, chip->part->name);

		output = tb627xx_read_reg(dev, node, chip->part->outputs, used);
		if (output < 0)
			return output;
		if (reserved & BIT_ULL(output))
			return dev_err_probe(dev, -EINVAL, "%pfwP: output %d is also a segment\n",
					     node, output);

		ret = tb627xx_add_led(display, node, chip, output);
		if (ret)
			return ret;
	}

	for (output = 0; output < chip->part->outputs && !ret; output++)
		if (chip->part->leds & ~(chip->led_mask | reserved) & BIT_ULL(output))
			ret = tb627xx_add_led(display, NULL, chip, output);

	return ret;
}

/* Sets a chip up from the chain's node, and then from its own @node, which may be NULL. */
static int tb627xx_read_settings(struct tb627xx_display *display, struct fwnode_handle *node,
				 struct tb627xx_chip *chip, const struct tb627xx_part *part)
{
	static const char name[] = "default-brightness";
	u32 brightness = TB627XX_MAX_BRIGHTNESS;
	struct device *dev = display->dev;
	u64 reserved;
	int ret;

	tb627xx_chip_init(chip, part);

	ret = tb627xx_read_u32(dev, dev_fwnode(dev), name, 0, TB627XX_MAX_BRIGHTNESS, &brightness);
	if (!ret)
		ret = tb627xx_read_u32(dev, node, name, 0, TB627XX_MAX_BRIGHTNESS, &brightness);
	if (ret)
		return ret;

	if (display->pwm)
		chip->max_brightness = TB627XX_MAX_BRIGHTNESS;
	chip->brightness = min_t(u32, brightness, chip->max_brightness);

	return tb627xx_read_wiring(dev, node, chip, &reserved) ?:
	       tb627xx_read_leds(display, node, chip, reserved);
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
			     struct tb627xx_chip *chip, const struct tb627xx_part *usual)
{
	const struct tb627xx_part *part = usual;
	struct device *dev = display->dev;

	if (fwnode_property_present(node, "compatible")) {
		part = tb627xx_read_part(node, part->protocol);
		if (!part)
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: compatible names no part that can be chained to a %s\n",
					     node, usual->name);
	}

	return tb627xx_read_settings(display, node, chip, part);
}

static bool tb627xx_has_chip_node(struct device *dev)
{
	fwnode_for_each_available_child_node_scoped(dev_fwnode(dev), node)
		if (strstarts(fwnode_get_name(node), "chip@"))
			return true;

	return false;
}

static int tb627xx_read_chips(struct tb627xx_display *display, const struct tb627xx_part *part)
{
	DECLARE_BITMAP(used, TB627XX_MAX_CHIPS) = { };
	struct tb627xx_chain *chain = &display->engine.chain;
	struct device *dev = display->dev;
	int position, ret = 0;

	/* A single start-bit chip may be described in the display's node, without a chip node. */
	if (!part->protocol->has_load && chain->num_chips == 1 && !tb627xx_has_chip_node(dev))
		return tb627xx_read_settings(display, dev_fwnode(dev), chain->chips, part);

	fwnode_for_each_available_child_node_scoped(dev_fwnode(dev), node) {
		if (strstarts(fwnode_get_name(node), "led"))
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: a LED belongs under a chip node\n", node);
		if (tb627xx_is_digits_node(node))
			return dev_err_probe(dev, -EINVAL, "digits belongs under a chip node\n");

		position = tb627xx_read_reg(dev, node, chain->num_chips, used);
		if (position < 0)
			return position;

		ret = tb627xx_read_chip(display, node, &chain->chips[position], part);
		if (ret)
			return ret;
	}

	for (position = 0; position < chain->num_chips && !ret; position++)
		if (!test_bit(position, used))
			ret = tb627xx_read_settings(display, NULL, &chain->chips[position], part);

	return ret;
}

static int tb627xx_read_rotation(struct tb627xx_display *display)
{
	struct tb627xx_chain *chain = &display->engine.chain;
	struct device *dev = display->dev;
	u32 degrees = 0, i;
	int ret;

	ret = tb627xx_read_u32(dev, dev_fwnode(dev), "rotation", 0, U32_MAX, &degrees);
	if (ret || !degrees)
		return ret;
	if (degrees != 180)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, but must be 0 or 180\n",
				     degrees);

	for (i = 0; i < chain->num_chips; i++)
		if (!chain->chips[i].part->seg7)
			return dev_err_probe(dev, -EINVAL,
					     "rotation: chip %u is a %s, whose characters cannot be turned\n",
					     i, chain->chips[i].part->name);

	chain->rotated = true;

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
		return dev_err_probe(dev, -EINVAL,
				     "%s adds up to %llu cells, but the chain has %u\n",
				     name, total, cells);

	return 0;
}

int tb627xx_read_firmware(struct tb627xx_display *display, const struct tb627xx_part *part)
{
	struct tb627xx_chain *chain = &display->engine.chain;
	struct device *dev = display->dev;
	u32 lanes = display->bus->lanes, length = lanes;
	int ret;

	ret = tb627xx_read_label(display);
	if (ret)
		return ret;

	ret = tb627xx_read_u32(dev, dev_fwnode(dev), "toshiba,chain-length", lanes,
			       part->protocol->has_load ? TB627XX_MAX_CHIPS : lanes, &length);
	if (ret)
		return ret;

	display->retain_at_shutdown = device_property_read_bool(dev, "retain-state-shutdown");
	chain->reverse = device_property_read_bool(dev, "toshiba,reverse-chain");
	chain->num_chips = length;
	chain->chips = devm_kcalloc(dev, length, sizeof(*chain->chips), GFP_KERNEL);
	if (!chain->chips)
		return -ENOMEM;

	return tb627xx_read_chips(display, part) ?: tb627xx_read_rotation(display) ?:
	       tb627xx_read_zones(display);
}

/* Refuses a chip without ENABLE on a shared DATA: it would latch the others' traffic. */
int tb627xx_check_enables(struct tb627xx_display *display, const struct fwnode_handle *neighbour)
{
	const struct tb627xx_chain *chain = &display->engine.chain;
	unsigned int i;

	for (i = 0; i < chain->num_chips; i++) {
		const struct tb627xx_part *part = chain->chips[i].part;

		if (part->ungated && display->bus->in_turn)
			return dev_err_probe(display->dev, -EINVAL,
					     "the %s has no ENABLE; give each chip a pin in data-gpios\n",
					     part->name);
		if (part->ungated && neighbour)
			return dev_err_probe(display->dev, -EINVAL,
					     "the %s has no ENABLE, and cannot share its bus with %pfw; give it a bus of its own, or plain GPIOs\n",
					     part->name, neighbour);
	}

	return 0;
}
