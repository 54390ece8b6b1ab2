#include "background.h"
#include "job-file.h"
#include "job-windows.h"
#include "program-paths.h"
#include "warm-up.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <unistd.h>

#define MOST_SECONDS_TO_END 5

/* A file that is missing is still reported as a file, if its name looks like one. */
static bool names_file(GApplicationCommandLine *command_line, const char *word, const char *text) {
    g_autoptr(GFile) file = g_application_command_line_create_file_for_arg(command_line, word);
    OblReading unused;
    if (!g_file_is_native(file) || obl_read_position(text, &OBL_READ_DEFAULTS, &unused, NULL))
        return false;
    return g_file_query_exists(file, NULL) ||
           g_regex_match_simple("^[./]*/|\\.[A-Za-z]{3,7}$", word, G_REGEX_RAW, 0);
}

/* Runs in the first instance, also for the arguments of a second. */
static int on_command_line(GtkApplication *application, GApplicationCommandLine *command_line) {
    g_auto(GStrv) arguments = g_application_command_line_get_arguments(command_line, NULL);
    char **words = arguments + 1 + (g_strcmp0(arguments[1], "--") == 0);
    if (!*words) {
        obl_present_calculator(application);
        return 0;
    }
    g_autofree char *text = g_strjoinv(" ", words);
    if (!names_file(command_line, words[0], text)) {
        obl_window_paste(obl_present_calculator(application), text);
        return 0;
    }
    for (; *words; words++) {
        g_autoptr(GFile) file =
            g_application_command_line_create_file_for_arg(command_line, *words);
        const char *path = g_file_peek_path(file);
        if (path && obl_is_job_file(path))
            obl_open_job(application, path);
        else
            obl_window_open(obl_present_calculator(application), file);
    }
    return 0;
}

static gboolean on_terminate(gpointer application) {
    for (GList *link = gtk_application_get_windows(application); link; link = link->next) {
        if (!OBL_IS_WINDOW(link->data))
            continue;
        obl_window_save(link->data);
        const char *trouble = obl_keep_window(link->data);
        if (trouble)
            g_printerr("oblate: %s\n", trouble);
    }
    g_application_quit(application);
    return G_SOURCE_REMOVE;
}

/* GOption would take -33.86 for an option. Returns the exit status, or -1 to go on. */
static int answer_option(const char *argument) {
    if (g_str_equal(argument, "--version")) {
        g_print("oblate %s\n", OBL_VERSION);
        return 0;
    }
    const char *usage = _("Usage: oblate [POSITION | FILE]\nOpens the calculator. oblate-cli does "
                          "the same work without a window.\n");
    if (g_str_equal(argument, "--help") || g_str_equal(argument, "-h")) {
        g_print("%s", usage);
        return 0;
    }
    if (g_str_has_prefix(argument, "--") && argument[2] &&
        !g_str_has_prefix(argument, "--gapplication")) {
        g_printerr("%s", usage);
        return 2;
    }
    return -1;
}

int main(int argc, char **argv) {
    setlocale(LC_ALL, "");
    obl_bind_translations();
    int status = argc > 1 ? answer_option(argv[1]) : -1;
    if (status >= 0)
        return status;

    g_set_application_name("Oblate");
    g_autoptr(AdwApplication) application =
        adw_application_new(OBL_APP_ID, G_APPLICATION_HANDLES_COMMAND_LINE);
    obl_begin_warm_up(GTK_APPLICATION(application));
    g_signal_connect(application, "activate", G_CALLBACK(obl_present_calculator), NULL);
    g_signal_connect(application, "command-line", G_CALLBACK(on_command_line), NULL);
    g_unix_signal_add(SIGTERM, on_terminate, application);
    g_unix_signal_add(SIGINT, on_terminate, application);
    status = g_application_run(G_APPLICATION(application), argc, argv);
    obl_end_warm_up();
    if (!obl_end_background_work(MOST_SECONDS_TO_END))
        _exit(status); /* which leaves the libraries whole */
    return status;
}
