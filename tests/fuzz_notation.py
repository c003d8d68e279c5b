"""Coverage-guided fuzzing of the parsers: `pip install atheris; python tests/fuzz_notation.py -max_total_time=60`."""

import contextlib
import io
import sys

import atheris

with atheris.instrument_imports(include=["sage_ribbon._cli", "sage_ribbon._convert"]):
    from sage_ribbon import ResourceLimitError, options
    from sage_ribbon._cli.files.shape_file import checked_shapes
    from sage_ribbon._cli.notation import parse_shape, parse_tuple
    from sage_ribbon._convert.shapes import read_shape


@contextlib.contextmanager
def only_clear_errors():
    try:
        yield
    except (TypeError, ValueError, ResourceLimitError) as error:
        if not any(word in str(error) for word in ("shape", "tuple", "header", "the column")):
            raise


def try_input(data):
    text = data.decode(errors="replace")
    with only_clear_errors():
        outer, inner = shape = read_shape(parse_shape(text), 2)
        assert read_shape(parse_shape(f"{list(outer)}/{list(inner)}"), 2) == shape
    with only_clear_errors():
        parse_tuple(text.split())
    sys.stdin = io.TextIOWrapper(io.BytesIO(data))
    with only_clear_errors(), checked_shapes("-", 2) as (count, shapes):
        assert sum(1 for _ in shapes) == count


if __name__ == "__main__":
    options.memory_limit = 10**5
    atheris.Setup(sys.argv, try_input)
    atheris.Fuzz()
