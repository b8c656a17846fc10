/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_H
#define FUZZ_H

#include <stddef.h>

#define INPUT_ROOM	16384

struct input {
	size_t size;
	char data[INPUT_ROOM];
};

/* The linker defines these: the bounds of the program's variables, and the wrapped functions */
extern char __data_start[], _end[];
int __real_main(int argc, char **argv);
void __real_exit(int status);

/* mutate.c */
size_t random_below(size_t limit);
void mutate(struct input *input, const struct input *other);

#endif
