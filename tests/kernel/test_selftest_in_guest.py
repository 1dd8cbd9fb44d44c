"""coaxctl selftest through the module, where DMA and interrupts are the kernel's own."""

from support.instrument_fixtures import Report

CONFIG_SPACE = "/sys/bus/pci/devices/0000:01:00.0/config"
MSI_CONTROL = 0x52


def test_it_passes_until_the_card_s_interrupts_are_switched_off(guest):
    machine = guest()
    assert len(Report(machine.run("build/bin/coaxctl", "selftest", 1)).passed) == 5

    machine.shell(f"dd if=/dev/zero of={CONFIG_SPACE} bs=1 seek={MSI_CONTROL} count=1 conv=notrunc")
    report = Report(machine.shell("! build/bin/coaxctl selftest 1"))
    assert report.failed == ["interrupt"]
    assert "no interrupt says so" in report.details["interrupt"]
