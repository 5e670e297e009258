function singular_w = singular_weights(Y, Z, normals, w, v, report, point, power, varargin)
%SINGULAR_WEIGHTS Weights for a smooth function times a known singular one.
%   singular_w = mfquad.singular_weights(Y, Z, normals, w, v, report, point, power) takes the
%   arguments and results of mfquad.weights. Then singular_w' * f(Y) is the integral over the domain
%   of f(x) |x - point|^power, or of f(x) log |x - point| if power is 'log'. The power must be above
%   -dim, and the point may lie inside, on the boundary or outside. This costs far less than the
%   rule, which can serve many points.
%
%   If the rule has 'sides', add its options after power.
%
%   For a mesh, pass the nodes of mfquad.mesh_nodes, with w(y_vertices) and faces.v.
%
%   With the companion rules in place of w and v, it gives the companions of singular_w.
%
%   See also mfquad.weights, mfquad.integrate.
    narginchk(8, Inf);
    if ~(isscalar(report) && all(isfield(report, {'order', 'self_check'})))
        mfquad.internal.refuse('the report must come from mfquad.weights');
    end
    if (ischar(power) || isa(power, 'string')) && isequal(char(power), 'log')
        power = [];
    elseif ~(isnumeric(power) && isscalar(power))
        mfquad.internal.refuse('power must be one number, or ''log''');
    end
    [singular_w, doubts] = mfquad.internal.call('singular_weights', Y, Z, normals, w, v, ...
                                                report.order, report.self_check, point, power, ...
                                                mfquad.internal.read_options(varargin, {}));
    mfquad.internal.warn_of(doubts);
end
