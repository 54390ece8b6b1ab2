/* Whatever is read must be a valid position that can be written and read again. */
#include "read.h"
#include "write.h"

#include <math.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    g_autofree char *text = g_strndup((const char *)data + 1, size - 1);
    OblReadOptions options = data[0] < 128 ? OBL_READ_DEFAULTS
                                           : (OblReadOptions){data[0] & 1, data[0] % 5, data[0] % 7,
                                                              OBL_UNIT_M + data[0] / 2 % 4};
    g_autoptr(GError) error = NULL;
    OblReading reading, again;
    OblValueReading value;
    if (!obl_read_value(text, options.frame, data[0] % 3, &options, &value, NULL))
        obl_value_is_unfinished(text, options.frame, data[0] % 3, &options);
    if (!obl_read_position(text, &options, &reading, &error)) {
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        return 0;
    }
    char written[3 * OBL_VALUE_SIZE];
    g_assert_true(obl_position_is_valid(&reading.position));
    obl_write_position(written, &reading.position, &OBL_FORMAT_DEFAULTS, ';');
    g_assert_true(obl_read_position(
        written, &(OblReadOptions){true, reading.position.frame, OBL_UNIT_DEG, OBL_UNIT_M}, &again,
        NULL));
    g_assert_cmpfloat(fabs(again.position.value[2] - reading.position.value[2]), <, 1e-3);
    return 0;
}
