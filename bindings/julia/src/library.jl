# The shared library, its failures and its warnings.

function __init__()
    usual = Sys.isapple() ? "libmfquad.0.dylib" : Sys.iswindows() ? "libmfquad" : "libmfquad.so.0"
    path = get(ENV, "MFQUAD_LIBRARY", "")
    try
        ABI.library[] = dlopen(isempty(path) ? usual : path)
    catch
        error("cannot use libmfquad; install it and what it links, " *
              "or set MFQUAD_LIBRARY to its path")
    end
end

"""A call of the library failed. `status` names the code, as `:MFQ_INWARD_NORMALS`."""
struct Error <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, failure::Error) = print(io, failure.status, ": ", failure.message)

# The library counts nodes from 0.
function with_indices(text::AbstractString)
    index(found) = "$found (index $(parse(Int, last(split(found))) + 1))"
    return replace(text, r"(interior|boundary|rim) node \d+" => index)
end

function check(status::Cint)
    status == ABI.MFQ_OK && return
    throw(Error(Symbol(unsafe_string(ABI.mfq_status_name(status))),
                with_indices(unsafe_string(ABI.mfq_last_error()))))
end

sentences(text::String) = String[with_indices(line) for line in split(text, '\n'; keepempty=false)]

warn_of(lines::Vector{String}) = foreach(line -> @warn(line), lines)
