function [v, u, report, companion_v, companion_u] = surface_weights(Z, normals, varargin)
%SURFACE_WEIGHTS Quadrature weights on the nodes of curves or surfaces alone.
%   v = mfquad.surface_weights(Z, normals) gives a column of weights for closed curves in the plane
%   or closed surfaces in space. Each array has a row for each node. The options are those of
%   mfquad.weights.
%
%   [v, u] = mfquad.surface_weights(Z, normals, 'rim', R, 'tangents', T) is for an open surface, and
%   also gives weights u at the nodes R of its rim. The tangents have the surface on their left, as
%   seen from the normals' side. 'rim_length' gives the rim's length, if it is known. With
%   'find_rim', true the rim is found from the nodes, and a warning says how uncertain it is.
%
%   [v, u, report, companion_v, companion_u] = mfquad.surface_weights(...) also gives the report,
%   and the companion rules with which mfquad.integrate estimates errors.
%
%   See also mfquad.weights, mfquad.normals, mfquad.integrate.
    narginchk(2, Inf);
    own_names = {'shape', 'rim', 'tangents', 'rim_length', 'find_rim', 'companions'};
    [options, own] = mfquad.internal.read_options(varargin, own_names);
    shape = mfquad.internal.description_of(own.shape);
    count = mfquad.internal.companion_count(own.companions, nargout > 3);
    has_rim = ~(isempty(own.rim) && isempty(own.tangents) && isempty(own.rim_length));
    find_rim = isequal(own.find_rim, true);
    if ~(find_rim || isempty(own.find_rim) || isequal(own.find_rim, false))
        mfquad.internal.refuse('find_rim must be true or false');
    elseif has_rim && find_rim
        mfquad.internal.refuse('a rim is either given or found');
    elseif (has_rim || find_rim) && ~isempty(shape)
        mfquad.internal.refuse('the surface of a shape is closed, and has no rim');
    end
    u = zeros(0, 1);
    companion_u = [];
    if has_rim
        [v, u, report, companion_v, companion_u] = ...
            mfquad.internal.call('open_surface', Z, normals, options, own.rim, own.tangents, ...
                                 own.rim_length, count);
    elseif find_rim
        [v, report, companion_v] = mfquad.internal.call('scan', Z, normals, options, count);
    else
        [~, v, report, ~, companion_v] = ...
            mfquad.internal.call('weights', [], Z, normals, options, shape, count);
    end
    report.warning_text = mfquad.internal.warn_of(report.warning_text);
end
