#define _GNU_SOURCE /* NOLINT: for O_TMPFILE */

#include "draft-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/limits.h>
#include <signal.h>
#include <sys/xattr.h>
#include <unistd.h>

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

static GRecMutex holding;
static volatile sig_atomic_t held_signal;

typedef struct {
    struct sigaction before[G_N_ELEMENTS(ENDING_SIGNALS)];
} Hold;

static void note_signal(int number) {
    held_signal = number;
}

/* By a handler, since a mask would only send the signal to another thread. */
static Hold hold_signals(void) {
    Hold hold;
    const struct sigaction noting = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    g_rec_mutex_lock(&holding);
    for (size_t i = 0; i < G_N_ELEMENTS(ENDING_SIGNALS); i++)
        sigaction(ENDING_SIGNALS[i], &noting, &hold.before[i]);
    return hold;
}

static void release_signals(const Hold *hold) {
    int code = errno;
    for (size_t i = 0; i < G_N_ELEMENTS(ENDING_SIGNALS); i++)
        sigaction(ENDING_SIGNALS[i], &hold->before[i], NULL);
    int number = held_signal;
    held_signal = 0;
    if (number)
        raise(number);
    g_rec_mutex_unlock(&holding);
    errno = code;
}

/* Cleans up and leaves errno alone. `descriptor` may be -1, and `name` NULL. */
static void discard(int descriptor, const char *name) {
    int code = errno;
    if (descriptor >= 0)
        close(descriptor);
    if (name)
        g_unlink(name);
    errno = code;
}

static char *name_beside(const char *target) {
    g_autofree char *folder = g_path_get_dirname(target), *unique = g_uuid_string_random();
    return g_strdup_printf("%s/.oblate-%s", folder, unique);
}

static int create(const char *name, mode_t mode) {
    return open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
}

int obl_draft_open(const char *target) {
    g_autofree char *folder = g_path_get_dirname(target);
    int draft = open(folder, O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
    if (draft >= 0)
        return draft;
    /* FAT and network file systems make files only by name. */
    g_autofree char *name = name_beside(target);
    Hold hold = hold_signals();
    draft = create(name, 0600);
    discard(-1, name);
    release_signals(&hold);
    return draft;
}

/* It cuts `to` short only at the end, so that the old contents keep their room until then. */
static bool copy_contents(int from, int to) {
    char buffer[1 << 16];
    for (off_t done = 0;;) {
        ssize_t size = pread(from, buffer, sizeof buffer, done);
        if (size == 0)
            return ftruncate(to, done) == 0 && fsync(to) == 0;
        if (size < 0 || (size = pwrite(to, buffer, (size_t)size, done)) < 0)
            return false;
        done += size;
    }
}

/* Access control lists are among them. */
static bool copy_extended_attributes(const char *from, int to) {
    g_autofree char *names = g_malloc(XATTR_LIST_MAX), *value = g_malloc(XATTR_SIZE_MAX);
    (void)fremovexattr(to, "system.posix_acl_access"); /* inherited from the folder */
    ssize_t length = listxattr(from, names, XATTR_LIST_MAX);
    if (length < 0)
        return errno == ENOTSUP;
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        ssize_t size = getxattr(from, name, value, XATTR_SIZE_MAX);
        if (size < 0 || fsetxattr(to, name, value, (size_t)size, 0) != 0)
            return false;
    }
    return true;
}

/* Whether `file` could be given all that the target has, apart from its contents. */
static bool make_alike(int file, const char *target) {
    struct stat old, now;
    if (stat(target, &old) != 0)
        return errno == ENOENT;
    if (old.st_nlink > 1 || fstat(file, &now) != 0)
        return false;
    bool same_owner = old.st_uid == now.st_uid && old.st_gid == now.st_gid;
    return (same_owner || fchown(file, old.st_uid, old.st_gid) == 0) &&
           copy_extended_attributes(target, file) &&
           (fchmod(file, old.st_mode & 07777) == 0 || old.st_mode == now.st_mode);
}

static bool overwrite(int draft, const char *target) {
    int file = open(target, O_RDWR | O_CLOEXEC);
    int backup = file >= 0 ? obl_draft_open(target) : -1;
    bool backed_up = backup >= 0 && copy_contents(file, backup);
    bool written = backed_up && copy_contents(draft, file);
    int code = errno;
    if (backed_up && !written)
        copy_contents(backup, file);
    errno = code;
    discard(backup, NULL);
    discard(file, NULL);
    return written;
}

/* Where the draft cannot be given a name, a copy of it takes the target's place. */
static bool publish_copy(int draft, const char *name, const char *target) {
    int copy = create(name, 0666);
    if (copy < 0)
        return false;
    bool published = make_alike(copy, target)
                         ? copy_contents(draft, copy) && g_rename(name, target) == 0
                         : overwrite(draft, target);
    discard(copy, name);
    return published;
}

static bool publish(int draft, const char *target) {
    if (!make_alike(draft, target))
        return overwrite(draft, target);
    g_autofree char *handle = g_strdup_printf("/proc/self/fd/%d", draft);
    g_autofree char *name = name_beside(target);
    if (linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
        return publish_copy(draft, name, target);
    bool renamed = g_rename(name, target) == 0;
    discard(-1, name);
    return renamed;
}

bool obl_draft_publish(int draft, const char *target) {
    if (fsync(draft) != 0)
        return false;
    Hold hold = hold_signals();
    bool published = publish(draft, target);
    release_signals(&hold);
    return published;
}
