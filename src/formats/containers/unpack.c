#include "unpack.h"

#include "encoding.h"
#include "gzip.h"
#include "layout.h"
#include "sheet.h"
#include "signatures.h"

#include <glib/gi18n.h>

#define DEEPEST 3
#define MOST_PROBED 20
#define MOST_TITLE_ROWS 50
#define MOST_NAMED 12

static bool read_from(OblUnpacking self, OblReadFunc read, gpointer source, const char *encoding,
                      GError **error) {
    g_autoptr(OblLines) lines =
        obl_lines_new_from(read, source, encoding ? obl_encoding_named(encoding) : NULL);
    self.depth++;
    return obl_unpack(self, lines, -1, error);
}

static OblUnpacking for_probing(OblUnpacking self) {
    self.take = self.probe;
    self.members = self.sheets = NULL;
    return self;
}

static bool is_probing(const OblUnpacking *self) {
    return self->take == self->probe;
}

/* In quotes, without the one at `left_out`. */
static char *list_names(const GPtrArray *names, int left_out) {
    GString *list = g_string_new(NULL);
    for (int i = 0; i < (int)MIN(names->len, MOST_NAMED); i++) {
        if (i == left_out)
            continue;
        g_string_append(list, list->len ? ", " : "");
        g_string_append_printf(list, _("“%s”"), (const char *)names->pdata[i]);
    }
    return g_string_free(g_string_append(list, names->len > MOST_NAMED ? ", …" : ""), FALSE);
}

static void offer(OblParts *parts, const GPtrArray *names, int chosen) {
    if (!parts || parts->names)
        return;
    *parts = (OblParts){g_ptr_array_new_with_free_func(g_free), chosen};
    for (guint i = 0; i < names->len; i++)
        g_ptr_array_add(parts->names, g_strdup(names->pdata[i]));
}

/* By its name, its name in another case or without the folder, or its number from 1; else -1. */
static int find_named(const GPtrArray *names, const char *wanted) {
    guint index;
    if (g_ptr_array_find_with_equal_func((GPtrArray *)names, wanted, g_str_equal, &index))
        return (int)index;
    int found = -1, count = 0;
    g_autofree char *key = g_utf8_casefold(wanted, -1), *ending = g_strconcat("/", key, NULL);
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *name = g_utf8_casefold(names->pdata[i], -1);
        if ((g_str_equal(name, key) || g_str_has_suffix(name, ending)) && count++ == 0)
            found = (int)i;
    }
    guint64 number;
    if (count == 0 && g_ascii_string_to_unsigned(wanted, 10, 0, names->len, &number, NULL))
        return (int)number - 1;
    return count == 1 ? found : -1;
}

static char *add_to_preface(const OblUnpacking *self, const char *chosen, const char *others) {
    return g_strstrip(g_strjoin(" ", self->preface ? self->preface : "", chosen, others, NULL));
}

/* Puts the part's name, and the advice on the others, around the cause. Yields false. */
static bool blame(const char *name, const char *others, GError **error) {
    if (!error)
        return false;
    g_autofree char *cause = (*error)->message;
    (*error)->message = g_strconcat(name, ": ", cause, others ? ". " : NULL, others, NULL);
    return false;
}

static bool read_sheet(OblUnpacking self, const OblWorkbook *workbook, guint index,
                       GError **error) {
    g_autoptr(OblSheet) sheet =
        obl_sheet_open(workbook, index, is_probing(&self) ? NULL : self.sink);
    OblFileOptions options = *self.options;
    options.points_are_decimal = obl_sheet_points_are_decimal(sheet);
    self.options = &options;
    self.has_sheet = true;
    return read_from(self, obl_sheet_read, sheet, "UTF-8", error);
}

static bool has_headings(const OblUnpacking *self, OblLines *lines, GError **error) {
    const OblLine *line;
    for (int i = 0; i <= MOST_TITLE_ROWS && (line = obl_lines_next(lines)); i++)
        if (obl_may_be_header(line->text))
            return true;
    return false;
}

/* The first visible sheet with points under headings, since a cover's numbers can pass for points;
 * else the first with points; else the first. */
