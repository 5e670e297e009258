function [in_y, in_z] = faults(Y, Z, normals)
%FAULTS Every node that would make mfquad.weights refuse a set.
%   [in_y, in_z] = mfquad.faults(Y, Z, normals) gives two structs. Their field rows lists the rows
%   of Y or Z that have a fault, and their cell array status names each, as 'MFQ_INWARD_NORMALS'.
%   Y is [] for a surface alone.
%
%   See also mfquad.weights, mfquad.orient_normals.
    narginchk(3, 3);
    [in_y, in_z] = mfquad.internal.call('faults', Y, Z, normals);
end
