// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Checks a port's configuration, and writes it to the card. */
#include "ring_private.h"

#define COAX_CONFIG_FLAGS (COAX_CONFIG_LOOPBACK | COAX_CONFIG_DEVICE)
#define COAX_SWITCHES (COAX_SWITCH_MONO_CASE | COAX_SWITCH_KEY_ON | COAX_SWITCH_KEY_OFF)

static_assert(COAX_MIN_POLL_INTERVAL_US << COAX_MASK(COAX_PORT_POLL_SHIFT_BITS) ==
		      COAX_MAX_POLL_INTERVAL_US,
	      "the longest interval is the largest shift");
static_assert(1ULL * COAX_MAX_REPLY_DEADLINE_NS * COAX_CLOCK_HZ / COAX_NS_PER_SECOND <
		      COAX_MASK(COAX_DEADLINE_BITS) - COAX_START_CLOCKS,
	      "the longest deadline fits its register");
static_assert(COAX_MAX_ANSWER_DELAY_NS <= COAX_MAX_REPLY_DEADLINE_NS, "so does the longest delay");
static_assert(COAX_PORT_ADDRESSES_BITS == COAX_ADDRESS_COUNT, "each address has a bit");

/* Rounds up, so that a reply at the very deadline is in time. */
static u32 coax_ns_to_clocks(u32 ns)
{
	u32 remainder;
	u32 clocks = div_u64_rem((u64)ns * COAX_CLOCK_HZ, COAX_NS_PER_SECOND, &remainder);

	return clocks + (remainder ? 1 : 0);
}

/* Rounds an interval down to one that the card has, and returns its shift. */
static u32 coax_round_interval(u32 *interval_us)
{
	u32 shift = 0;

	while ((u32)COAX_MIN_POLL_INTERVAL_US << (shift + 1) <= *interval_us)
		shift++;
	*interval_us = COAX_MIN_POLL_INTERVAL_US << shift;
	return shift;
}

static u32 coax_polling_fields(struct coax_port_config *config)
{
	u32 addresses =
		config->poll_addresses ? config->poll_addresses : COAX_BIT(COAX_ADDRESS_DIRECT);
	u32 shift = coax_round_interval(&config->poll_interval_us);
	u32 absent_shift = config->absent_interval_us ?
				   coax_round_interval(&config->absent_interval_us) :
				   shift;

	return COAX_BIT(COAX_PORT_POLL_BIT) | shift << COAX_PORT_POLL_SHIFT_LSB |
	       absent_shift << COAX_PORT_ABSENT_SHIFT_LSB | addresses << COAX_PORT_ADDRESSES_LSB;
}

static void coax_apply_device(const struct coax_ring *ring, struct coax_device_config *device)
{
	u32 extended_id = 0;
	unsigned int i;

	for (i = 0; i < sizeof(device->extended_id); i++)
		extended_id |= (u32)device->extended_id[i] << 8 * i;
	if (!device->answer_delay_ns)
		device->answer_delay_ns = COAX_DEFAULT_ANSWER_DELAY_NS;

	coax_ring_write(ring, COAX_PORT_DEVICE_DELAY, coax_ns_to_clocks(device->answer_delay_ns));
	coax_ring_write(ring, COAX_PORT_DEVICE_EXTENDED_ID, extended_id);
	coax_ring_write(ring, COAX_PORT_DEVICE_ID,
			device->terminal_id | device->switches << COAX_DEVICE_SWITCHES_LSB |
				(extended_id ? COAX_BIT(COAX_DEVICE_EXTENDED_BIT) : 0));
}

static void coax_apply(struct coax_ring *ring)
{
	struct coax_port_config *config = &ring->config;
	u32 control = COAX_BIT(COAX_PORT_ENABLE_BIT);

	if (config->poll_interval_us)
		control |= coax_polling_fields(config);
	if (config->flags & COAX_CONFIG_LOOPBACK)
		control |= COAX_BIT(COAX_PORT_LOOPBACK_BIT);
	if (config->flags & COAX_CONFIG_DEVICE) {
		control |= COAX_BIT(COAX_PORT_DEVICE_BIT);
		coax_apply_device(ring, &config->device);
	}
	coax_ring_write(ring, COAX_PORT_DEADLINE,
			coax_ns_to_clocks(config->reply_deadline_ns) + COAX_START_CLOCKS);
	coax_ring_write(ring, COAX_PORT_CONTROL, control);
}

static bool coax_is_unset_or_within(u32 value, u32 least, u32 most)
{
	return !value || (value >= least && value <= most);
}

static bool coax_config_is_coherent(const struct coax_port_config *config)
{
	const struct coax_device_config *device = &config->device;

	if (config->flags & ~COAX_CONFIG_FLAGS ||
	    config->poll_addresses & ~COAX_MASK(COAX_ADDRESS_COUNT) ||
	    !coax_is_zero(config->reserved, sizeof(config->reserved)))
		return false;
	if (!(config->flags & COAX_CONFIG_DEVICE))
		return coax_is_zero(device, sizeof(*device));
	return config->flags == COAX_CONFIG_DEVICE && !config->poll_interval_us &&
	       !(device->switches & ~COAX_SWITCHES) &&
	       coax_is_zero(device->reserved, sizeof(device->reserved));
}

static bool coax_config_is_in_range(const struct coax_port_config *config)
{
	u32 interval_us =
		config->poll_interval_us ? config->poll_interval_us : COAX_MIN_POLL_INTERVAL_US;

	return config->reply_deadline_ns >= COAX_MIN_REPLY_DEADLINE_NS &&
	       config->reply_deadline_ns <= COAX_MAX_REPLY_DEADLINE_NS &&
	       interval_us >= COAX_MIN_POLL_INTERVAL_US &&
	       interval_us <= COAX_MAX_POLL_INTERVAL_US &&
	       coax_is_unset_or_within(config->absent_interval_us, interval_us,
				       COAX_MAX_POLL_INTERVAL_US) &&
	       coax_is_unset_or_within(config->device.answer_delay_ns, COAX_MIN_ANSWER_DELAY_NS,
				       COAX_MAX_ANSWER_DELAY_NS);
}

int coax_ring_configure(struct coax_ring *ring, const struct coax_port_config *config)
{
	if (!coax_config_is_coherent(config))
		return -EINVAL;
	if (!coax_config_is_in_range(config))
		return -ERANGE;
	if (config->flags & COAX_CONFIG_DEVICE && !(ring->features & COAX_FEATURE_DEVICE_ROLE))
		return -EOPNOTSUPP;
	/* Queued frames were checked against the old flags. */
	if (config->flags != ring->config.flags && ring->queue_length)
		return -EBUSY;

	ring->config = *config;
	coax_apply(ring);
	return 0;
}
