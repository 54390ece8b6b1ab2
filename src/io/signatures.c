#include "signatures.h"

#include <glib/gi18n.h>
#include <stdbool.h>

typedef struct {
    size_t offset;
    const char *bytes;
    size_t size;
} Mark;

#define MARK(offset, bytes)                                                                        \
    { offset, bytes, sizeof(bytes) - 1 }

static bool has_mark(const char *head, size_t size, Mark mark) {
    return size >= mark.offset + mark.size &&
           memcmp(head + mark.offset, mark.bytes, mark.size) == 0;
}

OblPacking obl_packing_of(const char *head, size_t size) {
    static const Mark ARCHIVES[] = {MARK(0, "PK\3\4"), MARK(0, "PK\5\6"), MARK(257, "ustar\0"),
                                    MARK(257, "ustar  \0")};
    for (size_t i = 0; i < G_N_ELEMENTS(ARCHIVES); i++)
        if (has_mark(head, size, ARCHIVES[i]))
            return OBL_PACKED_ARCHIVE;
    return has_mark(head, size, (Mark)MARK(0, "\x1f\x8b")) ? OBL_PACKED_GZIP : OBL_UNPACKED;
}

const char *obl_foreign_file_cause(const char *head, size_t size) {
    static const struct {
        Mark marks[9];
        const char *cause;
    } KINDS[] = {
        {{MARK(0, "\xd0\xcf\x11\xe0")},
         N_("This is an old Office file such as an XLS spreadsheet, or one with a password; save "
            "it as XLSX without a password, or as CSV")},
        {{MARK(0, "\x1f\x9d"), MARK(4, "1AY&SY"), MARK(0, "\xfd\x37zXZ"),
          MARK(0, "\x28\xb5\x2f\xfd"), MARK(0, "7z\xbc\xaf"), MARK(0, "Rar!\x1a")},
         N_("This file is compressed, but not with zip or gzip; unpack it first")},
        {{MARK(0, "%PDF-")}, N_("This is a PDF document; copy its text and paste that")},
        {{MARK(0, "SQLite format 3\0")},
         N_("This is a GeoPackage or another database; export its points as GeoJSON or CSV")},
        {{MARK(0, "\0\0\x27\x0a")}, N_("This is a shapefile; export its points as GeoJSON or CSV")},
        {{MARK(0, "LASF\0")}, N_("This is a LAS point cloud; export its points as CSV")},
        {{MARK(0, "\x89PNG"), MARK(0, "\xff\xd8\xff"), MARK(0, "II*\0"), MARK(0, "MM\0*")},
         N_("This is a picture or a raster, and not a text file")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(KINDS); i++)
        for (const Mark *mark = KINDS[i].marks; mark->bytes; mark++)
            if (has_mark(head, size, *mark))
                return _(KINDS[i].cause);
    return NULL;
}
