#include "waiting-rows.h"

#include "cells.h"
#include "degrees.h"
#include "text-room.h"

bool obl_waiting_rows_convert(const OblWaitingRows *self, OblFrame frame) {
    OblFrame target = self->options->frame;
    return (frame == OBL_FRAME_ECEF && target == OBL_FRAME_LLA) ||
           (frame == OBL_FRAME_LLA && target == OBL_FRAME_ECEF);
}

void obl_waiting_rows_add(OblWaitingRows *self, const OblPosition *position, const OblRow *row,
                          GString *text) {
    const OblWriterOptions *options = self->options;
    bool is_table = options->form != OBL_FORM_VALUES;
    if (is_table && options->has_names) {
        obl_append_cell(self->cells, row->name ? row->name : "", self->separator);
        g_string_append_c(self->cells, self->separator);
    }
    self->rows[self->count].name_end = self->cells->len;
    for (int i = 0; is_table && options->extra_titles[i]; i++) {
        g_string_append_c(self->cells, self->separator);
        obl_append_cell(self->cells, row->extras[i], self->separator);
    }
    self->rows[self->count].extras_end = self->cells->len;
    self->rows[self->count].position = *position;
    if (++self->count == OBL_MOST_WAITING)
        obl_waiting_rows_write(self, text);
}

static void convert(const OblEllipsoid *ellipsoid, OblPosition *position) {
    double *value = position->value;
    if (position->frame == OBL_FRAME_ECEF) {
        OblGeodetic to = obl_geodetic_from_ecef(ellipsoid, (OblEcef){value[0], value[1], value[2]});
        *position = (OblPosition){OBL_FRAME_LLA, {to.lat, to.lon, to.h}};
    } else {
        OblEcef to = obl_ecef_from_geodetic(
            ellipsoid, (OblGeodetic){value[0], obl_wrap_longitude(value[1]), value[2]});
        *position = (OblPosition){OBL_FRAME_ECEF, {to.x, to.y, to.z}};
    }
}

static char *copy_cells(char *out, const GString *cells, gsize start, gsize end) {
    if (end > start)
        memcpy(out, cells->str + start, end - start);
    return out + (end - start);
}

void obl_waiting_rows_write(OblWaitingRows *self, GString *text) {
    const OblWriterOptions *options = self->options;
    for (int i = 0; i < self->count; i++)
        if (self->rows[i].position.frame != options->frame)
            convert(&options->reference.ellipsoid, &self->rows[i].position);
    char *end = obl_text_room(text, self->cells->len + (gsize)self->count * 3 * OBL_VALUE_SIZE);
    for (int i = 0; i < self->count; i++) {
        gsize start = i > 0 ? self->rows[i - 1].extras_end : 0;
        end = copy_cells(end, self->cells, start, self->rows[i].name_end);
        end = obl_write_position(end, &self->rows[i].position, &options->format, self->separator);
        end = copy_cells(end, self->cells, self->rows[i].name_end, self->rows[i].extras_end);
        *end++ = '\n';
    }
    obl_text_end_at(text, end);
    g_string_truncate(self->cells, 0);
    self->count = 0;
}
