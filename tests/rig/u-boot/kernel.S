/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in for an arm64 kernel, for U-Boot to start. It stores the address of
 * its device tree and that of its own end in the first two words of RAM, and
 * ends QEMU. The tests append the kernel's release to the image.
 */

#define RAM_BASE_MASK		0xffffffffc0000000
#define SYS_EXIT		0x18
#define APPLICATION_EXIT	0x20026
#define ENTERED			42

	/* The header of Documentation/arch/arm64/booting.rst */
	b	start
	.long	0
	.quad	0		/* text_offset */
	.quad	0x1000		/* image_size */
	.quad	0xa		/* little-endian, 4 KiB pages, anywhere in RAM */
	.quad	0, 0, 0
	.ascii	"ARM\x64"
	.long	0

start:
	adr	x1, end
	and	x2, x1, RAM_BASE_MASK
	stp	x0, x1, [x2]

	/* A semihosting call, which sets QEMU's exit status */
	mov	x0, SYS_EXIT
	adr	x1, exit_arguments
	hlt	0xf000

	.balign	8
exit_arguments:
	.quad	APPLICATION_EXIT, ENTERED
end:
