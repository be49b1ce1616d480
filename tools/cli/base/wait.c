// SPDX-License-Identifier: GPL-2.0-only
/*
 * Time, sleep and signals
 */

/* Fortified, glibc 2.36 calls the 32-bit ppoll(), which misreads a 64-bit timeout (bug 29746). */
#undef _FORTIFY_SOURCE

#include <errno.h>
#include <fcntl.h>
#include <linux/kernel.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/util.h"

static sigset_t caught;
/* The signal that has asked to end the command, and the one that has asked to suspend it */
static atomic_int stopping, suspending;

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

/* Leaves a signal alone that nohup or the shell has set to be ignored. */
static void catch(int number, void (*handler)(int), int flags)
{
	struct sigaction action = { .sa_handler = handler, .sa_flags = flags }, old;

	if (!sigaction(number, NULL, &old) && old.sa_handler == SIG_DFL &&
	    !sigaction(number, &action, NULL))
		sigaddset(&caught, number);
}

/* Replaces an output that is full with /dev/null. A blocked write then restarts, and succeeds. */
static void drop_if_full(int fd)
{
	struct pollfd output = { .fd = fd, .events = POLLOUT };

	if (!poll(&output, 1, 0))
		dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), fd);
}

/*
 * Records the first signal, and sets an alarm so that this runs again each second. The later
 * runs drop any output that is full, since a blocked write would keep the command from ending.
 */
static void on_stop(int number)
{
	int error = errno;

	if (stopping) {
		drop_if_full(STDOUT_FILENO);
		drop_if_full(STDERR_FILENO);
	} else {
		stopping = number;
	}
	alarm(1);
	errno = error;
}

static void on_alarm(int number)
{
	if (stopping)
		on_stop(number);
}

/*
 * Catches and unblocks SIGALRM if it was inherited as ignored or blocked, since on_stop() needs
 * it. A SIGALRM that comes before any stop still does nothing, as the parent asked.
 */
static void catch_alarm(void)
{
	struct sigaction action = { .sa_handler = on_alarm, .sa_flags = SA_RESTART };
	sigset_t set;

	sigprocmask(SIG_BLOCK, NULL, &set);
	if (sigismember(&caught, SIGALRM) && !sigismember(&set, SIGALRM))
		return;

	sigaction(SIGALRM, &action, NULL);
	sigemptyset(&set);
	sigaddset(&set, SIGALRM);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
}

void catch_signals(void)
{
	static const int harmless_or_faults[] = {
		SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH,
		SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP,
	};
	sigset_t spared;

	/* Blocked rather than ignored, so that the timer gets one that comes early. */
	sigemptyset(&spared);
	sigaddset(&spared, SIGUSR1);
	sigprocmask(SIG_BLOCK, &spared, NULL);

	for (size_t i = 0; i < ARRAY_SIZE(harmless_or_faults); i++)
		sigaddset(&spared, harmless_or_faults[i]);
	for (int number = 1; number <= SIGRTMAX; number++)
		if (!sigismember(&spared, number))
			catch(number, on_stop, SA_RESTART);
	catch_alarm();
}

int stop_requested(void)
{
	return stopping;
}

static void on_job_control(int number)
{
	suspending = number == SIGCONT ? 0 : number;
}

void catch_suspends(void)
{
	catch(SIGCONT, on_job_control, SA_RESTART);
	catch(SIGTSTP, on_job_control, SA_RESTART);
	/* Do not restart a read from the background, since it would only raise SIGTTIN again. */
	catch(SIGTTIN, on_job_control, 0);
	/* Allow writes from the background, since stdio loses a write that a signal interrupts. */
	signal(SIGTTOU, SIG_IGN);
}

bool suspend_requested(void)
{
	return suspending;
}

void suspend(void)
{
	struct sigaction by_default = { .sa_handler = SIG_DFL }, ours;
	int number = atomic_exchange(&suspending, 0);

	if (!number)
		return;

	sigaction(number, &by_default, &ours);
	raise(number);
	sigaction(number, &ours, NULL);
}

static bool await_events(int fd, short events, uint64_t deadline)
{
	uint64_t now = now_ns(), left = deadline > now ? deadline - now : 0;
	struct timespec timeout = { (time_t)(left / NS_PER_S), (long)(left % NS_PER_S) };
	struct pollfd input = { .fd = fd, .events = events };
	sigset_t usual;
	int ready = 0;

	/* Block signals from the test until the sleep, so that none slips between them. */
	sigprocmask(SIG_BLOCK, &caught, &usual);
	if (!stopping && !suspending)
		ready = ppoll(&input, 1, deadline == NEVER ? NULL : &timeout, &usual);
	if (ready < 0 && errno != EINTR)
		fail("cannot wait: %s", strerror(errno));
	sigprocmask(SIG_SETMASK, &usual, NULL);

	return ready > 0;
}

bool await(int fd, uint64_t deadline)
{
	return await_events(fd, POLLIN, deadline);
}

void await_change(int fd)
{
	await_events(fd, POLLPRI, NEVER);
}
