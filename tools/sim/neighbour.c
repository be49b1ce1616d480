// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the tests: another driver on the display's SPI bus
 *
 * Bind it through driver_override. A write to "talk" sends until the writer gets
 * a signal. With "async", each message's callback sends the next, so one is
 * always waiting behind the display's. With "sync" it calls spi_sync(), and with
 * "lock" it locks the bus as mmc_spi does. "hog" does that at a real-time priority.
 * "sent" counts the messages, and "refused" those that failed.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/sched/signal.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#define NEIGHBOUR_BURST	64

struct neighbour {
	struct spi_device *spi;
	struct spi_message message;
	struct spi_transfer transfer;
	struct completion burst_over;
	unsigned int sent;
	unsigned int refused;
};

static void neighbour_send(struct neighbour *self);

static void neighbour_complete(void *context)
{
	struct neighbour *self = context;

	if (++self->sent % NEIGHBOUR_BURST)
		neighbour_send(self);
	else
		complete(&self->burst_over);
}

static void neighbour_send(struct neighbour *self)
{
	spi_message_init_with_transfers(&self->message, &self->transfer, 1);
	self->message.complete = neighbour_complete;
	self->message.context = self;
	if (spi_async(self->spi, &self->message)) {
		self->refused++;
		complete(&self->burst_over);
	}
}

static void neighbour_talk_async(struct neighbour *self)
{
	neighbour_send(self);
	wait_for_completion(&self->burst_over);
}

static void neighbour_talk_sync(struct neighbour *self)
{
	unsigned int i;

	for (i = 0; i < NEIGHBOUR_BURST; i++) {
		if (spi_sync_transfer(self->spi, &self->transfer, 1))
			self->refused++;
		else
			self->sent++;
	}
}

static void neighbour_talk_locked(struct neighbour *self)
{
	spi_message_init_with_transfers(&self->message, &self->transfer, 1);
	spi_bus_lock(self->spi->controller);
	if (spi_sync_locked(self->spi, &self->message))
		self->refused++;
	else
		self->sent++;
	usleep_range(500, 600);
	spi_bus_unlock(self->spi->controller);
}

static void neighbour_hog(struct neighbour *self)
{
	sched_set_fifo(current);
	neighbour_talk_locked(self);
}

static ssize_t talk_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct neighbour *self = dev_get_drvdata(dev);
	void (*talk)(struct neighbour *self);

	if (sysfs_streq(buf, "async"))
		talk = neighbour_talk_async;
	else if (sysfs_streq(buf, "sync"))
		talk = neighbour_talk_sync;
	else if (sysfs_streq(buf, "lock"))
		talk = neighbour_talk_locked;
	else if (sysfs_streq(buf, "hog"))
		talk = neighbour_hog;
	else
		return -EINVAL;

	while (!signal_pending(current)) {
		talk(self);
		usleep_range(100, 200);
	}

	return (ssize_t)count;
}
static DEVICE_ATTR_WO(talk);

static ssize_t sent_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct neighbour *self = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", self->sent);
}
static DEVICE_ATTR_RO(sent);

static ssize_t refused_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct neighbour *self = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", self->refused);
}
static DEVICE_ATTR_RO(refused);

static struct attribute *neighbour_attrs[] = {
	&dev_attr_talk.attr, &dev_attr_sent.attr, &dev_attr_refused.attr, NULL
};
ATTRIBUTE_GROUPS(neighbour);

static int neighbour_probe(struct spi_device *spi)
{
	/* Wherever they end up in a chip, these change what it shows. */
	static const u8 bytes[] = { 0x30, 0x30, 0x30 };
	struct neighbour *self;

	self = devm_kzalloc(&spi->dev, sizeof(*self), GFP_KERNEL);
	if (!self)
		return -ENOMEM;

	self->spi = spi;
	self->transfer.len = sizeof(bytes);
	self->transfer.tx_buf = devm_kmemdup(&spi->dev, bytes, sizeof(bytes), GFP_KERNEL);
	init_completion(&self->burst_over);
	spi_set_drvdata(spi, self);

	return self->transfer.tx_buf ? 0 : -ENOMEM;
}

static struct spi_driver neighbour_driver = {
	.driver = { .name = "tb627xx-neighbour", .dev_groups = neighbour_groups },
	.probe = neighbour_probe,
};
module_spi_driver(neighbour_driver);

MODULE_DESCRIPTION("Another device on the SPI bus, for the tb627xx tests");
MODULE_LICENSE("GPL");
