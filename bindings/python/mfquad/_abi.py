"""Generated from the C headers by bindings/refresh; do not edit."""
import ctypes as ct
from enum import IntEnum
from typing import Any

MFQ_VERSION_MAJOR = 0
MFQ_VERSION_MINOR = 2
MFQ_VERSION_PATCH = 0
MFQ_WARNING_TEXT_SIZE = 2048
MFQ_COMPANIONS = 4

mfq_integrand = ct.CFUNCTYPE(
    ct.c_int, ct.c_void_p, ct.c_int64, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))

mfq_function = ct.CFUNCTYPE(
    ct.c_double, ct.c_void_p, ct.POINTER(ct.c_double))

mfq_patch_map = ct.CFUNCTYPE(
    None, ct.c_void_p, ct.c_int64, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))

mfq_progress = ct.CFUNCTYPE(
    ct.c_int, ct.c_void_p, ct.c_char_p, ct.c_double)

mfq_tracer = ct.CFUNCTYPE(
    None, ct.c_void_p, ct.c_char_p)


class mfq_node_kind(IntEnum):
    MFQ_NODES_FRONT = 0
    MFQ_NODES_GRID = 1
    MFQ_NODES_HALTON = 2
    MFQ_NODES_RANDOM = 3


class mfq_node_cover(IntEnum):
    MFQ_COVER_CLOSED = 0
    MFQ_COVER_OPEN = 1
    MFQ_COVER_BOUNDARY = 2


class mfq_status(IntEnum):
    MFQ_OK = 0
    MFQ_INVALID_ARGUMENT = 1
    MFQ_OUT_OF_MEMORY = 2
    MFQ_MEMORY_LIMIT = 3
    MFQ_CANCELLED = 4
    MFQ_UNSUPPORTED = 5
    MFQ_INVALID_NODES = 6
    MFQ_TOO_FEW_NODES = 7
    MFQ_FLAT_NODES = 8
    MFQ_INWARD_NORMALS = 9
    MFQ_OPEN_BOUNDARY = 10
    MFQ_NODES_OUTSIDE = 11
    MFQ_VOID = 12
    MFQ_WRONG_MEASURE = 13
    MFQ_NO_RULE = 14
    MFQ_SOLVER_FAILED = 15
    MFQ_INVALID_SHAPE = 16
    MFQ_FILE_ERROR = 17
    MFQ_NOT_CONVERGED = 18


class mfq_operators(IntEnum):
    MFQ_OPERATORS_DIVERGENCE = 0
    MFQ_OPERATORS_ELLIPTIC = 1


class mfq_objective(IntEnum):
    MFQ_OBJECTIVE_AUTO = 0
    MFQ_OBJECTIVE_NORM_2 = 1
    MFQ_OBJECTIVE_NORM_1 = 2


class mfq_measure_use(IntEnum):
    MFQ_MEASURES_AUTO = 0
    MFQ_MEASURES_ROWS = 1
    MFQ_MEASURES_SUM = 2


class mfq_method(IntEnum):
    MFQ_METHOD_AUTO = 0
    MFQ_METHOD_MFD = 1
    MFQ_METHOD_BSP = 2
    MFQ_METHOD_CELLS = 3


class mfq_solver(IntEnum):
    MFQ_SOLVER_AUTO = 0
    MFQ_SOLVER_QR = 1
    MFQ_SOLVER_CHOLESKY = 2
    MFQ_SOLVER_SIMPLEX = 3


class mfq_warning(IntEnum):
    MFQ_WARNING_ORDER_LOWERED = 1
    MFQ_WARNING_COARSENED = 2
    MFQ_WARNING_UNSTABLE = 4
    MFQ_WARNING_INACCURATE = 8
    MFQ_WARNING_OTHER_METHOD = 16
    MFQ_WARNING_SOLVER_FLOOR = 32
    MFQ_WARNING_NODES_LEFT_OUT = 64
    MFQ_WARNING_MEASURE = 128
    MFQ_WARNING_MENDED = 256
    MFQ_WARNING_RIM_FOUND = 512


