"""Longer runs of the seeded benches."""

import pytest

from support.programs import BUILDS, run


@pytest.mark.soak
def test_device_role_against_the_model():
    run(BUILDS["plain"] / "tests/rtl/test_device_twin", 20000, timeout=3600)
