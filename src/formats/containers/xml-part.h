/* An XML file within a workbook, a tag at a time. Names go without their prefixes. */
#pragma once

#include "members.h"

typedef struct OblXmlPart OblXmlPart;

/* Never NULL: a part that cannot be opened has no tags, and fails its check. */
OblXmlPart *obl_part_open(const OblArchive *archive, const char *name);
void obl_part_free(OblXmlPart *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblXmlPart, obl_part_free)

/* Goes to the next start tag that lies deeper than `depth`; -1 takes any. False at the end of the
 * element of that depth, or after an error. */
bool obl_part_next(OblXmlPart *self, int depth);

bool obl_part_is(OblXmlPart *self, const char *name);
int obl_part_depth(OblXmlPart *self);

/* Empty where there is none. It lasts until the next call. */
const char *obl_part_attribute(OblXmlPart *self, const char *name);
bool obl_part_flag(OblXmlPart *self, const char *name);

/* Both take the present element whole. A string may come in runs, and with escapes. */
void obl_part_append_text(OblXmlPart *self, GString *out);
void obl_part_append_string(OblXmlPart *self, GString *out);

/* Undoes the escapes such as _x000D_, from byte `start` on. */
void obl_part_unescape(GString *text, size_t start);

bool obl_part_check(OblXmlPart *self, GError **error);
