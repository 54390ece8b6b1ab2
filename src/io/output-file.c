#include "output-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

struct OblOutput {
    int descriptor;
    char *name; /* for messages */
    char *target, *temporary;
};

static bool fail(const OblOutput *output, GError **error) {
    int code = errno;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), _("Cannot write %s: %s"),
                output->name, g_strerror(code));
    return false;
}

static int open_beside(OblOutput *output, const char *path, const GStatBuf *existing) {
    /* A link stays a link: its target is replaced. */
    char *resolved = realpath(path, NULL);
    output->target = g_strdup(resolved ? resolved : path);
    free(resolved);
    if (existing && g_access(output->target, W_OK) != 0)
        return -1;
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *temporary = g_build_filename(folder, ".oblate-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return -1;
    output->temporary = g_steal_pointer(&temporary);
    if (existing)
        (void)fchmod(descriptor, existing->st_mode & 0777); /* some file systems have no modes */
    return descriptor;
}

OblOutput *obl_output_open(const char *path, GError **error) {
    g_autoptr(OblOutput) output = g_new0(OblOutput, 1);
    output->name = path ? g_filename_display_name(path) : g_strdup(_("standard output"));
    GStatBuf status;
    bool exists = path && g_stat(path, &status) == 0;
    if (!path)
        output->descriptor = dup(STDOUT_FILENO);
    else if (exists && !S_ISREG(status.st_mode))
        output->descriptor = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    else
        output->descriptor = open_beside(output, path, exists ? &status : NULL);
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
    if (!output->temporary)
        return true;
    if (fsync(output->descriptor) != 0 || g_rename(output->temporary, output->target) != 0)
        return fail(output, error);
    g_clear_pointer(&output->temporary, g_free);
    return true;
}

void obl_output_free(OblOutput *output) {
    if (output->descriptor >= 0)
        close(output->descriptor);
    if (output->temporary)
        g_unlink(output->temporary);
    g_free(output->name);
    g_free(output->target);
    g_free(output->temporary);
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
