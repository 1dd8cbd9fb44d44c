"""The host's side of TN3270E, from RFC 2355."""

from support.host_fixtures import READ_BUFFER

CONNECT, DEVICE_TYPE, FUNCTIONS, IS, REASON, REJECT, REQUEST, SEND = range(1, 9)
BIND_IMAGE, DATA_STREAM_CTL, RESPONSES, SCS_CTL_CODES, SYSREQ = range(5)
DEVICE_IN_USE, INV_NAME, INV_DEVICE_TYPE, TYPE_NAME_ERROR, UNSUPPORTED_REQ = 1, 3, 4, 5, 7
DATA_3270, SCS_DATA, RESPONSE, BIND, UNBIND, NVT_DATA, REQUEST_DATA, SSCP_LU_DATA = range(8)
PRINT_EOJ = 8
INV_ASSOCIATE = 2
NO_RESPONSE, ERROR_RESPONSE, ALWAYS_RESPONSE = range(3)


def bind_image(code, usual=(0, 0), alternate=(0, 0), lu_type=2):
    """Bytes 20 to 24 give the sizes."""
    return (bytes.fromhex("31 01 03 03 b1 90 30 80 00 00 87 f8 00 00")
            + bytes([lu_type, 0x80, 0, 0, 0, 0, *usual, *alternate, code, 0, 0, 3])
            + "TSO".encode("cp037") + b"\0")


class ExtendedLine:
    """Offers TN3270E on a line, and hears the first request for a device."""

    def __init__(self, line):
        self.line = line
        line.exchange("fffd28", "fffb28")
        self.say(SEND, DEVICE_TYPE)
        self.request = self.hear_request()

    def say(self, *words):
        self.line.socket.sendall(b"\xff\xfa\x28" + bytes(words) + b"\xff\xf0")

    def hear(self, *start):
        body = self.line.take(rb"\xff\xfa\x28(.*?)\xff\xf0")[1]
        assert body[:len(start)] == bytes(start)
        return body[len(start):]

    def hear_request(self):
        """The device type, and the LU or an empty text."""
        return tuple(self.hear(DEVICE_TYPE, REQUEST).decode().partition(chr(CONNECT))[::2])

    def reject(self, reason):
        self.say(DEVICE_TYPE, REJECT, REASON, reason)

    def grant(self, lu=b"LU1"):
        """Returns the functions that the client then asks for."""
        self.say(DEVICE_TYPE, IS, *self.request[0].encode(), CONNECT, *lu)
        return set(self.hear(FUNCTIONS, REQUEST))

    def agree(self, *functions):
        asked = self.grant()
        if asked == set(functions):
            self.say(FUNCTIONS, IS, *functions)
        else:
            self.say(FUNCTIONS, REQUEST, *functions)
            assert set(self.hear(FUNCTIONS, IS)) == set(functions)
        return self

    def send(self, kind, data, response=NO_RESPONSE, sequence=0):
        self.line.send(bytes([kind, 0, response]) + sequence.to_bytes(2, "big") + data)

    def receive(self, kind):
        record = self.line.receive()
        assert record[:3] == bytes([kind, 0, NO_RESPONSE]), record.hex()
        return record[5:]

    def cell_count(self):
        """Of a screen with no fields, once all that was sent before has been obeyed."""
        self.send(DATA_3270, READ_BUFFER)
        return len(self.receive(DATA_3270)) - 3
