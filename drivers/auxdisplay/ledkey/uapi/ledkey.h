/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * /dev/ledkey-LABEL, of which each open file is a layer on that display.
 * ledkey's Documentation/ABI/testing/dev-ledkey has the rules and the errors.
 */
#ifndef _UAPI_LEDKEY_H
#define _UAPI_LEDKEY_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* How many files may be open on one display */
#define LEDKEY_MAX_LAYERS	32

/* A write has the form of the sysfs file "message", "frame" or "pixels" */
#define LEDKEY_FORMAT_TEXT	0
#define LEDKEY_FORMAT_FRAME	1
#define LEDKEY_FORMAT_PIXELS	2

/* The layer also covers newer ordinary layers, the icons and the blinking */
#define LEDKEY_LAYER_EXCLUSIVE	0x1U

/**
 * struct ledkey_layer_config - what the next writes to a layer mean; all 0 after open()
 * @format: one of LEDKEY_FORMAT_*
 * @flags: LEDKEY_LAYER_EXCLUSIVE, or 0
 * @timeout_ms: what is written ends after this time; 0 for never
 * @brightness: the level while the layer shows; 0 for the display's own
 * @reserved: must be 0
 */
struct ledkey_layer_config {
	__u32 format;
	__u32 flags;
	__u32 timeout_ms;
	__u32 brightness;
	__u32 reserved[4];
};

#define LEDKEY_SET_LAYER	_IOW('L', 0x70, struct ledkey_layer_config)

#endif
