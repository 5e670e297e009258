// The module that holds the Xdmf library, which Debian's VTK lacks.
#include "io/modules/glue.hpp"

#include <XdmfAttribute.hpp>
#include <XdmfAttributeCenter.hpp>
#include <XdmfCurvilinearGrid.hpp>
#include <XdmfDomain.hpp>
#include <XdmfError.hpp>
#include <XdmfGeometry.hpp>
#include <XdmfGeometryType.hpp>
#include <XdmfGridCollection.hpp>
#include <XdmfGridCollectionType.hpp>
#include <XdmfHeavyDataController.hpp>
#include <XdmfReader.hpp>
#include <XdmfRectilinearGrid.hpp>
#include <XdmfRegularGrid.hpp>
#include <XdmfTime.hpp>
#include <XdmfTopology.hpp>
#include <XdmfTopologyType.hpp>
#include <XdmfUnstructuredGrid.hpp>

#include <cmath>
#include <fstream>
#include <map>
#include <sstream>

namespace
{

enum : unsigned { POLY_VERTEX = 1, POLY_LINE = 2, POLYGON = 3, POLYHEDRON = 16, MIXED = 0x70 };
enum { VTK_PIXEL = 8, VTK_VOXEL = 11 };

using Numbers = std::vector<double>;

// What was read for the purpose is dropped again, so that a series takes the memory of one step.
Numbers numbers_of(const shared_ptr<XdmfArray> &array)
{
    const bool is_on_disk = !array->isInitialized();
    for (unsigned i = 0; i < array->getNumberHeavyDataControllers(); i++) {
        const std::string path = array->getHeavyDataController(i)->getFilePath();
        if (!std::ifstream(path))
            throw std::runtime_error("its data are in " + path + ", which cannot be opened");
    }
    if (is_on_disk)
        array->read();
    Numbers numbers(array->getSize());
    array->getValues(0, numbers.data(), array->getSize());
    if (is_on_disk)
        array->release();
    return numbers;
}

void add_vertices(XdmfGeometry &geometry, const Numbers &x, mfq::Block &block)
{
    const size_t dim = geometry.getType()->getDimensions();
    const Numbers origin = geometry.getOrigin();
    for (size_t i = 0; dim > 0 && i + dim <= x.size(); i += dim)
        for (size_t k = 0; k < 3; k++)
            block.x.push_back((k < dim ? x[i + k] : 0) + (k < origin.size() ? origin[k] : 0));
}

int type_in_vtk(unsigned type, size_t size)
{
    static const std::map<unsigned, int> types = {
        {POLY_VERTEX, 2}, {POLY_LINE, 4}, {POLYGON, 7}, {4, 5},   {5, 9},   {6, 10},  {7, 14},
        {8, 13},          {9, 12},        {16, 42},     {34, 21}, {35, 28}, {36, 22}, {37, 23},
        {38, 24},         {39, 27},       {40, 26},     {41, 32}, {48, 25}, {50, 29}};
    if (types.count(type) == 0)
        throw std::runtime_error("its cells have an order above 2; save them as .vtu");
    return type == POLY_LINE && size == 2 ? 3 : types.at(type);
}

void add_elements(const shared_ptr<XdmfTopology> &topology, mfq::Block &block)
{
    const Numbers list = numbers_of(topology);
    const auto common = topology->getType();
    size_t at = 0;
    const auto copy = [&](double count) {
        if (!(count >= 1 && count <= static_cast<double>(list.size() - at)))
            throw std::runtime_error("its list of cells is truncated or damaged");
        for (const size_t end = at + static_cast<size_t>(count); at < end; at++)
            block.corners.push_back(list[at]);
        return block.corners.back();
    };
    while (at < list.size()) {
        const bool is_mixed = common->getID() == MIXED;
        const auto type = is_mixed ? static_cast<unsigned>(list.at(at++)) : common->getID();
        const size_t start = block.corners.size();
        type_in_vtk(type, 0);
        if (type == POLYHEDRON)
            for (auto faces = static_cast<int64_t>(copy(1)); faces > 0; faces--)
                copy(copy(1));
        else if (is_mixed && type <= POLYGON)
            copy(list.at(at++));
        else
            copy((is_mixed ? XdmfTopologyType::New(type) : common)->getNodesPerElement());
        block.end_element(type_in_vtk(type, block.corners.size() - start));
    }
}

// The vertices along each axis, with the fastest first.
void add_lattice(const Numbers &sizes, mfq::Block &block)
{
    const auto nx = static_cast<int64_t>(sizes.at(0)), ny = static_cast<int64_t>(sizes.at(1));
    const auto nz = static_cast<int64_t>(sizes.size() > 2 ? sizes[2] : 1);
    if (nx * ny * nz != mfq::length(block.x) / 3)
        throw std::runtime_error("its grid's dimensions and its points disagree");
    for (int64_t first = 0; first < nx * ny * std::max<int64_t>(1, nz - 1); first++) {
        if (first % nx == nx - 1 || first / nx % ny == ny - 1)
            continue;
        for (int64_t c = 0; c < (nz > 1 ? 8 : 4); c++)
            block.corners.push_back(
                static_cast<double>(first + (c & 1) + nx * (c >> 1 & 1) + nx * ny * (c >> 2)));
        block.end_element(nz > 1 ? VTK_VOXEL : VTK_PIXEL);
    }
}

void add_product(std::vector<Numbers> axes, mfq::Block &block)
{
    axes.resize(3, {0});
    for (const double z : axes[2])
        for (const double y : axes[1])
            for (const double x : axes[0])
                block.x.insert(block.x.end(), {x, y, z});
    Numbers sizes;
    for (const Numbers &axis : axes)
        sizes.push_back(static_cast<double>(axis.size()));
    add_lattice(sizes, block);
}

// The format lists sizes, origins and steps with the slowest axis first.
Numbers turned(const shared_ptr<XdmfArray> &array)
{
    const Numbers numbers = numbers_of(array);
    return {numbers.rbegin(), numbers.rend()};
}

void add_shape(const shared_ptr<XdmfGrid> &grid, mfq::Block &block)
{
    std::vector<Numbers> axes;
    if (const auto mesh = shared_dynamic_cast<XdmfUnstructuredGrid>(grid)) {
        add_vertices(*mesh->getGeometry(), numbers_of(mesh->getGeometry()), block);
        add_elements(mesh->getTopology(), block);
    } else if (const auto curved = shared_dynamic_cast<XdmfCurvilinearGrid>(grid)) {
        add_vertices(*curved->getGeometry(), numbers_of(curved->getGeometry()), block);
        add_lattice(turned(curved->getDimensions()), block);
    } else if (const auto product = shared_dynamic_cast<XdmfRectilinearGrid>(grid)) {
        for (const auto &axis : product->getCoordinates())
            axes.push_back(numbers_of(axis));
        add_product(axes, block);
    } else if (const auto even = shared_dynamic_cast<XdmfRegularGrid>(grid)) {
        const Numbers sizes = turned(even->getDimensions()), origin = turned(even->getOrigin()),
                      step = turned(even->getBrickSize());
        axes.resize(sizes.size());
        for (size_t k = 0; k < sizes.size(); k++)
            for (int i = 0; i < sizes[k]; i++)
                axes[k].push_back(origin.at(k) + i * step.at(k));
        add_product(axes, block);
    }
}

void add_data(XdmfGrid &grid, mfq::Block &block)
{
    for (unsigned a = 0; a < grid.getNumberAttributes(); a++) {
        const auto data = grid.getAttribute(a);
        const bool is_on_elements = data->getCenter() == XdmfAttributeCenter::Cell();
        const size_t tuples = is_on_elements ? block.types.size() : block.x.size() / 3;
        if (tuples == 0 || (!is_on_elements && data->getCenter() != XdmfAttributeCenter::Node()))
            continue;
        Numbers values = numbers_of(data);
        const auto components = static_cast<int>(std::max<size_t>(1, values.size() / tuples));
        block.data.push_back({data->getName(), is_on_elements, components, std::move(values)});
    }
}

class Reader
{
  public:
    Numbers times;

