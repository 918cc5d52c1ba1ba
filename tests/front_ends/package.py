"""Draws one request with the Python package, for web/tests/front_ends.test.mjs.

Usage: package.py PRESET [KEY VALUE]...
It writes the pixels to stdout, and the notices to stderr.
"""

import sys
import warnings

import ifsrender

preset = ifsrender.load(sys.argv[1])
for key, value in zip(sys.argv[2::2], sys.argv[3::2]):
    preset = preset.set(key, value)
with warnings.catch_warnings(record=True) as notices:
    warnings.simplefilter("always")
    pixels = preset.render()
sys.stdout.buffer.write(pixels.astype(pixels.dtype.newbyteorder(">")).tobytes())
for notice in notices:
    print(notice.message, file=sys.stderr)