static int choose_sheet(const OblUnpacking *self, const OblWorkbook *workbook) {
    OblUnpacking for_headings = *self;
    for_headings.probe = has_headings;
    int first = -1, first_with_points = -1;
    guint count = workbook->sheets->len > 1 ? MIN(workbook->sheets->len, MOST_PROBED) : 0;
    for (guint i = 0; i < count; i++) {
        if (g_array_index(workbook->sheets, OblSheetEntry, i).is_hidden)
            continue;
        first = first < 0 ? (int)i : first;
        if (!read_sheet(for_probing(*self), workbook, i, NULL))
            continue;
        if (read_sheet(for_probing(for_headings), workbook, i, NULL))
            return (int)i;
        first_with_points = first_with_points < 0 ? (int)i : first_with_points;
    }
    return MAX(MAX(first, first_with_points), 0);
}

static bool read_workbook(OblUnpacking self, const OblArchive *archive, GError **error) {
    g_autoptr(OblWorkbook) workbook = obl_workbook_new(archive, error);
    if (!workbook)
        return false;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < workbook->sheets->len; i++)
        g_ptr_array_add(names, g_array_index(workbook->sheets, OblSheetEntry, i).name);
    const char *wanted = self.options->sheet;
    int index = wanted ? find_named(names, wanted) : choose_sheet(&self, workbook);
    offer(self.sheets, names, index);
    g_autofree char *list = list_names(names, index);
    if (index < 0)
        return obl_refuse(error, INVALID, _("There is no sheet “%s”; the workbook has %s"), wanted,
                          list);
    g_autofree char *chosen =
        g_strdup_printf(_("From the sheet “%s”."), (char *)names->pdata[index]);
    g_autofree char *others =
        wanted || !*list ? NULL : g_strdup_printf(_("Not read: %s; choose with --sheet."), list);
    g_autofree char *preface = add_to_preface(&self, chosen, others);
    self.preface = preface;
    return read_sheet(self, workbook, (guint)index, error) ||
           blame(names->pdata[index], others, error);
}

/* For g_free(); NULL if the member has no .prj file of the same name. */
static char *read_prj(const OblArchive *archive, const char *name) {
    const char *dot = strrchr(name, '.');
    g_autofree char *other = dot ? g_strdup_printf("%.*s.prj", (int)(dot - name), name) : NULL;
    int index = other ? obl_archive_find(archive, other) : -1;
    g_autoptr(OblMember) member = index < 0 ? NULL : obl_member_open(archive, index, NULL);
    if (!member)
        return NULL;
    char *text = g_malloc0(OBL_LONGEST_PRJ + 1);
    obl_member_read(member, text, OBL_LONGEST_PRJ, NULL);
    return text;
}

static bool read_member(OblUnpacking self, const OblArchive *archive, const char *name,
                        GError **error) {
    g_autofree char *prj = read_prj(archive, name);
    guint index = 0;
    g_ptr_array_find(archive->names, name, &index);
    g_autoptr(OblMember) member = obl_member_open(archive, (int)index, error);
    self.prj = prj;
    self.has_member = true;
    return member && read_from(self, obl_member_read, member, self.options->encoding, error);
}

/* Without what a desktop adds, and what only goes with another file. */
static GPtrArray *list_candidates(const OblArchive *archive) {
    g_autoptr(GRegex) other =
        g_regex_new("(^|/)(\\.|__MACOSX/|Thumbs\\.db$)|\\.(prj|cpg|shx|dbf|png|jpe?g|gif|dae)$",
                    G_REGEX_CASELESS, 0, NULL);
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < archive->names->len; i++)
        if (!g_regex_match(other, archive->names->pdata[i], 0, NULL))
            g_ptr_array_add(names, archive->names->pdata[i]);
    return names;
}

/* A KMZ file's main document, or the only member with points; else -1. */
static int choose_member(const OblUnpacking *self, const OblArchive *archive,
                         const GPtrArray *names) {
    guint main_document;
    if (names->len == 1)
        return 0;
    if (g_ptr_array_find_with_equal_func((GPtrArray *)names, "doc.kml", g_str_equal,
                                         &main_document))
        return (int)main_document;
    /* Archives within archives would multiply the work. */
    if (names->len > MOST_PROBED || is_probing(self))
        return -1;
    int found = -1, count = 0;
    for (guint i = 0; i < names->len && count < 2; i++)
        if (read_member(for_probing(*self), archive, names->pdata[i], NULL) && count++ == 0)
            found = (int)i;
    return count == 1 ? found : -1;
}

