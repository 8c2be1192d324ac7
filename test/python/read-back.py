"""Reads [format, text] pairs as JSON, and prints what PyYAML or tomllib makes of each, in a form that keeps its types."""
import base64
import datetime
import json
import sys
import tomllib

import yaml


def typed(value):
    if isinstance(value, dict):
        return {"entries": [[typed(key), typed(item)] for key, item in value.items()]}
    if isinstance(value, list):
        return [typed(item) for item in value]
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, (datetime.date, datetime.time)):
        return {"time": value.isoformat()}
    if isinstance(value, float):
        return {"float": value}
    if isinstance(value, int) and not isinstance(value, bool):
        return {"integer": str(value)}
    return value


def read(name, text):
    try:
        return typed(yaml.safe_load(text) if name == "yaml" else tomllib.loads(text))
    except (yaml.YAMLError, ValueError) as error:
        return {"error": str(error)}


json.dump([read(name, text) for name, text in json.load(sys.stdin)], sys.stdout)
