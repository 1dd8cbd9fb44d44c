"""TN3270E, function by function. A test that takes `calls` is passed by s3270 too."""

import pytest

from support import tn3270e as e
from support.host_fixtures import (ERASE_WRITE, ERASE_WRITE_ALTERNATE, FORM, READ_MODIFIED,
                                   UNLOCK, WRITE, ebcdic)
from support.programs import wait_until


def offer(host):
    return e.ExtendedLine(host.accept(negotiate=False))


def test_with_no_functions(calls, host):
    client = calls(host.url)
    line = offer(host).agree()
    line.send(e.DATA_3270, FORM)
    client.wait_for("LOGON")
    client.type("ada<Enter>")
    assert line.receive(e.DATA_3270) == bytes.fromhex("7d c1d9 11c1d6") + ebcdic("ada")


def test_only_a_displays_functions_are_taken(calls, host):
    calls(host.url)
    line = offer(host)
    assert line.grant() >= {e.BIND_IMAGE, e.RESPONSES, e.SYSREQ}
    line.say(e.FUNCTIONS, e.REQUEST, e.RESPONSES, e.SCS_CTL_CODES)
    assert line.hear(e.FUNCTIONS, e.REQUEST) == bytes([e.RESPONSES])


def test_responses(calls, host):
    calls(host.url)
    line = offer(host).agree(e.RESPONSES)
    bad_address = WRITE + UNLOCK + b"\x11\x3f\xfe"
    for sequence, (record, flag, response) in enumerate([
        (FORM, e.ALWAYS_RESPONSE, "00 {} 00"),
        (FORM, e.ERROR_RESPONSE, None),
        (b"\x99", e.NO_RESPONSE, None),
        (b"\x99", e.ERROR_RESPONSE, "01 {} 00"),
        (bad_address, e.ALWAYS_RESPONSE, "01 {} 02"),
        (FORM, e.ALWAYS_RESPONSE, "00 {} 00"),
    ], 0x1fc):
        line.send(e.DATA_3270, record, flag, sequence)
        if response:
            assert line.line.receive() == bytes.fromhex("0200" + response.format(f"{sequence:04x}"))
    for sequence in range(2):
        line.send(e.DATA_3270, READ_MODIFIED)
        assert line.line.receive()[:6] == bytes([0, 0, 0, 0, sequence, 0x60])


def test_a_bind_sets_the_sizes(calls, host):
    calls(host.url, model=4)
    line = offer(host).agree(e.BIND_IMAGE)
    for image, rows in [
        (e.bind_image(0x7f, (24, 80), (32, 80)), (24, 32)),
        (e.bind_image(0x7e, (32, 80)), (32, 32)),
        (e.bind_image(0x02), (24, 24)),
        (e.bind_image(0x03), (24, 43)),
    ]:
        line.send(e.BIND, image)
        for command, count in zip((ERASE_WRITE, ERASE_WRITE_ALTERNATE), rows):
            line.send(e.DATA_3270, command + UNLOCK)
            assert line.cell_count() == count * 80
        line.send(e.UNBIND, b"\x01")


def test_the_sscp_then_an_application_then_sysreq(calls, host):
    client = calls(host.url)
    line = offer(host).agree(e.BIND_IMAGE, e.SYSREQ)
    line.send(e.SSCP_LU_DATA, ebcdic("WELCOME") + b"\x15" + ebcdic("READY "))
    client.wait_for("READY")
    assert [row.strip() for row in client.text().split("\n")[:2]] == ["WELCOME", "READY"]
    client.type("logon<Enter>")
    assert line.receive(e.SSCP_LU_DATA) == ebcdic("logon")

    line.send(e.BIND, e.bind_image(0x02))
    line.send(e.DATA_3270, FORM)
    client.wait_for("Name:")
    client.type("<Attn>")
    line.line.exchange("", "fff4")
    line.send(e.DATA_3270, FORM + ebcdic("AGAIN"))
    client.wait_for("AGAIN")
    client.type("<SysReq>")
    line.line.exchange("", "fff5")
    line.send(e.SSCP_LU_DATA, ebcdic("COMMAND? "))
    client.wait_for("COMMAND?")
    client.type("logoff<Enter>")
    assert line.receive(e.SSCP_LU_DATA).endswith(ebcdic("logoff"))


def test_nvt_data(calls, host):
    client = calls(host.url)
    line = offer(host).agree()
    line.send(e.DATA_3270, FORM)
    client.wait_for("LOGON")
    # s3270 4.1 drops every other byte of NVT-DATA. NUL is padding to an NVT.
    line.send(e.NVT_DATA, "\r\nWhich system? ".encode("utf-16-be"))
    client.wait_for("Which system?")
    line.send(e.DATA_3270, ERASE_WRITE + UNLOCK + ebcdic("VM/370"))
    client.wait_for("VM/370")


