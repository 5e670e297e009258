// Turns a C++ class that reads results into the table of calls of reader.h.
#ifndef MFQ_IO_MODULES_GLUE_HPP
#define MFQ_IO_MODULES_GLUE_HPP

#include "io/modules/reader.h"

#include <cstdio>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace mfq
{

struct Data {
    std::string name;
    bool is_on_elements;
    int components;
    std::vector<double> values;
};

struct Block {
    std::string name;
    std::vector<double> x, types, ends, corners;
    std::vector<Data> data;

    void end_element(int type)
    {
        types.push_back(type);
        ends.push_back(static_cast<double>(corners.size()));
    }
};

using Sink = std::function<void(const Block &)>;

template <class List> int64_t length(const List &list)
{
    return static_cast<int64_t>(list.size());
}

inline bool hand_over(const Block &block, mfq_take_block *take, void *context)
{
    std::vector<mfq_block_data> data;
    data.reserve(block.data.size());
    for (const Data &d : block.data)
        data.push_back(
            {d.name.c_str(), d.is_on_elements, d.components, length(d.values), d.values.data()});
    const mfq_read_block plain = {block.name.c_str(), length(block.x) / 3,  length(block.types),
                             length(data),       block.x.data(),       block.types.data(),
                             block.ends.data(),  block.corners.data(), data.data()};
    return take(context, &plain);
}

template <class Work> bool guarded(char *message, const Work &work)
{
    try {
        work();
        return true;
    } catch (const std::exception &error) {
        std::snprintf(message, MFQ_READER_MESSAGE_SIZE, "%s", error.what());
        return false;
    }
}

// A Reader is made from a path and a format, and has `times` and read(step, sink).
template <class Reader> constexpr mfq_reader_calls calls_of() noexcept
{
    return {[](const char *path, const char *format, char *message) -> void * {
                Reader *made = nullptr;
                guarded(message, [&] { made = std::make_unique<Reader>(path, format).release(); });
                return made;
            },
            [](void *reader, const double **times) {
                *times = static_cast<Reader *>(reader)->times.data();
                return length(static_cast<Reader *>(reader)->times);
            },
            [](void *reader, int64_t step, mfq_take_block *take, void *context, char *message) {
                return guarded(message, [&] {
                    static_cast<Reader *>(reader)->read(step, [&](const Block &block) {
                        if (!hand_over(block, take, context))
                            throw std::runtime_error("a block was refused");
                    });
                });
            },
            [](void *reader) { delete static_cast<Reader *>(reader); }};
}

} // namespace mfq

#endif
