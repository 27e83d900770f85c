"""Answers Seamark's requests with Python functions. The messages are described in message.hpp."""

from __future__ import annotations

import importlib.util
import os
import random
import struct
import sys
import traceback
import types
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any, BinaryIO, Union

try:
    import numpy as np
except ImportError:
    sys.exit(87)  # Seamark then tries the next python3 on the PATH.

Procedure = Callable[..., Any]
Field = tuple[str, list[float]]
# Text, or the position of the first value and the shape.
Entry = Union[str, tuple[int, int, tuple[int, ...]]]
WHOLE = {"year", "first_year", "last_historical_year", "historical_years", "areas", "reps"}
WHOLE |= {"max_age", "duration"}
NOT_ADVICE = ("state", "decline", "estimates")


@lru_cache(maxsize=4096)
def parse_index(index: bytes) -> dict[str, dict[str, Entry]]:
    groups: dict[str, dict[str, Entry]] = {}
    start = 0
    for line in index.decode(errors="replace").split("\n")[:-1]:
        group, name, form = line.split("\t")
        entry: Entry = form[1:]
        if not form.startswith("="):
            shape = tuple(map(int, form.split()))
            entry = (start, start + int(np.prod(shape)), shape)
            start = entry[1]
        groups.setdefault(group, {})[name] = entry
    return groups


class Values(Mapping[str, Any]):
    """Numbers, and read-only arrays that are made only when they are asked for."""

    def __init__(self, entries: dict[str, Entry], values: Any, **others: Any) -> None:
        self._entries = entries
        self._values = values
        self._others = others

    def __getitem__(self, name: str) -> Any:
        entry = self._entries.get(name)
        if entry is None:
            if name not in self._others:
                raise KeyError(f"the data have no {name}; they have {', '.join(self)}")
            if callable(self._others[name]):
                self._others[name] = self._others[name]()
            return self._others[name]
        if isinstance(entry, str):
            return entry
        start, end, shape = entry
        if not shape:
            return int(self._values[start]) if name in WHOLE else self._values[start]
        array = self._values[start:end]
        return array.astype(int) if name == "years" else array.reshape(shape)

    def __contains__(self, name: object) -> bool:
        return name in self._entries or name in self._others

    def __iter__(self) -> Iterator[str]:
        return iter([*self._entries, *self._others])

    def __len__(self) -> int:
        return len(self._entries) + len(self._others)


def field(*words: str, values: list[float] | None = None) -> Field:
    return "\t".join(" ".join(word.split()) for word in words), values or []


def parameters_of(function: Procedure) -> list[Any]:
    import inspect

    try:
        return list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        return []


def takes_state(parameters: list[Any]) -> bool:
    """Whether the second argument is the state. One that has a default is, only by that name."""
    second = parameters[1] if len(parameters) > 1 else None
    if second is None or second.kind in (second.KEYWORD_ONLY, second.VAR_KEYWORD):
        return False
    return bool(second.name == "state" or second.default is second.empty)


def missing_module(function: Procedure) -> str:
    """The first module that the function imports outside any `try`, and that is not installed."""
    import dis

    code = getattr(function, "__code__", None)
    if code is None or {"ImportError", "ModuleNotFoundError"} & set(code.co_names):
        return ""
    names = [each.argval for each in dis.get_instructions(code) if each.opname == "IMPORT_NAME"]
    tops = [name.split(".")[0] for name in names if name]
    return next((top for top in tops if importlib.util.find_spec(top) is None), "")


def own_modules() -> Iterator[str]:
    """The name and MD5 of each module that a script has imported from its own folder."""
    script = getattr(sys.modules.get("seamark_script"), "__file__", "")
    folder = os.path.join(os.path.dirname(script), "")
    installed = ("-packages", os.path.dirname(os.__file__))
    modules = list(sys.modules.values()) if script else []
    files = {getattr(module, "__dict__", {}).get("__file__") or "" for module in modules}
    for path in sorted(files - {script, globals().get("__file__")}):
        is_own = path.startswith(folder) and not any(part in path for part in installed)
        if is_own and os.path.isfile(path):
            import hashlib

            with open(path, "rb") as file:
                digest = hashlib.md5(file.read(), usedforsecurity=False).hexdigest()
            yield f"{path[len(folder):]} {digest}"


