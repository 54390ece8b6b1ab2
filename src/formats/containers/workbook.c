#include "workbook.h"

#include "cell-formats.h"
#include "xml-part.h"

#include <glib/gi18n.h>

#define MOST_SHEETS 10000

typedef struct {
    GHashTable *sheets; /* their parts, by id */
    char *strings, *styles;
} Relations;

static bool read_relations(const OblArchive *archive, Relations *relations, GError **error) {
    g_autoptr(OblXmlPart) part = obl_part_open(archive, "xl/_rels/workbook.xml.rels");
    while (obl_part_next(part, -1)) {
        g_autofree char *path = g_canonicalize_filename(obl_part_attribute(part, "Target"), "/xl");
        const char *type = obl_part_attribute(part, "Type");
        char **single = g_str_has_suffix(type, "/sharedStrings") ? &relations->strings
                        : g_str_has_suffix(type, "/styles")      ? &relations->styles
                                                                 : NULL;
        if (single && !*single)
            *single = g_strdup(path + 1);
        else if (g_str_has_suffix(type, "/worksheet") &&
                 g_hash_table_size(relations->sheets) < MOST_SHEETS)
            g_hash_table_insert(relations->sheets, g_strdup(obl_part_attribute(part, "Id")),
                                g_strdup(path + 1));
    }
    return obl_part_check(part, error);
}

static void add_sheet(OblWorkbook *self, OblXmlPart *part, GHashTable *parts) {
    const char *path = g_hash_table_lookup(parts, obl_part_attribute(part, "id"));
    if (!path || self->sheets->len == MOST_SHEETS)
        return;
    OblSheetEntry sheet = {g_strdup(obl_part_attribute(part, "name")), g_strdup(path)};
    sheet.is_hidden = strstr(obl_part_attribute(part, "state"), "idden"); /* or veryHidden */
    g_array_append_val(self->sheets, sheet);
}

static bool read_index(OblWorkbook *self, GHashTable *parts, GError **error) {
    g_autoptr(OblXmlPart) part = obl_part_open(self->archive, OBL_WORKBOOK_PART);
    while (obl_part_next(part, -1)) {
        if (obl_part_is(part, "sheet"))
            add_sheet(self, part, parts);
        else if (obl_part_is(part, "workbookPr"))
            self->from_1904 |= obl_part_flag(part, "date1904");
        else if (obl_part_is(part, "calcPr"))
            self->is_uncalculated = obl_part_flag(part, "fullCalcOnLoad");
    }
    return obl_part_check(part, error) &&
           (self->sheets->len > 0 || obl_refuse(error, INVALID, _("The workbook has no sheets")));
}

static bool read_strings(OblWorkbook *self, const char *name, GError **error) {
    g_autoptr(OblXmlPart) part = obl_part_open(self->archive, name);
    while (obl_part_next(part, -1)) {
        if (!obl_part_is(part, "si"))
            continue;
        g_array_append_vals(self->starts, &(guint32){(guint32)self->strings->len}, 1);
        obl_part_append_string(part, self->strings);
        g_string_append_c(self->strings, '\0');
    }
    return obl_part_check(part, error);
}

static gpointer format_id(OblXmlPart *part) {
    return GINT_TO_POINTER((int)strtol(obl_part_attribute(part, "numFmtId"), NULL, 10));
}

static bool read_styles(OblWorkbook *self, const char *name, GError **error) {
    g_autoptr(OblXmlPart) part = obl_part_open(self->archive, name);
    g_autoptr(GHashTable) own = g_hash_table_new(NULL, NULL);
    bool of_cells = false;
    while (obl_part_next(part, -1)) {
        if (obl_part_depth(part) == 1)
            of_cells = obl_part_is(part, "cellXfs");
        gpointer id = format_id(part), known;
        if (obl_part_is(part, "numFmt")) {
            OblCellFormat format = obl_cell_format_of(obl_part_attribute(part, "formatCode"));
            g_hash_table_insert(own, id, GINT_TO_POINTER(format));
        } else if (of_cells && obl_part_is(part, "xf")) {
            guint8 format = g_hash_table_lookup_extended(own, id, NULL, &known)
                                ? (guint8)GPOINTER_TO_INT(known)
                                : (guint8)obl_built_in_cell_format(GPOINTER_TO_INT(id));
            g_byte_array_append(self->formats, &format, 1);
        }
    }
    return obl_part_check(part, error);
}

static void clear_sheet(gpointer sheet) {
    g_free(((OblSheetEntry *)sheet)->name);
    g_free(((OblSheetEntry *)sheet)->part);
}

OblWorkbook *obl_workbook_new(const OblArchive *archive, GError **error) {
    g_autoptr(OblWorkbook) self = g_new(OblWorkbook, 1);
    *self =
        (OblWorkbook){archive, g_array_new(FALSE, FALSE, sizeof(OblSheetEntry)), g_string_new(NULL),
                      g_array_new(FALSE, FALSE, sizeof(guint32)), g_byte_array_new()};
    g_array_set_clear_func(self->sheets, clear_sheet);
    g_autoptr(GHashTable) parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Relations relations = {parts};
    /* Some writers name a part for the strings, and leave it out where there are none. */
    bool is_read = read_relations(archive, &relations, error) && read_index(self, parts, error) &&
                   (!relations.strings || obl_archive_find(archive, relations.strings) < 0 ||
                    read_strings(self, relations.strings, error)) &&
                   (!relations.styles || read_styles(self, relations.styles, error));
    g_free(relations.strings);
    g_free(relations.styles);
    return is_read ? g_steal_pointer(&self) : NULL;
}

void obl_workbook_free(OblWorkbook *self) {
    g_array_unref(self->sheets);
    g_string_free(self->strings, TRUE);
    g_array_unref(self->starts);
    g_byte_array_unref(self->formats);
    g_free(self);
}
