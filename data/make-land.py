#!/usr/bin/env python3
"""Makes land.txt and land-fine.txt from the npm package world-atlas.

    npm pack world-atlas@2.0.2 && tar xf world-atlas-2.0.2.tgz
    data/make-land.py package/land-110m.json > data/land.txt
    data/make-land.py package/land-50m.json > data/land-fine.txt
"""
import itertools
import json
import sys

Point = tuple[int, int]

HEADER = """\
# Land from Natural Earth 1:{scale} (public domain), by way of the npm package world-atlas 2.0.2.
# Made by make-land.py. A ring a line: steps in longitude and latitude, in hundredths of a degree."""


def decode_arc(arc: list[list[int]], transform: dict[str, list[float]]) -> list[Point]:
    def axis(index: int) -> list[int]:
        scale, shift = transform["scale"][index], transform["translate"][index]
        totals = itertools.accumulate(step[index] for step in arc)
        return [round((total * scale + shift) * 100) for total in totals]

    return list(zip(axis(0), axis(1)))


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        topology = json.load(file)
    arcs = [decode_arc(arc, topology["transform"]) for arc in topology["arcs"]]
    print(HEADER.format(scale=path.removesuffix(".json").rpartition("-")[2]))
    for geometry in topology["objects"]["land"]["geometries"]:
        for ring in itertools.chain.from_iterable(geometry["arcs"]):
            points = [p for i in ring for p in (arcs[i] if i >= 0 else arcs[~i][::-1])[:-1]]
            pairs = zip([(0, 0)] + points, points)
            print(*(f"{x - x0} {y - y0}" for (x0, y0), (x, y) in pairs))


if __name__ == "__main__":
    main(sys.argv[1])
