// SPDX-License-Identifier: GPL-2.0-only
/*
 * The attributes of a device; see Documentation/ABI/testing/sysfs-class-auxdisplay
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/stddef.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "engine/bus.h"
#include "engine/text.h"

/**
 * struct tb627xx_attribute - one that is read and written under the display's lock
 * @attr: what sysfs sees
 * @show: as a device attribute's
 * @store: likewise, but it returns 0 or an error
 */
struct tb627xx_attribute {
	struct device_attribute attr;
	ssize_t (*show)(struct tb627xx_device *device, struct device_attribute *attr, char *buf);
	int (*store)(struct tb627xx_device *device, struct device_attribute *attr,
		     const char *buf, size_t count);
};

static ssize_t tb627xx_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_device *device = dev_get_drvdata(dev);
	ssize_t ret = tb627xx_lock_for_user(device->display);

	if (ret)
		return ret;

	ret = container_of(attr, struct tb627xx_attribute, attr)->show(device, attr, buf);
	mutex_unlock(&device->display->lock);

	return ret;
}

static ssize_t tb627xx_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct tb627xx_device *device = dev_get_drvdata(dev);
	int ret;

	/* Refuse a write that sysfs may have cut at a page, or only its start would show. */
	if (count > TB627XX_MAX_MESSAGE)
		return -EINVAL;

	ret = tb627xx_lock_for_user(device->display);
	if (ret)
		return ret;

	ret = container_of(attr, struct tb627xx_attribute, attr)->store(device, attr, buf, count);
	mutex_unlock(&device->display->lock);

	return ret ? ret : (ssize_t)count;
}

#define LOCKED_ATTR(_name)							\
	struct tb627xx_attribute tb627xx_attr_##_name = {			\
		__ATTR(_name, 0644, tb627xx_show, tb627xx_store), _name##_show, _name##_store \
	}

/* Shows a new text or new segments, and stops linedisp from scrolling over them. */
static int tb627xx_take_over(struct tb627xx_device *device)
{
	tb627xx_linedisp_stop(device);

	return tb627xx_update(device->display);
}

static ssize_t tb627xx_emit_text(char *buf, const struct tb627xx_text *text)
{
	size_t len = text->len;

	/* Not sysfs_emit(), which would stop at a NUL. */
	if (len)
		memcpy(buf, text->bytes, len);
	if (!len || (buf[len - 1] != '\n' && len < PAGE_SIZE - 1))
		buf[len++] = '\n';

	return (ssize_t)len;
}

static ssize_t message_show(struct tb627xx_device *device, struct device_attribute *attr, char *buf)
{
	return tb627xx_emit_text(buf, &device->message);
}

static int message_store(struct tb627xx_device *device, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	return tb627xx_device_set_message(device, buf, count) ?: tb627xx_take_over(device);
}
static LOCKED_ATTR(message);

static ssize_t notice_show(struct tb627xx_device *device, struct device_attribute *attr, char *buf)
{
	return tb627xx_emit_text(buf, &device->notice);
}

static int notice_store(struct tb627xx_device *device, struct device_attribute *attr,
			const char *buf, size_t count)
{
	return tb627xx_device_set_notice(device, buf, count, device->line->style.notice_ms) ?:
	       tb627xx_update(device->display);
}
static LOCKED_ATTR(notice);

static ssize_t segments_show(struct tb627xx_device *device, struct device_attribute *attr,
			     char *buf)
{
	const struct tb627xx_chain *chain = &device->display->engine.chain;
	unsigned int i;
	u16 value = 0;
	int len = 0;

	for (i = 0; i < device->line->num_cells; i++) {
		/* Print no space after a colon, or the longest line would not fit in a page. */
		const char *space = i && !(value & TB627XX_SEG_COLON) ? " " : "";

		value = tb627xx_chain_shown(chain, device->line->first_cell + i);
		len += sysfs_emit_at(buf, len, "%s%02x%s", space, (u8)value,
				     value & TB627XX_SEG_COLON ? ":" : "");
	}

	return len + sysfs_emit_at(buf, len, "\n");
}

