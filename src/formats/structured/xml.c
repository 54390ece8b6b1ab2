#include "xml.h"

#include "encoding.h"
#include "spool.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#define MOST_NAMED 12 /* of the elements left out */
#define PIECE_BYTES (64 * 1024)

typedef struct {
    OblXml xml;
    const OblXmlDialect *const *dialects, *dialect;
    xmlParserCtxt *context;
    GError *error;
    GString *text;
    GPtrArray *left_out;
    const xmlChar *root_uri;
    int depth, foreign_depth; /* the second is that of the outermost foreign element, or 0 */
    const char *open[OBL_MAX_NESTING + 1]; /* the names, which the parser keeps */
    int n_attributes;
    const xmlChar **attributes; /* five pointers each: name, prefix, URI, value, its end */
} Parser;

bool obl_is_xml(const char *head) {
    head += strspn(head, " \t\r\n");
    /* A table may begin with a name such as <b>A</b>, which has no attributes. */
    return g_str_has_prefix(head, "<?xml") || g_str_has_prefix(head, "<!") ||
           g_str_has_prefix(head, "<gpx") || g_str_has_prefix(head, "<kml") ||
           g_str_has_prefix(head, "<html") || (head[0] == '<' && strstr(head, "xmlns"));
}

char *obl_xml_attribute(OblXml *xml, const char *name) {
    const Parser *parser = (const Parser *)xml;
    for (int i = 0; i < parser->n_attributes; i++) {
        const char *const *attribute = (const char *const *)parser->attributes + 5 * i;
        if (attribute[1] || !g_str_equal(attribute[0], name))
            continue;
        GString *value = g_string_new_len(attribute[3], attribute[4] - attribute[3]);
        g_string_replace(value, "&#38;", "&", 0); /* the one that the parser leaves */
        return g_string_free(value, FALSE);
    }
    return NULL;
}

void obl_xml_clear_fields(OblXml *xml) {
    for (int i = 0; i < OBL_XML_FIELDS; i++)
        g_clear_pointer(&xml->fields[i], g_free);
}

void obl_xml_set_field(OblXml *xml, int field, const char *text) {
    g_free(xml->fields[field]);
    xml->fields[field] = g_strdup(text);
}

const char *obl_xml_field(const OblXml *xml, int field) {
    return xml->fields[field] ? xml->fields[field] : "";
}

void obl_xml_leave_out(OblXml *xml, const char *name) {
    GPtrArray *names = ((Parser *)xml)->left_out;
    if (names->len < MOST_NAMED &&
        !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_strdup(name));
}

static bool is_own(const Parser *parser, const char *name, const char *prefix, const char *uri) {
    const OblXmlDialect *dialect = parser->dialect;
    if (g_strcmp0(name, dialect->foreign_part) == 0)
        return false;
    if (!uri)
        return !prefix || g_strcmp0(prefix, dialect->usual_prefix) == 0 ||
               g_str_equal(prefix, dialect->root);
    for (const char *const *start = dialect->namespaces; *start; start++)
        if (g_str_has_prefix(uri, *start))
            return true;
    return g_strcmp0(uri, (const char *)parser->root_uri) == 0;
}

static void stop(Parser *parser) {
    parser->xml.import->line = xmlSAX2GetLineNumber(parser->context);
    xmlStopParser(parser->context);
}

static bool choose_dialect(Parser *parser, const char *root) {
    for (const OblXmlDialect *const *dialect = parser->dialects; *dialect; dialect++)
        if (g_str_equal(root, (*dialect)->root))
            parser->dialect = *dialect;
    if (!parser->dialect)
        return obl_refuse(&parser->error, INVALID,
                          _("This is XML of the kind “%s”; Oblate reads GPX and KML"), root);
    parser->xml.state = parser->dialect->new_state ? parser->dialect->new_state() : NULL;
    parser->xml.is_survey = parser->dialect->needs_survey;
    return parser->xml.is_survey ||
           obl_import_begin(parser->xml.import, parser->dialect->info(&parser->xml),
                            &parser->error);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes) {
    Parser *parser = data;
    if (!parser->error && parser->depth == OBL_MAX_NESTING)
        (void)obl_refuse(&parser->error, INVALID, _("The file is nested more than 64 levels deep"));
    if (parser->error || (!parser->dialect && !choose_dialect(parser, (const char *)name))) {
        stop(parser);
        return;
    }
    parser->xml.line = xmlSAX2GetLineNumber(parser->context);
    parser->xml.parent = parser->open[parser->depth];
    parser->open[++parser->depth] = (const char *)name;
    parser->n_attributes = n_attributes;
    parser->attributes = attributes;
    g_string_truncate(parser->text, 0);
    if (parser->depth == 1)
        parser->root_uri = uri;
    else if (!parser->foreign_depth &&
             !is_own(parser, (const char *)name, (const char *)prefix, (const char *)uri))
        parser->foreign_depth = parser->depth;
    if (!parser->foreign_depth)
        parser->dialect->start(&parser->xml, (const char *)name);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    Parser *parser = data;
    if (parser->error)
        return;
    parser->xml.parent = parser->open[--parser->depth];
    char *text = g_strstrip(parser->text->str);
    if (parser->foreign_depth) {
        if (*text && parser->xml.point_line) {
            g_autofree char *full =
                g_strconcat(prefix ? (const char *)prefix : "", prefix ? ":" : "", name, NULL);
            obl_xml_leave_out(&parser->xml, full);
        }
        if (parser->depth < parser->foreign_depth)
            parser->foreign_depth = 0;
    } else if (!parser->dialect->end(&parser->xml, (const char *)name, text, &parser->error)) {
        xmlStopParser(parser->context);
    }
    g_string_truncate(parser->text, 0);
}

