/* XML as a stream of elements, for the readers of GPX and KML. Names have no prefix. */
#pragma once

#include "import.h"

#define OBL_XML_FIELDS 10

typedef struct OblXml OblXml;

typedef struct {
    const char *root;
    OblFileInfo (*info)(void);
    void (*start)(OblXml *xml, const char *name);
    /* `text` is trimmed, and holds what came after the last child. False ends the reading. */
    bool (*end)(OblXml *xml, const char *name, char *text, GError **error);
} OblXmlDialect;

struct OblXml {
    OblImport *import;
    gint64 line, point_line;
    const char *parent;           /* of the present element; empty for the root */
    char *fields[OBL_XML_FIELDS]; /* for the dialect to keep text in */
    GPtrArray *pending;           /* likewise */
};

/* Of the element that is starting, for g_free(); NULL if it has none. */
char *obl_xml_attribute(OblXml *xml, const char *name);

void obl_xml_clear_fields(OblXml *xml);
void obl_xml_set_field(OblXml *xml, int field, const char *text);

/* Empty where it is not set. */
const char *obl_xml_field(const OblXml *xml, int field);

bool obl_is_xml(const char *head);

/* By the one of `dialects` whose root the document has. NULL ends them. */
bool obl_read_xml(OblImport *import, const OblXmlDialect *const *dialects, GError **error);
