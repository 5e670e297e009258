/* The vertices of an OFF file as a table. Point clouds come so, with no faces. */
#ifndef MFQ_IO_TABLE_OFF_CLOUD_H
#define MFQ_IO_TABLE_OFF_CLOUD_H

#include "io/table/table.h"

/* A text table may have a first column that is called "off". */
bool mfq_is_off_table(const mfq_bytes *bytes);

mfq_status mfq_table_parse_off(const mfq_bytes *bytes, mfq_table *table);

/* Whether a path is that of a regular file which holds such a cloud. */
bool mfq_is_off_cloud(const char *path);

#endif
