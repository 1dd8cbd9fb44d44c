"""Playing the controller by hand, with word values from the attachment specification."""

from support.programs import wait_until

POLL, ACK = 0x005, 0x045
LOAD_HIGH, LOAD_LOW, WRITE = 0x011, 0x051, 0x031


def data(*values):
    return [value * 4 + (0 if bin(value).count("1") % 2 else 2) for value in values]


def go_to(address):
    return [LOAD_HIGH, *data(address >> 8), LOAD_LOW, *data(address & 0xFF)]


def put(sim, port, address, *values):
    assert sim.xfer(port, *go_to(address), WRITE, *data(*values)) == [0]


def take_status(sim, port):
    """Polls until there is a status, and acknowledges it."""
    status = wait_until(lambda: sim.xfer(port, POLL)[0], "a status")
    assert sim.xfer(port, ACK) == [0]
    return status


def take_codes(sim, port, count):
    """The next scan codes, as hex."""
    words = [take_status(sim, port) for _ in range(count)]
    assert all(word & 3 == 2 for word in words), words
    return " ".join(f"{word >> 2:02X}" for word in words)