def test_a_typed_line_goes_as_nvt_data(coaxd_calls, host):
    """s3270 4.1 sends it bare, though every TN3270E message has a header and an end."""
    client = coaxd_calls(host.url)
    line = offer(host).agree()
    line.send(e.NVT_DATA, b"Which system? ")
    client.wait_for("Which system?")
    client.type("vm<Enter>")
    assert line.receive(e.NVT_DATA) == b"vm\r\n"


def test_each_lu_is_tried(calls, host):
    client = calls(f"tn3270://ONE,TWO@{host.place}")
    line = offer(host)
    assert line.request[1] == "ONE"
    line.reject(e.DEVICE_IN_USE)
    assert line.hear_request()[1] == "TWO"
    line.agree().send(e.DATA_3270, FORM)
    client.wait_for("LOGON")


def test_a_request_that_is_not_supported_leads_to_tn3270(calls, host):
    client = calls(f"tn3270://00C1@{host.place}")
    line = offer(host)
    line.reject(e.UNSUPPORTED_REQ)
    line.line.exchange("", "fffc28")
    line.line.negotiate()
    assert line.line.terminal_type.endswith("@00C1")
    line.line.send(FORM)
    client.wait_for("LOGON")


def test_a_rejection_is_shown_by_its_reason(coaxd_calls, host):
    client = coaxd_calls(f"tn3270://T{{port}}@{host.place}")
    for reason, words in [(e.DEVICE_IN_USE, "it is in use"), (e.INV_NAME, "the name is unknown"),
                          (e.TYPE_NAME_ERROR, "it is for another type"), (99, "it gave no reason")]:
        offer(host).reject(reason)
        client.fails(f"the host refused LU T00: {words}")
        client.type("<Enter>")


def test_plainer_types_are_offered_until_none_is_left(coaxd_calls, host):
    client = coaxd_calls(host.url, family=3279, model=3)
    line = offer(host)
    assert line.request == ("IBM-3278-3-E", "")
    for plainer in "IBM-3278-3", "IBM-3278-2":
        line.reject(e.INV_DEVICE_TYPE)
        assert line.hear_request() == (plainer, "")
    line.reject(e.INV_DEVICE_TYPE)
    line.line.exchange("", "fffc28")
    line.line.socket.close()
    client.fails("the host refused IBM-3278-2: the type is not supported")


@pytest.mark.parametrize("off, left", [("bind_image", {e.RESPONSES, e.SYSREQ}),
                                       ("responses", {e.BIND_IMAGE, e.SYSREQ}),
                                       ("sysreq", {e.BIND_IMAGE, e.RESPONSES})])
def test_each_function_can_be_turned_off(coaxd_calls, host, off, left):
    coaxd_calls(host.url, **{f"tn3270e_{off}": "no"})
    assert offer(host).grant() == left


def test_tn3270e_can_be_turned_off(coaxd_calls, host):
    coaxd_calls(host.url, tn3270e="no")
    host.accept(negotiate=False).exchange("fffd28", "fffc28")


def test_sysreq_works_while_the_application_hangs_and_unbind_clears(coaxd_calls, host):
    client = coaxd_calls(host.url)
    line = offer(host).agree(e.BIND_IMAGE, e.SYSREQ)
    line.send(e.BIND, e.bind_image(0x02))
    line.send(e.DATA_3270, FORM)
    client.wait_for("LOGON")
    client.type("<Enter><SysReq>logoff<Enter>")
    line.receive(e.DATA_3270)
    line.line.exchange("", "fff5")
    assert line.receive(e.SSCP_LU_DATA) == ebcdic("logoff")
    line.send(e.SSCP_LU_DATA, ebcdic(" DONE"))
    line.send(e.UNBIND, b"\x01")
    line.send(e.SSCP_LU_DATA, ebcdic(" READY"))
    client.wait_for("DONE READY")

    line.send(e.BIND, e.bind_image(0x02))
    line.send(e.DATA_3270, FORM)
    client.wait_for("LOGON")
    line.send(e.UNBIND, b"\x01")
    wait_until(lambda: not client.text().strip(), "an empty screen")


def test_what_we_cannot_take_is_refused_and_logged_as_text(coaxd_calls, host):
    client = coaxd_calls(host.url)
    line = offer(host)
    line.say(e.FUNCTIONS, e.IS, *line.grant(b"A\x1b[2J\x9b\n"))
    line.send(e.BIND, e.bind_image(0x7e, (43, 80)))
    assert line.cell_count() == 24 * 80
    line.send(e.SCS_DATA, ebcdic("for a printer"), e.ERROR_RESPONSE, 1)
    assert line.line.receive() == bytes.fromhex("02 00 01 0001 00")
    line.send(e.DATA_3270, WRITE + UNLOCK + bytes(70000), e.ALWAYS_RESPONSE, 2)
    assert line.line.receive() == bytes.fromhex("02 00 01 0002 02")
    assert "connected as A?[2J??\n" in client.daemon.log()
    assert "sizes do not fit" in client.daemon.log()
