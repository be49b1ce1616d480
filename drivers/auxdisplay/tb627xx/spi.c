// SPDX-License-Identifier: GPL-2.0-only
/*
 * TB62785, TB62713 and LTM-8522 displays on an SPI controller
 */

#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "core.h"
#include "pins.h"

struct tb627xx_spi {
	struct tb627xx_bus bus;
	struct spi_device *spi;
	struct gpio_desc *load;
	bool load_stuck;
};

static int tb627xx_spi_shift(struct spi_device *spi, const u8 *tx, u8 *rx, size_t len)
{
	size_t most = spi_max_transfer_size(spi), done = 0;
	int ret = 0;

	/* The chips do not care how often the chip select moves within a frame. */
	while (done < len && !ret) {
		struct spi_transfer transfer = {
			.tx_buf = tx + done,
			.rx_buf = rx ? rx + done : NULL,
			.len = min(len - done, most),
		};
		struct spi_message message;

		spi_message_init_with_transfers(&message, &transfer, 1);
		ret = spi_sync_locked(spi, &message);
		done += transfer.len;
	}

	return ret;
}

static int tb627xx_spi_lower_load(struct tb627xx_spi *priv)
{
	int ret = gpiod_set_value_cansleep(priv->load, 0);

	ndelay(TB627XX_LOAD_NS);
	priv->load_stuck = ret;

	return ret;
}

static int tb627xx_spi_pulse_load(struct tb627xx_spi *priv)
{
	int ret, lower_ret;

	ndelay(TB627XX_LOAD_NS);
	ret = gpiod_set_value_cansleep(priv->load, 1);
	ndelay(TB627XX_LOAD_NS);
	lower_ret = tb627xx_spi_lower_load(priv);

	return ret ?: lower_ret;
}

static int tb627xx_spi_transfer(struct tb627xx_bus *bus, const u8 *tx, u8 *rx, size_t len)
{
	struct tb627xx_spi *priv = container_of(bus, struct tb627xx_spi, bus);
	int ret;

	/*
	 * The chips have no chip select, so all traffic on the bus shifts
	 * through them. Nobody else may talk until LOAD has fallen.
	 */
	spi_bus_lock(priv->spi->controller);

	ret = priv->load_stuck ? tb627xx_spi_lower_load(priv) : 0;
	if (!ret)
		ret = tb627xx_spi_shift(priv->spi, tx, rx, len);
	if (!ret && !rx && priv->load)
		ret = tb627xx_spi_pulse_load(priv);

	spi_bus_unlock(priv->spi->controller);

	return ret;
}

static int tb627xx_spi_probe(struct spi_device *spi)
{
	const struct tb627xx_part *part = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct tb627xx_spi *priv;
	int ret;

	if (!part)
		return -ENODEV;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->spi = spi;
	priv->bus.transfer = tb627xx_spi_transfer;

	if (part->protocol->has_load) {
		priv->load = tb627xx_get_pin(dev, "load", true, true);
		if (IS_ERR(priv->load))
			return PTR_ERR(priv->load);

		priv->bus.readback = device_property_read_bool(dev, "toshiba,readback");
	}

	/* Bytes, not 16-bit words: the Raspberry Pi's controller knows no other size. */
	spi->bits_per_word = 8;
	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	spi->max_speed_hz = min(spi->max_speed_hz ?: part->protocol->default_hz,
				part->protocol->max_hz);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up SPI mode 0\n");

	return tb627xx_probe(dev, part, &priv->bus);
}

static void tb627xx_spi_shutdown(struct spi_device *spi)
{
	tb627xx_shutdown(&spi->dev);
}

static const struct of_device_id tb627xx_spi_of_match[] = {
	{ .compatible = "liteon,ltm8522", .data = &tb627xx_ltm8522 },
	{ .compatible = "toshiba,tb62713", .data = &tb627xx_tb62713 },
	{ .compatible = "toshiba,tb62785", .data = &tb627xx_tb62785 },
	{ }
};
MODULE_DEVICE_TABLE(of, tb627xx_spi_of_match);

static const struct spi_device_id tb627xx_spi_ids[] = {
	{ .name = "ltm8522", .driver_data = (kernel_ulong_t)&tb627xx_ltm8522 },
	{ .name = "tb62713", .driver_data = (kernel_ulong_t)&tb627xx_tb62713 },
	{ .name = "tb62785", .driver_data = (kernel_ulong_t)&tb627xx_tb62785 },
	{ }
};
MODULE_DEVICE_TABLE(spi, tb627xx_spi_ids);

static struct spi_driver tb627xx_spi_driver = {
	.driver = {
		.name = "tb627xx-spi",
		.of_match_table = tb627xx_spi_of_match,
		.pm = pm_sleep_ptr(&tb627xx_pm_ops),
	},
	.probe = tb627xx_spi_probe,
	.shutdown = tb627xx_spi_shutdown,
	.id_table = tb627xx_spi_ids,
};
module_spi_driver(tb627xx_spi_driver);

MODULE_DESCRIPTION("Toshiba TB62785 and TB62713 LED displays on SPI");
MODULE_IMPORT_NS("TB627XX");
MODULE_LICENSE("GPL");
