"""The sweep core's own C++ tests, under the sanitizers."""

import sanitized


def test_the_sweep_core_under_sanitizers(tmp_path):
    output = sanitized.run(sanitized.build("sweep_test.cpp", tmp_path, flags=("-O0",)))
    assert int(output.split()[0]) > 10_000
