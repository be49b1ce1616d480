// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the benchmark: the least code that can send given frames from the kernel
 *
 * Write the frames' bytes to the device's "frames" attribute, and read back the
 * nanoseconds from the start of the loop until the last LOAD fell. The waits
 * are those of the driver at 1 MHz.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>
#include <linux/timekeeping.h>

#define BARE_HALF_NS		500
#define BARE_LOAD_NS		250
#define BARE_SETTLE_CLOCKS	2

struct bare {
	struct spi_device *spi;
	struct gpio_desc *data, *clock, *load;
	size_t frame_bytes;
	u64 elapsed_ns;
};

static void bare_bitbang(struct bare *bare, const u8 *frame)
{
	bool level = false;
	size_t i;

	for (i = 0; i < bare->frame_bytes * 8; i++) {
		bool bit = (frame[i / 8] << (i % 8)) & 0x80;

		if (bit != level)
			gpiod_set_value(bare->data, bit);
		level = bit;
		ndelay(BARE_HALF_NS);
		gpiod_set_value(bare->clock, 1);
		ndelay(BARE_HALF_NS);
		gpiod_set_value(bare->clock, 0);
	}
	if (level)
		gpiod_set_value(bare->data, 0);
}

static int bare_spi(struct bare *bare, const u8 *frame)
{
	struct spi_transfer transfer = {
		.tx_buf = frame,
		.len = bare->frame_bytes,
		.delay = { .value = BARE_SETTLE_CLOCKS, .unit = SPI_DELAY_UNIT_SCK },
	};

	return spi_sync_transfer(bare->spi, &transfer, 1);
}

static ssize_t frames_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct bare *bare = dev_get_drvdata(dev);
	u64 start = ktime_get_ns();
	size_t at;

	for (at = 0; at + bare->frame_bytes <= count; at += bare->frame_bytes) {
		if (!bare->spi)
			bare_bitbang(bare, (const u8 *)buf + at);
		else if (bare_spi(bare, (const u8 *)buf + at))
			return -EIO;

		ndelay(BARE_LOAD_NS);
		gpiod_set_value(bare->load, 1);
		ndelay(BARE_LOAD_NS);
		bare->elapsed_ns = ktime_get_ns() - start;
		gpiod_set_value(bare->load, 0);
		ndelay(BARE_LOAD_NS);
	}

	return (ssize_t)count;
}

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bare *bare = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%llu\n", bare->elapsed_ns);
}
static DEVICE_ATTR_RW(frames);

static struct attribute *bare_attrs[] = { &dev_attr_frames.attr, NULL };
ATTRIBUTE_GROUPS(bare);

static int bare_probe(struct device *dev, struct spi_device *spi)
{
	struct bare *bare;
	u32 length = 1;

	bare = devm_kzalloc(dev, sizeof(*bare), GFP_KERNEL);
	if (!bare)
		return -ENOMEM;

	device_property_read_u32(dev, "toshiba,chain-length", &length);
	bare->frame_bytes = length * sizeof(u16);
	bare->spi = spi;
	bare->data = devm_gpiod_get_optional(dev, "data", GPIOD_OUT_LOW);
	bare->clock = devm_gpiod_get_optional(dev, "clock", GPIOD_OUT_LOW);
	bare->load = devm_gpiod_get(dev, "load", GPIOD_OUT_LOW);
	dev_set_drvdata(dev, bare);

	return PTR_ERR_OR_ZERO(bare->data) ?: PTR_ERR_OR_ZERO(bare->clock) ?:
	       PTR_ERR_OR_ZERO(bare->load);
}

static int bare_platform_probe(struct platform_device *pdev)
{
	return bare_probe(&pdev->dev, NULL);
}

static int bare_spi_probe(struct spi_device *spi)
{
	return bare_probe(&spi->dev, spi);
}

static const struct of_device_id bare_of_match[] = { { .compatible = "test,tb627xx-bare" }, { } };
static const struct spi_device_id bare_spi_ids[] = { { .name = "tb627xx-bare" }, { } };

static struct platform_driver bare_platform_driver = {
	.driver = { .name = "tb627xx-bare", .of_match_table = bare_of_match,
		    .dev_groups = bare_groups },
	.probe = bare_platform_probe,
};

static struct spi_driver bare_spi_driver = {
	.driver = { .name = "tb627xx-bare", .dev_groups = bare_groups },
	.id_table = bare_spi_ids,
	.probe = bare_spi_probe,
};

static int __init bare_init(void)
{
	int ret;

	ret = platform_driver_register(&bare_platform_driver);
	if (ret)
		return ret;

	ret = spi_register_driver(&bare_spi_driver);
	if (ret)
		platform_driver_unregister(&bare_platform_driver);

	return ret;
}
module_init(bare_init);

static void __exit bare_exit(void)
{
	spi_unregister_driver(&bare_spi_driver);
	platform_driver_unregister(&bare_platform_driver);
}
module_exit(bare_exit);

MODULE_DESCRIPTION("A bare frame loop, for the tb627xx benchmark");
MODULE_LICENSE("GPL");