    Reader(const char *path, const char * /*format*/)
    {
        static std::stringbuf unheard; // its errors also come as exceptions
        XdmfError::setBuffer(&unheard);
        domain = shared_dynamic_cast<XdmfDomain>(XdmfReader::New()->read(path));
        if (!domain)
            throw std::runtime_error("it has no domain");
        list(*domain, NAN);
        // Beside a series, a grid without a time is the mesh that its steps refer to.
        for (const auto &[time, all] : steps)
            times.push_back(time);
    }

    void read(int64_t step, const mfq::Sink &sink)
    {
        const Grids &grids = steps.empty() ? timeless : steps[times[static_cast<size_t>(step)]];
        std::vector<mfq::Block> blocks;
        for (const auto &grid : grids) {
            mfq::Block block;
            block.name = grids.size() > 1 ? grid->getName() : "";
            add_shape(grid, block);
            // Some codes write a grid for each field, all on one mesh.
            if (blocks.empty() || blocks.back().x != block.x ||
                blocks.back().corners != block.corners)
                blocks.push_back(std::move(block));
            add_data(*grid, blocks.back());
        }
        for (const mfq::Block &block : blocks)
            sink(block);
    }

  private:
    using Grids = std::vector<shared_ptr<XdmfGrid>>;
    shared_ptr<XdmfDomain> domain;
    std::map<double, Grids> steps;
    Grids timeless;

    // In a series without times, the steps are counted.
    void list(XdmfDomain &parent, double time, bool is_series = false)
    {
        Grids grids;
        for (unsigned i = 0; i < parent.getNumberGridCollections(); i++)
            grids.emplace_back(parent.getGridCollection(i));
        for (unsigned i = 0; i < parent.getNumberUnstructuredGrids(); i++)
            grids.emplace_back(parent.getUnstructuredGrid(i));
        for (unsigned i = 0; i < parent.getNumberCurvilinearGrids(); i++)
            grids.emplace_back(parent.getCurvilinearGrid(i));
        for (unsigned i = 0; i < parent.getNumberRectilinearGrids(); i++)
            grids.emplace_back(parent.getRectilinearGrid(i));
        for (unsigned i = 0; i < parent.getNumberRegularGrids(); i++)
            grids.emplace_back(parent.getRegularGrid(i));
        double counted = 0;
        for (const auto &grid : grids) {
            const double own = grid->getTime() ? grid->getTime()->getValue()
                               : is_series     ? counted++
                                               : time;
            if (const auto inner = shared_dynamic_cast<XdmfGridCollection>(grid))
                list(*inner, own, inner->getType() == XdmfGridCollectionType::Temporal());
            else
                (std::isnan(own) ? timeless : steps[own]).push_back(grid);
        }
    }
};

} // namespace

extern "C" __attribute__((visibility("default"))) const mfq_reader_calls mfq_reader_module =
    mfq::calls_of<Reader>();
