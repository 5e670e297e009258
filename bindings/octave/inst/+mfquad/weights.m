function [w, v, report, companion_w, companion_v] = weights(Y, Z, normals, varargin)
%WEIGHTS Quadrature weights on the nodes of a domain and of its boundary.
%   [w, v] = mfquad.weights(Y, Z, normals) gives columns of weights such that w' * f(Y) is the
%   integral of f over the domain, and v' * g(Z) that of g over its boundary. Each array has a row
%   for each node. The normals are outward, at Z. Y may include Z, which is the more accurate.
%
%   [w, v, report] = mfquad.weights(...) also gives the fields of mfq_report.
%
%   [w, v, report, companion_w, companion_v] = mfquad.weights(...) also computes companion rules,
%   with which mfquad.integrate estimates errors.
%
%   mfquad.weights(Y, Z, normals, name, value, ...) takes the numbers and choices of mfq_options:
%     'order'                       from 2 to 10; 5 by default
%     'volume', 'boundary_measure'  the measures, if they are known
%     'positive'                    true if no weight may be negative
%     'method'                      'auto', 'cells', 'mfd' or 'bsp'
%     'solver'                      'auto', 'qr' or 'cholesky'
%     'threads', 'memory_limit'     the latter in bytes
%     'sides'                       a row [a, b] for each plane a . x = b that bounds the domain
%                                   but has no nodes in Z, as a plane of symmetry does
%     'period'                      for each axis, the length after which the domain and the
%                                   integrands repeat, or 0. If none is 0, Z and normals may be [].
%   and these:
%     'shape'       the mfquad.shape that the nodes lie on, whose facets improve the rule
%     'companions'  the number of companion rules, up to 64; 4 by default
%     'progress'    a function of a phase's name and the share that is done; an error cancels
%     'trace'       a function of a line on each choice and check, such as @disp
%     'variants'    a struct with the fields of mfq_variants but the counts, such as
%                   struct('x_ratio', 1.6, 'objective', 'norm_2'). Its x and x0 have a row for each
%                   point, and f_hat and g_hat a column for each of the integrals. Its
%                   boundary_nodes are points, and need boundary_normals.
%
%   See also mfquad.mesh_weights, mfquad.surface_weights, mfquad.integrate, mfquad.faults.
    narginchk(3, Inf);
    if isempty(Y)
        mfquad.internal.refuse('Y is empty; for a surface alone, call mfquad.surface_weights');
    end
    [options, own] = mfquad.internal.read_options(varargin, {'shape', 'companions'});
    shape = mfquad.internal.description_of(own.shape);
    count = mfquad.internal.companion_count(own.companions, nargout > 3);
    [w, v, report, companion_w, companion_v] = ...
        mfquad.internal.call('weights', Y, Z, normals, options, shape, count);
    report.warning_text = mfquad.internal.warn_of(report.warning_text);
end
