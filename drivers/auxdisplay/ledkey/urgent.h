/* SPDX-License-Identifier: GPL-2.0-only */
/* A thread for the few frames that must not wait for a busy CPU */
#ifndef LEDKEY_URGENT_H
#define LEDKEY_URGENT_H

struct device;
struct kthread_worker;

struct kthread_worker *ledkey_urgent_create(struct device *dev);
int ledkey_urgent_call(struct kthread_worker *worker, int (*fn)(void *data), void *data);

#endif
