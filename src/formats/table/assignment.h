/* The work of giving each column a meaning by its heading. */
#pragma once

#include "layout.h"

typedef struct {
    const OblImport *import;
    const OblPhrase *headings;
    const GPtrArray *rows;
    bool by_user;
    OblLayout *layout;
} OblAssignment;

/* The axis of `frame` that the heading names, or -1. */
int obl_heading_axis(const OblPhrase *heading, OblFrame frame);

/* Whether most of the column's cells are numbers, or whole numbers. */
bool obl_holds_numbers(const OblAssignment *job, int column, bool whole);

/* The column, with those after it that belong to the same value. */
OblSpan obl_span_at(const OblAssignment *job, int column);

/* Adds what the heading and other columns say of an axis: unit, hemisphere, kind of height. */
void obl_qualify_axis(const OblAssignment *job, OblColumnSet *set, int axis);

/* The best column for each axis of `frame`. Two that are equally good are refused. */
bool obl_gather_axes(const OblAssignment *job, OblFrame frame, OblColumnSet *set, GError **error);

/* For a set without a height: takes Z if `z_is_free`, and refuses a heading that may be one. */
bool obl_find_height(const OblAssignment *job, OblColumnSet *set, bool z_is_free, GError **error);
