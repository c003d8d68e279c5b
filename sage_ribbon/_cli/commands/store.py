"""The store command, which never loads Sage."""

from argparse import Namespace

from ..._tables.contents import stored_counts, stored_records
from .. import output


def run(arguments: Namespace) -> None:
    if arguments.json:
        for record in stored_records(arguments.file):
            output.write(record)
        return
    rows = [("kind", "k", "basis", "size", "results")]
    for (kind, k, basis, size), count in sorted(stored_counts(arguments.file).items()):
        rows.append((kind, str(k or "-"), basis, str(size), str(count)))
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
