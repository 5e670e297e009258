/* libmfquad: high-order quadrature weights on nodes that you already have.
 *
 * Given nodes Y in a domain, nodes Z on its boundary and the outward normals at Z, it finds
 * weights with  sum w[i] f(y_i) ~ integral of f over the domain  and
 *               sum v[j] g(z_j) ~ integral of g over the boundary.
 *
 * Programs include this header alone. */
#ifndef MFQUAD_MFQUAD_H
#define MFQUAD_MFQUAD_H

#include <mfquad/cut.h>
#include <mfquad/generate.h>
#include <mfquad/integrals.h>
#include <mfquad/meshes.h>
#include <mfquad/nodes.h>
#include <mfquad/normals.h>
#include <mfquad/shapes.h>
#include <mfquad/singular.h>
#include <mfquad/status.h>
#include <mfquad/surface.h>
#include <mfquad/variants.h>
#include <mfquad/weights.h>

#endif
