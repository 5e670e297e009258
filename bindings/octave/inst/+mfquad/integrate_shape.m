function [value, estimate, count, converged] = integrate_shape(shape, f, varargin)
%INTEGRATE_SHAPE Integrate a function over a shape, to a tolerance.
%   value = mfquad.integrate_shape(shape, f) takes an mfquad.shape, or the name of a built-in one.
%   f gets many points at a time, as rows, and gives a finite value for each, as
%   @(x) exp(x(:, 1)) does. It may have peaks, kinks, jumps and integrable singularities.
%
%   [value, estimate, count, converged] = mfquad.integrate_shape(...) also gives an estimate of the
%   absolute error, the number of points at which f was evaluated, and whether the tolerance was
%   met. If it was not, the best result comes with a warning.
%
%   mfquad.integrate_shape(shape, f, name, value, ...) takes these options:
%     'tolerance'           on the error, relative to the integral; 1e-6 by default
%     'absolute_tolerance'  an error that is small enough too, for an integral near 0
%     'max_nodes'           the most points: from 20,000; 2 million by default
%     'min_nodes'           so many are first spread evenly, to find a narrow peak
%     'over_boundary'       true for the integral over the boundary
%   and 'order', 'threads', 'progress' and 'trace', as for mfquad.weights.
%
%   See also mfquad.shape, mfquad.integrate.
    narginchk(2, Inf);
    goal_names = {'tolerance', 'absolute_tolerance', 'max_nodes', 'min_nodes', 'over_boundary'};
    used = {'order', 'threads', 'progress', 'trace'};
    [options, goal] = mfquad.internal.read_options(varargin, goal_names, used);
    [value, estimate, count, missed] = ...
        mfquad.internal.call('integrate_shape', mfquad.internal.description_of(shape), ...
                             mfquad.internal.guarded(f, @values_of), goal, options);
    converged = isempty(missed);
    mfquad.internal.warn_of(missed);
end

function values = values_of(f, x)
    values = f(x);
    is_real = (isnumeric(values) || islogical(values)) && isreal(values);
    if ~(is_real && isvector(values) && numel(values) == size(x, 1))
        mfquad.internal.refuse('%s must give one real number for each of the %d rows it gets', ...
                               func2str(f), size(x, 1));
    end
end
