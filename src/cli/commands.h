/* The commands, and what they share. All text is written as UTF-8. */
#pragma once

#include "arguments.h"
#include "messages.h"
#include "section.h"
#include "shifting.h"

OblExit obl_run_convert(const OblArguments *arguments);
OblExit obl_run_explain(const OblArguments *arguments);
OblExit obl_run_exercises(const OblArguments *arguments);
OblExit obl_run_check(const OblArguments *given);
OblExit obl_run_figure(const OblArguments *arguments);
OblExit obl_run_ellipsoids(const OblArguments *arguments);
OblExit obl_run_systems(const OblArguments *arguments);
OblExit obl_run_identify(const OblArguments *arguments);

/* What convert prints for one position without --to. */
OblExit obl_print_every_frame(const OblArguments *arguments, const OblSolution *solution);

/* Its lines on the uncertainty, as remarks, for a form that has no room for them. */
void obl_tell_of_uncertainty(const OblArguments *arguments, const OblSolution *solution);

/* To --output or standard output. */
OblExit obl_deliver(const OblArguments *arguments, const char *text);

/* The cause if the call needs an origin for a position in `frame`; else NULL. */
const char *obl_missing_origin(const OblArguments *arguments, OblFrame frame);

/* As obl_find_position(), for a position on the command line. */
bool obl_read_argument(const char *text, const OblReadOptions *options, OblReading *reading,
                       char **remark, GError **error);

/* Reads the words as one position, and prints what there is to say of it. */
OblExit obl_solve_words(const OblArguments *arguments, OblSolution *solution);

/* The same, but `settings` takes on the datum and epoch that the words state, and `shift` is the
 * change that the call asks for; see `has_change`. The solution is the point before it. Nothing is
 * said of the shift: see obl_tell_of_shift(). */
OblExit obl_solve_and_shift(OblArguments *settings, OblSolution *solution, OblShift *shift);

/* A sink that prints faults and remarks as FILE:LINE: cause. A command supplies `begin`, `row` and
 * `pause`, and sets `status` for an error that is the call's fault. */
typedef struct {
    OblPointSink sink;
    const OblArguments *arguments;
    char *name;
    OblExit status;
    GString *log; /* gets the first faults and remarks too; or NULL */
} OblFileRun;

/* Says how the file is read, unless there is nothing to say. */
void obl_tell_reading(OblFileRun *run, const OblFileInfo *info);

/* For a file to convert, so that --from reads back what --to wrote. */
OblFileOptions obl_file_options_of(const OblArguments *arguments);

/* Reads --input or standard input. False, with the cause printed, if that broke off. */
bool obl_run_file(OblFileRun *run, const OblFileOptions *options);

/* As obl_solve_and_shift(), for explain and figure. `section->shift` is set to `shift` if there is
 * one to show: the change asked for, or else the way to or from a grid's own datum. */
OblExit obl_solve_for_figure(OblArguments *settings, OblSolution *solution, OblShift *shift,
                             OblSectionOptions *section);
