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

"""The version of the library that is running."""
version() = VersionNumber(unsafe_string(ABI.mfq_version()))

"""A call of the library failed. `status` names the code, as `:MFQ_INWARD_NORMALS`."""
struct Error <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, failure::Error) = print(io, failure.status, ": ", failure.message)

# The library counts from 0.
const NUMBERED =
    r"\b((interior|boundary|rim) node|vertex|cell|triangle|ring|curve|patch) \d+\b(?!\.\d)"

function with_indices(text::AbstractString)
    index(found) = "$found (index $(parse(Int, last(split(found))) + 1))"
    return replace(text, NUMBERED => index)
end

status_name(status::Cint) = Symbol(unsafe_string(ABI.mfq_status_name(status)))

function check(status::Cint)
    status == ABI.MFQ_OK && return
    throw(Error(status_name(status), with_indices(unsafe_string(ABI.mfq_last_error()))))
end

sentences(text::String) = String[with_indices(line) for line in split(text, '\n'; keepempty=false)]

warn_of(lines::Vector{String}) = foreach(line -> @warn(line), lines)
