/* Numbers to and from text, whatever the locale. */
#ifndef MFQ_IO_NUMBER_H
#define MFQ_IO_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { MFQ_NUMBER_SIZE = 128 }; /* room for any number that is read or written, and its '\0' */

/* Whether all `length` characters are one number, as C or Fortran (1.0D-3, 1.0-100) prints it.
 * "nan" and "inf" are numbers, and what overflows is infinite. */
bool mfq_parse_number(const char *text, int64_t length, double *value);

/* A binary number of 1, 2, 4 or 8 bytes. Its kind is 'i' or 'u' for a whole one, or 'f'. */
double mfq_decode_number(const char *bytes, char kind, int size, bool is_big_endian);
void mfq_decode_numbers(const char *bytes, char kind, int size, bool is_big_endian, int64_t count,
                        double *values);

/* Writes the fewest digits that read back exactly, and returns `text`. */
const char *mfq_format_number(double value, char text[MFQ_NUMBER_SIZE]);

/* The same without a '\0', and returns where they end. */
char *mfq_append_number(double value, char *text);

#ifdef __cplusplus
}
#endif

#endif
