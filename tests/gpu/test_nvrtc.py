"""What the real CuPy and NVIDIA's compiler can confirm without a device."""

import re

import pytest

from algcurves.gpu import runtime


@pytest.fixture(scope="module")
def nvrtc():
    module = pytest.importorskip("cupy.cuda", reason="CuPy is not installed", exc_type=ImportError).nvrtc
    try:
        module.getVersion()
    except (RuntimeError, OSError) as error:
        pytest.skip(f"NVRTC does not load: {error}")
    return module


@pytest.mark.parametrize("architecture", ["sm_75", "sm_80", "sm_90"])
def test_the_kernels_compile_without_warnings_or_spills(nvrtc, architecture):
    program = nvrtc.createProgram(runtime.source(), "kernels.cu", [], [])
    try:
        try:
            nvrtc.compileProgram(program, [*runtime.OPTIONS, f"-arch={architecture}", "--ptxas-options=-v"])
        except nvrtc.NVRTCError:
            pytest.fail(nvrtc.getProgramLog(program))
        log = nvrtc.getProgramLog(program)
    finally:
        nvrtc.destroyProgram(program)
    kernels = re.findall(r"__global__ void (\w+)", runtime.source())
    assert sorted(re.findall(rf"entry function '(\w+)' for '{architecture}'", log)) == sorted(kernels)
    assert "warning" not in log
    usage = re.findall(r"(\d+) bytes stack frame, (\d+) bytes spill stores, (\d+) bytes spill loads", log)
    assert usage == [("0", "0", "0")] * len(kernels)
    assert "smem" not in log  # the host gives all shared memory to the dynamic array
    assert max(map(int, re.findall(r"Used (\d+) registers", log))) * runtime.BLOCK_THREADS <= 32 * 1024


def test_cupy_has_every_call_that_the_stand_in_imitates(nvrtc):
    import cupy
    from cuda_standin import StandIn

    standin = StandIn()
    module = cupy.RawModule(code=runtime.source(), options=runtime.OPTIONS)  # compiles on first use only
    for imitation, real in [
        (standin.cuda, cupy.cuda),
        (standin.cuda.runtime, cupy.cuda.runtime),
        (standin.get_default_memory_pool(), cupy.get_default_memory_pool()),
        (standin.RawModule(""), module),
    ]:
        assert set(vars(imitation)) <= set(dir(real))
    assert issubclass(cupy.cuda.runtime.CUDARuntimeError, RuntimeError)
    assert issubclass(cupy.cuda.memory.OutOfMemoryError, MemoryError)
