// The module that holds VTK's readers.
#include "io/modules/glue.hpp"

#include <vtkCGNSReader.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArraySelection.h>
#include <vtkDataSetReader.h>
#include <vtkExodusIIReader.h>
#include <vtkGenericEnSightReader.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkLogger.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkOpenFOAMReader.h>
#include <vtkOutputWindow.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLGenericDataObjectReader.h>

#include <algorithm>

namespace
{

// VTK goes on after an error, with what it has read so far. That must not pass for the whole.
class Errors : public vtkOutputWindow
{
  public:
    static Errors *New()
    {
        auto *made = new Errors;
        made->InitializeObjectBase();
        return made;
    }

    void DisplayText(const char * /*text*/) override
    {
    }

    void DisplayErrorText(const char *text) override
    {
        if (first.empty())
            first = text;
    }

    // Its words follow the place in VTK's source, and the object's address.
    void raise()
    {
        std::string text;
        text.swap(first);
        if (text.empty())
            return;
        const size_t address = text.find("): ");
        text.erase(0, address == std::string::npos ? 0 : address + 3);
        throw std::runtime_error(text.substr(0, text.find('\n')));
    }

  private:
    std::string first;
};

using Algorithm = vtkSmartPointer<vtkAlgorithm>;

template <class Kind> vtkSmartPointer<Kind> reader_on(const char *path)
{
    auto reader = vtkSmartPointer<Kind>::New();
    reader->SetFileName(path);
    reader->UpdateInformation();
    return reader;
}

Algorithm open_legacy(const char *path)
{
    const auto reader = reader_on<vtkDataSetReader>(path);
    reader->ReadAllScalarsOn();
    reader->ReadAllVectorsOn();
    reader->ReadAllNormalsOn();
    reader->ReadAllTensorsOn();
    reader->ReadAllColorScalarsOn();
    reader->ReadAllTCoordsOn();
    reader->ReadAllFieldsOn();
    return reader;
}

Algorithm open_exodus(const char *path)
{
    using Exodus = vtkExodusIIReader;
    const auto reader = reader_on<Exodus>(path);
    for (const int kind : {Exodus::NODAL, Exodus::ELEM_BLOCK, Exodus::SIDE_SET})
        reader->SetAllArrayStatus(kind, 1);
    for (int set = 0; set < reader->GetNumberOfObjects(Exodus::SIDE_SET); set++)
        reader->SetObjectStatus(Exodus::SIDE_SET, set, 1);
    reader->GenerateObjectIdCellArrayOff();
    return reader;
}

Algorithm open_cgns(const char *path)
{
    const auto reader = reader_on<vtkCGNSReader>(path);
    reader->EnableAllBases();
    reader->EnableAllPointArrays();
    reader->EnableAllCellArrays();
    reader->LoadBndPatchOn();
    return reader;
}

Algorithm open_ensight(const char *path)
{
    const auto reader = vtkSmartPointer<vtkGenericEnSightReader>::New();
    reader->SetCaseFileName(path);
    reader->UpdateInformation();
    return reader;
}

// A group of patches would repeat their faces.
Algorithm open_foam(const char *path)
{
    const auto reader = reader_on<vtkOpenFOAMReader>(path);
    reader->CreateCellToPointOff();
    reader->DecomposePolyhedraOff();
    for (int i = 0; i < reader->GetNumberOfPatchArrays(); i++) {
        const std::string name = reader->GetPatchArrayName(i);
        reader->SetPatchArrayStatus(name.c_str(), name.find("group/") == std::string::npos);
    }
    return reader;
}

Algorithm open_format(const char *path, const std::string &format)
{
    return format == "legacy VTK" ? open_legacy(path)
           : format == "Exodus"   ? open_exodus(path)
           : format == "CGNS"     ? open_cgns(path)
           : format == "EnSight"  ? open_ensight(path)
           : format == "OpenFOAM" ? open_foam(path)
                                  : Algorithm(reader_on<vtkXMLGenericDataObjectReader>(path));
}

void add_data(vtkFieldData *arrays, bool is_on_elements, mfq::Block &block)
{
    for (int a = 0; a < arrays->GetNumberOfArrays(); a++) {
        vtkDataArray *array = arrays->GetArray(a);
        if (!array)
            continue;
        const int components = array->GetNumberOfComponents();
        std::vector<double> values(static_cast<size_t>(array->GetNumberOfValues()));
        for (vtkIdType i = 0; i < array->GetNumberOfTuples(); i++)
            array->GetTuple(i, values.data() + i * components);
        block.data.push_back({array->GetName() ? array->GetName() : "", is_on_elements, components,
                              std::move(values)});
    }
}

mfq::Block block_of(vtkDataSet *set, const std::string &name)
{
    mfq::Block block;
    block.name = name;
    block.x.resize(3 * static_cast<size_t>(set->GetNumberOfPoints()));
    for (vtkIdType i = 0; i < set->GetNumberOfPoints(); i++)
        set->GetPoint(i, block.x.data() + 3 * i);
    const vtkNew<vtkIdList> ids;
    auto *grid = vtkUnstructuredGrid::SafeDownCast(set);
    for (vtkIdType element = 0; element < set->GetNumberOfCells(); element++) {
        const int type = set->GetCellType(element);
        if (grid && type == VTK_POLYHEDRON)
            grid->GetFaceStream(element, ids);
        else
            set->GetCellPoints(element, ids);
        block.corners.insert(block.corners.end(), ids->begin(), ids->end());
        block.end_element(type);
    }
    add_data(set->GetPointData(), false, block);
    add_data(set->GetCellData(), true, block);
    return block;
}

// A block without a name of its own has that of the nearest above it.
void walk(vtkDataObject *object, const std::string &name, const mfq::Sink &sink)
{
    if (auto *set = vtkDataSet::SafeDownCast(object)) {
        sink(block_of(set, name));
    } else if (auto *blocks = vtkMultiBlockDataSet::SafeDownCast(object)) {
        for (unsigned b = 0; b < blocks->GetNumberOfBlocks(); b++) {
            const char *own = blocks->HasMetaData(b)
                                  ? blocks->GetMetaData(b)->Get(vtkCompositeDataSet::NAME())
                                  : nullptr;
            walk(blocks->GetBlock(b), own && *own ? own : name, sink);
        }
    } else if (auto *pieces = vtkCompositeDataSet::SafeDownCast(object)) {
        const auto piece = vtkSmartPointer<vtkCompositeDataIterator>::Take(pieces->NewIterator());
        for (piece->InitTraversal(); !piece->IsDoneWithTraversal(); piece->GoToNextItem())
            walk(piece->GetCurrentDataObject(), name, sink);
    }
}

class Reader
{
  public:
    std::vector<double> times;

