function [value, estimate] = integrate(values, weights, companions)
%INTEGRATE Sum weights times values with compensation, and estimate the error.
%   value = mfquad.integrate(values, weights) takes the integrand's values at the weights' nodes.
%
%   [value, estimate] = mfquad.integrate(values, weights, companions) also estimates the absolute
%   error, from the companion rules that came with the weights. Without them the estimate is NaN.
%
%   See also mfquad.weights, mfquad.surface_weights.
    narginchk(2, 3);
    if nargin < 3
        companions = [];
    end
    [value, estimate] = mfquad.internal.call('integrate', values, weights, companions);
end
