#include "support/subdivide.h"

#include "base/vector.h"

void subdivide(const subdivision *how, parameter_box cell)
{
    double middle[3];
    for (int k = 0; k < 3; k++)
        middle[k] = (cell.low[k] + cell.high[k]) / 2;
    double centre[3];
    how->place(how->context, middle, centre);

    double longest = how->longest_side(how->context, centre);
    int split = -1;
    for (int k = 0; k < how->parameters; k++) {
        double length = 0;
        for (int end = 0; end < 2; end++) {
            double u[3] = {middle[0], middle[1], middle[2]};
            double x[3];
            u[k] = end ? cell.high[k] : cell.low[k];
            how->place(how->context, u, x);
            length += mfq_distance(3, x, centre);
        }
        if (length > longest) {
            longest = length;
            split = k;
        }
    }
    if (split < 0) {
        how->visit(how->context, &cell);
        return;
    }
    parameter_box upper = cell;
    cell.high[split] = upper.low[split] = middle[split];
    subdivide(how, cell);
    subdivide(how, upper);
}
