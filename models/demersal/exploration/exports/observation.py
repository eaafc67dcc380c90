"""The calls that equations make while they are traced, from which their terms get names."""

import inspect
import sys
from collections.abc import Callable
from dataclasses import dataclass
from types import CodeType, FrameType
from typing import Any, TypeVar

from demersal.numerics.symbolic.expression import SIGNS_AS_WRITTEN

T = TypeVar("T")
_NOT_EQUATIONS = ("demersal.numerics.", "numpy")


@dataclass(frozen=True, eq=False)
class Call:
    """`function` is None unless it stands at the top of its module.

    `variables` are those that the call assigned. `words` are its arguments that are text, or else
    those of the nearest caller that has any.
    """

    code: CodeType
    function: Callable[..., Any] | None
    callers: tuple[CodeType, ...]
    arguments: dict[str, Any]
    variables: dict[str, Any]
    words: tuple[str, ...]
    result: Any

    @property
    def about(self) -> str:
        """The docstring's first paragraph."""
        text = inspect.getdoc(self.function) if self.function else None
        return " ".join((text or "").split("\n\n")[0].split())


def observe(run: Callable[[], T]) -> tuple[T, list[Call]]:
    """What `run` returns, and its calls in the order in which they finished."""
    calls: list[Call] = []
    stack: list[tuple[CodeType, dict[str, Any]]] = []

    def watch(frame: FrameType, event: str, result: Any) -> None:
        if event not in ("call", "return") or not _is_equation(frame):
            return
        code, variables = frame.f_code, dict(frame.f_locals)
        if event == "call":
            names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
            stack.append((code, {name: variables[name] for name in names}))
            return
        texts = (tuple(v for v in own.values() if isinstance(v, str)) for _, own in stack[::-1])
        words, arguments = next(filter(None, texts), ()), stack.pop()[1]
        function = frame.f_globals.get(code.co_name)
        function = function if getattr(function, "__code__", None) is code else None
        assigned = {name: each for name, each in variables.items() if name not in arguments}
        callers = tuple(caller for caller, _ in stack)
        calls.append(Call(code, function, callers, arguments, assigned, words, result))

    before, signs = sys.getprofile(), SIGNS_AS_WRITTEN.set(True)
    sys.setprofile(watch)
    try:
        return run(), calls
    finally:
        sys.setprofile(before if callable(before) else None)
        SIGNS_AS_WRITTEN.reset(signs)


def _is_equation(frame: FrameType) -> bool:
    module, code = frame.f_globals.get("__name__", ""), frame.f_code
    return not (
        code.co_name.startswith(("<", "__"))
        or code.co_flags & (inspect.CO_GENERATOR | inspect.CO_VARARGS | inspect.CO_VARKEYWORDS)
        or module.startswith(_NOT_EQUATIONS)
        or module.partition(".")[0] in sys.stdlib_module_names
    )