static bool read_archive(OblUnpacking self, const OblArchive *archive, GError **error) {
    g_autoptr(GPtrArray) names = list_candidates(archive);
    if (names->len == 0)
        return obl_refuse(error, INVALID, _("The archive holds no file of points"));
    const char *wanted = self.has_member ? NULL : self.options->member;
    int index = wanted ? find_named(names, wanted) : choose_member(&self, archive, names);
    offer(self.members, names, index);
    g_autofree char *list = list_names(names, index);
    if (index < 0 && wanted)
        return obl_refuse(error, INVALID, _("There is no one file “%s”; the archive holds %s"),
                          wanted, list);
    if (index < 0 && self.has_member)
        return obl_refuse(error, INVALID, _("This archive lies within another; unpack it first"));
    if (index < 0)
        return obl_refuse(error, INVALID, _("The archive holds %s; choose one with --member"),
                          list);
    const char *name = names->pdata[index];
    g_autofree char *chosen = g_strdup_printf(_("From “%s” in the archive."), name);
    g_autofree char *others =
        wanted || !*list ? NULL : g_strdup_printf(_("Not read: %s; choose with --member."), list);
    g_autofree char *preface = add_to_preface(&self, chosen, others);
    self.preface = preface;
    return read_member(self, archive, name, error) || blame(name, others, error);
}

static bool require_no_other_document(const OblArchive *archive, GError **error) {
    static const struct {
        const char *part, *cause;
    } KINDS[] = {
        {"xl/workbook.bin", N_("This is a binary workbook (XLSB); save it as XLSX or CSV")},
        {"Index/Document.iwa", N_("This is a Numbers or Pages file; export it as XLSX or CSV")},
        {"[Content_Types].xml",
         N_("This is an Office document, but no workbook; copy its table and paste that")},
        {"content.xml",
         N_("This is an OpenDocument file such as an ODS spreadsheet; save it as XLSX or CSV")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(KINDS); i++)
        if (obl_archive_find(archive, KINDS[i].part) >= 0)
            return obl_refuse(error, INVALID, "%s", _(KINDS[i].cause));
    return true;
}

static bool take_text(const OblUnpacking *self, OblLines *lines, GError **error) {
    size_t size;
    const char *head = obl_lines_head(lines, &size), *cause = obl_foreign_file_cause(head, size);
    if (!obl_lines_check(lines, error))
        return false;
    if (cause)
        return obl_refuse(error, INVALID, "%s", cause);
    if (self->options->sheet && !self->has_sheet)
        return obl_refuse(error, INVALID, _("This is no workbook, so it has no sheet to choose"));
    if (self->options->member && !self->has_member)
        return obl_refuse(error, INVALID, _("This is no archive, so it has no file to choose"));
    return self->take(self, lines, error);
}

bool obl_unpack(OblUnpacking self, OblLines *lines, int descriptor, GError **error) {
    size_t size;
    const char *head = obl_lines_head(lines, &size);
    OblPacking packing = obl_packing_of(head, size);
    if (packing == OBL_UNPACKED)
        return take_text(&self, lines, error);
    if (self.depth == DEEPEST)
        return obl_refuse(error, INVALID,
                          _("This file is packed more than three times; unpack it first"));
    if (packing == OBL_PACKED_GZIP) {
        g_autoptr(OblGzip) gzip = obl_gzip_new(lines, descriptor, error);
        return gzip && read_from(self, obl_gzip_read, gzip, self.options->encoding, error);
    }
    g_autoptr(OblArchive) archive = obl_archive_new(
        lines, descriptor, self.sink->pause ? obl_pause_sink : NULL, self.sink, error);
    if (archive && obl_archive_find(archive, OBL_WORKBOOK_PART) >= 0)
        return read_workbook(self, archive, error);
    return archive && require_no_other_document(archive, error) &&
           read_archive(self, archive, error);
}
