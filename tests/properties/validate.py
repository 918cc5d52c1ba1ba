"""Usage: validate.py SCHEMA FOLDER

Validates the folder's .show and .recipe files, and checks that the schema can reject a preset.
"""

import json
import sys
from pathlib import Path

import jsonschema

schema = json.loads(Path(sys.argv[1]).read_text())
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
for invalid in [{"maps": [{"scale": 1, "color": 8}]}, {"polygon": {"sides": 2}}, {"maps": []}]:
    assert not validator.is_valid(invalid), invalid

files = [path for path in Path(sys.argv[2]).iterdir() if path.suffix in (".show", ".recipe")]
errors = [
    f"{path.name}: {list(error.path)}: {error.message}"
    for path in files
    for error in validator.iter_errors(json.loads(path.read_text()))
]
sys.exit("\n".join(errors[:20]) or (0 if files else "there is nothing to validate"))