class mfq_grid(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("lower", ct.c_double * 3),
        ("upper", ct.c_double * 3),
        ("boxes", ct.c_int64 * 3),
        ("compress", ct.c_int),
        ("count_whole_only", ct.c_int),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_cut_rules(ct.Structure):
    _fields_ = [
        ("dim", ct.c_int),
        ("order", ct.c_int),
        ("count", ct.c_int64),
        ("box", ct.POINTER(ct.c_int64)),
        ("y_start", ct.POINTER(ct.c_int64)),
        ("y", ct.POINTER(ct.c_double)),
        ("w", ct.POINTER(ct.c_double)),
        ("z_start", ct.POINTER(ct.c_int64)),
        ("z", ct.POINTER(ct.c_double)),
        ("normals", ct.POINTER(ct.c_double)),
        ("v", ct.POINTER(ct.c_double)),
        ("whole_count", ct.c_int64),
        ("whole", ct.POINTER(ct.c_int64)),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_node_options(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("spacing", ct.c_double),
        ("spacing_function", mfq_function),
        ("spacing_context", ct.c_void_p),
        ("kind", ct.c_int),
        ("cover", ct.c_int),
        ("seed", ct.c_uint64),
        ("max_nodes", ct.c_int64),
        ("progress", mfq_progress),
        ("progress_context", ct.c_void_p),
    ]
    enums: dict[str, type[IntEnum]] = {
        "kind": mfq_node_kind,
        "cover": mfq_node_cover,
    }


class mfq_goal(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("tolerance", ct.c_double),
        ("absolute_tolerance", ct.c_double),
        ("max_nodes", ct.c_int64),
        ("min_nodes", ct.c_int64),
        ("over_boundary", ct.c_int),
        ("reserved", ct.c_int),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_estimate(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("integral", ct.c_double),
        ("error", ct.c_double),
        ("nodes", ct.c_int64),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_mesh(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("dim", ct.c_int),
        ("cell_dim", ct.c_int),
        ("vertex_count", ct.c_int64),
        ("vertices", ct.POINTER(ct.c_double)),
        ("cell_count", ct.c_int64),
        ("cell_sizes", ct.POINTER(ct.c_int64)),
        ("cells", ct.POINTER(ct.c_int64)),
        ("facets", ct.c_int),
        ("reserved", ct.c_int),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_normal_options(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("threads", ct.c_int),
        ("reserved", ct.c_int),
        ("progress", mfq_progress),
        ("progress_context", ct.c_void_p),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_singularity(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("point", ct.c_double * 3),
        ("power", ct.c_double),
        ("is_log", ct.c_int),
        ("reserved", ct.c_int),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_rim(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("count", ct.c_int64),
        ("points", ct.POINTER(ct.c_double)),
        ("tangents", ct.POINTER(ct.c_double)),
        ("length", ct.c_double),
    ]
    enums: dict[str, type[IntEnum]] = {
    }


class mfq_variants(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("operators", ct.c_int),
        ("stencil_per_node", ct.c_int),
        ("stencil_size", ct.c_int),
        ("boundary_stencil_size", ct.c_int),
        ("nx", ct.c_int64),
        ("x", ct.POINTER(ct.c_double)),
        ("x_grid", ct.c_int),
        ("reserved", ct.c_int),
        ("x_ratio", ct.c_double),
        ("knot_ratio", ct.c_double),
        ("spacing", ct.c_double),
        ("sources", ct.c_int64),
        ("x0", ct.POINTER(ct.c_double)),
        ("moments", ct.c_int64),
        ("f_hat", ct.POINTER(ct.c_double)),
        ("g_hat", ct.POINTER(ct.c_double)),
        ("integrals", ct.POINTER(ct.c_double)),
        ("measures", ct.c_int),
        ("objective", ct.c_int),
        ("lambda_w", ct.c_double),
        ("lambda_v", ct.c_double),
        ("penalty", ct.c_double),
        ("rank_tolerance", ct.c_double),
        ("time_limit", ct.c_double),
        ("boundary_weights", ct.POINTER(ct.c_double)),
        ("boundary_nodes", ct.c_void_p),
    ]
    enums: dict[str, type[IntEnum]] = {
        "operators": mfq_operators,
        "measures": mfq_measure_use,
        "objective": mfq_objective,
    }


class mfq_options(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("order", ct.c_int),
        ("method", ct.c_int),
        ("solver", ct.c_int),
        ("threads", ct.c_int),
        ("boundary_measure", ct.c_double),
        ("volume", ct.c_double),
        ("memory_limit", ct.c_int64),
        ("progress", mfq_progress),
        ("progress_context", ct.c_void_p),
        ("positive", ct.c_int),
        ("reserved", ct.c_int),
        ("variants", ct.POINTER(mfq_variants)),
        ("trace", mfq_tracer),
        ("trace_context", ct.c_void_p),
        ("side_count", ct.c_int64),
        ("sides", ct.POINTER(ct.c_double)),
        ("period", ct.c_double * 3),
    ]
    enums: dict[str, type[IntEnum]] = {
        "method": mfq_method,
        "solver": mfq_solver,
    }


class mfq_report(ct.Structure):
    _fields_ = [
        ("size", ct.c_size_t),
        ("method", ct.c_int),
        ("solver", ct.c_int),
        ("order", ct.c_int),
        ("threads", ct.c_int),
        ("coarsening", ct.c_double),
        ("pieces", ct.c_int64),
        ("holes", ct.c_int64),
        ("spacing_min", ct.c_double),
        ("spacing_max", ct.c_double),
        ("unknowns", ct.c_int64),
        ("equations", ct.c_int64),
        ("factor_entries", ct.c_int64),
        ("factor_flops", ct.c_double),
        ("memory", ct.c_int64),
        ("volume", ct.c_double),
        ("boundary_measure", ct.c_double),
        ("stability_w", ct.c_double),
        ("stability_v", ct.c_double),
        ("negative_w", ct.c_int64),
        ("negative_v", ct.c_int64),
        ("residual", ct.c_double),
        ("self_check", ct.c_double),
        ("seconds_total", ct.c_double),
        ("seconds_nodes", ct.c_double),
        ("seconds_scheme", ct.c_double),
        ("seconds_ordering", ct.c_double),
        ("seconds_assembly", ct.c_double),
        ("seconds_factor", ct.c_double),
        ("seconds_solve", ct.c_double),
        ("seconds_check", ct.c_double),
        ("warnings", ct.c_uint64),
        ("warning_text", ct.c_char * MFQ_WARNING_TEXT_SIZE),
    ]
    enums: dict[str, type[IntEnum]] = {
        "method": mfq_method,
        "solver": mfq_solver,
    }


# The type of the result, then those of the parameters.
SIGNATURES: dict[str, list[Any]] = {
    "mfq_cut_boxes": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_grid), ct.POINTER(mfq_options),
        ct.POINTER(ct.POINTER(mfq_cut_rules))],
    "mfq_cut_rules_destroy": [
        None, ct.POINTER(mfq_cut_rules)],
    "mfq_nodes_generate": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_node_options), ct.POINTER(ct.c_void_p)],
    "mfq_nodes_add_boundary": [
        ct.c_int, ct.c_void_p, ct.c_int64, ct.POINTER(ct.c_double), ct.POINTER(mfq_node_options),
        ct.POINTER(ct.c_void_p)],
    "mfq_weights_shape": [
        ct.c_int, ct.c_void_p, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_shape_companions": [
        ct.c_int, ct.c_void_p, ct.c_void_p, ct.POINTER(mfq_options), ct.c_int,
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_integrate_shape": [
        ct.c_int, ct.c_void_p, mfq_integrand, ct.c_void_p, ct.POINTER(mfq_goal),
        ct.POINTER(mfq_options), ct.POINTER(mfq_estimate)],
    "mfq_locate_error": [
        ct.c_int, ct.c_int, ct.c_int64, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.c_int, ct.c_double, ct.POINTER(ct.c_double)],
    "mfq_nodes_from_mesh": [
        ct.c_int, ct.POINTER(mfq_mesh), ct.POINTER(ct.c_void_p)],
    "mfq_nodes_y_vertices": [
        ct.POINTER(ct.c_int64), ct.c_void_p],
    "mfq_nodes_z_vertices": [
        ct.POINTER(ct.c_int64), ct.c_void_p],
    "mfq_shape_from_mesh": [
        ct.c_int, ct.POINTER(mfq_mesh), ct.POINTER(ct.c_void_p)],
    "mfq_nodes_create": [
        ct.c_int, ct.c_int, ct.c_int64, ct.POINTER(ct.c_double), ct.c_int64,
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_void_p)],
    "mfq_nodes_destroy": [
        None, ct.c_void_p],
    "mfq_nodes_dim": [
        ct.c_int, ct.c_void_p],
    "mfq_nodes_ny": [
        ct.c_int64, ct.c_void_p],
    "mfq_nodes_nz": [
        ct.c_int64, ct.c_void_p],
    "mfq_nodes_y": [
        ct.POINTER(ct.c_double), ct.c_void_p],
    "mfq_nodes_z": [
        ct.POINTER(ct.c_double), ct.c_void_p],
    "mfq_nodes_normals": [
        ct.POINTER(ct.c_double), ct.c_void_p],
    "mfq_nodes_warning": [
        ct.c_char_p, ct.c_void_p],
    "mfq_nodes_faults": [
        ct.c_int, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_int)],
    "mfq_normals_estimate": [
        ct.c_int, ct.c_int, ct.c_int64, ct.POINTER(ct.c_double), ct.c_int64,
        ct.POINTER(ct.c_double), ct.POINTER(mfq_normal_options), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double)],
    "mfq_normals_orient": [
        ct.c_int, ct.c_int, ct.c_int64, ct.POINTER(ct.c_double), ct.c_int64,
        ct.POINTER(ct.c_double), ct.POINTER(mfq_normal_options), ct.POINTER(ct.c_double)],
    "mfq_shape_builtin": [
        ct.c_int, ct.c_char_p, ct.POINTER(ct.c_void_p)],
    "mfq_shape_builtin_name": [
        ct.c_char_p, ct.c_int],
    "mfq_shape_level_set": [
        ct.c_int, ct.c_int, mfq_function, ct.c_void_p, ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_void_p)],
    "mfq_shape_patches": [
        ct.c_int, ct.c_int, ct.c_int64, mfq_patch_map, ct.c_void_p, ct.POINTER(ct.c_void_p)],
    "mfq_shape_polygon": [
        ct.c_int, ct.c_int64, ct.POINTER(ct.c_int64), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_void_p)],
    "mfq_shape_mesh": [
        ct.c_int, ct.c_int64, ct.POINTER(ct.c_double), ct.c_int64, ct.POINTER(ct.c_int64),
        ct.POINTER(ct.c_void_p)],
    "mfq_shape_read": [
        ct.c_int, ct.c_char_p, ct.POINTER(ct.c_void_p)],
    "mfq_shape_destroy": [
        None, ct.c_void_p],
    "mfq_shape_dim": [
        ct.c_int, ct.c_void_p],
    "mfq_shape_bounds": [
        None, ct.c_void_p, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double)],
    "mfq_shape_volume": [
        ct.c_double, ct.c_void_p],
    "mfq_shape_boundary_measure": [
        ct.c_double, ct.c_void_p],
    "mfq_shape_warning": [
        ct.c_char_p, ct.c_void_p],
    "mfq_shape_contains": [
        ct.c_int, ct.c_void_p, ct.POINTER(ct.c_double)],
    "mfq_weights_singular": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_singularity), ct.POINTER(mfq_options),
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double),
        ct.POINTER(mfq_report)],
    "mfq_status_name": [
        ct.c_char_p, ct.c_int],
    "mfq_last_error": [
        ct.c_char_p],
    "mfq_version": [
        ct.c_char_p],
    "mfq_weights_surface": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(mfq_report)],
    "mfq_weights_open_surface": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_rim), ct.POINTER(mfq_options),
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_scan": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(mfq_report)],
    "mfq_weights_open_surface_companions": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_rim), ct.POINTER(mfq_options), ct.c_int,
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_scan_companions": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.c_int, ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_mfd": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_bsp": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_cells": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(mfq_report)],
    "mfq_weights_companions": [
        ct.c_int, ct.c_void_p, ct.POINTER(mfq_options), ct.c_int, ct.POINTER(ct.c_double),
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double),
        ct.POINTER(mfq_report)],
    "mfq_integrate": [
        ct.c_int, ct.c_int64, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.c_int,
        ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double)],
}
