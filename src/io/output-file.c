#include "output-file.h"

#include "draft-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define MOST_LINKS 40

struct OblOutput {
    int descriptor;
    char *name;   /* for messages */
    char *target; /* where the draft goes; NULL if `descriptor` is the output itself */
};

static bool fail(const OblOutput *output, GError **error) {
    int code = errno;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), _("Cannot write %s: %s"),
                output->name, g_strerror(code));
    return false;
}

/* The folder of descriptors, such as /proc/12/fd, that `path` is in; else NULL. For g_free(). */
static char *descriptor_folder(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *real = realpath(folder, NULL);
    return real && g_pattern_match_simple("/proc/*/fd", real) ? g_steal_pointer(&real) : NULL;
}

/* Unlike realpath(), it goes on to a target that does not exist, and stops at a descriptor. */
static char *follow_links(const char *path) {
    char *end = g_strdup(path);
    for (int i = 0; i < MOST_LINKS; i++) {
        g_autofree char *descriptors = descriptor_folder(end);
        g_autofree char *link = descriptors ? NULL : g_file_read_link(end, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(end);
        g_free(end);
        end = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return end;
}

/* To open one of our own anew would lose its place in the file. */
static int open_descriptor(const char *folder, const char *path) {
    g_autofree char *process = realpath("/proc/self", NULL), *name = g_path_get_basename(path);
    g_autofree char *own = g_strconcat(process ? process : "", "/", NULL);
    guint64 number;
    if (g_str_has_prefix(folder, own) &&
        g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL))
        return fcntl((int)number, F_DUPFD_CLOEXEC, 0);
    return g_open(path, O_WRONLY | O_APPEND | O_CLOEXEC, 0);
}

static int open_path(OblOutput *output, const char *path) {
    GStatBuf status;
    bool exists = g_stat(path, &status) == 0;
    if (!exists && errno != ENOENT) /* as for links in a loop, or one that may not be followed */
        return -1;
    g_autofree char *end = follow_links(path), *descriptors = descriptor_folder(end);
    if (descriptors)
        return open_descriptor(descriptors, end);
    if (exists && !S_ISREG(status.st_mode))
        return g_open(path, O_WRONLY | O_CLOEXEC, 0);
    if (exists && g_access(end, W_OK) != 0)
        return -1;
    output->target = g_steal_pointer(&end);
    return obl_draft_open(output->target);
}

OblOutput *obl_output_open(const char *path, GError **error) {
    g_autoptr(OblOutput) output = g_new0(OblOutput, 1);
    output->name = path ? g_filename_display_name(path) : g_strdup(_("standard output"));
    output->descriptor = path ? open_path(output, path) : dup(STDOUT_FILENO);
    if (output->descriptor >= 0)
        return g_steal_pointer(&output);
    fail(output, error);
    return NULL;
}

bool obl_output_write(OblOutput *output, const void *data, size_t size, GError **error) {
    for (size_t done = 0; done < size;) {
        ssize_t written = write(output->descriptor, (const char *)data + done, size - done);
        if (written < 0 && errno != EINTR)
            return fail(output, error);
        done += (size_t)MAX(written, 0);
    }
    return true;
}

bool obl_output_commit(OblOutput *output, GError **error) {
    if (output->target && !obl_draft_publish(output->descriptor, output->target))
        return fail(output, error);
    g_clear_pointer(&output->target, g_free);
    return true;
}

void obl_output_free(OblOutput *output) {
    if (output->descriptor >= 0)
        close(output->descriptor);

    g_free(output->name);
    g_free(output->target);

    g_free(output);
}

bool obl_save_file(const char *path, const void *data, size_t size, GError **error) {
    g_autoptr(OblOutput) output = obl_output_open(path, error);
    return output && obl_output_write(output, data, size, error) &&
           obl_output_commit(output, error);
}

bool obl_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && g_ascii_strcasecmp(dot, extension) == 0;
}

bool obl_is_same_file(const char *input, const char *output) {
    struct stat first, second;
    bool is_named = input && !g_str_equal(input, "-");
    return (is_named ? stat(input, &first) : fstat(STDIN_FILENO, &first)) == 0 &&
           stat(output, &second) == 0 && S_ISREG(first.st_mode) && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