    Reader(const char *path, const char *format)
    {
        vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
        vtkOutputWindow::SetInstance(errors);
        algorithm = open_format(path, format);
        errors->raise();
        vtkInformation *found = algorithm->GetOutputInformation(0);
        auto *key = vtkStreamingDemandDrivenPipeline::TIME_STEPS();
        if (found->Has(key))
            times.assign(found->Get(key), found->Get(key) + found->Length(key));
    }

    void read(int64_t step, const mfq::Sink &sink)
    {
        vtkOutputWindow::SetInstance(errors);
        auto *exodus = vtkExodusIIReader::SafeDownCast(algorithm);
        if (exodus &&
            std::adjacent_find(times.begin(), times.end(), std::greater_equal<>()) != times.end())
            throw std::runtime_error("its times do not rise, so they do not tell its steps apart");
        if (times.empty())
            algorithm->Update();
        else
            algorithm->UpdateTimeStep(times[static_cast<size_t>(step)]);
        errors->raise();
        walk(algorithm->GetOutputDataObject(0), "", sink);
    }

  private:
    vtkNew<Errors> errors;
    Algorithm algorithm;
};

} // namespace

extern "C" __attribute__((visibility("default"))) const mfq_reader_calls mfq_reader_module =
    mfq::calls_of<Reader>();
