#include "xml.h"

#include "encoding.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

typedef struct {
    OblXml xml;
    const OblXmlDialect *const *dialects, *dialect;
    xmlParserCtxt *context;
    GError *error;
    GString *text;
    int depth;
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
        if (g_str_equal(attribute[0], name))
            return g_strndup(attribute[3], (gsize)(attribute[4] - attribute[3]));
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
    return obl_import_begin(parser->xml.import, parser->dialect->info(), &parser->error);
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
    parser->dialect->start(&parser->xml, (const char *)name);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    Parser *parser = data;
    if (parser->error)
        return;
    parser->xml.parent = parser->open[--parser->depth];
    if (!parser->dialect->end(&parser->xml, (const char *)name, g_strstrip(parser->text->str),
                              &parser->error))
        xmlStopParser(parser->context);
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

bool obl_read_xml(OblImport *import, const OblXmlDialect *const *dialects, GError **error) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity,
                             .serror = on_error};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) pending = g_ptr_array_new_with_free_func(g_free);
    Parser parser = {{import, .pending = pending}, dialects, .text = text, .open = {""}};
    xmlInitParser();
    xmlSetGenericErrorFunc(NULL, ignore_message); /* the same causes reach on_error() */
    parser.context = xmlCreatePushParserCtxt(&handler, &parser, NULL, 0, NULL);
    /* With a mark or the user's word, the declaration no longer counts. */
    const char *encoding = obl_lines_encoding(import->lines);
    xmlCtxtUseOptions(parser.context, XML_PARSE_NONET | (encoding ? XML_PARSE_IGNORE_ENC : 0));
    if (encoding && !obl_encoding_is_wide(encoding) && !g_str_equal(encoding, "UTF-8"))
        xmlSwitchToEncoding(parser.context, xmlFindCharEncodingHandler(encoding));

    size_t size;
    bool started = false;
    for (const char *piece; !parser.error && (piece = obl_lines_take_piece(import->lines, &size));
         started = true) {
        size_t blank = started ? 0 : strspn(piece, " \t\r\n");
        xmlParseChunk(parser.context, piece + blank, (int)(size - blank), 0);
    }
    if (!parser.error)
        xmlParseChunk(parser.context, NULL, 0, 1);
    if (!parser.error && (parser.depth > 0 || !parser.dialect))
        (void)obl_refuse(&parser.error, INVALID,
                         _("The XML breaks off, or does not fit its encoding"));
    xmlFreeDoc(parser.context->myDoc);
    xmlFreeParserCtxt(parser.context);
    obl_xml_clear_fields(&parser.xml);
    if (parser.error)
        g_propagate_error(error, parser.error);
    return !parser.error;
}
