"""Reads a JSON list of texts, each a list of bytes. Prints a line for each: tagged JSON, or `error: ` and why."""

import datetime
import json
import sys
import tomllib

TAGS = {str: "string", int: "integer", float: "float", datetime.date: "date-local", datetime.time: "time-local"}


def tagged(value):
    match value:
        case dict():
            return {key: tagged(item) for key, item in value.items()}
        case list():
            return [tagged(item) for item in value]
        case bool():
            return {"type": "bool", "value": str(value).lower()}
        case datetime.datetime():
            return {"type": "datetime" if value.tzinfo else "datetime-local", "value": value.isoformat()}
        case _:
            return {"type": TAGS[type(value)], "value": str(value)}


for text in json.load(sys.stdin):
    try:
        print(json.dumps(tagged(tomllib.loads(bytes(text).decode()))))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        print("error:", ascii(str(error))[1:-1])
