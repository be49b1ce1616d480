// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain on a spidev, with LOAD on a GPIO
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/math.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "base/util.h"
#include "machine/spidev.h"
#include "machine/tree.h"
#include "port/in-use.h"
#include "port/port.h"

/* The shortest limit that any controller puts on a transfer, in bytes */
#define LEAST_PIECE	16

struct spi_port {
	struct port port;
	struct tb627xx_bus bus;
	struct tb627xx_bitbang *load;
	bool has_load;
	int fd;
	u32 hz;
	size_t piece;	/* the most bytes in a transfer, as far as is known */
};

/* The wait for the last clock of a frame, at half the speed: a controller may run that slowly. */
static u32 settle_us(const struct spi_port *self, size_t len)
{
	return DIV_ROUND_UP(2 * tb627xx_spi_settle_clocks(len) * 1000000, self->hz);
}

static int send_message(struct spi_port *self, const u8 *tx, u8 *rx, size_t len)
{
	struct spi_ioc_transfer transfers[DIV_ROUND_UP(TB627XX_MAX_TRANSFER, LEAST_PIECE)];
	unsigned int count = 0;

	for (size_t at = 0; at < len; at += self->piece)
		transfers[count++] = (struct spi_ioc_transfer){
			.tx_buf = (uintptr_t)(tx + at),
			.rx_buf = rx ? (uintptr_t)(rx + at) : 0,
			.len = len - at < self->piece ? len - at : self->piece,
			.speed_hz = self->hz,
			.bits_per_word = 8,
		};

	/* Wait in the last transfer: some controllers stop clocking once the chip select drops. */
	if (count && self->has_load && !rx)
		transfers[count - 1].delay_usecs = settle_us(self, len);

	return ioctl(self->fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, count * sizeof(*transfers)),
		     transfers) < 0 ? -errno : 0;
}

static int set_load(struct tb627xx_bitbang *load, bool level)
{
	int ret = load->drive(load, level ? BIT(TB627XX_PIN_STROBE) : 0);

	if (load->flush)
		load->flush(load);
	load->wait(load, TB627XX_LOAD_NS);

	return ret;
}

static void __noreturn refuse_length(size_t len)
{
	size_t room = strtoul(tree_read("/sys/module/spidev/parameters", "bufsiz").text, NULL, 10);

	fail("%zu bytes do not fit in one message of this SPI controller, or in spidev's buffer of %zu; raise spidev.bufsiz, or use the kernel driver",
	     len, room);
}

static int spi_transfer(struct tb627xx_bus *bus, const u8 *tx, u8 *rx, size_t len,
			unsigned int wanted)
{
	struct spi_port *self = container_of(bus, struct spi_port, bus);
	int ret, lower_ret;

	if (len > TB627XX_MAX_TRANSFER)
		fail("--spi sends at most %d bytes at once, not %zu", TB627XX_MAX_TRANSFER, len);

	/* Halve the transfers until they fit, since spidev does not tell the controller's limit. */
	while ((ret = send_message(self, tx, rx, len)) == -EMSGSIZE) {
		if (self->piece == LEAST_PIECE)
			refuse_length(len);
		self->piece /= 2;
	}
	if (ret || rx || !self->has_load)
		return ret;

	/* Wait again: a controller with its own message loop may ignore a transfer's delay. */
	self->load->wait(self->load, 1000 * settle_us(self, len) + TB627XX_LOAD_NS);
	ret = set_load(self->load, true);
	lower_ret = set_load(self->load, false);

	return ret ?: lower_ret;
}

static void refuse_neighbour(const char *other, const char *driver, const void *path)
{
	if (*driver && strcmp(driver, "spidev") != 0)
		fail("--spi: %s shares its bus with %s, whose driver %s could send bytes that the chips would show; use the kernel driver or another bus, or insist with --force",
		     (const char *)path, strrchr(other, '/') + 1, driver);
}

struct port *port_open_spi(const struct options *options, const struct pin *pins)
{
	const struct tb627xx_part *part = options->chain.parts[0];
	struct spi_port *self = allocate(sizeof(*self));
	char device[PATH_MAX];
	u32 mode;

	self->has_load = part->protocol->has_load;
	spidev_find(options->spi, device);
	if ((self->has_load || part->ungated) && !options->force)
		spidev_each_neighbour(device, refuse_neighbour, options->spi);

	self->fd = open(options->spi, O_RDWR | O_CLOEXEC);
	if (self->fd < 0)
		fail("cannot open %s: %s%s", options->spi, strerror(errno),
		     errno == EACCES ? "; join the group that owns it (often spi), or use sudo" : "");

	in_use_check(options, pins, device, TAKER_COMMAND);
	self->load = port_take_pins(options, pins);

	/* Set the whole mode, since a spidev keeps what the last program set. */
	mode = spidev_has_cs_high(options->spi) ? SPI_CS_HIGH : SPI_MODE_0;
	if (ioctl(self->fd, SPI_IOC_WR_MODE32, &mode))
		fail("cannot set %s to SPI mode 0: %s", options->spi, strerror(errno));

	self->hz = tb627xx_protocol_hz(part->protocol, options->hz);
	self->piece = 1024;
	self->bus = (struct tb627xx_bus){ .transfer = spi_transfer, .lanes = 1, .readback = true };
	self->port.bus = &self->bus;

	return &self->port;
}
