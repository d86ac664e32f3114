"""Says when Spark is ready, then answers each line of JSON with another: the rows that Spark exports for a query, or its error."""
import csv
import json
import sys
from pathlib import Path

from pyspark.sql import SparkSession


def exported(spark, table, query, statement):
    # Stored, so that the planner meets a table and not a union of constants.
    spark.sql(table).coalesce(1).write.parquet("raw", mode="overwrite")
    spark.read.parquet("raw").createOrReplaceTempView("raw")
    eval(statement, {"spark": spark, "QUERY": query})
    rows = []
    for part in Path().glob("*-counts/part-*.csv"):
        with part.open(encoding="utf-8", newline="") as lines:
            rows += list(csv.reader(lines))[1:]
    return rows


SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.sql.session.timeZone": "UTC",
}

builder = SparkSession.builder.master("local[1]")
for name, value in SETTINGS.items():
    builder = builder.config(name, value)
session = builder.getOrCreate()
session.sparkContext.setLogLevel("OFF")
print("ready", flush=True)
for line in sys.stdin:
    try:
        answer = {"rows": exported(session, **json.loads(line))}
    except Exception as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
