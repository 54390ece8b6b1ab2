#include "sheet.h"

#include "cell-formats.h"
#include "cells.h"
#include "unpacked-size.h"
#include "xml-part.h"

#include <math.h>

#define LAST_ROW 1048576
#define NO_RESULT "#UNCALCULATED"

struct OblSheet {
    const OblWorkbook *workbook;
    OblPointSink *sink;
    OblXmlPart *part;
    GString *text, *stored, *cell;
    size_t taken; /* of the text */
    gint64 n_made, row, n_lines;
    int width; /* of the widest row so far */
    bool told_of_formula, told_of_hidden, points_are_decimal;
};

OblSheet *obl_sheet_open(const OblWorkbook *workbook, guint index, OblPointSink *sink) {
    const char *name = g_array_index(workbook->sheets, OblSheetEntry, index).part;
    OblSheet *self = g_new(OblSheet, 1);
    *self = (OblSheet){workbook,
                       sink,
                       obl_part_open(workbook->archive, name),
                       g_string_new(NULL),
                       g_string_new(NULL),
                       g_string_new(NULL),
                       .points_are_decimal = true};
    return self;
}

const bool *obl_sheet_points_are_decimal(const OblSheet *self) {
    return &self->points_are_decimal;
}

/* Text such as 1.234, whose point may mark thousands. */
static bool may_be_grouped(const char *text) {
    text += strspn(text, " +-");
    size_t digits = strspn(text, "0123456789");
    return digits >= 1 && digits <= 3 && text[digits] == '.' &&
           strspn(text + digits + 1, "0123456789") == 3 && text[digits + 4] != '.';
}

void obl_sheet_free(OblSheet *self) {
    obl_part_free(self->part);
    g_string_free(self->text, TRUE);
    g_string_free(self->stored, TRUE);
    g_string_free(self->cell, TRUE);
    g_free(self);
}

static void remark_once(OblSheet *self, bool *is_told, const char *text) {
    if (self->sink && !*is_told)
        self->sink->report(self->sink, self->row, text, false);
    *is_told = true;
}

static bool refuse_row(const OblSheet *self, GError **error) {
    return obl_refuse(error, INVALID, _("The workbook is damaged in row %lld"),
                      (long long)self->row);
}

/* False if it names a string that the workbook lacks. */
static bool spell_value(OblSheet *self, const char *type, guint64 style) {
    const OblWorkbook *book = self->workbook;
    const char *stored = self->stored->str;
    char *end;
    double value = g_ascii_strtod(stored, &end);
    if (g_str_equal(type, "s")) {
        if (*end || !(value >= 0 && value < book->starts->len))
            return false;
        g_string_append(self->cell,
                        book->strings->str + g_array_index(book->starts, guint32, (guint)value));
    } else if (g_str_equal(type, "b")) {
        g_string_append(self->cell, value != 0 ? "TRUE" : "FALSE");
    } else if ((!*type || g_str_equal(type, "n")) && !*end && isfinite(value)) {
        obl_append_cell_number(self->cell, value,
                               style < book->formats->len ? book->formats->data[style]
                                                          : OBL_CELL_NUMBER,
                               book->from_1904);
    } else {
        obl_part_unescape(g_string_append(self->cell, stored), 0);
    }
    return true;
}

static bool read_cell(OblSheet *self) {
    OblXmlPart *part = self->part;
    char type[16];
    g_strlcpy(type, obl_part_attribute(part, "t"), sizeof type);
    guint64 style = g_ascii_strtoull(obl_part_attribute(part, "s"), NULL, 10);
    bool has_formula = false;
    g_string_truncate(self->stored, 0);
    g_string_truncate(self->cell, 0);
    for (int depth = obl_part_depth(part); obl_part_next(part, depth);) {
        if (obl_part_is(part, "v"))
            obl_part_append_text(part, self->stored);
        else if (obl_part_is(part, "is"))
            obl_part_append_string(part, self->cell);
        else
            has_formula |= obl_part_is(part, "f");
    }
    /* Programs that cannot calculate store nothing, or 0. */
    bool lacks_result =
        self->stored->len + self->cell->len == 0
            ? !g_str_equal(type, "str")
            : self->workbook->is_uncalculated && g_str_equal(self->stored->str, "0");
    if (!has_formula || !lacks_result) {
        bool is_known = self->stored->len == 0 || spell_value(self, type, style);
        if (*type && !g_str_equal(type, "n") && may_be_grouped(self->cell->str))
            self->points_are_decimal = false;
        return is_known;
    }
    remark_once(self, &self->told_of_formula,
                _("Formulas without a stored result, as here, have no value. Open the workbook in "
                  "a spreadsheet program, recalculate it and save it."));
    g_string_assign(self->cell, NO_RESULT);
    return true;
}

