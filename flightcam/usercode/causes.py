"""This module puts an exception from a user's code into one line. Those that would puzzle a student get plain words."""

import re

MAIN_GUARD_ADVICE = 'Put code that should not run on import under `if __name__ == "__main__":`.'
_LONGEST_CAUSE = 300  # characters


def cause_of(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return f"it ends the program with sys.exit(). {MAIN_GUARD_ADVICE}"
    if isinstance(error, EOFError):
        return f"it waits for input(), which nobody is there to type. {MAIN_GUARD_ADVICE}"
    if isinstance(error, ModuleNotFoundError):
        return f"it imports {error.name}, which is not installed here (ModuleNotFoundError)"
    if isinstance(error, MemoryError):
        return "it asks for more memory than there is (MemoryError)"

    text = " ".join(str(error.msg if isinstance(error, SyntaxError) else error).split())
    if sizes := re.match(r"matmul: .*size (\d+) is different from (\d+)", text):
        text = f"the two sides of `@` do not fit, since one has size {sizes[2]} and the other {sizes[1]}"
    line = f"{type(error).__name__}: {text[:_LONGEST_CAUSE]}".removesuffix(": ")
    if re.search(r"for @: '(list|tuple)'|multiply sequence by non-int", text):
        return f"{line}. Python's lists do no arithmetic, so make each one an array with np.array(...)."
    if "read-only" in text and isinstance(error, ValueError):
        return f"{line}. Change a .copy() of it instead."
    return line
