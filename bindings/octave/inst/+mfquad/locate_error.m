function errors = locate_error(nodes, values, weights, varargin)
%LOCATE_ERROR Spread a rule's error over its nodes, to show where more of them would help.
%   errors = mfquad.locate_error(nodes, values, weights) takes Y and w, or Z and v, with the
%   integrand's values there. It gives a column of shares, which are not negative and sum to 1.
%
%   mfquad.locate_error(nodes, values, weights, name, value, ...) takes these options:
%     'order'  of the rule; 5 by default
%     'total'  what the result sums to, such as the estimate of mfquad.integrate
%
%   See also mfquad.weights, mfquad.integrate.
    narginchk(3, Inf);
    [~, own] = mfquad.internal.read_options(varargin, {'order', 'total'}, {});
    errors = mfquad.internal.call('locate_error', nodes, values, weights, own.order, own.total);
end
