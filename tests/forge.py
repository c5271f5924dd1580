#!/usr/bin/env python3
"""usage: forge.py FILE EDIT...

Writes a changed copy of a binary file, with right lengths, checksums and fingerprint.

TAG=V,V,...   replaces the field, or adds it before the end marker
TAG@I=V       replaces value I of the field
STEP=HEX      replaces a proof's steps by these bytes
TAG=          removes the field
TAG+N         adds N zero bytes to the chunk, but not to the lengths that are stated for it
"""
import re
import struct
import sys
import zlib

from reader import arrays_of, chunks_of, fold


def number(text):
    return int(text) if re.fullmatch(r"-?\d+", text) else float(text)


def payload_of(tag, values):
    if tag == b"RAPF":
        return struct.pack("<II", *values)
    whole = all(isinstance(value, int) for value in values)
    head = struct.pack("<IBBHq", len(values), 0 if whole else 3, 0, 64, 0)
    array = head + struct.pack(f"<{len(values)}{'q' if whole else 'd'}", *values)
    return bytes(32) + array if tag == b"COST" else array


def write_member(tag, payload, surplus=0):
    chunk = tag + struct.pack("<I", len(payload)) + payload
    packer = zlib.compressobj(wbits=-15)
    data = packer.compress(chunk + bytes(surplus)) + packer.flush()
    sys.stdout.buffer.write(
        bytes.fromhex("1f8b0804 00000000 00ff 0c00 5250 0800") + struct.pack("<I", len(data) + 32)
        + tag + data + struct.pack("<II", zlib.crc32(chunk), len(chunk)))
    return chunk


def main(path, *edits):
    payloads = {chunk[:4]: chunk[8:] for chunk in chunks_of(path) if chunk[:4] != b"ENDF"}
    surplus = {}
    for edit in edits:
        tag, (place, _, text) = edit[:4].encode(), edit[4:].partition("=")
        if place.startswith("+"):
            surplus[tag] = int(place)
        elif place:
            *_, values = arrays_of(payloads[tag])
            values[int(place[1:])] = number(text)
            payloads[tag] = payload_of(tag, values)
        elif text and tag == b"STEP":
            payloads[tag] = bytes.fromhex(text)
        elif text:
            payloads[tag] = payload_of(tag, [number(value) for value in text.split(",")])
        else:
            del payloads[tag]
    fingerprint = 0
    for tag, payload in payloads.items():
        chunk = write_member(tag, payload, surplus.get(tag, 0))
        if not tag[:1].islower():
            fingerprint = fold(fingerprint, chunk)
    write_member(b"ENDF", struct.pack("<Q", fingerprint))


main(*sys.argv[1:])
