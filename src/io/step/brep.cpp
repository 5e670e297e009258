#include "io/step/brep.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <ShapeFix_Solid.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <cstdio>
#include <deque>
#include <fstream>
#include <map>
#include <stdexcept>
#include <vector>

struct mfq_brep_model {
    struct trim {
        int32_t face;
        BRepAdaptor_Curve2d curve;
    };
    struct polygon {
        std::vector<int32_t> trims;
        std::vector<double> t, x;
    };
    std::deque<BRepAdaptor_Surface> faces;
    std::deque<trim> trims;
    TopTools_IndexedMapOfShape edge_numbers;
    std::deque<polygon> polygons; // of those edges
    std::vector<mfq_brep_triangle> triangles;
    std::vector<mfq_brep_edge> edges;
};

namespace
{

// The triangles only carry a Gauss rule and guide searches. A share of the size, and radians.
constexpr double deflection = 5e-4, turn = 0.25;

struct refusal : std::runtime_error {
    mfq_status status;
    refusal(mfq_status code, const char *cause) : std::runtime_error(cause), status(code)
    {
    }
};

refusal damage(const char *what)
{
    return {MFQ_INVALID_SHAPE,
            (std::string(what) + "; heal the part, and export it again").c_str()};
}

// OpenCASCADE would follow a reference to nothing, and crash.
void check_references(const Interface_InterfaceModel &model)
{
    for (int i = 1; i <= model.NbEntities() && model.GlobalCheck()->HasFailed(); i++) {
        const auto &entity = model.Value(i);
        if (model.IsErrorEntity(i) && (entity->IsKind("StepGeom_GeometricRepresentationItem") ||
                                       entity->IsKind("StepShape_TopologicalRepresentationItem")))
            throw damage(
                (std::string("its entry ") + model.StringLabel(entity)->ToCString() + " is damaged")
                    .c_str());
    }
}

// What the reader could not make of a body, it leaves out and notes.
void check_transfer(const STEPControl_Reader &reader)
{
    const auto &process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= process->NbMapped(); i++) {
        const auto &entity = process->Mapped(i);
        const bool is_body = entity->IsKind("StepShape_SolidModel") ||
                             entity->IsKind("StepShape_Face") ||
                             entity->IsKind("StepShape_ShellBasedSurfaceModel");
        if (is_body && !process->MapItem(i)->HasResult())
            throw damage((std::string("the body or face ") +
                          reader.Model()->StringLabel(entity)->ToCString() +
                          " cannot be read, and would be left out")
                             .c_str());
    }
}

TopoDS_Shape read_file(const char *path, mfq_brep *brep)
{
    Message::DefaultMessenger()->RemovePrinters(STANDARD_TYPE(Message_PrinterOStream));
    STEPControl_Reader reader;
    std::ifstream file(path, std::ios::binary);
    if (file.peek() == 0xef) // a byte-order mark
        file.ignore(3);
    if (reader.ReadStream(path, file) != IFSelect_RetDone)
        throw refusal(MFQ_FILE_ERROR,
                      "it is no STEP file, or is truncated; copy or export it again");
    TColStd_SequenceOfAsciiString lengths;
    TColStd_SequenceOfAsciiString angles;
    TColStd_SequenceOfAsciiString solid_angles;
    reader.FileUnits(lengths, angles, solid_angles);
    if (!lengths.IsEmpty())
        snprintf(brep->unit, sizeof brep->unit, "%s", lengths.First().ToCString());
    check_references(*reader.Model());
    const int roots = reader.NbRootsForTransfer();
    brep->lost_roots = roots - reader.TransferRoots();
    check_transfer(reader);
    return reader.OneShape();
}

