#!/usr/bin/env python3
"""Makes towns.tsv from the GeoNames data in Debian's libgeonames. Needs iso-codes and icu-devtools.

    apt-get download libgeonames0 libgeonames-common
    for package in libgeonames*.deb; do dpkg -x "$package" geonames; done
    data/make-towns.py geonames > data/towns.tsv
"""
import ctypes
import gettext
import itertools
import json
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

HEADER = """\
# Towns of 15 000 people or more, and capitals, from GeoNames (https://www.geonames.org), under
# CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/), by way of libgeonames 0.3.0.
# Made by make-towns.py, which rounds the places and simplifies the Chinese characters.
# A country (C) is followed by its regions (R), and each region by its towns (T). After that letter,
# a town has its latitude, longitude and thousands of people. Then all have their names: English,
# German, Chinese, and others."""

ISO_COUNTRIES = Path("/usr/share/iso-codes/json/iso_3166-1.json")
RESERVED_CODES = {"GB": ["UK"]}


class Town(NamedTuple):
    id: str
    name: str
    region_code: str
    region: str
    country_code: str
    country: str
    time_zone: str
    population: int
    lat: float
    lon: float


def read_towns(root: Path) -> list[Town]:
    library = ctypes.CDLL(str(next(root.resolve().glob("usr/lib/*/libgeonames.so.0"))))
    library.geonames_get_city.restype = ctypes.c_void_p
    towns = []
    for index in range(library.geonames_get_n_cities()):
        texts = [ctypes.c_char_p() for _ in range(7)]
        numbers = [ctypes.c_uint32(), ctypes.c_double(), ctypes.c_double()]
        library.g_variant_get(ctypes.c_void_p(library.geonames_get_city(index)),
                              b"(&s&s&s&s&s&s&sudd)", *map(ctypes.byref, texts + numbers))
        towns.append(Town(*(text.value.decode() for text in texts), *(n.value for n in numbers)))
    return towns


def read_names(root: Path, language: str) -> dict[str, str]:
    with open(root / "usr/share/locale" / language / "LC_MESSAGES/geonames.mo", "rb") as file:
        return {key: name for key, name in gettext.GNUTranslations(file)._catalog.items() if key}


def simplified(names: dict[str, str]) -> dict[str, str]:
    text = subprocess.run(["uconv", "-f", "utf-8", "-t", "utf-8", "-x", "Hant-Hans"], check=True,
                          input="\n".join(names.values()), capture_output=True, text=True).stdout
    return dict(zip(names, text.split("\n"), strict=True))


def main(root: Path) -> None:
    english, german = read_names(root, "en"), read_names(root, "de")
    chinese = simplified(read_names(root, "zh") | read_names(root, "zh_CN"))
    long_codes = {country["alpha_2"]: country["alpha_3"]
                  for country in json.loads(ISO_COUNTRIES.read_text())["3166-1"]}

    def write(start: str, key: str, name: str, *codes: str) -> None:
        first = english.get(key, name)
        local = [names.get(key, "") for names in (german, chinese)]
        others = [other for other in (name, *codes) if other and other not in (first, *local)]
        print("\t".join([start, first, *("" if n == first else n for n in local), *others]).rstrip())

    print(HEADER)
    towns = sorted(read_towns(root), key=lambda t: (t.country_code, t.region_code, t.name, t.id))
    for (code, country), in_country in itertools.groupby(towns, lambda t: (t.country_code, t.country)):
        write("C", code, country, code, long_codes.get(code, ""), *RESERVED_CODES.get(code, []))
        for (part, region), in_region in itertools.groupby(in_country, lambda t: (t.region_code, t.region)):
            write("R", f"{code}.{part}", region, part if part.isalpha() else "")
            for town in in_region:
                write(f"T\t{town.lat:.4f}\t{town.lon:.4f}\t{round(town.population / 1000)}",
                      town.id, town.name)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
