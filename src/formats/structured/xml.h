/* XML as a stream of elements, for the readers of GPX and KML. They see only the elements of their
 * own namespaces, by names without a prefix. */
#pragma once

#include "import.h"

#define OBL_XML_FIELDS 11

typedef struct OblXml OblXml;

typedef struct {
    const char *root;
    const char *namespaces[4];   /* how its URIs begin, besides the root's own */
    const char *usual_prefix;    /* which files use without declaring it; or NULL */
    const char *foreign_part;    /* an element that holds only other programs' elements; or NULL */
    bool needs_survey;           /* a first reading of it all, before `info` is asked */
    gpointer (*new_state)(void); /* may be NULL */
    GDestroyNotify free_state;
    OblFileInfo (*info)(OblXml *xml);
    void (*start)(OblXml *xml, const char *name);
    /* `text` is trimmed, and holds what came after the last child. False ends the reading. */
    bool (*end)(OblXml *xml, const char *name, char *text, GError **error);
} OblXmlDialect;

struct OblXml {
    OblImport *import;
    bool is_survey;
    gint64 line, point_line;      /* the second is 0 outside a point */
    const char *parent;           /* of the present element; empty for the root */
    char *fields[OBL_XML_FIELDS]; /* for the dialect to keep text in */
    gpointer state;
};

/* Notes an element of a point whose content is not carried, for one remark at the end. */
void obl_xml_leave_out(OblXml *xml, const char *name);

/* Of the element that is starting, for g_free(); NULL if it has none. */
char *obl_xml_attribute(OblXml *xml, const char *name);

void obl_xml_clear_fields(OblXml *xml);
void obl_xml_set_field(OblXml *xml, int field, const char *text);

/* Empty where it is not set. */
const char *obl_xml_field(const OblXml *xml, int field);

bool obl_is_xml(const char *head);

/* By the one of `dialects` whose root the document has. NULL ends them. */
bool obl_read_xml(OblImport *import, const OblXmlDialect *const *dialects, GError **error);