/* From 0, by a reference such as AB12. All columns past the limit count as the first of them. */
static int column_of(const char *reference, int next) {
    int number = 0;
    for (; g_ascii_isalpha(*reference) && number <= OBL_MAX_COLUMNS; reference++)
        number = 26 * number + g_ascii_toupper(*reference) - 'A' + 1;
    return MIN(number > 0 ? number - 1 : next, OBL_MAX_COLUMNS);
}

/* A lone cell above the table may be a comment, such as a recorded reference. */
static void append_text(GString *out, char *text, bool may_be_comment) {
    g_strdelimit(text, "\t\r\n", ' ');
    if (text[strspn(text, " ")] != '"' && (may_be_comment || !obl_comment_length(text))) {
        g_string_append(out, text);
        return;
    }
    g_string_append_c(out, '"');
    for (; *text; text++)
        g_string_append_len(out, *text == '"' ? "\"\"" : text, 1 + (*text == '"'));
    g_string_append_c(out, '"');
}

static void repeat(GString *out, char character, gint64 count) {
    for (; count > 0; count--)
        g_string_append_c(out, character);
}

static bool add_cells(OblSheet *self, GError **error) {
    OblXmlPart *part = self->part;
    GString *out = self->text;
    size_t start = out->len;
    g_autofree char *comment = NULL;
    int column = -1, last = 0;
    for (int depth = obl_part_depth(part); obl_part_next(part, depth);) {
        if (!obl_part_is(part, "c"))
            continue;
        int before = column;
        column = column_of(obl_part_attribute(part, "r"), column + 1);
        if ((column <= before && column < OBL_MAX_COLUMNS) || !read_cell(self))
            return obl_part_check(part, error) && refuse_row(self, error);
        if (self->cell->len == 0 || out->len - start > OBL_MAX_LINE_BYTES)
            continue;
        repeat(out, '\t', column - last);
        append_text(out, self->cell->str, false);
        if (column == 0 && obl_comment_length(self->cell->str))
            comment = g_strdup(self->cell->str);
        last = column;
    }
    if (last < OBL_MAX_COLUMNS)
        self->width = MAX(self->width, last + 1);
    if (comment && last == 0 && self->width == 1)
        append_text(g_string_truncate(out, start), comment, true);
    else if (out->len > start)
        repeat(out, '\t', self->width - 1 - last);
    return obl_part_check(part, error);
}

static bool add_row(OblSheet *self, GError **error) {
    const char *number = obl_part_attribute(self->part, "r");
    self->row = *number ? g_ascii_strtoll(number, NULL, 10) : self->row + 1;
    if (self->row <= self->n_lines || self->row > LAST_ROW)
        return refuse_row(self, error);
    bool is_hidden = obl_part_flag(self->part, "hidden");
    repeat(self->text, '\n', self->row - 1 - self->n_lines);
    size_t start = self->text->len;
    if (!add_cells(self, error))
        return false;
    if (is_hidden && self->text->len > start)
        remark_once(self, &self->told_of_hidden,
                    _("Rows that are hidden or filtered out, as here, are read too."));
    g_string_append_c(self->text, '\n');
    self->n_lines = self->row;
    return true;
}

gssize obl_sheet_read(gpointer data, char *into, size_t room, GError **error) {
    OblSheet *self = data;
    if (self->taken == self->text->len) {
        g_string_truncate(self->text, self->taken = 0);
        while (self->text->len < room && obl_part_next(self->part, -1))
            if (obl_part_is(self->part, "row") && !add_row(self, error))
                return -1;
        if (!obl_part_check(self->part, error) ||
            !obl_require_unpacked_size(self->n_made += (gint64)self->text->len, error))
            return -1;
    }
    size_t count = MIN(room, self->text->len - self->taken);
    memcpy(into, self->text->str + self->taken, count);
    self->taken += count;
    return (gssize)count;
}