static int segments_store(struct tb627xx_device *device, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	return tb627xx_device_set_segments(device, buf, count) ?: tb627xx_take_over(device);
}
static LOCKED_ATTR(segments);

static ssize_t expire_ms_show(struct tb627xx_device *device, struct device_attribute *attr,
			      char *buf)
{
	u64 expires = device->line->expires, now = tb627xx_now(), ms = 0;

	if (expires != TB627XX_NEVER && expires > now)
		ms = DIV_ROUND_UP_ULL(expires - now, NSEC_PER_MSEC);

	return sysfs_emit(buf, "%llu\n", ms);
}

/* Parses the number at @text. Returns the space or the NUL after it, or NULL if it is none. */
static const char *tb627xx_parse_field(const char *text, unsigned int *value)
{
	const char *end = strchrnul(text, ' ');
	char number[sizeof("4294967295\n")] = "";

	if (end - text >= sizeof(number) || kstrtouint(memcpy(number, text, end - text), 10, value))
		return NULL;

	return end;
}

/*
 * Takes "MS", "MS message TEXT" or "MS segments BYTES". With two writes, a writer that
 * was killed between them would leave its text lit for ever.
 */
static int expire_ms_store(struct tb627xx_device *device, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	const char *rest, *text, *end = buf + count;
	unsigned int ms;
	int ret = 0;

	rest = tb627xx_parse_field(buf, &ms);
	if (!rest)
		return -EINVAL;

	if (strstarts(rest, " message ")) {
		text = rest + strlen(" message ");
		ret = tb627xx_device_set_message(device, text, end - text);
	} else if (strstarts(rest, " segments ")) {
		text = rest + strlen(" segments ");
		ret = tb627xx_device_set_segments(device, text, end - text);
	} else if (*rest) {
		ret = -EINVAL;
	}
	if (ret)
		return ret;

	tb627xx_line_expire(device->line, ms, tb627xx_now());

	return *rest ? tb627xx_take_over(device) : tb627xx_update(device->display);
}
static LOCKED_ATTR(expire_ms);

/* Takes "MS LEVEL BYTES", "MS LEVEL all-on" or a lone newline. */
static int test_pattern_store(struct tb627xx_device *device, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	const struct tb627xx_line *line = device->line;
	struct tb627xx_pattern pattern = { .line = line, .chip = device->chip };
	struct tb627xx_chain *chain = &device->display->engine.chain;
	const char *rest;
	unsigned int ms;

	if (count == 1 && *buf == '\n') {
		tb627xx_pattern_end(&chain->pattern);
		return tb627xx_update(device->display);
	}

	rest = tb627xx_parse_field(buf, &ms);
	if (!rest || !*rest || !ms)
		return -EINVAL;

	if (strstarts(rest, " - ")) {
		pattern.level = TB627XX_OWN_LEVEL;
		rest += strlen(" -");
	} else {
		rest = tb627xx_parse_field(rest + 1, &pattern.level);
		if (!rest || !*rest || pattern.level > TB627XX_MAX_BRIGHTNESS)
			return -EINVAL;
	}
	pattern.all_on = sysfs_streq(rest, " all-on");
	pattern.until = tb627xx_beat_first(ms, tb627xx_now());

	if (!pattern.all_on &&
	    tb627xx_segments_parse(rest, buf + count - rest, tb627xx_pattern_cells(chain, line),
				   line->num_cells))
		return -EINVAL;

	tb627xx_pattern_show(chain, &pattern);

	return tb627xx_update(device->display);
}

static struct tb627xx_attribute tb627xx_attr_test_pattern = {
	__ATTR(test_pattern, 0200, NULL, tb627xx_store), NULL, test_pattern_store
};

