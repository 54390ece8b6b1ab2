#include "xml-part.h"

#include <glib/gi18n.h>
#include <libxml/xmlreader.h>

#define AHEAD_BYTES (64 * 1024)
#define ESCAPE_BYTES 7 /* _x000D_ */

struct OblXmlPart {
    char *name;
    OblMember *member;
    xmlTextReader *reader;
    GString *attribute, *ahead;
    size_t taken; /* of what was read ahead */
    GError *error;
};

/* The parser asks for little at a time. */
static int feed(void *data, char *into, int room) {
    OblXmlPart *self = data;
    if (self->taken == self->ahead->len && !self->error) {
        g_string_set_size(self->ahead, AHEAD_BYTES);
        gssize count = obl_member_read(self->member, self->ahead->str, AHEAD_BYTES, &self->error);
        g_string_truncate(self->ahead, (gsize)MAX(count, 0));
        self->taken = 0;
    }
    size_t count = MIN((size_t)room, self->ahead->len - self->taken);
    memcpy(into, self->ahead->str + self->taken, count);
    self->taken += count;
    return (int)count;
}

static bool refuse_damage(OblXmlPart *self) {
    return !self->error && obl_refuse(&self->error, INVALID,
                                      _("The workbook is damaged in its part %s"), self->name);
}

static void ignore_message(void *data, const char *text, xmlParserSeverities severity,
                           xmlTextReaderLocatorPtr place) {
}

OblXmlPart *obl_part_open(const OblArchive *archive, const char *name) {
    OblXmlPart *self = g_new(OblXmlPart, 1);
    *self =
        (OblXmlPart){g_strdup(name), .attribute = g_string_new(NULL), .ahead = g_string_new(NULL)};
    int index = obl_archive_find(archive, name);
    xmlInitParser();
    if (index >= 0 && (self->member = obl_member_open(archive, index, &self->error)))
        self->reader =
            xmlReaderForIO(feed, NULL, self, NULL, NULL, XML_PARSE_NONET | XML_PARSE_COMPACT);
    if (self->reader)
        xmlTextReaderSetErrorHandler(self->reader, ignore_message, NULL);
    else
        refuse_damage(self);
    return self;
}

void obl_part_free(OblXmlPart *self) {
    g_clear_pointer(&self->reader, xmlFreeTextReader);
    g_clear_pointer(&self->member, obl_member_free);
    g_string_free(self->attribute, TRUE);
    g_string_free(self->ahead, TRUE);
    g_clear_error(&self->error);
    g_free(self->name);
    g_free(self);
}

/* The kind of the next node within the element of that depth, or 0. No workbook has a document
 * type, which could declare entities. */
static int next_node(OblXmlPart *self, int depth) {
    if (self->error ||
        (xmlTextReaderIsEmptyElement(self->reader) == 1 && obl_part_depth(self) == depth))
        return 0;
    int status = xmlTextReaderRead(self->reader), kind = xmlTextReaderNodeType(self->reader);
    if (status < 0 || kind == XML_READER_TYPE_DOCUMENT_TYPE)
        return refuse_damage(self);
    return status > 0 && obl_part_depth(self) > depth ? kind : 0;
}

bool obl_part_next(OblXmlPart *self, int depth) {
    for (int kind; (kind = next_node(self, depth));)
        if (kind == XML_READER_TYPE_ELEMENT)
            return true;
    return false;
}

bool obl_part_is(OblXmlPart *self, const char *name) {
    return g_str_equal(xmlTextReaderCurrentNode(self->reader)->name, name);
}

int obl_part_depth(OblXmlPart *self) {
    return xmlTextReaderDepth(self->reader);
}

const char *obl_part_attribute(OblXmlPart *self, const char *name) {
    g_string_truncate(self->attribute, 0);
    for (xmlAttr *at = xmlTextReaderCurrentNode(self->reader)->properties; at; at = at->next)
        if (g_str_equal(at->name, name) && at->children && at->children->content)
            g_string_assign(self->attribute, (const char *)at->children->content);
    return self->attribute->str;
}

bool obl_part_flag(OblXmlPart *self, const char *name) {
    const char *text = obl_part_attribute(self, name);
    return g_str_equal(text, "1") || g_str_equal(text, "true");
}

void obl_part_append_text(OblXmlPart *self, GString *out) {
    for (int depth = obl_part_depth(self), kind; (kind = next_node(self, depth));) {
        const xmlChar *text = xmlTextReaderConstValue(self->reader);
        if (out && text && kind != XML_READER_TYPE_COMMENT)
            g_string_append(out, (const char *)text);
    }
}

void obl_part_unescape(GString *text, size_t start) {
    char *out = text->str + start;
    for (const char *at = out; *at;) {
        gunichar code = 0;
        int digits = 0;
        for (; at[0] == '_' && at[1] == 'x' && digits < 4 && g_ascii_isxdigit(at[2 + digits]);
             digits++)
            code = 16 * code + (gunichar)g_ascii_xdigit_value(at[2 + digits]);
        if (digits == 4 && at[ESCAPE_BYTES - 1] == '_' && code && g_unichar_validate(code)) {
            out += g_unichar_to_utf8(code, out);
            at += ESCAPE_BYTES;
        } else {
            *out++ = *at++;
        }
    }
    g_string_truncate(text, (gsize)(out - text->str));
}

void obl_part_append_string(OblXmlPart *self, GString *out) {
    size_t start = out->len;
    for (int depth = obl_part_depth(self); obl_part_next(self, depth);) {
        if (obl_part_is(self, "t"))
            obl_part_append_text(self, out);
        else if (obl_part_is(self, "rPh")) /* how to pronounce it */
            obl_part_append_text(self, NULL);
    }
    obl_part_unescape(out, start);
}

bool obl_part_check(OblXmlPart *self, GError **error) {
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return !self->error;
}
