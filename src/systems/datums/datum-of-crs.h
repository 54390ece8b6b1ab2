/* For the files that talk to PROJ. Callers hold OBL_PROJ_LOCKED. */
#pragma once

#include "crs.h"
#include "datum.h"

/* NULL unless the datum is one of EPSG's. */
const OblDatum *obl_datum_of_crs(const PJ *crs);
