/* The normal of the smooth face at a fan. */
#ifndef MFQ_MESH_SMOOTH_FAN_NORMAL_H
#define MFQ_MESH_SMOOTH_FAN_NORMAL_H

#include "mesh/smooth/rings.h"

mfq_fitted mfq_normal_of_fan(const mfq_fans *fans, int64_t fan);

#endif
