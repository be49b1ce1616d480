// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auxdisplay class, and the names in it
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/init.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "display.h"

static struct class *tb627xx_class;

/* Held from finding a display's names free until they are registered. */
static DEFINE_MUTEX(tb627xx_names_lock);

static bool tb627xx_is_empty_zone(const struct tb627xx_device *device)
{
	return device->zone >= 0 && !device->line->num_cells;
}

static void tb627xx_device_name(const struct tb627xx_device *device, const char *label, char *name)
{
	if (device->chip)
		scnprintf(name, TB627XX_NAME_SIZE, "%s.%td", label,
			  device->chip - device->display->engine.chain.chips);
	else if (device->zone >= 0)
		scnprintf(name, TB627XX_NAME_SIZE, "%s.zone%d", label, device->zone);
	else
		scnprintf(name, TB627XX_NAME_SIZE, "%s", label);
}

static bool tb627xx_label_taken(struct tb627xx_display *display, const char *label)
{
	char name[TB627XX_NAME_SIZE];
	struct tb627xx_device *device;
	struct device *found;

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		if (tb627xx_is_empty_zone(device))
			continue;

		tb627xx_device_name(device, label, name);
		found = class_find_device_by_name(tb627xx_class, name);
		if (found) {
			put_device(found);
			return true;
		}
	}

	return false;
}

static void tb627xx_device_remove(struct tb627xx_device *device)
{
	device_unregister(device->dev);

	guard(tb627xx)(device->display);

	/* Wake the pollers of notice, which removing the file does not do. */
	if (device->notice_file)
		sysfs_notify_dirent(device->notice_file);
	sysfs_put(device->notice_file);
	device->notice_file = NULL;
}

static int tb627xx_device_add(struct tb627xx_device *device, const char *label)
{
	struct device *parent = device->display->dev, *dev;
	char name[TB627XX_NAME_SIZE];

	tb627xx_device_name(device, label, name);
	dev = device_create_with_groups(tb627xx_class, parent, 0, device, tb627xx_device_groups,
					"%s", name);
	if (IS_ERR(dev))
		return dev_err_probe(parent, PTR_ERR(dev), "cannot add %s\n", name);

	guard(tb627xx)(device->display);

	device->dev = dev;
	device->notice_file = sysfs_get_dirent(dev->kobj.sd, "notice");

	return 0;
}

static void tb627xx_class_remove(void *data)
{
	struct tb627xx_display *display = data;
	struct tb627xx_device *device;

	/* Keep a probe from reusing a name that has left the class's list, but not yet sysfs. */
	guard(mutex)(&tb627xx_names_lock);

	for (device = tb627xx_devices_end(display); device-- > display->devices;)
		if (device->dev)
			tb627xx_device_remove(device);
}

int tb627xx_class_add(struct tb627xx_display *display)
{
	char numbered[TB627XX_NAME_SIZE];
	const char *label = display->label ?: numbered;
	struct tb627xx_device *device;
	unsigned int number = 0;
	int ret;

	ret = devm_add_action(display->dev, tb627xx_class_remove, display);
	if (ret)
		return ret;

	guard(mutex)(&tb627xx_names_lock);

	if (!display->label) {
		do
			scnprintf(numbered, sizeof(numbered), "display%u", number++);
		while (tb627xx_label_taken(display, numbered));
	} else if (tb627xx_label_taken(display, label)) {
		return dev_err_probe(display->dev, -EEXIST, "label \"%s\" is taken\n", label);
	}

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		ret = tb627xx_is_empty_zone(device) ? 0 : tb627xx_device_add(device, label);
		if (ret)
			return ret;
	}

	return 0;
}

static int __init tb627xx_class_init(void)
{
	tb627xx_class = class_create("auxdisplay");

	return PTR_ERR_OR_ZERO(tb627xx_class);
}
subsys_initcall(tb627xx_class_init);

static void __exit tb627xx_class_exit(void)
{
	class_destroy(tb627xx_class);
}
module_exit(tb627xx_class_exit);
