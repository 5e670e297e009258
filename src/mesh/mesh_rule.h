/* The default rule of a node set that came from a mesh: one on its elements, and one on its
 * faces. */
#ifndef MFQ_MESH_MESH_RULE_H
#define MFQ_MESH_MESH_RULE_H

#include "problem/outputs.h"

/* Y may lack vertices, which then leave their weights to the others. */
mfq_status mfq_solve_mesh(mfq_call *call, bool is_flat, mfq_outputs out);

#endif
