/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree. A node is the path of its folder in sysfs. */
#ifndef NODE_H
#define NODE_H

#include "chips.h"

#define TREE		"/sys/firmware/devicetree/base"
#define MAX_CELLS	64

/* Of a GPIO specifier's last cell */
#define FLAG_ACTIVE_LOW	0x01
#define FLAG_OPEN_DRAIN	0x06
#define FLAG_PULL_UP	0x10

/**
 * struct node_gpio - one entry of a *-gpios property
 * @controller: its node
 * @count: the number of @cells
 * @cells: what follows the phandle
 */
struct node_gpio {
	char *controller;
	unsigned int count;
	u32 cells[4];
};

const struct of_device_id *match_chip(const char *name);
const struct of_device_id *node_match(const char *node);
bool node_is_compatible(const char *node, const char *compatible);
bool node_has(const char *node, const char *property);
unsigned int node_cells(const char *node, const char *property, u32 cells[MAX_CELLS]);
char *node_by_phandle(u32 phandle);
char *node_label(const char *node);
unsigned int node_gpios(const char *node, const char *name,
			struct node_gpio gpios[LEDKEY_MAX_CHIPS]);

#endif
