// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated board's SPI controller
 *
 * Unlike spi-gpio it keeps to the speed it is given, in the model's time, and
 * can fail in the middle of a transfer. Like spi-bcm2835 it says that it is done
 * while the clock still runs. With "dma" it is like DesignWare's: it says so with
 * a byte of a long transfer to go, and stops clocking when the chip select drops.
 * Chip select 0 is the module's ENABLE.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/time64.h>
#include <linux/timekeeping.h>

#include "sim.h"

/* A longer transfer goes by DMA. */
#define SIM_FIFO_BYTES	64

/* Returns what was on DATA-OUT just after the rising edge. */
static bool sim_spi_clock(struct sim *sim, bool bit, u32 half_ns)
{
	bool sample;

	sim_drive(sim, MODEL_DATA, bit);
	sim->fixed_ns += half_ns;
	sim_drive(sim, MODEL_CLOCK, true);
	sample = model_data_out(&sim->model);
	sim->fixed_ns += half_ns;
	sim_drive(sim, MODEL_CLOCK, false);

	return sample;
}

/* Sends as much of the tail as has had time to go out, and drops the rest. */
static void sim_spi_end_tail(struct sim *sim)
{
	struct sim_tail *tail = &sim->tail;
	u64 now = sim_now(sim);

	sim->fixed_ns = tail->start_ns;
	while (tail->clocks && sim->fixed_ns + 2ULL * tail->half_ns <= now)
		sim_spi_clock(sim, tail->byte >> --tail->clocks & 1, tail->half_ns);
	tail->clocks = 0;
	sim->fixed_ns = 0;
}

static void sim_spi_select(struct spi_device *spi, bool selected)
{
	struct sim *sim = spi_controller_get_devdata(spi->controller);
	u32 chip_select = 0;

	device_property_read_u32(&spi->dev, "reg", &chip_select);

	guard(spinlock_irqsave)(&sim->lock);

	sim_spi_end_tail(sim);
	if (!chip_select && !(spi->mode & SPI_NO_CS))
		sim_drive(sim, MODEL_ENABLE, !selected);
}

static void sim_spi_shift(struct sim *sim, struct spi_transfer *transfer, unsigned int clocks)
{
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	bool has_tail = sim->dma && tx && !rx && transfer->len > SIM_FIFO_BYTES &&
			clocks >= transfer->len * 8;
	unsigned int i;
	u8 byte = 0;

	guard(spinlock_irqsave)(&sim->lock);

	sim_spi_end_tail(sim);
	if (has_tail)
		clocks = (transfer->len - 1) * 8;

	/* Advance the model's time by half periods only, or a slow host would hide a fast clock. */
	sim->fixed_ns = sim_now(sim);
	sim->unflushed = false;
	for (i = 0; i < clocks && i < transfer->len * 8; i++) {
		byte = byte << 1 | sim_spi_clock(sim, tx && (tx[i / 8] << (i % 8)) & 0x80, half_ns);
		if (rx)
			rx[i / 8] = byte;
	}

	/* With no tail, report the transfer as done one clock period early, as spi-bcm2835 does. */
	if (has_tail)
		sim->tail = (struct sim_tail){ tx[transfer->len - 1], 8, half_ns, sim->fixed_ns };
	else
		sim->fixed_ns -= 2ULL * half_ns;
	sim->skew_ns = sim->fixed_ns - ktime_get_ns();
	sim->fixed_ns = 0;
}

static int sim_spi_transfer(struct spi_message *message, struct spi_transfer *transfer)
{
	struct spi_device *spi = message->spi;
	struct sim *sim = spi_controller_get_devdata(spi->controller);
	unsigned int clocks = UINT_MAX;
	int ret = 0;

	if (transfer->len > spi_max_transfer_size(spi) ||
	    message->frame_length > spi_max_message_size(spi))
		return -EMSGSIZE;

	scoped_guard(spinlock_irqsave, &sim->lock) {
		if (sim_must_fail(sim)) {
			ret = -EIO;
			clocks = sim->failure.clocks;
		}
	}

	transfer->effective_speed_hz = transfer->speed_hz;
	sim_spi_shift(sim, transfer, clocks);

	return ret;
}

/* A message loop of its own, which like many ignores the transfers' delays. */
static int sim_spi_message(struct spi_controller *host, struct spi_message *message)
{
	bool inverted = message->spi->mode & SPI_CS_HIGH;
	struct spi_transfer *transfer;

	sim_spi_select(message->spi, !inverted);
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		message->status = sim_spi_transfer(message, transfer);
		if (message->status)
			break;
		message->actual_length += transfer->len;
	}
	sim_spi_select(message->spi, inverted);

	spi_finalize_current_message(host);

	return 0;
}

/* For the core's loop. An error goes in the message, as from an interrupt, and is not logged. */
static int sim_spi_one(struct spi_controller *host, struct spi_device *spi,
		       struct spi_transfer *transfer)
{
	int ret = sim_spi_transfer(host->cur_msg, transfer);

	if (ret)
		host->cur_msg->status = ret;

	return 0;
}

static void sim_spi_set_cs(struct spi_device *spi, bool level)
{
	sim_spi_select(spi, !level);
}

static size_t sim_spi_max_message(struct spi_device *spi)
{
	return 100;
}

static size_t sim_spi_max_transfer(struct spi_device *spi)
{
	return SIM_FIFO_BYTES;
}

int sim_add_spi(struct sim *sim, struct fwnode_handle *node)
{
	struct spi_controller *host;

	host = devm_spi_alloc_host(sim->dev, 0);
	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, sim);
	device_set_node(&host->dev, node);
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->mode_bits = SPI_NO_CS | SPI_CS_HIGH;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = 125000000;
	sim->dma = fwnode_property_present(node, "dma");
	if (!sim->dma)
		host->max_transfer_size = sim_spi_max_transfer;
	if (fwnode_property_present(node, "short-messages"))
		host->max_message_size = sim_spi_max_message;

	if (fwnode_property_present(node, "core-loop")) {
		host->transfer_one = sim_spi_one;
		host->set_cs = sim_spi_set_cs;
	} else {
		host->transfer_one_message = sim_spi_message;
	}

	return devm_spi_register_controller(sim->dev, host);
}
