"""tn3270s://: who is trusted, and what is said of those who are not."""

import ssl

import pytest

from support.host_fixtures import ERASE_WRITE, FORM, READ_BUFFER, UNLOCK, ebcdic, framed
from support.programs import run


def log_on(server, client):
    line = server.accept()
    line.negotiate()
    line.send(FORM)
    client.wait_for("LOGON")
    client.type("ada<Enter>")
    assert line.receive().endswith(ebcdic("ada"))
    return line


def test_a_private_ca_and_a_client_certificate(calls, tls_host, certificates):
    server = tls_host(wants_certificate=True)
    line = log_on(server, calls(server.url, tls_ca=certificates / "ca.pem",
                                tls_certificate=certificates / "client.pem",
                                tls_key=certificates / "client.key"))
    assert line.socket.getpeercert()["subject"] == ((("commonName", "client"),),)


@pytest.mark.parametrize("name, reason, alert", [
    ("expired", "it has expired", "CERTIFICATE_EXPIRED"),
    ("future", "it is not valid yet", "BAD_CERTIFICATE"),
    ("elsewhere", "it is for another name", "BAD_CERTIFICATE"),
    ("stranger", "its CA is unknown", "UNKNOWN_CA"),
    ("self-signed", "it is self-signed", "UNKNOWN_CA"),
])
def test_a_bad_certificate(calls, tls_host, certificates, name, reason, alert):
    server = tls_host(name)
    client = calls(server.url, tls_ca=certificates / "ca.pem")
    with pytest.raises(ssl.SSLError, match=alert):
        server.accept()
    client.fails(f"bad certificate: {reason}")


def test_checks_are_on_by_default(calls, tls_host):
    server = tls_host()
    client = calls(server.url)
    with pytest.raises(ssl.SSLError, match="UNKNOWN_CA"):
        server.accept()
    client.fails("its CA is unknown")


def test_checks_can_be_turned_off(calls, tls_host):
    server = tls_host("self-signed")
    log_on(server, calls(server.url, tls_verify="no"))


def test_another_name_can_be_expected(calls, tls_host, certificates):
    server = tls_host("elsewhere")
    log_on(server, calls(server.url, tls_ca=certificates / "ca.pem", tls_name="mvs.example"))


@pytest.mark.parametrize("name, reason", [
    (None, "the host wants a client certificate"),
    ("stranger", "the host refused our certificate"),
])
def test_a_missing_or_refused_client_certificate(calls, tls_host, certificates, name, reason):
    server = tls_host(wants_certificate=True)
    identity = {"tls_certificate": certificates / f"{name}.pem",
                "tls_key": certificates / f"{name}.key"} if name else {}
    client = calls(server.url, tls_ca=certificates / "ca.pem", **identity)
    with pytest.raises(ssl.SSLError):
        server.accept()
    client.fails(reason)


def test_a_host_that_speaks_no_tls(calls, host):
    client = calls(f"tn3270s://{host.place}")
    line = host.accept(negotiate=False)
    line.take(b"\x16")
    line.socket.sendall(bytes.fromhex("fffd18"))
    line.socket.close()
    client.fails("the host does not speak TLS")


def test_a_silent_handshake_meets_the_deadline(coaxd_calls, host):
    coaxd_calls(f"tn3270s://{host.place}", connect_timeout=1).fails("no TLS answer in 1 s")


@pytest.mark.parametrize("name, sent", [("localhost", "localhost"), ("127.0.0.1", None)])
def test_only_a_name_is_sent_as_the_servers(coaxd_calls, tls_host, certificates, name, sent):
    server = tls_host()
    server.context.maximum_version = ssl.TLSVersion.TLSv1_2
    client = coaxd_calls(server.url.replace("localhost", name), tls_ca=certificates / "ca.pem")
    line = log_on(server, client)
    assert server.server_names == [sent]

    # More than one TLS record's worth, each way.
    line.socket.sendall(framed(ERASE_WRITE + UNLOCK + b"\xc1" * 1920 * 20)
                        + framed(READ_BUFFER) * 20)
    assert {line.receive()[3:] for _ in range(20)} == {b"\xc1" * 1920}


def test_an_address_must_be_in_the_certificate(coaxd_calls, tls_host, certificates):
    server = tls_host("elsewhere")
    client = coaxd_calls(f"tn3270s://{server.host.place}", tls_ca=certificates / "ca.pem")
    with pytest.raises(ssl.SSLError):
        server.accept()
    client.fails("it is for another name")


def test_check_reads_the_files(build, certificates, tmp_path):
    for keys, error in [
        ("tls_ca = none.pem", "3: none.pem: No such file"),
        ("tls_ca = ca.key", "3: ca.key: it holds no certificate"),
        ("tls_ca = ca.pem\ntls_verify = no", "3: tls_ca has no use"),
        ("tls_key = client.key", "3: tls_key needs tls_certificate"),
        ("tls_certificate = client.pem", "3: client.pem: it holds no private key"),
        ("tls_certificate = none.pem\ntls_key = client.key", "3: none.pem: No such file"),
        ("tls_certificate = client.pem\ntls_key = good.key", "4: good.key: the key does not"),
        ("tls_certificate = client.pem\ntls_key = client.locked", "has a passphrase"),
    ]:
        (tmp_path / "c.ini").write_text(f"[host a]\nurl = tn3270s://localhost\n{keys}\n")
        assert error in run(build / "bin/coaxd", "--config", tmp_path / "c.ini", "--check",
                            cwd=certificates, status=1).stderr
