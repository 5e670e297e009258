#include "survey/surface/runaways.h"

#include "nodes/tuning.h"

enum { NEIGHBOURS = 64, MOST_COMPANY = 3 };

static bool is_long(const mfq_cloud *cloud, const mfq_tile *tile, int64_t face)
{
    return tile->radius > overrun * tile->width &&
           tile->radius > mfq_faces_near(cloud, face).radius;
}

static void tame(const mfq_cloud *cloud, mfq_tile *tiles, int64_t face)
{
    int64_t near[NEIGHBOURS];
    double distance2[NEIGHBOURS];
    const int count = mfq_kdtree_nearest(cloud->face_tree, mfq_position(cloud, face), NEIGHBOURS,
                                         near, distance2);
    int company = -1, others = 0;
    bool has_crease = false;
    double area = 0;
    for (int i = 0; i < count; i++) {
        const mfq_tile *tile = tiles + near[i];
        const bool runs = is_long(cloud, tile, near[i]);
        company += runs;
        others += !runs;
        area += runs ? 0 : tile->area;
        has_crease |= mfq_cosine(cloud, face, near[i]) < sheet_cosine;
    }
    if (!has_crease || company > MOST_COMPANY || others < NEIGHBOURS / 2)
        return;
    mfq_tile *own = tiles + face;
    own->area = fmin(own->area, overrun * area / others);
    own->radius = own->length = sqrt(own->area);
    own->width = fmin(own->width, own->radius);
}

void mfq_tame_runaways(const mfq_cloud *cloud, mfq_tile *tiles)
{
    for (int64_t face = 0; face < cloud->faces && cloud->dim == 3; face++)
        if (is_long(cloud, tiles + face, face))
            tame(cloud, tiles, face);
}