def describe(functions: Mapping[str, Procedure]) -> list[Field]:
    used = {"numpy": np}
    fields = []
    for name, function in functions.items():
        parameters = parameters_of(function)
        summary = (function.__doc__ or "").strip().split("\n\n")[0]
        dots = any(each.kind == each.VAR_KEYWORD for each in parameters)
        words = ("function", name, "plain", summary, missing_module(function))
        fields.append(field(*words, values=[dots]))
        for each in parameters[2 if takes_state(parameters) else 1:]:
            if each.kind in (each.VAR_KEYWORD, each.VAR_POSITIONAL):
                continue
            form = "list" if isinstance(each.default, (list, tuple, np.ndarray)) else "number"
            default = [each.default] if isinstance(each.default, (int, float)) else []
            form = "required" if each.default is each.empty else form
            fields.append(field("parameter", each.name, form, values=default))
        for value in getattr(function, "__globals__", {}).values():
            if isinstance(value, types.ModuleType):
                top = value.__name__.split(".")[0]
                used[top] = sys.modules.get(top, value)
    versions = [f"{n} {m.__version__}" for n, m in sorted(used.items()) if "__version__" in vars(m)]
    versions += own_modules()
    return [field("version", ", ".join([f"Python {sys.version.split()[0]}", *versions])), *fields]


class Instance:
    """One simulation's use of a procedure."""

    # Each function is kept with its parameters, so that no other can take its id.
    signatures: dict[int, tuple[Procedure, list[Any]]] = {}

    def __init__(self, function: Procedure, arguments: Mapping[str, Any], flags: set[str]) -> None:
        if id(function) not in self.signatures:
            self.signatures[id(function)] = function, parameters_of(function)
        parameters = self.signatures[id(function)][1]
        defaults = {each.name: each.default for each in parameters}
        for name in flags:
            is_list = isinstance(defaults.get(name), (list, tuple, np.ndarray))
            defaults[name] = [False] if is_list else False
        self.function = function
        self.takes_state = takes_state(parameters)
        self.arguments = {k: like(value, defaults.get(k)) for k, value in arguments.items()}
        self.state: Any = None

    def advise(self, data: Values) -> list[Field]:
        given = (data, self.state) if self.takes_state else (data,)
        with np.errstate():  # A change to numpy's handling of errors lasts only for the call.
            advice = self.function(*given, **self.arguments)
        if not isinstance(advice, Mapping):
            kind = type(advice).__name__
            return [field("error", f"it returned {kind}, but must return a dict, as {{'tac': x}}")]
        self.state = advice.get("state", self.state)
        reason = advice.get("decline")
        if reason is not None and reason is not False and reason is not np.False_:
            return [field("decline", str(reason))]
        parts = [([str(k)], v) for k, v in advice.items() if k not in NOT_ADVICE]
        if (estimates := advice.get("estimates")) is not None:
            if not isinstance(estimates, Mapping):
                return [field("error", "its estimates must be a dict, as {'ssb': x}")]
            parts += [(["estimates", str(name)], value) for name, value in estimates.items()]
        fields = []
        for words, value in parts:
            if value is None:
                continue
            array = np.asarray(unmasked(value))
            is_flag = words[0].startswith(("lift_", "open", "reallocate"))
            if array.dtype.kind not in ("biuf" if is_flag else "iuf"):
                cause = f"it gave {words[-1]} as {type(value).__name__}, but that must be a number"
                return [field("error", cause)]
            fields.append(field(*words, values=array.ravel().tolist()))
        return fields


def unmasked(value: Any) -> Any:
    """What a masked array hides is missing, and not the number beneath the mask."""
    if isinstance(value, (list, tuple)):
        return [unmasked(each) for each in value]
    return value.astype(float).filled(np.nan) if hasattr(value, "filled") else value


def like(value: Any, default: Any) -> Any:
    """An argument in the type of its default. A whole number is an int, unless that is a float."""
    if isinstance(value, np.ndarray):
        first = default[0] if isinstance(default, (list, tuple)) and default else 0.0
        return value if isinstance(default, np.ndarray) else [like(each, first) for each in value]
    if isinstance(value, str):
        return value
    if isinstance(default, bool):
        return bool(value)
    return int(value) if value == int(value) and not isinstance(default, float) else float(value)


