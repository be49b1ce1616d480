// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba chains and start-bit displays on an SPI controller
 *
 * The Toshiba chips have no chip select, so all traffic on the bus shifts through
 * them. Nobody else may talk from the first bit of a frame until LOAD has fallen.
 */

#include <linux/completion.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "core.h"
#include "pins.h"
#include "spi-bus.h"

/* How many times a frame is queued while a neighbour keeps taking the bus lock */
#define TB627XX_SPI_TRIES	3

/**
 * struct tb627xx_spi - a display's place on an SPI bus
 * @bus: what the core calls, one transfer at a time
 * @spi: the device
 * @load: LOAD, or NULL if the part has none
 * @load_stuck: lowering LOAD has failed
 * @load_in_callback: LOAD can be pulsed between two messages, with no lock
 * @load_error: the result of such a pulse
 * @done: that pulse is over, or there will be none
 * @max_transfer: the most bytes in a transfer
 * @max_message: the most bytes in a message
 * @message: a frame, or as much of one as fits
 * @transfers: its pieces
 */
struct tb627xx_spi {
	struct tb627xx_bus bus;
	struct spi_device *spi;
	struct gpio_desc *load;
	bool load_stuck;
	bool load_in_callback;
	int load_error;
	struct completion done;
	size_t max_transfer;
	size_t max_message;
	struct spi_message message;
	struct spi_transfer *transfers;
};

/*
 * Makes a message of @len bytes from @start on, and returns its last transfer. For a Toshiba frame
 * that has the wait for the last clock: some controllers stop clocking once the chip select drops.
 */
static struct spi_transfer *tb627xx_spi_fill(struct tb627xx_spi *priv, const u8 *tx, u8 *rx,
					     size_t start, size_t len)
{
	struct spi_transfer *last;
	unsigned int count = 0;
	size_t at, end = start + len;

	for (at = start; at < end; at += priv->max_transfer)
		priv->transfers[count++] = (struct spi_transfer){
			.tx_buf = tx + at,
			.rx_buf = rx ? rx + at : NULL,
			.len = min(end - at, priv->max_transfer),
		};
	spi_message_init_with_transfers(&priv->message, priv->transfers, count);

	last = &priv->transfers[count - 1];
	if (priv->load && !rx) {
		last->delay.value = tb627xx_spi_settle_clocks(len);
		last->delay.unit = SPI_DELAY_UNIT_SCK;
	}

	return last;
}

static int tb627xx_spi_set_load(struct tb627xx_spi *priv, bool level)
{
	int ret;

	if (gpiod_cansleep(priv->load))
		ret = gpiod_set_value_cansleep(priv->load, level);
	else
		ret = gpiod_set_value(priv->load, level);

	tb627xx_flush_pin(priv->load);
	ndelay(TB627XX_LOAD_NS);
	priv->load_stuck = !level && ret;

	return ret;
}

static int tb627xx_spi_pulse_load(struct tb627xx_spi *priv)
{
	int ret, lower_ret;

	ndelay(TB627XX_LOAD_NS);
	ret = tb627xx_spi_set_load(priv, true);
	lower_ret = tb627xx_spi_set_load(priv, false);

	return ret ?: lower_ret;
}

static void tb627xx_spi_complete(void *context)
{
	struct tb627xx_spi *priv = context;

	priv->load_error = priv->message.status ?: tb627xx_spi_pulse_load(priv);
	complete(&priv->done);
}

/* Sends with the bus locked. It is the last resort: a neighbour's spi_async() fails meanwhile. */
static int tb627xx_spi_send_locked(struct tb627xx_spi *priv, const u8 *tx, u8 *rx, size_t len)
{
	struct spi_transfer *last = NULL;
	size_t at, piece;
	int ret = 0;

	spi_bus_lock(priv->spi->controller);

	for (at = 0; at < len && !ret; at += piece) {
		piece = min(len - at, priv->max_message);
		last = tb627xx_spi_fill(priv, tx, rx, at, piece);
		ret = spi_sync_locked(priv->spi, &priv->message);
	}

	/* Wait again: a controller with its own message loop may ignore a transfer's delay. */
	if (!ret && !rx && priv->load)
		ret = spi_delay_exec(&last->delay, last) ?: tb627xx_spi_pulse_load(priv);

	spi_bus_unlock(priv->spi->controller);

	return ret;
}

/* Pulses LOAD in the message's callback. Returns -EBUSY if a neighbour has locked the bus. */
static int tb627xx_spi_send_async(struct tb627xx_spi *priv, const u8 *tx, size_t len)
{
	int ret;

	tb627xx_spi_fill(priv, tx, NULL, 0, len);
	priv->message.complete = tb627xx_spi_complete;
	priv->message.context = priv;
	reinit_completion(&priv->done);

	ret = spi_async(priv->spi, &priv->message);
	if (ret)
		return ret;

	wait_for_completion(&priv->done);

	return priv->load_error;
}

