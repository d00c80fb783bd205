"""Prints OpenHTF's median milliseconds per unit, for the station benchmark to compare with.

A unit is ten phases of two range-checked measurements, and one JSON file that is never flushed to the disk.
No phase waits or touches hardware, so the time is the framework's alone.
"""

import pathlib
import statistics
import tempfile
import timeit

import openhtf
from openhtf.output.callbacks import json_factory
from openhtf.util import console_output

UNITS = 300


def phase(number):
    names = [f"reading_{number}_{side}" for side in "ab"]

    @openhtf.PhaseOptions(name=f"step_{number}")
    @openhtf.measures(*(openhtf.Measurement(name).in_range(4.3, 4.9) for name in names))
    def read(test):
        for name in names:
            test.measurements[name] = 4.6

    return read


console_output.CLI_QUIET = True
with tempfile.TemporaryDirectory() as records:
    procedure = openhtf.Test(*map(phase, range(10)))
    procedure.add_output_callbacks(json_factory.OutputToJSON(str(pathlib.Path(records, "{dut_id}.json"))))
    passes = []

    def one_unit():
        passes.append(procedure.execute(test_start=lambda: str(len(passes))))

    seconds = timeit.repeat(one_unit, setup="gc.enable()", repeat=UNITS, number=1, globals={"gc": timeit.gc})
    if not all(passes) or len(list(pathlib.Path(records).iterdir())) != UNITS:
        raise SystemExit("not every unit passed and was recorded")
print(1000 * statistics.median(seconds))
