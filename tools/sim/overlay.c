// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the tests: writing a device tree overlay to debugfs applies it, and writing
 * "remove" takes the last one off again. Mainline has no interface for that.
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"

static DEFINE_MUTEX(overlay_lock); /* protects overlay_ids and overlay_count */
static int overlay_ids[256];
static unsigned int overlay_count;
static struct dentry *overlay_file;

static int overlay_push(void *blob, size_t size)
{
	int id, ret;

	if (overlay_count == ARRAY_SIZE(overlay_ids))
		return -ENOSPC;

	ret = of_overlay_fdt_apply(blob, size, &id, NULL);
	if (ret)
		of_overlay_remove(&id);
	else
		overlay_ids[overlay_count++] = id;

	return ret;
}

static int overlay_pop(void)
{
	if (!overlay_count)
		return -ENOENT;

	return of_overlay_remove(&overlay_ids[--overlay_count]);
}

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *blob __free(kfree) = memdup_user_nul(buf, count);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	guard(mutex)(&overlay_lock);

	ret = sysfs_streq(blob, "remove") ? overlay_pop() : overlay_push(blob, count);

	return ret ? ret : (ssize_t)count;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

static int __init overlay_init(void)
{
	overlay_file = debugfs_create_file("tb627xx-overlay", 0200, NULL, NULL, &overlay_fops);

	return 0;
}
module_init(overlay_init);

static void __exit overlay_exit(void)
{
	debugfs_remove(overlay_file);
	while (overlay_count)
		overlay_pop();
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("Device tree overlays at run time, for the tb627xx tests");
MODULE_LICENSE("GPL");
