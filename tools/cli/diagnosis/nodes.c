// SPDX-License-Identifier: GPL-2.0-only
/*
 * Why a display that the device tree describes has not come up
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/util.h"
#include "diagnosis/diagnosis.h"
#include "machine/displays.h"
#include "machine/tree.h"

static bool module_is_installed(const char *release, const char *module)
{
	char path[PATH_MAX], *line = NULL;
	bool found = false;
	size_t size = 0;
	FILE *file;

	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", release);
	file = fopen(path, "re");
	if (!file)
		return false;

	snprintf(path, sizeof(path), "/%s.ko", module);
	while (!found && getline(&line, &size, file) >= 0)
		found = strstr(line, path);
	free(line);
	fclose(file);

	return found;
}

static void explain_module(const char *device, const char *module)
{
	struct utsname system;

	uname(&system);
	if (module_is_installed(system.release, module))
		complain("%s: the module %s is not loaded; run 'sudo modprobe %s', and see that /etc/modprobe.d does not blacklist it",
			 device, module, module);
	else
		complain("%s: there is no module %s for Linux %s; install this kernel's headers, run 'sudo dkms autoinstall', and reboot",
			 device, module, system.release);
}

static void explain_probe(const char *device, const char *module)
{
	char record[8192], said[512] = "", prefix[2 * NAME_MAX];
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	ssize_t len;

	if (fd < 0) {
		complain("%s: the driver's probe has failed; run this with sudo for the kernel's reason",
			 device);
		return;
	}

	/* Keep the driver's last line, and not the driver core's note that follows it. */
	snprintf(prefix, sizeof(prefix), ";%s %s: ", module, device);
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		const char *text;

		record[len > 0 ? len : 0] = '\0';
		text = strstr(record, prefix);
		if (!text || (*said && strstr(text, ": probe with driver")))
			continue;

		text += strlen(prefix);
		snprintf(said, sizeof(said), "%.*s", (int)strcspn(text, "\n"), text);
	}
	close(fd);

	if (*said)
		complain("%s: the driver's probe has failed with \"%s\"; mend that, and reboot",
			 device, said);
	else
		complain("%s: the driver has not taken it, and has logged nothing; /sys/kernel/debug/devices_deferred says if it waits for a pin or a supply",
			 device);
}

/* Returns whether there is a finding. */
static bool check_node(const char *node)
{
	char device[NAME_MAX + 1], path[PATH_MAX];
	bool spi = tree_find_device(node, "spi", device);
	const char *module = spi ? "tb627xx-spi" : "tb627xx-gpio";
	int len;

	if (!spi && !tree_find_device(node, "platform", device)) {
		complain("%s in the device tree has no device; either its SPI controller is off or has no driver loaded, or its reg is beyond that controller's chip selects",
			 node + strlen(TREE));
		return true;
	}

	len = sprintf(path, "/sys/bus/%s/drivers/%s", spi ? "spi" : "platform", module);
	if (access(path, F_OK)) {
		explain_module(device, module);
		return true;
	}

	sprintf(path + len, "/%s", device);
	if (!access(path, F_OK))
		return false;

	explain_probe(device, module);

	return true;
}

static void visit(const char *node, void *data)
{
	struct diagnosis *result = data;

	result->seen++;
	result->findings += check_node(node);
}

struct diagnosis diagnose_nodes(void)
{
	struct diagnosis result = { };

	displays_each(visit, &result);

	return result;
}
