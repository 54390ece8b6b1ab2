#include "line-reader.h"

#include "encoding.h"
#include "signatures.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define CHUNK_BYTES (64 * 1024)
#define PATIENCE_MS 300
#define HOPELESS_LINE_BYTES (16 * 1024 * 1024)
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct OblLines {
    int descriptor;
    const char *bytes;
    size_t size, consumed; /* the size is 0 where it is not known */
    OblPauseFunc pause;
    gpointer pause_data;
    OblReadFunc read; /* in place of the descriptor and the bytes, or NULL */
    gpointer source;

    const char *encoding;
    bool encoding_is_sure;
    GIConv converter; /* or NULL */
    bool is_wide;     /* decoded as it is read, not line by line */
    GString *undecoded;

    GString *buffer;
    size_t start;  /* of what is left in the buffer */
    bool is_plain; /* the buffer holds only ASCII, and no zero byte */
    bool lacks_cr; /* so that only line feeds need be looked for */
    bool after_cr, ended;
    size_t handed_out; /* bytes, as pieces */
    GError *error;

    gint64 n_lines;
    GQueue ahead; /* OblLine, each owning its text */
    OblLine current;
    char *owned_text; /* of `current` */
};

static void use_encoding(OblLines *self, const char *encoding) {
    self->encoding = encoding;
    self->is_wide = obl_encoding_is_wide(encoding);
    if (!g_str_equal(encoding, "UTF-8"))
        self->converter = g_iconv_open("UTF-8", encoding);
}

static void read_chunk(OblLines *self, GString *into) {
    size_t before = into->len;
    gssize count;
    g_string_set_size(into, before + CHUNK_BYTES);
    if (self->read) {
        count = self->read(self->source, into->str + before, CHUNK_BYTES, &self->error);
    } else if (self->descriptor < 0) {
        count = (gssize)MIN(self->size - self->consumed, CHUNK_BYTES);
        if (count > 0)
            memcpy(into->str + before, self->bytes + self->consumed, (size_t)count);
    } else {
        do
            count = read(self->descriptor, into->str + before, CHUNK_BYTES);
        while (count < 0 && errno == EINTR);
    }
    if (count < 0 && !self->read)
        g_set_error_literal(&self->error, G_FILE_ERROR, g_file_error_from_errno(errno),
                            g_strerror(errno));
    self->ended = count <= 0;
    self->consumed += (size_t)MAX(count, 0);
    g_string_truncate(into, before + (size_t)MAX(count, 0));
}

static void decode_wide(OblLines *self) {
    gsize used = 0, written = 0;
    g_autofree char *text = g_convert_with_iconv(self->undecoded->str, (gssize)self->undecoded->len,
                                                 self->converter, &used, &written, NULL);
    if (text) {
        g_string_append_len(self->buffer, text, (gssize)written);
        g_string_erase(self->undecoded, 0, (gssize)used);
    }
    if (!self->error && (!text || (self->ended && self->undecoded->len > 0))) {
        (void)obl_refuse(&self->error, INVALID, _("The text is not valid %s"), self->encoding);
        self->ended = true;
    }
}

static bool is_plain_ascii(const char *bytes, size_t size) {
    guint64 bits = 0, word;
    size_t at = 0;
    for (; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        bits |= word;
    }
    for (; at < size; at++)
        bits |= (guchar)bytes[at];
    return !(bits & G_GUINT64_CONSTANT(0x8080808080808080)) && !memchr(bytes, 0, size);
}

static void fill(OblLines *self) {
    double done = self->size ? MIN((double)self->consumed / (double)self->size, 1) : 0;
    if (self->pause && !self->pause(self->pause_data, done, &self->error)) {
        self->ended = true;
        return;
    }
    g_string_erase(self->buffer, 0, (gssize)self->start);
    self->start = 0;
    read_chunk(self, self->is_wide ? self->undecoded : self->buffer);
    if (self->is_wide)
        decode_wide(self);
    self->is_plain = is_plain_ascii(self->buffer->str, self->buffer->len);
    self->lacks_cr = !memchr(self->buffer->str, '\r', self->buffer->len);
}

