/* Positions that come with a datum or an epoch of their own, and that leave with the model's. */
#pragma once

#include "model.h"

/* Sets the point or the origin, as one step. A model on a bare ellipsoid takes over the stated
 * datum, unless that is WGS 84. On another datum, the position is shifted. `reading` loses the note
 * that its system was not obeyed, and `remark` gets sentences for g_free(), or NULL.
 *
 * Where the shift fails, an origin is refused; a point is set, and brings its datum along. */
bool obl_model_take_stated(OblModel *self, OblReading *reading, bool is_origin, char **remark,
                           GError **error);

/* The point as ECEF, or for any other frame as LLA, in degrees and metres. It is followed by its
 * datum and epoch, in a form that is read back. For g_free(). */
char *obl_text_with_reference(OblModel *self, OblFrame frame);

/* The point as links and geo: URIs mean it. On a bare ellipsoid, it is as it stands. */
bool obl_model_get_on_wgs84(OblModel *self, OblPosition *position, GError **error);
