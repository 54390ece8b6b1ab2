/* The columns of a map grid: which they are, on which grid, and in which order. */
#pragma once

#include "assignment.h"
#include "record.h"

/* Whether the headings name both axes of a grid in a way that fits no other frame. */
bool obl_headings_name_grid(const OblPhrase *headings, int count);

/* Adds a set, if the headings name one. `with_xy` lets X, Y and Z count. */
bool obl_assign_grid(const OblAssignment *job, bool with_xy, bool *found, GError **error);

/* Looks beside the grid's columns of a table without a header. */
void obl_guess_zone_columns(const OblImport *import, const GPtrArray *rows, OblLayout *layout);

/* Whether the file itself names a map grid, in a statement or a .prj file. */
bool obl_file_names_grid(const OblImport *import, const OblStated *stated);

/* Whether most of the set's values lie in the area of the grid that is known, in either order. */
bool obl_sample_lies_in_grid(const OblImport *import, const GPtrArray *rows,
                             const OblColumnSet *set, const OblStated *stated);

/* The last step of a layout: refuses a grid that is not known, and decides the order. */
bool obl_settle_grid(OblImport *import, const GPtrArray *rows, OblLayout *layout, GError **error);

/* Puts a row's numbers on their grid. `system` is the one that holds for the row, or NULL. */
bool obl_record_place(OblRecord *record, const OblSystem *system, OblReading *reading,
                      GError **error);