static OblLines *start(OblLines given, const char *encoding) {
    OblLines *self = g_memdup2(&given, sizeof given);
    self->encoding_is_sure = true;
    self->undecoded = g_string_new(NULL);
    self->buffer = g_string_new(NULL);
    while (!self->ended && self->buffer->len < 4)
        fill(self);
    if (obl_packing_of(self->buffer->str, self->buffer->len) != OBL_UNPACKED ||
        obl_foreign_file_cause(self->buffer->str, self->buffer->len))
        return self;

    /* A mark knows the byte order, which the name UTF-16 does not say. */
    const char *marked = obl_marked_encoding(self->buffer->str, self->buffer->len);
    if (marked && (!encoding || (obl_encoding_is_wide(encoding) && obl_encoding_is_wide(marked))))
        encoding = marked;
    if (encoding)
        use_encoding(self, encoding);
    if (self->is_wide) {
        g_string_append_len(self->undecoded, self->buffer->str, (gssize)self->buffer->len);
        g_string_truncate(self->buffer, 0);
        decode_wide(self);
        self->is_plain = self->lacks_cr = false;
    }
    if (g_str_has_prefix(self->buffer->str, BYTE_ORDER_MARK))
        self->start = strlen(BYTE_ORDER_MARK);
    return self;
}

OblLines *obl_lines_new(int descriptor, const char *bytes, size_t size, const char *encoding,
                        OblPauseFunc pause, gpointer pause_data) {
    struct stat status;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        size = (size_t)status.st_size;
    return start((OblLines){descriptor, bytes, size, .pause = pause, .pause_data = pause_data},
                 encoding);
}

OblLines *obl_lines_new_from(OblReadFunc read, gpointer source, const char *encoding) {
    return start((OblLines){-1, .read = read, .source = source}, encoding);
}

static void free_line(gpointer line) {
    g_free(((OblLine *)line)->text);
    g_free(line);
}

void obl_lines_free(OblLines *self) {
    if (self->converter)
        g_iconv_close(self->converter);
    g_string_free(self->undecoded, TRUE);
    g_string_free(self->buffer, TRUE);
    g_clear_error(&self->error);
    g_queue_clear_full(&self->ahead, free_line);
    g_free(self->owned_text);
    g_free(self);
}

/* Where the first line in the buffer ends, or NULL if it has not come whole. */
static char *find_line_end(OblLines *self) {
    char *limit = self->buffer->str + self->buffer->len;
    if (self->after_cr && self->start < self->buffer->len) {
        self->start += self->buffer->str[self->start] == '\n';
        self->after_cr = false;
    }
    char *end = self->buffer->str + self->start;
    if (self->lacks_cr)
        return memchr(end, '\n', (size_t)(limit - end));
    while ((end += strcspn(end, "\r\n")) < limit && !*end)
        end++;
    return end < limit ? end : NULL;
}

/* Returns text for g_free() where the line needed converting. */
static char *decode_line(OblLines *self, OblLine *line, size_t length) {
    if (is_plain_ascii(line->text, length))
        return NULL;
    if (memchr(line->text, 0, length)) {
        line->fault = _("The line holds a zero byte, which is not text");
        return NULL;
    }
    if (!self->encoding)
        use_encoding(
            self, obl_guess_encoding(line->text,
                                     (size_t)(self->buffer->str + self->buffer->len - line->text),
                                     &self->encoding_is_sure));
    char *converted = NULL;
    if (self->converter && !self->is_wide)
        line->text = converted =
            g_convert_with_iconv(line->text, (gssize)length, self->converter, NULL, NULL, NULL);
    if (!line->text || !g_utf8_validate(line->text, -1, NULL))
        line->fault =
            _("The line does not fit the file’s encoding; name the right one with --encoding");
    else if (g_str_has_prefix(line->text, BYTE_ORDER_MARK)) /* where files were joined */
        line->text += strlen(BYTE_ORDER_MARK);
    return converted;
}

