// SPDX-License-Identifier: GPL-2.0-only
/*
 * Giving up root in the clock service
 */

#include <errno.h>
#include <grp.h>
#include <linux/capability.h>
#include <pwd.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/util.h"
#include "service/service.h"
#include "sysfs/attributes.h"
#include "sysfs/chains.h"
#include "sysfs/permissions.h"

void service_drop_root(const struct options *options)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { };
	const struct passwd *nobody = getpwnam("nobody");
	gid_t group = nobody ? nobody->pw_gid : 0;

	if (geteuid())
		return;

	/* Keep the group that may write the driver's files. With --chain the pins are open. */
	if (!options->chain.count)
		group = permissions_writers(sysfs_path(sysfs_choose(options->display), "message"));

	if ((nobody && group && (setgroups(0, NULL) || setgid(group) || setuid(nobody->pw_uid))) ||
	    syscall(SYS_capset, &header, none))
		fail("cannot give up the privileges of root: %s", strerror(errno));
}