def with_line(error: Exception, files: set[str]) -> str:
    """The error's message, and the last line of the user's code that it came through."""
    text = f"{type(error).__name__}: {error}"
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if frame.filename in files]
    return f"{os.path.basename(own[-1].filename)}:{own[-1].lineno}: {text}" if own else text


def send(fields: list[Field], replies: BinaryIO) -> None:
    text = "\n".join(name for name, _ in fields).encode(errors="replace")
    values = [value for _, numbers in fields for value in numbers]
    head = [len(fields), len(values), len(text), *(len(numbers) for _, numbers in fields)]
    replies.write(struct.pack(f"{len(head) + len(values)}d", *head, *values) + text)
    replies.flush()


class Server:
    def __init__(self, load: Callable[[], Mapping[str, Procedure]], path: str) -> None:
        self.load = load
        self.files = {path}
        self.functions: Mapping[str, Procedure] = {}
        self.instances: dict[float, Instance] = {}

    def answer(self, groups: dict[str, dict[str, Entry]], values: Any) -> list[Field]:
        if "call" not in groups:
            self.functions = self.functions or self.load()
            codes = [getattr(each, "__code__", None) for each in self.functions.values()]
            self.files |= {code.co_filename for code in codes if code is not None}
            return describe(self.functions)
        call = Values(groups["call"], values)
        for key in call["forget"]:
            self.instances.pop(key, None)
        if "use" in call:
            arguments = Values(groups.get("arguments", {}), values)
            function, flags = self.functions[call["use"]], set(groups.get("flags", {}))
            self.instances[call["instance"]] = Instance(function, arguments, flags)
        seed = int(call["seed"])
        random.seed(seed)
        np.random.seed(seed)
        surveys = Values(groups.get("surveys", {}), values)
        data = Values(
            groups["data"], values, surveys=surveys, rng=lambda: np.random.default_rng(seed)
        )
        return self.instances[call["instance"]].advise(data)

    def serve(self, requests: BinaryIO, replies: BinaryIO) -> None:
        with warnings.catch_warnings(record=True) as heard:
            # Each call must warn alike, whichever worker makes it.
            warnings.simplefilter("always")
            for ignored in (DeprecationWarning, PendingDeprecationWarning, ResourceWarning):
                warnings.simplefilter("ignore", ignored)
            while len(sizes := requests.read(8)) == 8:
                length, count = struct.unpack("2i", sizes)
                groups = parse_index(requests.read(length))
                values = np.frombuffer(requests.read(8 * count))
                try:
                    fields = self.answer(groups, values)
                except Exception as error:  # Whatever it is, it costs only this call.
                    fields = [field("error", with_line(error, self.files))]
                for first in (heard or [])[:1]:
                    place = f"{os.path.basename(first.filename)}:{first.lineno}"
                    fields.insert(0, field("warning", f"{place}: {first.message}"))
                    (heard or []).clear()
                send(fields, replies)


def serve(functions: Mapping[str, Procedure], requests: BinaryIO, replies: BinaryIO) -> None:
    """Answers until the requests end."""
    Server(lambda: functions, "").serve(requests, replies)


def load_script(path: str) -> dict[str, Procedure]:
    """Runs a script from its folder. Its procedures take `data` first, or `state` second."""
    os.chdir(os.path.dirname(path))
    sys.path[0] = os.path.dirname(path)
    module = sys.modules["seamark_script"] = types.ModuleType("seamark_script")
    module.__file__ = path
    random.seed(1)
    np.random.seed(1)
    with open(path, "rb") as file:
        exec(compile(file.read(), path, "exec", dont_inherit=True), vars(module))
    found = {}
    for name, value in vars(module).items():
        if name.startswith("_") or not callable(value) or isinstance(value, type):
            continue
        home = getattr(sys.modules.get(getattr(value, "__module__", "")), "__file__", None) or path
        if "-packages" in home and home != path or home.startswith(os.path.dirname(os.__file__)):
            continue  # A library's function, which the script only imported.
        first = [each.name for each in parameters_of(value)] + ["", ""]
        if first[0] == "data" or first[1] == "state":
            found[name] = value
    return found


if __name__ == "__main__":
    for descriptor in (3, 4):
        os.set_inheritable(descriptor, False)
    Server(lambda: load_script(sys.argv[1]), sys.argv[1]).serve(open(3, "rb"), open(4, "wb"))
