"""Viaduct's open router for Python. It starts `viaduct serve`, and needs only NumPy. See docs/python.md."""

from __future__ import annotations

import contextlib
import io
import json
import os
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping, Sequence, Union, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ["Cells", "Congestion", "InputError", "Pins", "Router", "Segments", "ViaductError"]

_PROTOCOL = 1
_ARRAY_MARK = "$array"
_SECONDS_TO_END = 5
_PIPE_BYTES = 1 << 20

FilePath = Union[str, "os.PathLike[str]"]
Floats = NDArray[np.float64]
Ints = NDArray[np.int32]


class ViaductError(Exception):
    """The router has failed, has ended, or could not be started."""


class InputError(ViaductError, ValueError):
    """A bad argument or file. Nothing has changed, and the router is still open."""


@dataclass(frozen=True)
class Congestion:
    """`capacity` and `demand` are indexed [layer, direction, y, x]. Direction 0 leaves a GCell eastwards, 1 northwards.

    The borders are in layout units: column x reaches from `x_borders[x]` to `x_borders[x + 1]`.
    """

    capacity: Floats
    demand: Floats
    x_borders: Floats
    y_borders: Floats
    layer_names: list[str]
    units_per_micron: float | None


@dataclass(frozen=True)
class Cells:
    """Lower left corners and sizes as placed, in layout units."""

    names: list[str]
    x: Floats
    y: Floats
    width: Floats
    height: Floats
    orientation: list[str]


@dataclass(frozen=True)
class Pins:
    """Net n has the pins from `pin_start[n]` up to `pin_start[n + 1]`. GCells count from 0, and layers from 1."""

    pin_start: Ints
    x: Ints
    y: Ints
    layer: Ints


@dataclass(frozen=True)
class Segments:
    """Net n has the rows from `net_start[n]` up to `net_start[n + 1]`. A row of `start` or `end` is x, y and layer."""

    net_start: Ints
    start: Ints
    end: Ints


class Router:
    """A design with its routes, until `close` or the end of a `with` block.

    `design` is a path, or a design in memory as a dict. The options are the library's, in snake case.
    `command` starts Viaduct. The default is the package around this file, or else `viaduct` on the PATH.
    """

    def __init__(
        self, design: FilePath | Mapping[str, Any], *, command: Sequence[FilePath] | None = None, **options: Any
    ) -> None:
        self._server = _Server(command or _default_command())
        try:
            self._server.call("open", {"design": design, **options})
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Router:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def version(self) -> str:
        return self._server.version

    def route(
        self,
        *,
        from_scratch: bool = False,
        time_limit: float | None = None,
        on_progress: Callable[[dict[str, Any]], object] | None = None,
    ) -> dict[str, Any]:
        """Routes, or mends the last routing after moves. Returns the summary, with the keys of `--json`."""
        options = {"from_scratch": from_scratch, "time_limit": time_limit, "progress": on_progress is not None}
        return dict(self._server.call("route", options, on_progress))

    def congestion(self) -> Congestion:
        grid = self._server.call("congestion", stacked=("capacity", "demand"))
        shape = (len(grid["layers"]), 2, grid["height"], grid["width"])
        return Congestion(
            capacity=grid["capacity"].reshape(shape),
            demand=grid["demand"].reshape(shape),
            x_borders=grid["xBorders"],
            y_borders=grid["yBorders"],
            layer_names=[layer.get("name", str(layer["layer"])) for layer in grid["layers"]],
            units_per_micron=grid.get("unitsPerMicron"),
        )

    def segments(self, net: str | int) -> Ints:
        """One net's wires and via stacks, indexed [segment, end], each end with x, y and layer."""
        ends = [segment[end] for segment in self._server.call("segments", net) for end in ("from", "to")]
        return np.array([[end["x"], end["y"], end["layer"]] for end in ends], dtype=np.int32).reshape(-1, 2, 3)

    def all_segments(self) -> Segments:
        found = self._server.call("allSegments")
        start, end = (np.stack([found[key][axis] for axis in ("x", "y", "layer")]).T for key in ("from", "to"))
        return Segments(found["netStart"], start, end)

    def net_names(self) -> list[str]:
        return list(self._server.call("netNames"))

    def pins(self) -> Pins:
        found = self._server.call("pins")
        return Pins(found["pinStart"], found["x"], found["y"], found["layer"])

    def cells(self) -> Cells:
        found = self._server.call("cells")
        return Cells(*(found[key] for key in ("names", "x", "y", "width", "height", "orientation")))

    def move_pins(self, pins: ArrayLike, x: ArrayLike, y: ArrayLike, layer: ArrayLike | None = None) -> None:
        """Puts pins, by their numbers, in other GCells."""
        self._server.call("movePins", _as_arrays(pins=pins, x=x, y=y, layer=layer))

    def move_cells(self, cells: ArrayLike, x: ArrayLike, y: ArrayLike, orientation: ArrayLike | None = None) -> None:
        """Gives cells, by their names or numbers, new lower left corners in layout units."""
        self._server.call("moveCells", _as_arrays(cells=cells, x=x, y=y, orientation=orientation))

    def set_slacks(
        self,
        slacks: FilePath | ArrayLike,
        *,
        names: ArrayLike | None = None,
        nets: ArrayLike | None = None,
        pins: ArrayLike | None = None,
    ) -> None:
        """Takes a file of slacks, or picoseconds for the given names, nets or pins."""
        is_path = isinstance(slacks, (str, os.PathLike))
        argument = slacks if is_path else _as_arrays(slacks=slacks, names=names, nets=nets, pins=pins)
        self._server.call("setSlacks", argument)

    def write(self, output: FilePath, **side_files: FilePath) -> None:
        """Writes the routes, and any of `segments`, `congestion_report`, `congestion_map`, `spef` and `net_report`."""
        self._server.call("write", {"output": output, **side_files})

    def close(self) -> None:
        self._server.end()