/* The line's text is in the buffer or in `*converted`. */
static bool read_line(OblLines *self, OblLine *line, char **converted) {
    size_t dropped = 0;
    char *end;
    while (!(end = find_line_end(self)) && !self->ended) {
        if (self->buffer->len - self->start > OBL_MAX_LINE_BYTES) {
            dropped += self->buffer->len - self->start;
            self->start = self->buffer->len;
        }
        if (dropped > HOPELESS_LINE_BYTES)
            self->ended = !obl_refuse(&self->error, INVALID, _("The line is longer than 64 kB"));
        else
            fill(self);
    }
    char *text = self->buffer->str + self->start;
    size_t length = end ? (size_t)(end - text) : self->buffer->len - self->start;
    if (!end && (self->error || length + dropped == 0))
        return false;
    self->after_cr = text[length] == '\r';
    self->start += length + (end != NULL);
    length -= !end && length > 0 && text[length - 1] == '\x1a'; /* DOS ends a file so */
    text[length] = '\0';

    *line = (OblLine){text, ++self->n_lines, NULL};
    if (length + dropped > OBL_MAX_LINE_BYTES)
        line->fault = _("The line is longer than 64 kB");
    else if (!self->is_plain)
        *converted = decode_line(self, line, length);
    if (line->fault)
        line->text = text + length;
    return true;
}

OblLine *obl_lines_next(OblLines *self) {
    g_clear_pointer(&self->owned_text, g_free);
    if (self->ahead.length == 0)
        return read_line(self, &self->current, &self->owned_text) ? &self->current : NULL;
    g_autofree OblLine *line = g_queue_pop_head(&self->ahead);
    self->current = *line;
    self->owned_text = line->text;
    return &self->current;
}

const OblLine *obl_lines_peek(OblLines *self, guint index) {
    while (self->ahead.length <= index) {
        OblLine line;
        g_autofree char *converted = NULL;
        if (!read_line(self, &line, &converted))
            return NULL;
        line.text = g_strdup(line.text);
        g_queue_push_tail(&self->ahead, g_memdup2(&line, sizeof line));
    }
    return g_queue_peek_nth(&self->ahead, index);
}

bool obl_lines_would_wait(OblLines *self, guint index) {
    struct pollfd input = {self->descriptor, POLLIN, 0};
    return index >= self->ahead.length && self->descriptor >= 0 && !self->ended &&
           !find_line_end(self) && poll(&input, 1, PATIENCE_MS) == 0;
}

const char *obl_lines_head(OblLines *self, size_t *size) {
    *size = self->buffer->len - self->start;
    return self->buffer->str + self->start;
}

const char *obl_lines_take_bytes(OblLines *self, size_t *size) {
    while (self->start == self->buffer->len && !self->ended)
        fill(self);
    const char *piece = obl_lines_head(self, size);
    self->start = self->buffer->len;
    return *size && !self->error ? piece : NULL;
}

const char *obl_lines_take_piece(OblLines *self, size_t *size) {
    const char *piece = obl_lines_take_bytes(self, size);
    self->handed_out += *size;
    if (MAX(self->size, self->handed_out) > OBL_MAX_DOCUMENT_BYTES && !self->error)
        (void)obl_refuse(
            &self->error, INVALID,
            _("The file is over 256 MB, the limit for XML, JSON, and NMEA among binary messages"));
    return self->error ? NULL : piece;
}

const char *obl_lines_encoding(const OblLines *self) {
    return self->encoding;
}

bool obl_lines_encoding_is_sure(const OblLines *self) {
    return self->encoding_is_sure;
}

bool obl_lines_check(OblLines *self, GError **error) {
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return !self->error;
}
