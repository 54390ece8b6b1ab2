/* One target for each reader of files: PREFIX steers the input to it. Whatever is read must be
 * valid text and valid positions. */
#include "point-file.h"

#include <stdint.h>

#ifndef PREFIX
#define PREFIX ""
#endif

typedef struct {
    OblPointSink sink;
    guint n_extras;
} Inspector;

static void assert_text(const char *text) {
    g_assert_true(g_utf8_validate(text, -1, NULL));
}

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    assert_text(info->description);
    for (guint *count = &((Inspector *)sink)->n_extras; info->extra_titles[*count]; ++*count)
        assert_text(info->extra_titles[*count]);
    return true;
}

static bool take_row(OblPointSink *sink, const OblRow *row, GError **error) {
    g_assert_true(obl_position_is_valid(&row->reading->position));
    assert_text(row->name ? row->name : "");
    for (guint i = 0; i < ((Inspector *)sink)->n_extras; i++)
        assert_text(row->extras[i]);
    return true;
}

static void report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    assert_text(text);
}

static void append_to_tar(GString *tar, const char *name, const char *text) {
    char header[512] = {[156] = '0', [257] = 'u', 's', 't', 'a', 'r', 0, '0', '0'};
    unsigned sum = 8 * ' ';
    g_strlcpy(header, name, 100);
    g_snprintf(header + 124, 12, "%011o", (unsigned)strlen(text));
    for (size_t i = 0; i < sizeof header; i++)
        sum += (guchar)header[i];
    g_snprintf(header + 148, 8, "%07o", sum);
    g_string_append(g_string_append_len(tar, header, sizeof header), text);
    while (tar->len % sizeof header)
        g_string_append_c(tar, '\0');
}

/* Each line becomes a part, in a tar file: zip's checksums would stop every change. */
static void pack_workbook(GString *bytes) {
    static const char *const NAMES[] = {"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/f",
                                        "xl/t", "xl/s"};
    g_auto(GStrv) parts = g_strsplit(bytes->str + strlen(PREFIX), "\n", G_N_ELEMENTS(NAMES));
    g_string_truncate(bytes, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES) && parts[i]; i++)
        append_to_tar(bytes, NAMES[i], parts[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const COLUMNS[] = {
        NULL, NULL,        NULL, "name,name,lat,lat,lon,lon,h", NULL, "x=2,y=3,z=4,lat=9,lon=1",
        NULL, "-,position"};
    g_autoptr(GString) bytes =
        g_string_append_len(g_string_new(PREFIX), (const char *)data, (gssize)size);
    if (g_str_equal(PREFIX, "workbook"))
        pack_workbook(bytes);
    g_autoptr(GError) error = NULL;
    Inspector inspector = {{begin, take_row, report}};
    OblFileOptions options = {.columns = COLUMNS[size % 8], .values_only = size % 3 == 0};
    gint64 line;
    if (!obl_read_point_bytes(bytes->str, bytes->len, &options, &inspector.sink, &line, &error))
        assert_text(error->message);
    return 0;
}
