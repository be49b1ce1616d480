// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the tests: writing a device tree overlay to debugfs applies it, and
 * writing anything more removes it again. Mainline has no interface for that.
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

static DEFINE_MUTEX(overlay_lock); /* protects overlay_id */
static int overlay_id;
static struct dentry *overlay_file;

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	void *blob __free(kfree) = memdup_user(buf, count);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	guard(mutex)(&overlay_lock);

	if (overlay_id)
		ret = of_overlay_remove(&overlay_id);
	else
		ret = of_overlay_fdt_apply(blob, count, &overlay_id, NULL);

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
	of_overlay_remove(&overlay_id);
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("Device tree overlays at run time, for the tb627xx tests");
MODULE_LICENSE("GPL");