// Each use of a part in an assembly gets its own copy, and so its own triangles.
TopoDS_Shape unite_solids(const TopoDS_Shape &all, mfq_brep *brep)
{
    TopTools_ListOfShape first;
    TopTools_ListOfShape others;
    for (TopExp_Explorer solid(all, TopAbs_SOLID); solid.More(); solid.Next())
        (brep->solids++ == 0 ? first : others).Append(BRepBuilderAPI_Copy(solid.Current()).Shape());
    for (TopExp_Explorer shell(all, TopAbs_SHELL, TopAbs_SOLID); shell.More(); shell.Next()) {
        const TopoDS_Shape own = BRepBuilderAPI_Copy(shell.Current()).Shape();
        if (BRep_Tool::IsClosed(own))
            (brep->solids++ == 0 ? first : others)
                .Append(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(own)));
        else
            brep->open_shells++;
    }
    for (TopExp_Explorer face(all, TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next())
        brep->open_shells++;
    if (first.IsEmpty())
        throw refusal(MFQ_INVALID_SHAPE,
                      "it holds no solid; export the part as one, not as surfaces or lines");
    if (others.IsEmpty())
        return first.First();
    BRepAlgoAPI_Fuse fuse;
    fuse.SetArguments(first);
    fuse.SetTools(others);
    fuse.Build();
    if (!fuse.IsDone() || fuse.HasErrors())
        throw refusal(MFQ_INVALID_SHAPE,
                      "its solids could not be united; unite them in the program that made them");
    return fuse.Shape();
}

struct face_mesh {
    TopoDS_Face face;
    TopLoc_Location place;
    Handle(Poly_Triangulation) mesh;
    std::map<std::pair<int, int>, mfq_brep_side> sides; // by their nodes
};

refusal broken_face()
{
    return damage("a face has a broken outline");
}

void add_trim(const TopoDS_Edge &edge, face_mesh &own, mfq_brep_model &model)
{
    const auto &line = BRep_Tool::PolygonOnTriangulation(edge, own.mesh, own.place);
    if (line.IsNull() || !line->HasParameters())
        throw broken_face();
    const auto trim = static_cast<int32_t>(model.trims.size());
    // A seam has a curve on each side of the parameters' range, and the polygon follows one of
    // them.
    const BRepAdaptor_Curve2d first(edge, own.face);
    const BRepAdaptor_Curve2d second(TopoDS::Edge(edge.Reversed()), own.face);
    const gp_Pnt2d start = own.mesh->UVNode(line->Node(1));
    const bool is_first = first.Value(line->Parameter(1)).Distance(start) <=
                          second.Value(line->Parameter(1)).Distance(start);
    model.trims.push_back(
        {static_cast<int32_t>(model.faces.size() - 1), is_first ? first : second});
    for (int i = 1; i < line->NbNodes(); i++) {
        own.sides[{line->Node(i), line->Node(i + 1)}] = {
            trim, {line->Parameter(i), line->Parameter(i + 1)}};
        own.sides[{line->Node(i + 1), line->Node(i)}] = {
            trim, {line->Parameter(i + 1), line->Parameter(i)}};
    }
    const size_t number = model.edge_numbers.Add(edge);
    if (number > model.polygons.size()) {
        auto &polygon = model.polygons.emplace_back();
        for (int i = 1; i <= line->NbNodes(); i++) {
            const gp_Pnt x = own.mesh->Node(line->Node(i)).Transformed(own.place.Transformation());
            polygon.t.push_back(line->Parameter(i));
            polygon.x.insert(polygon.x.end(), {x.X(), x.Y(), x.Z()});
        }
    }
    model.polygons[number - 1].trims.push_back(trim);
}

