#!/usr/bin/python3
"""Remakes the files beside it with other people's writers: python3-xlsxwriter and python3-openpyxl."""
import datetime
import gzip
import os
import zipfile

import openpyxl
import xlsxwriter

os.chdir(os.path.dirname(os.path.abspath(__file__)))

# Shared strings.
with xlsxwriter.Workbook("survey.xlsx") as book:
    style = lambda code: book.add_format({"num_format": code})
    book.add_worksheet("Cover").write_row("B2", ["Version", 1.2, 3.4])
    draft = book.add_worksheet("Draft")
    draft.write_row("A1", ["lat", "lon", "h"])
    draft.write_row("A2", [1.5, 2.5, 3])
    draft.hide()
    sheet = book.add_worksheet("Höhen & Lage")
    sheet.write_row("B2", ["name", "lat", "lon", "h", "note", "seen"])
    sheet.write("B3", "007")
    sheet.write_row("C3", [49.01124240408612, 0.00001234567890123, 182.8984], style('0.00" m"'))
    sheet.write_datetime("G3", datetime.datetime(2024, 2, 29, 13, 5, 7), style("dd/mm/yyyy hh:mm"))
    sheet.write_rich_string("B5", "#1 ", book.add_format({"bold": True}), '"top"')
    sheet.write_row("C5", [-33.5, 151.25])
    sheet.write_formula("E5", "=E3+1", None, 183.8984)
    sheet.write("F5", "two\nlines_x0041_")
    sheet.write_row("B6", ["stale", 10.5, 20.5, "=E3+2"])
    sheet.write_row("B7", ["hidden", 11.5, 21.5, 5, True])
    sheet.set_row(6, options={"hidden": True})
    angles = book.add_worksheet("Angles")
    angles.write_row("A1", ["lat", "lon"])
    angles.write_row("A2", [49.5125 / 24, 8.26 / 24], style("[h]°mm\\'ss\\\""))

# Inline strings, and days from 1904.
with xlsxwriter.Workbook("inline.xlsx", {"constant_memory": True, "date_1904": True}) as book:
    sheet = book.add_worksheet()
    sheet.write_row("A1", ["name", "lat", "lon", "h", "seen"])
    sheet.write_row("A2", ["控制点", 49.5, 8.25, 100])
    sheet.write_datetime("E2", datetime.date(2024, 3, 1), book.add_format({"num_format": 14}))

book = openpyxl.Workbook()
for row in ["name", "lat", "lon", "h"], ["A", 49.5, 8.25, 100], ["B", 49.5, 8.25, "=D2"]:
    book.active.append(row)
book.save("no-results.xlsx")

book = openpyxl.Workbook()
book.active.title = "Stored"
for sheet, height in (book.active, 1.234), (book.create_sheet("Typed"), "1.234"):
    for row in ["name", "lat", "lon", "h"], ["A", "49,5", "8,25", "12,5"], ["B", "49,5", "8,25", height]:
        sheet.append(row)
book.save("commas.xlsx")


def pack(name, members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(name, "w", method) as archive:
        for member, content in members.items():
            archive.writestr(member, content)


def table(lat):
    return f"name,lat,lon,h\nA,{lat},8.25,100\n"


kml = open("../formats/kml.kml").read()
pack("places.kmz", {"files/more.kml": kml, "doc.kml": kml, "files/pin.png": b"\x89PNG"})
pack("one.zip", {"README.txt": "Our points.", "job/": "", "job/Höhen.csv": table(49.5),
                 "__MACOSX/job/._Höhen.csv": b"\0\5\x16\7"})
pack("two.zip", {"a.csv": table(49.5), "old/b.csv": table(48.5)})
pack("grid.zip", {"p.csv": "name,easting,northing\nA,500000,0\n", "p.prj": "EPSG:32632"})
pack("books.zip", {name: open(name, "rb").read() for name in ("survey.xlsx", "inline.xlsx")})
pack("calc.ods", {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": ""})
open("table.gz", "wb").write(gzip.compress(table(49.5).encode(), mtime=0))
pack("stored.zip", {"a.csv": table(49.5)}, zipfile.ZIP_STORED)