static int tb627xx_spi_send_and_load(struct tb627xx_spi *priv, const u8 *tx, size_t len)
{
	unsigned int try;
	int ret;

	for (try = 0; try < TB627XX_SPI_TRIES; try++) {
		ret = tb627xx_spi_send_async(priv, tx, len);
		if (ret != -EBUSY)
			return ret;

		/* Wait out the neighbour's bus lock by sending the frame without LOAD. */
		tb627xx_spi_fill(priv, tx, NULL, 0, len);
		ret = spi_sync(priv->spi, &priv->message);
		if (ret)
			return ret;
	}

	/* Queue for the lock too, unless behind a mux: there it would not stop devices outside. */
	if (tb627xx_spi_root(priv->spi) != priv->spi)
		return -EBUSY;

	return tb627xx_spi_send_locked(priv, tx, NULL, len);
}

static int tb627xx_spi_transfer(struct tb627xx_bus *bus, const u8 *tx, u8 *rx, size_t len,
				unsigned int wanted)
{
	struct tb627xx_spi *priv = container_of(bus, struct tb627xx_spi, bus);
	bool load = priv->load && !rx;
	int ret;

	if (!len || len > TB627XX_MAX_TRANSFER)
		return -EMSGSIZE;

	ret = priv->load_stuck ? tb627xx_spi_set_load(priv, false) : 0;
	if (ret)
		return ret;

	if (len > priv->max_message || (load && !priv->load_in_callback))
		return tb627xx_spi_send_locked(priv, tx, rx, len);
	if (load)
		return tb627xx_spi_send_and_load(priv, tx, len);

	tb627xx_spi_fill(priv, tx, rx, 0, len);

	return spi_sync(priv->spi, &priv->message);
}

/* Returns why LOAD cannot be pulsed in a message's callback, or NULL if it can. */
static const char *tb627xx_spi_callback_obstacle(struct gpio_desc *load, struct spi_device *root)
{
	if (gpiod_cansleep(load))
		return "LOAD is on a controller that sleeps";

	/*
	 * The core's message loop, which calls transfer_one(), runs the callback
	 * before it lets go of the controller. Another loop may finish a message
	 * from an interrupt, and the next can then start ahead of the callback.
	 */
	if (!root->controller->transfer_one)
		return "the controller has a message loop of its own";

	return NULL;
}

/* Whether the longest frame, and any count, fits in one message. */
static bool tb627xx_spi_fits_message(const struct tb627xx_spi *priv,
				     const struct tb627xx_protocol *protocol)
{
	u32 chips = 1;

	device_property_read_u32(&priv->spi->dev, "toshiba,chain-length", &chips);

	return chips <= priv->max_message / protocol->chip_bytes &&
	       (!priv->bus.readback || priv->max_message >= TB627XX_COUNT_BYTES);
}

static int tb627xx_spi_probe(struct spi_device *spi)
{
	const struct tb627xx_part *part = spi_get_device_match_data(spi);
	struct spi_device *root = tb627xx_spi_root(spi);
	struct device *dev = &spi->dev;
	struct fwnode_handle *neighbour;
	const char *lock_reason = NULL;
	struct tb627xx_spi *priv;
	int ret;

	if (!part)
		return -ENODEV;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->spi = spi;
	priv->bus.transfer = tb627xx_spi_transfer;
	priv->bus.lanes = 1;
	init_completion(&priv->done);

	if (part->protocol->has_load) {
		priv->load = tb627xx_get_pin(dev, "load", 0, true, true);
		if (IS_ERR(priv->load))
			return PTR_ERR(priv->load);

		priv->bus.readback = device_property_read_bool(dev, "toshiba,readback");
		lock_reason = tb627xx_spi_callback_obstacle(priv->load, root);
		priv->load_in_callback = !lock_reason;
	}

	/* Ask the real controller for its limits, since a mux does not pass them on. */
	priv->max_message = spi_max_message_size(root);
	priv->max_transfer = min_t(size_t, spi_max_transfer_size(root), TB627XX_MAX_TRANSFER);

	if (!lock_reason && !tb627xx_spi_fits_message(priv, part->protocol))
		lock_reason = "the controller's messages are too short";

	ret = tb627xx_spi_check_bus(spi, priv->load, lock_reason);
	if (ret)
		return ret;

	/* Bytes, not 16-bit words: the Raspberry Pi's controller knows no other size. */
	spi->bits_per_word = 8;
	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	spi->max_speed_hz = tb627xx_protocol_hz(part->protocol, spi->max_speed_hz);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up SPI mode 0\n");

	priv->transfers = devm_kcalloc(dev, DIV_ROUND_UP(TB627XX_MAX_TRANSFER, priv->max_transfer),
				       sizeof(*priv->transfers), GFP_KERNEL);
	if (!priv->transfers)
		return -ENOMEM;

	neighbour = tb627xx_spi_neighbour(spi);
	ret = tb627xx_probe(dev, part, &priv->bus, neighbour);
	fwnode_handle_put(neighbour);

	return ret;
}

static void tb627xx_spi_shutdown(struct spi_device *spi)
{
	tb627xx_shutdown(&spi->dev);
}

static const struct of_device_id tb627xx_spi_of_match[] = {
	TB627XX_EACH_PART(TB627XX_OF_ID),
	{ }
};
MODULE_DEVICE_TABLE(of, tb627xx_spi_of_match);

#define TB627XX_SPI_ID(id, ...)	{ .name = #id, .driver_data = (kernel_ulong_t)&tb627xx_##id }

static const struct spi_device_id tb627xx_spi_ids[] = {
	TB627XX_EACH_PART(TB627XX_SPI_ID),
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
