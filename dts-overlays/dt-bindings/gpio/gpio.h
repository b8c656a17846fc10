/* SPDX-License-Identifier: GPL-2.0-only */
/* The flags of a GPIO specifier, so that an overlay compiles without the kernel's headers */
#ifndef LEDKEY_GPIO_H
#define LEDKEY_GPIO_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_PUSH_PULL		0
#define GPIO_PERSISTENT		0
#define GPIO_LINE_OPEN_SOURCE	0
#define GPIO_ACTIVE_LOW		1
#define GPIO_SINGLE_ENDED	2
#define GPIO_OPEN_SOURCE	2
#define GPIO_LINE_OPEN_DRAIN	4
#define GPIO_OPEN_DRAIN		6
#define GPIO_TRANSITORY		8
#define GPIO_PULL_UP		16
#define GPIO_PULL_DOWN		32
#define GPIO_PULL_DISABLE	64

#endif
