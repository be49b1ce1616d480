// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who else is on a display's SPI wires, and whether that is safe
 *
 * A mux only switches the chip select, so all behind it share the wires of its
 * controller. This asks the firmware, so it does not matter who probes first.
 *
 * A mux forwards with spi_async(), and never finishes a message that got EBUSY.
 * So whoever locks a bus hangs the devices behind the muxes on it.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "spi-bus.h"

#define TB627XX_ON_BUS		BIT(0)
#define TB627XX_BEHIND_MUX	BIT(1)
#define TB627XX_ANYWHERE	(TB627XX_ON_BUS | TB627XX_BEHIND_MUX)

static bool tb627xx_is_spi_mux(const struct fwnode_handle *node)
{
	return fwnode_device_is_compatible(node, "spi-mux");
}

/* Returns the mux that @spi is right behind, or NULL. */
static struct spi_device *tb627xx_spi_mux(struct spi_device *spi)
{
	struct device *parent = spi->controller->dev.parent;

	if (!parent || parent->bus != &spi_bus_type || !tb627xx_is_spi_mux(dev_fwnode(parent)))
		return NULL;

	return to_spi_device(parent);
}

/* Returns the device that stands for @spi on the real controller: itself, or a mux. */
struct spi_device *tb627xx_spi_root(struct spi_device *spi)
{
	struct spi_device *mux;

	while ((mux = tb627xx_spi_mux(spi)))
		spi = mux;

	return spi;
}

/* Finds a device at @where on @bus that neither is @skip nor is behind it. Put the result. */
static struct fwnode_handle *tb627xx_spi_find(const struct fwnode_handle *bus,
					      const struct fwnode_handle *skip, unsigned int where)
{
	struct fwnode_handle *found = NULL;

	fwnode_for_each_available_child_node_scoped(bus, node) {
		if (node == skip)
			continue;

		if (tb627xx_is_spi_mux(node)) {
			if (where & TB627XX_BEHIND_MUX)
				found = tb627xx_spi_find(node, skip, TB627XX_ANYWHERE);
		} else if (where & TB627XX_ON_BUS && fwnode_property_present(node, "reg")) {
			found = fwnode_handle_get(node);
		}
		if (found)
			break;
	}

	return found;
}

/* Returns the node of some other device on the wires of @spi, to be put, or NULL. */
struct fwnode_handle *tb627xx_spi_neighbour(struct spi_device *spi)
{
	return tb627xx_spi_find(dev_fwnode(&tb627xx_spi_root(spi)->controller->dev),
				dev_fwnode(&spi->dev), TB627XX_ANYWHERE);
}

static bool tb627xx_spi_drives_pin(struct spi_controller *controller, struct gpio_desc *pin)
{
	struct device *dev = gpio_device_to_device(gpiod_to_gpio_device(pin));

	while (dev && dev != &controller->dev)
		dev = dev->parent;

	return dev;
}

/* Refuses a wiring in which the display cannot lock its bus, as it must for @reason. */
static int tb627xx_spi_check_lock(struct spi_device *spi, const char *reason)
{
	const struct fwnode_handle *root = dev_fwnode(&tb627xx_spi_root(spi)->controller->dev);
	const struct fwnode_handle *own = dev_fwnode(&spi->controller->dev);
	struct device *dev = &spi->dev;
	struct fwnode_handle *other;

	other = own == root ? NULL : tb627xx_spi_find(root, own, TB627XX_ANYWHERE);
	if (other) {
		dev_err(dev, "%s, so frames need the bus lock, which behind spi-mux does not stop %pfw outside it; change that, or take the mux off this bus\n",
			reason, other);
		fwnode_handle_put(other);
		return -EINVAL;
	}

	other = tb627xx_spi_find(own, NULL, TB627XX_BEHIND_MUX);
	if (other) {
		dev_err(dev, "%s, so frames need the bus lock, which would hang %pfw behind spi-mux; change that, or take the mux off this bus\n",
			reason, other);
		fwnode_handle_put(other);
		return -EINVAL;
	}

	dev_info(dev, "%s, so frames lock the bus, and others' spi_async() fails meanwhile\n",
		 reason);

	return 0;
}

/*
 * Logs a device outside the display's mux, which would hang the display by locking the bus.
 * Probe goes on: the firmware does not tell which drivers lock their bus, and few do.
 */
static void tb627xx_spi_log_mux_risk(struct spi_device *spi)
{
	struct fwnode_handle *other = NULL;
	struct spi_device *mux = spi;

	while (!other && (mux = tb627xx_spi_mux(mux)))
		other = tb627xx_spi_find(dev_fwnode(&mux->controller->dev), NULL, TB627XX_ON_BUS);
	if (!other)
		return;

	dev_info(&spi->dev, "spi-mux will hang this display if a device outside it, such as %pfw, locks the bus as mmc_spi does\n",
		 other);
	fwnode_handle_put(other);
}

/**
 * tb627xx_spi_check_bus() - refuse a wiring that would show garbage, or hang
 * @spi: the display
 * @load: LOAD, or NULL
 * @lock_reason: why it has to lock its bus, or NULL
 *
 * Return: 0, or an error whose cause and cure are in the log.
 */
int tb627xx_spi_check_bus(struct spi_device *spi, struct gpio_desc *load, const char *lock_reason)
{
	if (load && tb627xx_spi_drives_pin(tb627xx_spi_root(spi)->controller, load))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "load-gpios is on a device of this SPI bus, whose bytes would shift through the chips; put LOAD on another GPIO\n");
	if (lock_reason)
		return tb627xx_spi_check_lock(spi, lock_reason);

	tb627xx_spi_log_mux_risk(spi);

	return 0;
}
