#include "interrupt.h"

#include <exception>
#include <memory>

struct interrupt {
    std::exception_ptr thrown;
};

interrupt *feval_holding_interrupt(mxArray **out, mxArray **in)
{
    try {
        mexCallMATLAB(2, out, 2, in, "feval");
        return nullptr;
    } catch (...) {
        return new interrupt{std::current_exception()};
    }
}

void resume_interrupt(interrupt *held)
{
    const std::unique_ptr<interrupt> own(held);
    std::rethrow_exception(own->thrown);
}