/* Sets the @size bytes at @offset in the line's style, and shows the result. */
static int tb627xx_restyle(struct tb627xx_device *device, size_t offset, const void *value,
			   size_t size)
{
	struct tb627xx_style style = device->line->style;

	memcpy((char *)&style + offset, value, size);
	tb627xx_line_set_style(device->line, &style, tb627xx_now());

	return tb627xx_update(device->display);
}

/* An unsigned int in struct tb627xx_style */
struct tb627xx_setting {
	struct tb627xx_attribute locked;
	size_t offset;
	unsigned int max;
};

static ssize_t tb627xx_setting_show(struct tb627xx_device *device, struct device_attribute *attr,
				    char *buf)
{
	struct tb627xx_setting *setting = container_of(attr, struct tb627xx_setting, locked.attr);
	const unsigned int *value = (void *)&device->line->style + setting->offset;

	return sysfs_emit(buf, "%u\n", *value);
}

static int tb627xx_setting_store(struct tb627xx_device *device, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct tb627xx_setting *setting = container_of(attr, struct tb627xx_setting, locked.attr);
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value > setting->max)
		return -EINVAL;

	/* Ignore a bus error: the setting is stored, and applies to later updates. */
	tb627xx_restyle(device, setting->offset, &value, sizeof(value));

	return 0;
}

/* Takes "MS", or "MS notice TEXT" for one notice that leaves the setting as it is. */
static int notice_ms_store(struct tb627xx_device *device, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	unsigned int ms;
	const char *text = tb627xx_parse_field(buf, &ms);

	if (!text || !strstarts(text, " notice "))
		return tb627xx_setting_store(device, attr, buf, count);

	text += strlen(" notice ");

	return tb627xx_device_set_notice(device, text, buf + count - text, ms) ?:
	       tb627xx_update(device->display);
}

#define TB627XX_SETTING(_name, _field, _max, _store)				\
	struct tb627xx_setting tb627xx_##_name = {				\
		{ __ATTR(_name, 0644, tb627xx_show, tb627xx_store),		\
		  tb627xx_setting_show, _store },				\
		offsetof(struct tb627xx_style, _field), _max			\
	}

static TB627XX_SETTING(notice_ms, notice_ms, UINT_MAX, notice_ms_store);
static TB627XX_SETTING(scroll_gap, gap, TB627XX_MAX_GAP, tb627xx_setting_store);
static TB627XX_SETTING(scroll_pause_ms, pause_ms, UINT_MAX, tb627xx_setting_store);
static TB627XX_SETTING(scroll_step_ms, step_ms, UINT_MAX, tb627xx_setting_store);

static ssize_t map_seg7_show(struct tb627xx_device *device, struct device_attribute *attr,
			     char *buf)
{
	memcpy(buf, &device->line->style.map, sizeof(device->line->style.map));

	return sizeof(device->line->style.map);
}

static int map_seg7_store(struct tb627xx_device *device, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	if (count != sizeof(struct seg7_conversion_map))
		return -EINVAL;

	return tb627xx_restyle(device, offsetof(struct tb627xx_style, map), buf, count);
}
static LOCKED_ATTR(map_seg7);

static ssize_t align_show(struct tb627xx_device *device, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", tb627xx_align_names[device->line->style.align]);
}

static int align_store(struct tb627xx_device *device, struct device_attribute *attr,
		       const char *buf, size_t count)
{
	int index = sysfs_match_string(tb627xx_align_names, buf);
	enum tb627xx_align align = index;

	if (index < 0)
		return index;

	return tb627xx_restyle(device, offsetof(struct tb627xx_style, align), &align,
			       sizeof(align));
}
static LOCKED_ATTR(align);

static ssize_t mode_show(struct tb627xx_device *device, struct device_attribute *attr, char *buf)
{
	enum tb627xx_mode mode = device->chip ? device->chip->mode : device->display->engine.mode;

	return sysfs_emit(buf, "%s\n", tb627xx_mode_names[mode]);
}

