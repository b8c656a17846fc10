// SPDX-License-Identifier: GPL-2.0-only
/* The driver's lines in the kernel's log */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/doctor/doctor.h"

/* The messages that start with @prefix, a line each; NULL if the log may not be read */
const char *kernel_messages(const char *prefix)
{
	int kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[2048], *message;
	const char *found = "";
	ssize_t len;

	if (kmsg < 0)
		return NULL;

	/* EPIPE only says that older records were overwritten */
	while ((len = read(kmsg, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		record[len < 0 ? 0 : len] = '\0';
		message = strchr(record, ';');
		if (message && !strncmp(message + 1, prefix, strlen(prefix)))
			found = format("%s%s\n", found, strtok(message + 1, "\n"));
	}
	close(kmsg);

	return found;
}
