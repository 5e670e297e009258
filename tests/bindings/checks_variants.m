% The variants in Octave: each kind of field reaches the library, and no array can be too short.
exp_over_disk = 2 * pi * besseli(1, 1);
disk = mfquad.shape('level_set', @(x) norm(x) - 1, [-1, -1], [1, 1]);
[Y, Z] = mfquad.nodes(disk, 0.07);
rule = @(varargin) mfquad.weights(Y, Z, Z, 'variants', struct(varargin{:}));

% Numbers, choices and the nodes X, each of which has two equations, or one for the Laplacian.
equations = @(varargin) nthargout(3, rule, varargin{:}).equations;
assert(equations('knot_ratio', 4) > 1.3 * equations('knot_ratio', 6));
[few, many] = deal(mfquad.nodes(disk, 0.16), mfquad.nodes(disk, 0.13));
assert(equations('x', many) - equations('x', few), 2 * (rows(many) - rows(few)));
assert(equations('x', many) / equations('x', many, 'operators', 'elliptic'), 2, 0.05);
assert(rule('x', []), mfquad.weights(Y, Z, Z));

% Scale rows.
offsets = Z - [0.1, 0.2];
[~, v] = rule('x0', [0.1, 0.2]);
assert(v' * (dot(offsets, Z, 2) ./ sumsq(offsets, 2)), 2 * pi, 1e-11);
[f_hat, g_hat] = deal(exp(Y(:, 1)) * [1, 0], Z(:, 1) .^ 2 * [0, 1]);
[w, v] = rule('f_hat', f_hat, 'g_hat', g_hat, 'integrals', [exp_over_disk, -pi]);
assert([w' * f_hat(:, 1), v' * g_hat(:, 2)], [exp_over_disk, pi], -1e-11);

% A known boundary rule.
assert(nthargout(2, rule, 'boundary_weights', v), v, -1e-14);
circle = [cos((1:200) * pi / 100); sin((1:200) * pi / 100)]';
known = {'boundary_nodes', circle, 'boundary_normals', circle, 'boundary_weights'};
assert(rule(known{:}, repmat(pi / 100, 200, 1))' * f_hat(:, 1), exp_over_disk, 1e-4);

% Wrong input.
refused('no option ''knots''', @() rule('knots', 3));
refused('no option ''nx''', @() rule('x', few, 'nx', 1e6));
refused('^x is 2-by-', @() rule('x', Y'));
refused('2 columns, but there are 0 integrals', @() rule('f_hat', f_hat));
refused('^f_hat must have a row', @() rule('f_hat', f_hat', 'integrals', [1, 2]));
refused('^g_hat must have a row', @() rule('g_hat', f_hat, 'integrals', [1, 2]));
refused('200 nodes but', @() rule(known{:}, v));
refused('need each other', @() rule('boundary_nodes', circle));
refused('one struct', @() rule('x_ratio', {1, 2}));
refused('one struct', @() mfquad.weights(Y, Z, Z, 'variants', 1.6));
raises('mfquad:MFQ_UNSUPPORTED', 'no variants', ...
       @() mfquad.surface_weights(Z, Z, 'variants', struct('x_ratio', 2)));
