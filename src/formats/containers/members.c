#include "members.h"

#include "late-library.h"
#include "unpacked-size.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <unistd.h>

#define BLOCK_BYTES (64 * 1024)
#define MOST_MEMBERS 10000

static OblLateLibrary library = {OBL_ARCHIVE_SONAME};
#define ARCHIVE(function) OBL_LATE_FUNCTION(&library, archive_##function)

struct OblMember {
    const OblArchive *archive;
    struct archive *reader;
    struct archive_entry *entry;
    gint64 n_unpacked;
};

static bool refuse_damage(OblMember *self, GError **error) {
    const char *cause = ARCHIVE(error_string)(self->reader);
    g_autofree char *text = g_utf8_make_valid(cause ? cause : "?", -1);
    return obl_refuse(error, INVALID, _("The archive is damaged or cut short (%s)"),
                      g_strstrip(text));
}

void obl_member_free(OblMember *self) {
    ARCHIVE(read_free)(self->reader);
    g_free(self);
}

/* Before the first member. */
static OblMember *start_reading(const OblArchive *archive, GError **error) {
    g_autoptr(OblMember) self = g_new(OblMember, 1);
    *self = (OblMember){archive, ARCHIVE(read_new)()};
    ARCHIVE(read_support_format_zip_seekable)(self->reader);
    ARCHIVE(read_support_format_tar)(self->reader);
    if (!archive->copy)
        lseek(archive->descriptor, 0, SEEK_SET);
    int status =
        archive->copy
            ? ARCHIVE(read_open_memory)(self->reader, archive->copy->text, archive->copy->size)
            : ARCHIVE(read_open_fd)(self->reader, archive->descriptor, BLOCK_BYTES);
    return status == ARCHIVE_OK || refuse_damage(self, error) ? g_steal_pointer(&self) : NULL;
}

/* Leaves the entry NULL at the end. libarchive drops names that the locale cannot hold. */
static bool next_file(OblMember *self, GError **error) {
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), before = uselocale(utf8);
    int status;
    do
        status = ARCHIVE(read_next_header)(self->reader, &self->entry);
    while ((status == ARCHIVE_OK || status == ARCHIVE_WARN) &&
           ARCHIVE(entry_filetype)(self->entry) != AE_IFREG);
    uselocale(before);
    if (utf8)
        freelocale(utf8);
    if (status == ARCHIVE_EOF)
        self->entry = NULL;
    return status >= ARCHIVE_WARN && status != ARCHIVE_RETRY ? true : refuse_damage(self, error);
}

/* A name that is not UTF-8 is in the code page of DOS, says the format. */
static char *name_of(struct archive_entry *entry) {
    const char *bytes = ARCHIVE(entry_pathname)(entry);
    bytes = !bytes ? "?" : g_str_has_prefix(bytes, "./") ? bytes + 2 : bytes;
    char *name = g_utf8_validate(bytes, -1, NULL)
                     ? NULL
                     : g_convert(bytes, -1, "UTF-8", "CP437", NULL, NULL, NULL);
    name = name ? name : g_utf8_make_valid(bytes, -1);
    for (char *at = name; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = '?';
    return name;
}

static bool list_members(OblArchive *self, GError **error) {
    g_autoptr(OblMember) member = start_reading(self, error);
    while (member && next_file(member, error)) {
        if (!member->entry)
            return true;
        if (self->names->len == MOST_MEMBERS)
            return obl_refuse(error, INVALID,
                              _("The archive holds over 10 000 files, the limit; unpack it first"));
        g_ptr_array_add(self->names, name_of(member->entry));
    }
    return false;
}

/* A zip file's index is at its end. */
static bool make_copy(OblArchive *self, OblLines *packed, GError **error) {
    self->copy = obl_spool_new();
    size_t size;
    for (const char *piece; (piece = obl_lines_take_bytes(packed, &size));)
        if (!obl_require_unpacked_size((gint64)(self->copy->size + size), error) ||
            !obl_spool_add(self->copy, piece, size, error))
            return false;
    return obl_lines_check(packed, error) && obl_spool_finish(self->copy, error);
}

OblArchive *obl_archive_new(OblLines *packed, int descriptor, OblPauseFunc pause,
                            gpointer pause_data, GError **error) {
    if (!obl_late_library_open(&library)) {
        (void)obl_refuse(error, INVALID, _("Workbooks and archives need the package that holds %s"),
                         library.soname);
        return NULL;
    }
    g_autoptr(OblArchive) self = g_new(OblArchive, 1);
    *self =
        (OblArchive){descriptor, NULL, g_ptr_array_new_with_free_func(g_free), pause, pause_data};
    return (descriptor >= 0 || make_copy(self, packed, error)) && list_members(self, error)
               ? g_steal_pointer(&self)
               : NULL;
}

void obl_archive_free(OblArchive *self) {
    g_clear_pointer(&self->copy, obl_spool_free);
    g_ptr_array_unref(self->names);
    g_free(self);
}

int obl_archive_find(const OblArchive *self, const char *name) {
    int found = -1;
    for (guint i = 0; i < self->names->len; i++) {
        if (g_str_equal(self->names->pdata[i], name))
            return (int)i;
        if (found < 0 && g_ascii_strcasecmp(self->names->pdata[i], name) == 0)
            found = (int)i;
    }
    return found;
}

static bool go_to(OblMember *self, int index, GError **error) {
    for (int i = 0; i <= index; i++)
        if (!next_file(self, error) || (!self->entry && !refuse_damage(self, error)))
            return false;
    if (ARCHIVE(entry_is_encrypted)(self->entry))
        return obl_refuse(error, INVALID, _("The archive has a password; unpack it first"));
    return obl_require_unpacked_size(ARCHIVE(entry_size)(self->entry), error);
}

OblMember *obl_member_open(const OblArchive *archive, int index, GError **error) {
    g_autoptr(OblMember) self = start_reading(archive, error);
    return self && go_to(self, index, error) ? g_steal_pointer(&self) : NULL;
}

gssize obl_member_read(gpointer data, char *into, size_t room, GError **error) {
    OblMember *self = data;
    const OblArchive *archive = self->archive;
    gint64 size = MAX(ARCHIVE(entry_size)(self->entry), 1);
    double done = MIN((double)self->n_unpacked / (double)size, 1);
    if (archive->pause && !archive->pause(archive->pause_data, done, error))
        return -1;
    gssize count = ARCHIVE(read_data)(self->reader, into, room);
    bool is_read = count < 0 ? refuse_damage(self, error)
                             : obl_require_unpacked_size(self->n_unpacked += count, error);
    return is_read ? count : -1;
}