void add_face(const TopoDS_Face &face, mfq_brep_model &model)
{
    face_mesh own;
    own.face = face;
    own.mesh = BRep_Tool::Triangulation(face, own.place);
    if (own.mesh.IsNull() || !own.mesh->HasUVNodes())
        throw broken_face();
    model.faces.emplace_back(face);
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
        if (edge.Current().Orientation() <= TopAbs_REVERSED)
            add_trim(TopoDS::Edge(edge.Current()), own, model);
    for (int i = 1; i <= own.mesh->NbTriangles(); i++) {
        int node[3];
        own.mesh->Triangle(i).Get(node[0], node[1], node[2]);
        if (face.Orientation() == TopAbs_REVERSED)
            std::swap(node[1], node[2]);
        auto &triangle = model.triangles.emplace_back();
        triangle.face = static_cast<int32_t>(model.faces.size() - 1);
        for (int c = 0; c < 3; c++) {
            own.mesh->Node(node[c])
                .Transformed(own.place.Transformation())
                .Coord(triangle.x[c][0], triangle.x[c][1], triangle.x[c][2]);
            own.mesh->UVNode(node[c]).Coord(triangle.uv[c][0], triangle.uv[c][1]);
            const auto side = own.sides.find({node[c], node[(c + 1) % 3]});
            triangle.side[c] = side == own.sides.end() ? mfq_brep_side{-1, {0, 0}} : side->second;
        }
    }
}

void build(const char *path, mfq_brep *brep)
{
    const TopoDS_Shape solid = unite_solids(read_file(path, brep), brep);
    brep->tolerance = BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX);
    Bnd_Box box;
    BRepBndLib::Add(solid, box);
    const BRepMesh_IncrementalMesh mesher(solid, deflection * sqrt(box.SquareExtent()), false,
                                          turn);
    mfq_brep_model &model = *(brep->model = new mfq_brep_model);
    for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next())
        if (face.Current().Orientation() <= TopAbs_REVERSED)
            add_face(TopoDS::Face(face.Current()), model);
    for (const auto &polygon : model.polygons)
        for (size_t i = 0; i + 1 < polygon.trims.size(); i += 2)
            model.edges.push_back({{polygon.trims[i], polygon.trims[i + 1]},
                                   static_cast<int64_t>(polygon.t.size() - 1),
                                   polygon.t.data(),
                                   polygon.x.data()});
    brep->triangle_count = static_cast<int64_t>(model.triangles.size());
    brep->triangles = model.triangles.data();
    brep->edge_count = static_cast<int64_t>(model.edges.size());
    brep->edges = model.edges.data();
}

mfq_status read_part(const char *path, mfq_brep *brep)
{
    *brep = mfq_brep{};
    brep->calls = &mfq_brep_module;
    try {
        build(path, brep);
        return MFQ_OK;
    } catch (const refusal &cause) {
        snprintf(brep->message, sizeof brep->message, "%s", cause.what());
        return cause.status;
    } catch (const Standard_Failure &failure) {
        snprintf(brep->message, sizeof brep->message,
                 "OpenCASCADE failed on it (%.100s); heal the part, and export it again",
                 failure.GetMessageString());
        return MFQ_INVALID_SHAPE;
    } catch (const std::bad_alloc &) {
        snprintf(brep->message, sizeof brep->message, "out of memory while reading it");
        return MFQ_OUT_OF_MEMORY;
    }
}

void release_part(mfq_brep *brep)
{
    delete brep->model;
    brep->model = nullptr;
}

void face_point(const mfq_brep *brep, int32_t face, const double *uv, double *x, double *normal)
{
    const BRepAdaptor_Surface &surface = brep->model->faces[face];
    gp_Pnt point;
    gp_Vec by_u;
    gp_Vec by_v;
    try {
        surface.D0(uv[0], uv[1], point);
        if (normal != nullptr)
            surface.D1(uv[0], uv[1], point, by_u, by_v);
    } catch (
        const Standard_Failure &) { // an offset surface has no point where its base has no normal
        point.SetX(NAN);
    }
    point.Coord(x[0], x[1], x[2]);
    if (normal != nullptr)
        (surface.Face().Orientation() == TopAbs_REVERSED ? by_v ^ by_u : by_u ^ by_v)
            .Coord(normal[0], normal[1], normal[2]);
}

int32_t trim_point(const mfq_brep *brep, int32_t trim, double t, double *uv)
{
    const auto &own = brep->model->trims[trim];
    own.curve.Value(t).Coord(uv[0], uv[1]);
    return own.face;
}

} // namespace

const mfq_brep_calls mfq_brep_module = {read_part, release_part, face_point, trim_point};
