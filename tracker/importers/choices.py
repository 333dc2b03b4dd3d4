"""What the user can answer about a file. These words are stored, and are the flags' values."""

UNKNOWN = "unknown"  # as the country of roaming

ANSWERS = {
    "dates": ("day-first", "month-first"),
    "decimal": ("comma", "point"),
    "durations": ("minutes-seconds", "hours-minutes"),
    "duration-unit": ("seconds", "minutes"),
    "volume-unit": ("bytes", "kb", "mb", "gb"),
    "amounts": ("gross", "net"),
    "complete": ("no", "yes"),
}
# Of a column. "type" is any text that describes the row.
MEANINGS = (
    *("date", "clock", "end", "type", "direction", "number", "prefix", "caller", "own"),
    *("destination", "country", "roaming", "duration", "volume", "upload", "download", "count"),
    *("quantity", "unit", "gross", "net", "amount", "quantity-amount", "basis", "currency"),
    *("tariff", "ignore"),
)
# What a word in a row or a heading stands for.
WORDS = (
    *("call", "sms", "data", "call-in", "sms-in", "mms", "mms-in", "video", "video-in"),
    *("forward", "callback", "booking", "fee", "credit", "out", "in", "ignore"),
)
