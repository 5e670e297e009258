#include "nodes/kdtree.h"

extern "C" {
#include "base/fail.h"
}

#include <cstdio>
#include <limits>
#include <memory>
#include <new>
#include <variant>

// nanoflann 1.4 prints a line before it throws std::bad_alloc, and this library never prints.
#define fprintf(...) static_cast<void>(0)
#include <nanoflann.hpp>
#undef fprintf

namespace
{

constexpr size_t leaf_size = 16; // queries ask for 10 to 100 points

template <int Dim> struct Points {
    const double *coordinates;
    size_t count;

    size_t kdtree_get_point_count() const
    {
        return count;
    }
    double kdtree_get_pt(size_t index, size_t axis) const
    {
        return coordinates[index * Dim + axis];
    }
    template <class Box> bool kdtree_get_bbox(Box & /*box*/) const
    {
        return false;
    }
};

template <int Dim> struct Tree {
    using Metric = nanoflann::L2_Simple_Adaptor<double, Points<Dim>>;
    Points<Dim> points;
    nanoflann::KDTreeSingleIndexAdaptor<Metric, Points<Dim>, Dim, uint32_t> index;

    Tree(const double *coordinates, int64_t count)
        : points{coordinates, static_cast<size_t>(count)}, index(Dim, points, {leaf_size})
    {
    }
};

// The result sets below have the member names that nanoflann calls.
struct Results {
    using DistanceType = double;
    using IndexType = uint32_t;

    static void sort()
    {
    }
};

struct Nearest : Results {
    int capacity;
    int64_t *index;
    double *distance2;
    double worst = std::numeric_limits<double>::max();
    mfq_kdtree_visitor accept = nullptr;
    void *context = nullptr;
    int count = 0;

    bool full() const
    {
        return count == capacity;
    }
    double worstDist() const
    {
        return worst;
    }
    bool addPoint(double candidate, uint32_t point)
    {
        if (candidate >= worst || (accept != nullptr && !accept(context, point, candidate)))
            return true;
        int slot = full() ? count - 1 : count++;
        for (; slot > 0 && distance2[slot - 1] > candidate; slot--) {
            distance2[slot] = distance2[slot - 1];
            index[slot] = index[slot - 1];
        }
        distance2[slot] = candidate;
        index[slot] = point;
        if (full())
            worst = distance2[count - 1];
        return true;
    }
};

struct Ball : Results {
    double radius2;
    mfq_kdtree_visitor visit;
    void *context;

    static bool full()
    {
        return true;
    }
    double worstDist() const
    {
        return radius2;
    }
    bool addPoint(double distance2, uint32_t point) const
    {
        return visit(context, point, distance2);
    }
};

} // namespace

struct mfq_kdtree {
    std::variant<std::monostate, Tree<1>, Tree<2>, Tree<3>, Tree<4>> tree; // at index dim

    template <size_t Dim = 1> void build(size_t dim, const double *points, int64_t count)
    {
        if (dim == Dim)
            tree.emplace<Dim>(points, count);
        else if constexpr (Dim + 1 < std::variant_size_v<decltype(tree)>)
            build<Dim + 1>(dim, points, count);
    }

    template <size_t Dim = 1, class Set> void search(Set &results, const double *centre) const
    {
        if (const auto *typed = std::get_if<Dim>(&tree))
            typed->index.findNeighbors(results, centre, {});
        else if constexpr (Dim + 1 < std::variant_size_v<decltype(tree)>)
            search<Dim + 1>(results, centre);
    }
};

mfq_status mfq_kdtree_create(int dim, int64_t count, const double *points, mfq_kdtree **out)
{
    try {
        auto tree = std::make_unique<mfq_kdtree>();
        if (count > 0)
            tree->build(static_cast<size_t>(dim), points, count);
        *out = tree.release();
        return MFQ_OK;
    } catch (const std::bad_alloc &) {
        return mfq_out_of_memory("building a search tree");
    }
}

void mfq_kdtree_destroy(mfq_kdtree *tree)
{
    delete tree;
}

int mfq_kdtree_nearest(const mfq_kdtree *tree, const double *centre, int k, int64_t *index,
                       double *distance2)
{
    Nearest results{{}, k, index, distance2};
    if (k > 0)
        tree->search(results, centre);
    return results.count;
}

int mfq_kdtree_nearest_if(const mfq_kdtree *tree, const double *centre, double radius,
                          mfq_kdtree_visitor accept, void *context, int k, int64_t *index,
                          double *distance2)
{
    Nearest results{{}, k, index, distance2, radius * radius, accept, context};
    if (k > 0)
        tree->search(results, centre);
    return results.count;
}

void mfq_kdtree_visit_ball(const mfq_kdtree *tree, const double *centre, double radius,
                           mfq_kdtree_visitor visit, void *context)
{
    Ball results{{}, radius * radius, visit, context};
    tree->search(results, centre);
}
