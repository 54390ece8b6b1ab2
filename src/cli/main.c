#include "commands.h"

#include "program-paths.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

static const struct {
    const char *name;
    OblCommandId id;
    OblExit (*run)(const OblArguments *arguments);
    const char *operands, *summary;
} COMMANDS[] = {
    {"convert", OBL_CONVERT, obl_run_convert, "[POSITION | --input FILE]",
     N_("Convert a position, a file, or standard input")},
    {"explain", OBL_EXPLAIN, obl_run_explain, "POSITION", N_("Show a conversion step by step")},
    {"check", OBL_CHECK, obl_run_check, "(POSITION_A POSITION_B | --input FILE [--against FILE])",
     N_("Compare two positions and name the likely mistake")},
    {"figure", OBL_FIGURE, obl_run_figure, "POSITION --output FILE",
     N_("Draw the section or the globe")},
    {"exercises", OBL_EXERCISES, obl_run_exercises, "--task TASK [--output FILE] [--key FILE]",
     N_("Make a sheet for each student, and the key")},
    {"ellipsoids", OBL_ELLIPSOIDS, obl_run_ellipsoids, "", N_("List the named ellipsoids")},
    {"systems", OBL_SYSTEMS, obl_run_systems, "[WORDS] [--near POSITION]",
     N_("Search the grids and datums by name, code or country")},
    {"identify", OBL_IDENTIFY, obl_run_identify, "\"EASTING NORTHING\" --near POSITION",
     N_("Find the grids that put two numbers near a place")},
};

static void print_usage(FILE *stream) {
    fprintf(stream, "%s\n\n", _("Usage: oblate-cli COMMAND [OPTIONS]"));
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
        fprintf(stream, "  %-12s%s\n", COMMANDS[i].name, _(COMMANDS[i].summary));
    fprintf(stream, "\n%s\n  oblate-cli convert 4146524.660 613137.825 4791516.962\n",
            _("“oblate-cli COMMAND --help” lists a command’s options. For example:"));
}

/* GLib's own handler would put question marks for all beyond ASCII in the C locale. */
static void print_as_it_is(const char *text) {
    fputs(text, stdout);
}

int main(int argc, char **argv) {
    /* Messages follow the locale; numbers never do. */
    setlocale(LC_ALL, "");
    setlocale(LC_NUMERIC, "C");
    obl_bind_translations();
    g_set_print_handler(print_as_it_is);
    signal(SIGXFSZ, SIG_IGN); /* a file-size limit then fails like a full disk */

    const char *name = argc > 1 ? argv[1] : "";
    if (g_str_equal(name, "--version")) {
        printf("oblate-cli %s\n", OBL_VERSION);
        return OBL_EXIT_SUCCESS;
    }
    if (g_str_equal(name, "--help") || g_str_equal(name, "-h") || g_str_equal(name, "help")) {
        print_usage(stdout);
        return OBL_EXIT_SUCCESS;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (!g_str_equal(name, COMMANDS[i].name))
            continue;
        g_autofree char *program = g_strconcat("oblate-cli ", name, NULL);
        g_auto(OblArguments) arguments = {0};
        g_autoptr(GError) error = NULL;
        g_set_prgname(program);
        if (!obl_arguments_parse(&arguments, COMMANDS[i].id, COMMANDS[i].operands,
                                 _(COMMANDS[i].summary), argv + 1, &error))
            return obl_complain(OBL_EXIT_USAGE, "%s", error->message);
        return COMMANDS[i].run(&arguments);
    }
    if (*name)
        obl_complain(OBL_EXIT_USAGE, _("There is no command “%s”"), name);
    print_usage(stderr);
    return OBL_EXIT_USAGE;
}
