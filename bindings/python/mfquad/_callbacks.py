"""Python code that the library calls. An exception cannot pass through C, so it is kept, the call
is cancelled, and it is raised afterwards."""
import signal
import threading
from collections.abc import Callable
from typing import Any, Optional, TypeVar

from mfquad import _abi
from mfquad._library import check

Progress = Callable[[str, float], object]
Result = TypeVar("Result")

_thread = threading.local()  # `failure` is what a callback of the current call has raised


def failed() -> bool:
    return getattr(_thread, "failure", None) is not None


def guarded(function: Callable[..., Any], fallback: Any) -> Callable[..., Any]:
    """`function`, returning `fallback` from the first exception of a call on."""
    def callback(*arguments: Any) -> Any:
        if not failed():
            try:
                return function(*arguments)
            except BaseException as failure:
                _thread.failure = failure
        return fallback
    return callback


def progress_callback(progress: Optional[Progress]) -> Any:
    """It is set even without a user's function: Python notices Ctrl-C only while it runs."""
    def report(_context: int, phase: bytes, fraction: float) -> int:
        if progress:
            progress(phase.decode(), fraction)
        return failed()
    return _abi.mfq_progress(guarded(report, 1))


def result_of(function: Callable[..., Result], *arguments: Any) -> Result:
    """Calls the library, and raises what a callback raised."""
    # KeyboardInterrupt would strike before a callback's `try`, so the handler is guarded too.
    handler = signal.getsignal(signal.SIGINT)
    in_main_thread = threading.current_thread() is threading.main_thread()
    if in_main_thread and callable(handler):
        signal.signal(signal.SIGINT, guarded(handler, None))
    try:
        result = function(*arguments)
    finally:
        if in_main_thread and callable(handler):
            signal.signal(signal.SIGINT, handler)
        failure, _thread.failure = getattr(_thread, "failure", None), None
    if failure is not None:
        raise failure
    return result


def call(function: Callable[..., int], *arguments: Any) -> None:
    """The same for a function that returns a status, which is raised too."""
    check(result_of(function, *arguments))
