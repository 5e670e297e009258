/* The elements and faces over which data on the elements are summed. */
#ifndef MFQ_IO_NODES_SPOTS_H
#define MFQ_IO_NODES_SPOTS_H

#include "io/nodes/input_nodes.h"

/* An element, or a flat piece of the boundary. */
typedef struct mfq_data_spot {
    int64_t element; /* the file's, or -1 for a face that it does not list */
    int64_t beneath; /* the element of which it is a face, or its own */
    int64_t end;     /* of its vertices in `corners` */
    mfq_xyz centre, normal;
} mfq_data_spot;

/* Starts zeroed, and the owner frees the lists' items. */
typedef struct mfq_data_spots {
    MFQ_LIST(mfq_data_spot) list;
    mfq_indices corners;
    mfq_numbers measures; /* or for centres the weights, and then their companions */
} mfq_data_spots;

/* Each element of a solid: with its measure, or for a set of centres with the weights of so many
 * rules. */
mfq_status mfq_add_element_spots(const mfq_input_nodes *set, mfq_data_spots *spots);
mfq_status mfq_add_centre_spots(const mfq_input_nodes *set, int rules, const double *w,
                                mfq_data_spots *spots);

/* `own` is the file's element that the subface is a part of, or -1. */
mfq_status mfq_add_subface_spot(const mfq_input_nodes *set, int64_t subface, int64_t own,
                                mfq_data_spots *spots);

/* All subfaces of the boundary, of a shell or of a curve. */
mfq_status mfq_add_subface_spots(const mfq_input_nodes *set, mfq_data_spots *spots);

#endif
