// In C++ for <charconv>: strtod and printf follow the locale, and are several times slower.
#include "io/number.h"

#include <charconv>
#include <cmath>
#include <cstring>
#include <string_view>

namespace
{

bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

// Fortran leaves out the letter before an exponent of three digits.
bool starts_bare_exponent(std::string_view text, size_t at)
{
    return (text[at] == '+' || text[at] == '-') && at > 0 && is_digit(text[at - 1]) &&
           at + 4 == text.size() && text.find('.') < at;
}

} // namespace

bool mfq_parse_number(const char *text, int64_t length, double *value)
{
    if (length <= 0 || length > MFQ_NUMBER_SIZE - 2)
        return false;
    std::string_view given(text, static_cast<size_t>(length));
    if (given.size() > 1 && given[0] == '+' && given[1] != '-')
        given.remove_prefix(1);

    char plain[MFQ_NUMBER_SIZE];
    char *end = plain;
    for (size_t i = 0; i < given.size(); i++) {
        if (starts_bare_exponent(given, i))
            *end++ = 'e';
        *end++ = given[i] == 'D' || given[i] == 'd' ? 'e' : given[i];
    }

    const auto [stop, error] = std::from_chars(plain, end, *value);
    if (stop == end && error == std::errc::result_out_of_range) {
        const bool tiny = given.find('-', 1) != std::string_view::npos;
        *value = std::copysign(tiny ? 0 : HUGE_VAL, given[0] == '-' ? -1 : 1);
    }
    return stop == end;
}

const char *mfq_format_number(double value, char text[MFQ_NUMBER_SIZE])
{
    char *const last = text + MFQ_NUMBER_SIZE - 1;
    // Counts and labels read better as 100000 than as 1e+05.
    const bool whole = std::fabs(value) < 1e15 && value == std::trunc(value);
    *(whole ? std::to_chars(text, last, value, std::chars_format::fixed)
            : std::to_chars(text, last, value))
         .ptr = '\0';
    return text;
}

double mfq_decode_number(const char *bytes, char kind, int size, bool is_big_endian)
{
    uint64_t bits = 0;
    for (int i = 0; i < size; i++)
        bits = bits << 8U | static_cast<unsigned char>(bytes[is_big_endian ? i : size - 1 - i]);
    if (kind == 'f') {
        const auto low = static_cast<uint32_t>(bits);
        float narrow = 0;
        double wide = 0;
        std::memcpy(&narrow, &low, sizeof narrow);
        std::memcpy(&wide, &bits, sizeof wide);
        return size == 4 ? narrow : wide;
    }
    const uint64_t sign = kind == 'i' ? UINT64_C(1) << ((8U * size - 1) % 64) : 0;
    return (bits & sign) != 0 ? -static_cast<double>(~bits & (sign - 1)) - 1
                              : static_cast<double>(bits);
}
