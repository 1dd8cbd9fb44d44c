/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * What the ring code takes from the kernel. The simulator has a header of this name that
 * offers the same in user space:
 *
 *   bool, u8 to u64, __le16 to __le64, errno values, memset(), static_assert()
 *   READ_ONCE(), le16_to_cpu(), le32_to_cpu(), le64_to_cpu(), cpu_to_le16()
 *   dma_rmb(), dma_wmb(), div_u64_rem()
 *   WRITE_ONCE(), smp_load_acquire(), smp_store_release(), memcpy(), ktime_get_real_ns()
 */
#ifndef COAX_RING_ENV_H
#define COAX_RING_ENV_H

#include <linux/build_bug.h>
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/timekeeping.h>
#include <linux/types.h>

#include <asm/barrier.h>
#include <asm/byteorder.h>

#endif /* COAX_RING_ENV_H */
