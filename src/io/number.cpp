// In C++ for <charconv>: strtod and printf follow the locale, and are several times slower.
#include "io/number.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <string_view>
#include <type_traits>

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
    const auto usual = std::from_chars(text, text + length, *value);
    if (usual.ptr == text + length && usual.ec == std::errc())
        return true;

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

char *mfq_append_number(double value, char *text)
{
    char *const last = text + MFQ_NUMBER_SIZE - 1;
    // Counts and labels read better as 100000 than as 1e+05.
    if (!(std::fabs(value) < 1e15) || value != static_cast<double>(static_cast<int64_t>(value)))
        return std::to_chars(text, last, value).ptr;
    if (std::signbit(value))
        *text++ = '-';
    return std::to_chars(text, last, static_cast<int64_t>(std::fabs(value))).ptr;
}

const char *mfq_format_number(double value, char text[MFQ_NUMBER_SIZE])
{
    *mfq_append_number(value, text) = '\0';
    return text;
}

namespace
{

template <typename Stored>
void decode(const char *bytes, bool is_big_endian, int64_t count, double *values)
{
    const bool is_reversed = is_big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    for (int64_t i = 0; i < count; i++, bytes += sizeof(Stored)) {
        Stored value;
        char *own = static_cast<char *>(std::memcpy(&value, bytes, sizeof value));
        if (is_reversed)
            std::reverse(own, own + sizeof value);
        values[i] = static_cast<double>(value);
    }
}

template <typename Signed> auto whole_decoder(char kind)
{
    return kind == 'i' ? decode<Signed> : decode<std::make_unsigned_t<Signed>>;
}

} // namespace

void mfq_decode_numbers(const char *bytes, char kind, int size, bool is_big_endian, int64_t count,
                        double *values)
{
    const auto decoder = kind == 'f' ? (size == 4 ? decode<float> : decode<double>)
                         : size == 1 ? whole_decoder<int8_t>(kind)
                         : size == 2 ? whole_decoder<int16_t>(kind)
                         : size == 4 ? whole_decoder<int32_t>(kind)
                                     : whole_decoder<int64_t>(kind);
    decoder(bytes, is_big_endian, count, values);
}

double mfq_decode_number(const char *bytes, char kind, int size, bool is_big_endian)
{
    double value = 0;
    mfq_decode_numbers(bytes, kind, size, is_big_endian, 1, &value);
    return value;
}