static int mode_store(struct tb627xx_device *device, struct device_attribute *attr,
		      const char *buf, size_t count)
{
	int mode = sysfs_match_string(tb627xx_mode_names, buf);

	if (mode < 0)
		return mode;

	tb627xx_engine_set_mode(&device->display->engine, device->chip, mode);

	return tb627xx_update(device->display);
}
static LOCKED_ATTR(mode);

static ssize_t refresh_ms_show(struct tb627xx_device *device, struct device_attribute *attr,
			       char *buf)
{
	return sysfs_emit(buf, "%u\n", device->display->engine.refresh_ms);
}

static int refresh_ms_store(struct tb627xx_device *device, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	tb627xx_engine_set_refresh(&device->display->engine, ms, tb627xx_now());
	tb627xx_update(device->display);

	return 0;
}
static LOCKED_ATTR(refresh_ms);

static ssize_t detected_chips_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_device *device = dev_get_drvdata(dev);
	int count = tb627xx_count_for_user(device->display);

	return count < 0 ? count : sysfs_emit(buf, "%d\n", count);
}
static DEVICE_ATTR_RO(detected_chips);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_device *device = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", device->line->num_cells);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t part_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_device *device = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", device->chip->part->name);
}
static DEVICE_ATTR_RO(part);

static ssize_t outputs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tb627xx_device *device = dev_get_drvdata(dev);
	const struct tb627xx_wiring *wiring = &device->chip->wiring;
	unsigned int digit, segment;
	int len = 0;

	for (digit = 0; digit < wiring->digits; digit++)
		for (segment = 0; segment < TB627XX_DIGIT_OUTPUTS; segment++)
			if (wiring->outputs[digit][segment] != TB627XX_NO_OUTPUT)
				len += sysfs_emit_at(buf, len, "%s%u",
						     segment == TB627XX_COLON ? ":" :
						     segment ? "," : digit ? "/" : "",
						     wiring->outputs[digit][segment]);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(outputs);

static struct attribute *tb627xx_device_attrs[] = {
	&dev_attr_detected_chips.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_outputs.attr,
	&dev_attr_part.attr,
	&tb627xx_attr_align.attr.attr,
	&tb627xx_attr_expire_ms.attr.attr,
	&tb627xx_attr_map_seg7.attr.attr,
	&tb627xx_attr_message.attr.attr,
	&tb627xx_attr_mode.attr.attr,
	&tb627xx_attr_notice.attr.attr,
	&tb627xx_notice_ms.locked.attr.attr,
	&tb627xx_attr_refresh_ms.attr.attr,
	&tb627xx_scroll_gap.locked.attr.attr,
	&tb627xx_scroll_pause_ms.locked.attr.attr,
	&tb627xx_scroll_step_ms.locked.attr.attr,
	&tb627xx_attr_segments.attr.attr,
	&tb627xx_attr_test_pattern.attr.attr,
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

static umode_t tb627xx_device_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct tb627xx_device *device = dev_get_drvdata(kobj_to_dev(kobj));
	bool whole = device == device->display->devices;

	if (attr == &tb627xx_attr_map_seg7.attr.attr &&
	    !tb627xx_has_seg7(&device->line->message.window))
		return 0;
	if (attr == &tb627xx_attr_mode.attr.attr && device->zone >= 0)
		return 0;
	if (attr == &dev_attr_outputs.attr && !(device->chip && device->chip->part->seg7))
		return 0;
	if (attr == &dev_attr_part.attr && !device->chip)
		return 0;
	if (attr == &tb627xx_attr_refresh_ms.attr.attr && !whole)
		return 0;
	if (attr == &dev_attr_detected_chips.attr && !(whole && device->display->bus->readback))
		return 0;

	return attr->mode;
}

static const struct attribute_group tb627xx_device_group = {
	.attrs = tb627xx_device_attrs,
	.is_visible = tb627xx_device_is_visible,
};

const struct attribute_group *tb627xx_device_groups[] = { &tb627xx_device_group, NULL };