static void on_text(void *data, const xmlChar *text, int length) {
    g_string_append_len(((Parser *)data)->text, (const char *)text, length);
}

/* Neither format needs entities, and they could name other files or swell without end. */
static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    Parser *parser = data;
    if (!parser->error)
        (void)obl_refuse(&parser->error, INVALID,
                         _("The file declares an XML entity, which Oblate does not load"));
    stop(parser);
}

#if LIBXML_VERSION >= 21200
static void on_error(void *data, const xmlError *cause) {
#else
static void on_error(void *data, xmlError *cause) {
#endif
    Parser *parser = data;
    if (parser->error || cause->level < XML_ERR_ERROR || cause->domain == XML_FROM_NAMESPACE)
        return;
    g_autofree char *message = g_utf8_make_valid(cause->message ? cause->message : "", -1);
    (void)obl_refuse(&parser->error, INVALID, _("The XML is not well formed: %s"),
                     g_strstrip(g_strdelimit(message, "\n", ' ')));
    parser->xml.import->line = cause->line;
}

static void ignore_message(void *data, const char *format, ...) {
}

static void open_context(Parser *parser) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity,
                             .serror = on_error};
    parser->context = xmlCreatePushParserCtxt(&handler, parser, NULL, 0, NULL);
    /* With a mark or the user's word, the declaration no longer counts. */
    const char *encoding = obl_lines_encoding(parser->xml.import->lines);
    xmlCtxtUseOptions(parser->context, XML_PARSE_NONET | (encoding ? XML_PARSE_IGNORE_ENC : 0));
    if (encoding && !obl_encoding_is_wide(encoding) && !g_str_equal(encoding, "UTF-8"))
        xmlSwitchToEncoding(parser->context, xmlFindCharEncodingHandler(encoding));
}

static void close_context(Parser *parser) {
    if (!parser->error)
        xmlParseChunk(parser->context, NULL, 0, 1);
    if (!parser->error && (parser->depth > 0 || !parser->dialect))
        (void)obl_refuse(&parser->error, INVALID,
                         _("The XML breaks off, or does not fit its encoding"));
    xmlFreeDoc(parser->context->myDoc);
    xmlFreeParserCtxt(parser->context);
    obl_xml_clear_fields(&parser->xml);
}

static void parse_file(Parser *parser, OblSpool *copy) {
    size_t size;
    bool started = false;
    open_context(parser);
    for (const char *piece;
         !parser->error && (piece = obl_lines_take_piece(parser->xml.import->lines, &size));
         started = true) {
        size_t blank = started ? 0 : strspn(piece, " \t\r\n");
        xmlParseChunk(parser->context, piece + blank, (int)(size - blank), 0);
        if (!parser->error && (!parser->dialect || parser->xml.is_survey))
            obl_spool_add(copy, piece + blank, size - blank, &parser->error);
    }
    close_context(parser);
}

static void parse_copy(Parser *parser, OblSpool *copy) {
    OblImport *import = parser->xml.import;
    parser->xml.is_survey = false;
    if (!obl_spool_finish(copy, &parser->error) ||
        !obl_import_begin(import, parser->dialect->info(&parser->xml), &parser->error))
        return;
    open_context(parser);
    for (size_t at = 0; !parser->error && at < copy->size; at += PIECE_BYTES) {
        xmlParseChunk(parser->context, copy->text + at, (int)MIN(copy->size - at, PIECE_BYTES), 0);
        obl_spool_note_seen(copy, PIECE_BYTES);
        if (!parser->error && import->sink->pause)
            import->sink->pause(import->sink, (double)at / (double)copy->size, &parser->error);
    }
    close_context(parser);
}

bool obl_read_xml(OblImport *import, const OblXmlDialect *const *dialects, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) left_out = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    g_autoptr(OblSpool) copy = obl_spool_new();
    Parser parser = {{import}, dialects, .text = text, .left_out = left_out, .open = {""}};
    xmlInitParser();
    xmlSetGenericErrorFunc(NULL, ignore_message); /* the same causes reach on_error() */
    obl_import_lose(import, OBL_LOSS_FORMAT);
    parse_file(&parser, copy);
    if (!parser.error && parser.xml.is_survey)
        parse_copy(&parser, copy);
    if (parser.xml.state)
        parser.dialect->free_state(parser.xml.state);
    if (parser.error) {
        g_propagate_error(error, parser.error);
        return false;
    }
    if (left_out->len > 0) {
        g_autofree char *names = g_strjoinv(", ", (char **)left_out->pdata);
        g_autofree char *remark =
            g_strdup_printf(_("These elements of the points are left out: %s."), names);
        obl_import_remark_once(import, 0, remark);
    }
    return true;
}
