/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INSTALLER_H
#define INSTALLER_H

const char *installer_script(const char *name);

#endif
