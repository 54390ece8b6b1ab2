#include "job-file.h"
#include "point-edits.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GError) error = NULL;
    g_autoptr(OblJob) job = obl_job_parse((const char *)data, size, &error);
    g_assert_true(!job != !error);
    if (!job || job->lists[1]->len == 0)
        return 0;
    const OblPoint *first = job->lists[0]->len > 0 ? job->lists[0]->pdata[0] : NULL;
    g_autoptr(GPtrArray) merged =
        obl_points_merge(job->lists[0], job->lists[1], first ? first->batch : NULL);
    g_assert_cmpuint(merged->len, >=, job->lists[1]->len);
    for (guint i = 0; i < merged->len; i++)
        g_assert_true(g_utf8_validate(((const OblPoint *)merged->pdata[i])->texts, -1, NULL));
    return 0;
}
