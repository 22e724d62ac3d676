"""`batch` streams one record for each input, in order, on every kind of executor."""

import itertools
import os
import pickle
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import worker_jobs as jobs
from storage_cases import CASES, seen

from algcurves import (
    AlgcurvesError,
    Arrangement,
    BackendError,
    Curve,
    InputError,
    ParseError,
    TimeLimitError,
    batch,
    load,
    save,
    settings,
)
from algcurves.api.parcels import Parcel


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(2) as executor:
        executor.submit(jobs.spin, 0).result()
        yield executor


@pytest.fixture(params=["serial", "threads", "processes"])
def executor(request, processes):
    with ThreadPoolExecutor(2) as threads:
        chosen = {"serial": None, "threads": threads, "processes": processes}[request.param]
        with settings(executor=chosen):
            yield chosen


def test_records_come_in_order_and_errors_stay_with_their_inputs(executor):
    inputs = [jobs.dense(3, seed) for seed in range(30)]
    inputs[7], inputs[20] = "x +* y", "x - x"
    records = list(batch(Curve, inputs))
    assert [r.index for r in records] == list(range(30)) and all(r.input is f for r, f in zip(records, inputs))
    assert {r.index: (r.value, type(r.error)) for r in records if r.error} == {
        7: (None, ParseError),
        20: (None, InputError),
    }
    assert all(r.value.vertices == Curve(r.input).vertices for r in records if r.error is None)
    assert list(batch(Curve, [])) == []


def arrived(value):
    [(value, error)] = pickle.loads(pickle.dumps(Parcel([(value, None)]))).open()
    assert error is None
    return value


@pytest.mark.parametrize("name", CASES)
def test_every_kind_of_result_arrives_unchanged(name):
    assert seen(arrived(CASES[name]())) == seen(CASES[name]())


@pytest.mark.parametrize("text", ["-6(x^3 + y^3 - 3xy)^2", "x^2 + y^2 = 2", "2x = 3y", "x^2 = 2", "y^2 = 3", "7"])
def test_a_packed_curve_serves_every_use(text, tmp_path):
    """Each use is the first, while the numbers are still packed."""
    curve = Curve(text)
    assert arrived(curve).polynomial == curve.polynomial
    save(arrived(curve), tmp_path / "curve.json")
    copies = load(tmp_path / "curve.json"), pickle.loads(pickle.dumps(arrived(curve))), arrived(arrived(curve))
    assert list(map(seen, copies)) == [seen(curve)] * 3
    assert seen(Arrangement([arrived(curve), "y = x + 1/5"])) == seen(Arrangement([curve, "y = x + 1/5"]))


def test_the_time_limit_is_for_each_input(executor):
    records = list(batch(jobs.spin, [0, 60, 0.1, 0.1, 0.1, 0.1, 0], time_limit=0.35))
    assert [r.value for r in records] == [0, None, 0.1, 0.1, 0.1, 0.1, 0]
    assert isinstance(records[1].error, TimeLimitError) and "0.35 s" in str(records[1].error)


def test_an_enclosing_time_limit_ends_the_batch(executor):
    with settings(time_limit=0.1), pytest.raises(TimeLimitError, match=r"0\.1 s"):
        next(batch(jobs.spin, itertools.repeat(60), time_limit=30))


def test_an_endless_source_streams_with_bounded_look_ahead(executor):
    source = itertools.count()
    records = batch(abs, source)
    assert next(source) == 0
    assert [r.value for r in itertools.islice(records, 6000)] == list(range(1, 6001))
    records.close()
    assert next(source) <= 6001 + (executor is not None) * 9 * 256


def test_the_settings_are_those_of_the_call(executor):
    with settings(backend="flint", max_degree=5):
        records = batch(jobs.whereabouts, [0])
    assert next(records).value[1:4] == ("flint", 5, None)


def test_a_failing_source_raises_after_its_records(executor):
    def source():
        yield from range(50)
        raise OSError("unreadable")

    values = []
    with pytest.raises(OSError, match="unreadable"):
        for record in batch(abs, source()):
            values.append(record.value)
    assert values == list(range(50))


def test_a_slow_source_does_not_hold_results_back(executor):
    read = []

    def source():
        for k in range(100):
            time.sleep(0.12)
            read.append(k)
            yield k

    assert next(batch(abs, source())).value == 0
    assert len(read) < 8


def test_quick_inputs_travel_in_chunks():
    class Counting(ThreadPoolExecutor):
        tasks = 0

        def submit(self, *arguments):
            self.tasks += 1
            return super().submit(*arguments)

    with Counting(2) as executor, settings(executor=executor):
        assert sum(r.value for r in batch(abs, range(10_000))) == sum(range(10_000))
    assert executor.tasks < 200


def test_closing_stops_the_work():
    with ThreadPoolExecutor(2) as executor, settings(executor=executor):
        records = batch(jobs.spin, [0] + [60] * 20)
        assert next(records).value == 0
        records.close()
        assert executor.submit(abs, -1).result(20) == 1


def test_what_does_not_pickle_spoils_only_its_own_record(processes):
    inputs = list(range(300))
    inputs[200], inputs[201], inputs[250], inputs[260] = lambda: 0, "generator", "stubborn", "one way"
    with settings(executor=processes):
        records = list(batch(jobs.awkward, inputs))
    assert [r.index for r in records if r.error] == [200, 201, 250, 260]
    assert all(r.value == r.index for r in records if not r.error)
    assert type(records[250].error) is AlgcurvesError and str(records[250].error) == "Stubborn: 1 and 2"


def test_an_executor_that_fails_every_task_is_not_blamed_on_the_inputs():
    class Cut(ThreadPoolExecutor):
        def submit(self, *arguments):
            return super().submit(os.stat, "")

    with Cut(1) as executor, settings(executor=executor), pytest.raises(BackendError, match="FileNotFoundError"):
        next(batch(abs, [1, 2]))


def test_a_pool_that_breaks_is_an_error_of_ours():
    with ProcessPoolExecutor(1) as executor, settings(executor=executor), pytest.raises(BackendError):
        list(batch(os._exit, [1, 1, 1]))


@pytest.mark.parametrize(
    ("function", "inputs", "limit", "message"),
    [
        (["x"], Curve, None, "function"),
        (Curve, "xy", None, "iterable"),
        (Curve, 3, None, "iterable"),
        (Curve, [], 0, "time_limit"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(function, inputs, limit, message):
    with pytest.raises(InputError, match=message):
        batch(function, inputs, time_limit=limit)
