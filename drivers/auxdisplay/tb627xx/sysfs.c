// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes of a line; see Documentation/ABI/testing/sysfs-class-auxdisplay
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "engine/bus.h"
#include "display.h"
#include "engine/text.h"

/* Ends a store: sends the change, and returns what write() should. */
static ssize_t tb627xx_commit(struct tb627xx_line *line, size_t count)
{
	int ret = tb627xx_update(line->display);

	return ret ? ret : (ssize_t)count;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	size_t len;

	guard(mutex)(&line->display->lock);

	/* Not sysfs_emit(), which would stop at a NUL. */
	len = line->message_len;
	if (len)
		memcpy(buf, line->message, len);
	if (!len || (buf[len - 1] != '\n' && len < PAGE_SIZE - 1))
		buf[len++] = '\n';

	return (ssize_t)len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	int ret;

	/* sysfs cuts a longer write at a page, which would show only its start. */
	if (count > TB627XX_MAX_MESSAGE)
		return -EINVAL;

	guard(mutex)(&line->display->lock);

	ret = tb627xx_line_set_message(line, buf, count);
	if (ret)
		return ret;

	tb627xx_linedisp_stop(line);

	return tb627xx_commit(line, count);
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", line->window.num_cells);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	guard(mutex)(&line->display->lock);

	return sysfs_emit(buf, "%u\n", line->scroll_step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(mutex)(&line->display->lock);

	line->scroll_step_ms = ms;
	line->next_step = jiffies + msecs_to_jiffies(ms);
	tb627xx_schedule(line->display);

	return (ssize_t)count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	guard(mutex)(&line->display->lock);

	memcpy(buf, &line->window.map, sizeof(line->window.map));

	return sizeof(line->window.map);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	if (count != sizeof(line->window.map))
		return -EINVAL;

	guard(mutex)(&line->display->lock);

	/* A map that lights points can make the text start to scroll. */
	if (!line->window.scrolls)
		line->next_step = jiffies + msecs_to_jiffies(line->scroll_step_ms);

	memcpy(&line->window.map, buf, count);
	tb627xx_window_draw(&line->window);

	return tb627xx_commit(line, count);
}
static DEVICE_ATTR_RW(map_seg7);

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	guard(mutex)(&line->display->lock);

	return sysfs_emit(buf, "%s\n", tb627xx_align_names[line->window.align]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	int align;

	align = sysfs_match_string(tb627xx_align_names, buf);
	if (align < 0)
		return align;

	guard(mutex)(&line->display->lock);

	line->window.align = align;
	tb627xx_window_draw(&line->window);

	return tb627xx_commit(line, count);
}
static DEVICE_ATTR_RW(align);

static int tb627xx_emit_cells(char *buf, int len, const struct tb627xx_chip *chip)
{
	unsigned int i;

	for (i = 0; i < chip->wiring.digits; i++)
		len += sysfs_emit_at(buf, len, "%s%02x", len ? " " : "",
				     tb627xx_chip_shown(chip, i));

	return len;
}

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	struct tb627xx_chain *chain = &line->display->chain;
	unsigned int place;
	int len = 0;

	guard(mutex)(&line->display->lock);

	if (line->chip)
		len = tb627xx_emit_cells(buf, len, line->chip);
	else
		for (place = 0; place < chain->num_chips; place++)
			len = tb627xx_emit_cells(buf, len, tb627xx_chain_at(chain, place));

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	int ret;

	if (count > TB627XX_MAX_MESSAGE)
		return -EINVAL;

	guard(mutex)(&line->display->lock);

	ret = tb627xx_segments_parse(buf, count, line->window.cells, line->window.num_cells);
	if (ret)
		return ret;

	tb627xx_line_take(line);
	tb627xx_linedisp_stop(line);

	return tb627xx_commit(line, count);
}
static DEVICE_ATTR_RW(segments);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	guard(mutex)(&line->display->lock);

	return sysfs_emit(buf, "%s\n", tb627xx_mode_names[line->mode]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	int mode;

	mode = sysfs_match_string(tb627xx_mode_names, buf);
	if (mode < 0)
		return mode;

	guard(mutex)(&line->display->lock);

	tb627xx_line_set_mode(line, mode);

	return tb627xx_commit(line, count);
}
static DEVICE_ATTR_RW(mode);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);

	guard(mutex)(&line->display->lock);

	return sysfs_emit(buf, "%u\n", line->display->refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	struct tb627xx_display *display = line->display;
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	guard(mutex)(&display->lock);

	display->refresh_ms = ms;
	display->next_refresh = jiffies + msecs_to_jiffies(ms);
	tb627xx_schedule(display);

	return (ssize_t)count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t detected_chips_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_line *line = dev_get_drvdata(dev);
	int count;

	guard(mutex)(&line->display->lock);

	count = tb627xx_count_chips(line->display);
	if (count < 0)
		return count;

	return sysfs_emit(buf, "%d\n", count);
}
static DEVICE_ATTR_RO(detected_chips);

static struct attribute *tb627xx_line_attrs[] = {
	&dev_attr_align.attr,
	&dev_attr_detected_chips.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_message.attr,
	&dev_attr_mode.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_segments.attr,
	NULL
};

static bool tb627xx_has_seg7(const struct tb627xx_window *window)
{
	unsigned int i;

	for (i = 0; i < window->num_cells; i++)
		if (window->cells[i].seg7)
			return true;

	return false;
}

static umode_t tb627xx_line_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct tb627xx_line *line = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_map_seg7.attr && !tb627xx_has_seg7(&line->window))
		return 0;
	if (attr == &dev_attr_refresh_ms.attr && line->chip)
		return 0;
	if (attr == &dev_attr_detected_chips.attr && (line->chip || !line->display->bus->readback))
		return 0;

	return attr->mode;
}

static const struct attribute_group tb627xx_line_group = {
	.attrs = tb627xx_line_attrs,
	.is_visible = tb627xx_line_is_visible,
};

const struct attribute_group *tb627xx_line_groups[] = { &tb627xx_line_group, NULL };
