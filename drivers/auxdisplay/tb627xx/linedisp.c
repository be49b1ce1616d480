// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering each chip with the line-display core, which can then write its cells too
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/map_to_7segment.h>
#include <linux/module.h>
#include <linux/spinlock.h>
#include <linux/timer.h>
#include <linux/workqueue.h>

#include "../line-display.h"
#include "display.h"

struct tb627xx_linedisp {
	struct linedisp core;
	struct tb627xx_device *device;
	struct work_struct work;
	spinlock_t lock; /* the fields below, which the core's timer sets */
	u8 values[TB627XX_MAX_CELLS];
	bool fresh;
};

static int tb627xx_linedisp_map_type(struct linedisp *core)
{
	return LINEDISP_MAP_SEG7;
}

static u8 tb627xx_linedisp_value(struct linedisp *core, u8 c)
{
	if (!isascii(c))
		c = '?';
	if (core->map)
		return map_to_seg7(&core->map->map.seg7, c);

	return iscntrl(c) ? ' ' : c;
}

static void tb627xx_linedisp_update(struct linedisp *core)
{
	struct tb627xx_linedisp *linedisp = container_of(core, struct tb627xx_linedisp, core);
	unsigned int i;

	guard(spinlock_irqsave)(&linedisp->lock);

	for (i = 0; i < core->num_chars; i++)
		linedisp->values[i] = tb627xx_linedisp_value(core, core->buf[i]);
	linedisp->fresh = true;

	queue_work(system_dfl_wq, &linedisp->work);
}

static const struct linedisp_ops tb627xx_linedisp_seg7_ops = {
	.get_map_type = tb627xx_linedisp_map_type,
	.update = tb627xx_linedisp_update,
};

static const struct linedisp_ops tb627xx_linedisp_rom_ops = {
	.update = tb627xx_linedisp_update,
};

/* Moves what the core last showed into @cells, if given. Returns whether it was new. */
static bool tb627xx_linedisp_fetch(struct tb627xx_linedisp *linedisp, struct tb627xx_cell *cells)
{
	unsigned int i;

	guard(spinlock_irqsave)(&linedisp->lock);

	if (!linedisp->fresh)
		return false;

	for (i = 0; cells && i < linedisp->core.num_chars; i++)
		cells[i].value = linedisp->values[i];
	linedisp->fresh = false;

	return true;
}

static void tb627xx_linedisp_work(struct work_struct *work)
{
	struct tb627xx_linedisp *linedisp = container_of(work, struct tb627xx_linedisp, work);
	struct tb627xx_device *device = linedisp->device;

	guard(tb627xx)(device->display);

	/* Ignore the core until it is registered: it starts by scrolling a banner. */
	if (!device->linedisp ||
	    !tb627xx_linedisp_fetch(linedisp, device->line->message.window.cells))
		return;

	tb627xx_line_show_cells(device->line);
	tb627xx_kick(device->display);
}

/* Returns whether the core was scrolling. */
static bool tb627xx_linedisp_halt(struct tb627xx_linedisp *linedisp)
{
	bool scrolled = timer_delete_sync(&linedisp->core.timer);

	tb627xx_linedisp_fetch(linedisp, NULL);

	return scrolled;
}

/* Stops the core's scrolling on the cells of @device, or its next step would overwrite them. */
void tb627xx_linedisp_stop(struct tb627xx_device *device)
{
	struct tb627xx_display *display = device->display;
	struct tb627xx_device *other;

	for (other = display->devices; other < tb627xx_devices_end(display); other++)
		if (other->linedisp && tb627xx_lines_overlap(other->line, device->line))
			tb627xx_linedisp_halt(other->linedisp);
}

/*
 * Before a retained shutdown, gives each text that the core is scrolling an expiry, so that
 * it is left as dashes. We see only the part in view, which may be part of a number.
 */
void tb627xx_linedisp_leave(struct tb627xx_display *display)
{
	struct tb627xx_device *device;

	for (device = display->devices; device < tb627xx_devices_end(display); device++)
		if (device->linedisp && tb627xx_linedisp_halt(device->linedisp))
			tb627xx_line_expire(device->line, 1, tb627xx_now());
}

static void tb627xx_linedisp_remove(void *data)
{
	struct tb627xx_linedisp *linedisp = data;

	scoped_guard(tb627xx, linedisp->device->display)
		linedisp->device->linedisp = NULL;

	linedisp_unregister(&linedisp->core);
	cancel_work_sync(&linedisp->work);
}

static int tb627xx_linedisp_add_chip(struct tb627xx_device *device)
{
	struct device *dev = device->display->dev;
	struct tb627xx_linedisp *linedisp;
	int ret;

	linedisp = devm_kzalloc(dev, sizeof(*linedisp), GFP_KERNEL);
	if (!linedisp)
		return -ENOMEM;

	linedisp->device = device;
	INIT_WORK(&linedisp->work, tb627xx_linedisp_work);
	spin_lock_init(&linedisp->lock);

	ret = linedisp_register(&linedisp->core, device->dev, device->line->num_cells,
				device->chip->part->seg7 ? &tb627xx_linedisp_seg7_ops :
							   &tb627xx_linedisp_rom_ops);
	if (ret) {
		cancel_work_sync(&linedisp->work);
		return dev_err_probe(dev, ret, "cannot add a line display\n");
	}

	tb627xx_linedisp_halt(linedisp);

	scoped_guard(tb627xx, device->display)
		device->linedisp = linedisp;

	return devm_add_action_or_reset(dev, tb627xx_linedisp_remove, linedisp);
}

int tb627xx_linedisp_add(struct tb627xx_display *display)
{
	struct tb627xx_device *device;
	int ret;

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		if (!device->chip || !device->line->num_cells)
			continue;

		ret = tb627xx_linedisp_add_chip(device);
		if (ret)
			return ret;
	}

	return 0;
}

MODULE_IMPORT_NS("LINEDISP");
