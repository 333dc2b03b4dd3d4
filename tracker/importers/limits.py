"""How large a file and its values may be. Each limit is far above real use."""

from tracker.model.notes import RefusedError, refusal

MIB = 1 << 20

TABLE_BYTES = 100 * MIB  # of anything that is read whole
STREAM_BYTES = 16 * 1024 * MIB  # of a phone's backup, packed or not
WORKBOOK_BYTES = 200 * MIB  # unpacked
PAGE_BYTES = 10 * MIB  # of a web page
PACKING = 200  # how many times its packed size a large archive may unpack to
LINE_LENGTH = 100_000
ITEM_LENGTH = 30_000_000  # of one message in a backup
PRINTED_BYTES = 5 * MIB  # of the text in a PDF, or of text that is aligned by spaces
ROWS = 1_000_000
COLUMNS = 200
CELLS = 6_000_000
PAGES = 2_000
FILES = 2_000
NESTING = 20  # of folders, XML and JSON
ARCHIVE_NESTING = 2
BAD_ROWS = 10_000
COPIED_ROWS = 300  # into an anonymised copy

SECONDS = 31 * 86_400
KB = 10 * 1024**3
EUROS = 1_000_000
COUNT = 100_000
TEXT_LENGTH = 200


def too_large(most: int) -> RefusedError:
    return refusal("too-large", most=most // 1024)
