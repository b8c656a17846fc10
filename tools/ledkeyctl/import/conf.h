/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings of a vfd.conf */
#ifndef IMPORT_CONF_H
#define IMPORT_CONF_H

#include "lib/util.h"

#define VFD_MAX_VALUES	8

/* The pins come first, so that their keys also index struct vfd_wiring's */
enum vfd_key {
	VFD_CLK,
	VFD_DAT,
	VFD_STB,
	VFD_CHARS,
	VFD_DOT_BITS,
	VFD_DISPLAY_TYPE,
	VFD_CHIP_NAME,
	VFD_KEYS
};

/**
 * struct vfd_setting - one name='value' of a vfd.conf
 * @path: the file
 * @name: the name
 * @line: its line, from 1
 * @text: the value without its quotes, or NULL if the file has no such line
 */
struct vfd_setting {
	const char *path;
	const char *name;
	unsigned int line;
	const char *text;
};

struct vfd_conf {
	struct vfd_setting settings[VFD_KEYS];
};

void vfd_read_conf(struct vfd_conf *conf, const char *path);
void vfd_numbers(const struct vfd_setting *setting, u32 values[VFD_MAX_VALUES]);
__noreturn __printf(2, 3) void vfd_refuse(const struct vfd_setting *setting, const char *fmt, ...);

#endif