class _Server:
    """The process, and the protocol."""

    def __init__(self, command: Sequence[FilePath]) -> None:
        words = [command] if isinstance(command, (str, os.PathLike)) else command
        try:
            # In a session of its own, Ctrl-C between two calls does not reach it.
            self._process = subprocess.Popen(
                [*words, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
        except OSError as error:
            raise ViaductError(f"Viaduct could not be started: {error}") from error
        self._requests = cast(io.BufferedWriter, self._process.stdin)
        self._answers = cast(io.BufferedReader, self._process.stdout)
        self._turn = threading.Lock()
        _widen(self._requests, self._answers)
        try:
            greeting = self._receive()
            if greeting.get("protocol") != _PROTOCOL:
                raise ViaductError(f"this client speaks protocol {_PROTOCOL}, and Viaduct {greeting.get('protocol')}")
        except BaseException:
            self.end(at_once=True)
            raise
        self.version = str(greeting["viaduct"])

    def call(
        self,
        name: str,
        argument: object = None,
        on_progress: Callable[[dict[str, Any]], object] | None = None,
        stacked: Sequence[str] = (),
    ) -> Any:
        """`stacked` names arrays that each of the result's layers has. Those become one array, under that name."""
        arrays: list[NDArray[Any]] = []
        request = {"call": name, "argument": _to_json(argument, arrays)}
        with self._turn:
            if self._answers.closed:
                raise ViaductError("the router is closed")
            try:
                self._send(request, arrays)
                while "progress" in (answer := self._receive(stacked)):
                    if on_progress:
                        on_progress(answer["progress"])
            except BaseException:
                # After Ctrl-C or a callback's exception, the answer would be taken for the next call's.
                self.end(at_once=True)
                raise
        if "error" in answer:
            raise (InputError if answer["error"]["kind"] == "input" else ViaductError)(answer["error"]["message"])
        return answer["result"]

    def end(self, at_once: bool = False) -> None:
        with contextlib.suppress(OSError):
            self._requests.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(0 if at_once else _SECONDS_TO_END)
        self._process.kill()
        self._process.wait()
        self._answers.close()

    def _send(self, request: dict[str, Any], arrays: list[NDArray[Any]]) -> None:
        shapes = [{"type": array.dtype.name, "length": array.size} for array in arrays]
        header = {**request, "arrays": shapes, "bytes": sum(array.nbytes for array in arrays)}
        try:
            self._requests.write(json.dumps(header).encode() + b"\n")
            for array in arrays:
                self._requests.write(array.data)
            self._requests.flush()
        except OSError as error:
            raise self._ended() from error

    def _receive(self, stacked: Sequence[str] = ()) -> dict[str, Any]:
        line = self._answers.readline()
        if not line.endswith(b"\n"):
            raise self._ended()
        try:
            message: dict[str, Any] = json.loads(line)
        except ValueError as error:
            raise ViaductError(f"this is not Viaduct's protocol: {line[:80]!r}") from error
        shapes = message.pop("arrays", [])
        if not shapes:
            return message
        arrays = [np.zeros(shape["length"], shape["type"]) for shape in shapes]
        for key in stacked:
            numbers = [layer.pop(key)[_ARRAY_MARK] for layer in message["result"]["layers"]]
            stack = message["result"][key] = np.zeros((len(numbers), arrays[numbers[0]].size))
            for number, row in zip(numbers, stack):
                arrays[number] = row
        for array, shape in zip(arrays, shapes):
            for start, end in shape["sent"]:
                if self._answers.readinto(array[start:end].data) < (end - start) * array.itemsize:
                    raise self._ended()
        return dict(_with_arrays(message, arrays))

    def _ended(self) -> ViaductError:
        return ViaductError(f"Viaduct has ended, with status {self._process.wait()}")


def _default_command() -> list[FilePath]:
    main = Path(__file__).resolve().parent.parent / "dist" / "cli" / "main.js"
    return ["node", main] if main.is_file() else ["viaduct"]


def _widen(*pipes: io.IOBase) -> None:
    """Larger pipes carry a congestion map in fewer turns. Only Linux has them."""
    with contextlib.suppress(ImportError, AttributeError, OSError):
        import fcntl

        for pipe in pipes:
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _as_arrays(**lists: object) -> dict[str, object]:
    arrays: dict[str, object] = {}
    for name, values in lists.items():
        if values is None:
            continue
        try:
            array = np.asarray(values)
        except (TypeError, ValueError) as error:
            raise InputError(f"{name} must be an array: {error}") from error
        if array.ndim != 1:
            raise InputError(f"{name} must have one dimension, not {array.ndim}")
        arrays[name] = array
    return arrays


def _to_json(value: Any, arrays: list[NDArray[Any]]) -> Any:
    """Puts keys in camel case, leaves out those without a value, and moves arrays of numbers to `arrays`."""
    if isinstance(value, np.ndarray) and value.ndim > 0 and value.dtype.kind in "iuf":
        # Doubles hold what the router takes, and let it name any value that it does not.
        arrays.append(np.ascontiguousarray(value, np.int32 if value.dtype == np.int32 else np.float64).ravel())
        return {_ARRAY_MARK: len(arrays) - 1}
    if isinstance(value, (np.ndarray, np.generic)):
        return _to_json(value.tolist(), arrays)
    if isinstance(value, Mapping):
        return {_camel_case(key): _to_json(entry, arrays) for key, entry in value.items() if entry is not None}
    if isinstance(value, (list, tuple, range)):
        return [_to_json(entry, arrays) for entry in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if value is None or isinstance(value, (str, int)) or (isinstance(value, float) and np.isfinite(value)):
        return value
    raise InputError(f"{value!r} cannot be sent to the router")


def _camel_case(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)


def _with_arrays(value: Any, arrays: list[NDArray[Any]]) -> Any:
    if isinstance(value, dict):
        is_array = _ARRAY_MARK in value
        return arrays[value[_ARRAY_MARK]] if is_array else {key: _with_arrays(value[key], arrays) for key in value}
    # The long lists are of names.
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [_with_arrays(entry, arrays) for entry in value]
    return value
