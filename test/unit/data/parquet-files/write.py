"""Writes the files beside it, in the page layouts and encodings that DuckDB reads but cannot write. Needs pyarrow."""
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq


def column(value, kind):
    return pa.array([None if row % 7 == 3 else value(row * 0x9E3779B97F4A7C15 % 2**64) for row in range(40)], kind)


table = pa.table(
    {
        "flag": column(lambda h: h % 3 == 0, pa.bool_()),
        "uint32": column(lambda h: h >> 32, pa.uint32()),
        "uint64": column(lambda h: h, pa.uint64()),
        "text": column(lambda h: f"person-{h % 99}", pa.string()),
        "decimal": column(lambda h: Decimal(-h * 1000003), pa.decimal128(30, 0)),
        "half": column(lambda h: h % 32 + 0.5, pa.float32()).cast(pa.float16()),
        "nanos": column(lambda h: (h >> 14) * 1000 + 1000, pa.timestamp("ns")),
        "vector": column(lambda h: [at + 0.25 for at in range(h % 9)], pa.list_(pa.float32())),
        "names": column(lambda h: [f"n{at}" for at in range(h % 5)], pa.list_(pa.string())),
    }
)
small_pages = dict(data_page_size=1, write_batch_size=16, write_statistics=False, store_schema=False)
encodings = {
    "flag": "RLE",
    "uint32": "DELTA_BINARY_PACKED",
    "uint64": "DELTA_BINARY_PACKED",
    "vector.list.element": "BYTE_STREAM_SPLIT",
    "text": "DELTA_BYTE_ARRAY",
    "decimal": "DELTA_BYTE_ARRAY",
}
here = Path(__file__).parent
pq.write_table(table, here / "version-2.parquet", data_page_version="2.0", use_dictionary=False, column_encoding=encodings, **small_pages)
pq.write_table(table, here / "outgrown-dictionary.parquet", dictionary_pagesize_limit=8, use_deprecated_int96_timestamps=True, use_compliant_nested_type=False, **small_pages)
