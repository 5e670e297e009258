% The Octave package against closed forms, and with wrong input.

% Rules, options and the report.
disk = mfquad.shape('level_set', @(x) x * x' - 1, [-1, -1], [1, 1]);
[Y, Z, N] = mfquad.nodes(disk, @(x) 0.08 + 0.01 * x(1));
[w, v, report] = mfquad.weights(Y, Z, N, 'Order', int8(6), 'method', 'mfd', 'volume', []);
assert([w' * exp(Y(:, 1)), v' * exp(Z(:, 1))], 2 * pi * besseli([1, 0], 1), 1e-3);
assert({report.order, report.method, report.volume}, {6, 'mfd', sum(w)}, 1e-12);
assert(sum(mfquad.weights(Y, Z, N, 'volume', pi + 1e-9)), pi + 1e-9, 1e-13);
[value, estimate] = mfquad.integrate([1e16, 1, -1e16], [1; 1; 1]);
assert([value, estimate], [1, NaN]);
assert(mfquad.normals(Z, Y), Z, 1e-4);

% Other types of array.
[wY, wZ] = deal(round(1e6 * Y), round(1e6 * Z));
expected = mfquad.weights(wY, wZ, wZ);
for convert = {@int32, @single, @sparse}
    assert(mfquad.weights(convert{1}(wY), convert{1}(wZ), convert{1}(wZ)), expected);
end
assert(mfquad.integrate([true, false, true], 1:3), 4);

% Surfaces.
[v, u, ~, companions] = mfquad.surface_weights(Z, N);
[value, estimate] = mfquad.integrate(exp(Z(:, 1)), v, companions);
assert(isempty(u) && abs(value - 2 * pi * besseli(0, 1)) < 1e-3 && estimate < 1e-2);
arc = [cos(linspace(0, pi, 60)); sin(linspace(0, pi, 60))]';
[v, u] = mfquad.surface_weights(arc, arc, 'rim', [1, 0; -1, 0], 'tangents', [0, -1; 0, -1]);
assert([v' * arc(:, 2); u], [2; 1; 1], 1e-3);
[v, ~, ~, of_v, of_u] = mfquad.surface_weights(arc, arc, 'rim', [1, 0; -1, 0], ...
                                               'tangents', [0, -1; 0, -1]);
[value, estimate] = mfquad.integrate(arc(:, 2) .^ 3, v, of_v);
assert(abs(value - 4 / 3) < estimate && estimate < 1e-3 && isequal(size(of_u), [2, 4]));
quiet = warning('off', 'mfquad:rule');
[v, ~, ~, of_v] = mfquad.surface_weights(arc, arc, 'find_rim', true);
warning(quiet);
[value, estimate] = mfquad.integrate(ones(60, 1), v, of_v);
assert(abs(value - pi) < estimate && estimate < 0.5);

% Shapes.
square = [-1, -1; 1, -1; 1, 1; -1, 1];
frame = mfquad.shape('polygon', square, square / 2);
assert([frame.dim, frame.volume, frame.boundary_measure], [2, 3, 12], 1e-14);
[P, Q, M] = mfquad.nodes(frame, 0.06, 'kind', 'halton');
assert(mfquad.weights(P, Q, M, 'shape', frame)' * P(:, 1) .^ 2, 1.25, 1e-5);
[~, ~, ~, companions] = mfquad.weights(P, Q, M, 'shape', frame);
assert(size(companions), [rows(P), 4]);
raises('mfquad:MFQ_INVALID_NODES', 'shape', @() mfquad.weights(2 * P, 2 * Q, M, 'shape', frame));
corner = eye(4, 3);
solid = mfquad.shape('mesh', corner, [1, 2, 3; 1, 4, 2; 2, 4, 3; 3, 4, 1]);
assert(solid.volume, 1 / 6, 1e-15);
solid = mfquad.shape('file', 'cube.stl');
assert(solid.volume, 1, 1e-15);
assert(size(mfquad.nodes('torus', 0.2, 'cover', 'boundary')), [0, 3]);

% Integrals to a tolerance. The frame has the area 3, and its boundary the length 12.
[value, estimate, count, converged] = mfquad.integrate_shape(frame, @(x) exp(x(:, 2))');
assert(value, 4 * sinh(1) - 2 * sinh(0.5), 1e-5);
assert(converged && estimate < 1e-5 && count > 0);
assert(mfquad.integrate_shape(frame, @(x) x(:, 1) < 2, 'over_boundary', true), 12, 1e-6);
raises('my:own', '^mine$', @() mfquad.integrate_shape(frame, @(x) error('my:own', 'mine')));
for wrong = {@(x) 1, @(x) x, @(x) x(2:end, 1), @(x) 1i * x(:, 1), @(x) num2cell(x(:, 1))}
    refused('for each of the \d+ rows', @() mfquad.integrate_shape(frame, wrong{1}));
end
refused('function handle', @() mfquad.integrate_shape(frame, 1));
refused('no option ''period''', @() mfquad.integrate_shape(frame, @sin, 'period', [1, 1]));
jump = {frame, @(x) x * [1; 2] > 0, 'tolerance', 1e-10, 'max_nodes', 2e4};
warning('off', 'mfquad:rule');
[value, ~, count, converged] = mfquad.integrate_shape(jump{:});
warning('on', 'mfquad:rule');
assert(abs(value - 1.5) < 1e-2 && count <= 2e4 && ~converged);

% Singular weights, and the place of an error.
[w, v, report, cw, cv] = mfquad.weights(Y, Z, N);
singular = @(w, v, varargin) mfquad.singular_weights(Y, Z, N, w, v, report, varargin{:});
assert(sum(singular(w', v', [0, 0], -1)), 2 * pi, 1e-3);
assert(singular(w, v, [0; 0.5], 'log')' * [Y(:, 1) .^ 0, Y], -pi * [3 / 8, 0, 7 / 32], 1e-3);
assert(singular(cw, cv, [0, 0], -1)(:, 3), singular(cw(:, 3), cv(:, 3), [0, 0], -1));
refused('^w must have a row', @() singular(v, w, [0, 0], -1));
refused('4 rules but v has 1', @() singular(cw, v, [0, 0], -1));
refused('each of the 2 axes', @() singular(w, v, [0, 0, 0], -1));
refused('or ''log''', @() singular(w, v, [0, 0], []));
kink = sqrt(sumsq(Y - [0.3, -0.4], 2));
errors = mfquad.locate_error(Y, kink, w, 'order', report.order, 'total', 3);
[~, worst] = max(errors);
assert(abs(sum(errors) - 3) < 1e-12 && kink(worst) < 0.2);
refused('one value and one weight', @() mfquad.locate_error(Y, kink, v));
refused('no option ''totl''', @() mfquad.locate_error(Y, kink, w, 'totl', 3));

% Cut boxes: in 3 by 2 unit boxes, the part below the line x + 2 y = 3.5.
wedge = mfquad.shape('polygon', [-1, -1; 5.5, -1; -1, 2.25]);
cut = mfquad.cut_boxes(wedge, [0, 0], [3, 2], [3, 2], 'order', 3);
assert({cut.box, cut.whole}, {[2; 3; 4; 5], 1});
in_box = @(start, c) start(c):start(c + 1) - 1;
assert(arrayfun(@(c) sum(cut.w(in_box(cut.y_start, c))), 1:4), [15, 8, 8, 1] / 16, 1e-12);
assert(arrayfun(@(c) sum(cut.v(in_box(cut.z_start, c))), 1:4), [1, 2, 2, 1] * sqrt(5) / 4, 1e-12);
last = in_box(cut.y_start, 4);
assert(16 * cut.w(last)' * cut.y(last, :), [7 / 6, 13 / 12], 1e-12);
assert([cut.z * [1; 2], sqrt(5) * cut.normals], repmat([3.5, 1, 2], size(cut.v)), 1e-12);
cut = mfquad.cut_boxes(wedge, [0, 0], [1, 1], 2);
assert({cut.whole, cut.y_start, size(cut.y)}, {(1:4)', 1, [0, 2]});
for wrong = {2.5, 0, NaN, 1e30, [2, 2, 2]}
    refused('^boxes must', @() mfquad.cut_boxes(wedge, [0, 0], [1, 1], wrong{1}));
end
cut = mfquad.cut_boxes(wedge, [0, 0], [1, 1], 2, 'count_whole_only', true);
assert([numel(cut.whole), cut.whole_count], [0, 4]);
refused('no option ''sides''', @() mfquad.cut_boxes(wedge, [0, 0], [1, 1], 2, 'sides', 1:3));

% Sides and periods.
half = @(points, at) points(at(:, 2) > 0.2, :);
cap = {half(Y, Y), half(Z, Z), half(N, Z)};
assert(sum(mfquad.weights(cap{:}, 'sides', [0, 5, 1])), acos(0.2) - 0.2 * sqrt(0.96), 1e-3);
[w, v, report] = mfquad.weights(cap{:}, 'sides', [0, 5, 1]);
w = mfquad.singular_weights(cap{:}, w, v, report, [0, 0], -1, 'sides', [0, 5, 1]);
assert(sum(w), 2 * acos(0.2) - 0.4 * acosh(5), 1e-3);
[a, b] = ndgrid((0:29) / 15, (0:14) / 15);
tile = [a(:), b(:)] + 0.01 * sin((1:450)' * [1, 2]);
w = mfquad.weights(tile, [], [], 'period', [2, 1]);
assert(w' * [tile(:, 1) .^ 0, sin(pi * tile(:, 1)) .^ 2], [2, 1], 1e-3);
refused('a row of 3 numbers', @() mfquad.weights(cap{:}, 'sides', [0; 5; 1]));
refused('each of the 2 axes', @() mfquad.weights(tile, [], [], 'period', 2));

% Companions, progress and trace.
function companions = companions_of(varargin)
    [~, ~, ~, companions] = mfquad.weights(varargin{:});
end
assert(size(companions_of(Y, Z, N, 'companions', 2)), [rows(Y), 2]);
refused('not the results', @() mfquad.weights(Y, Z, N, 'companions', 2));
refused('from 0 to 64', @() companions_of(Y, Z, N, 'companions', 65));
note = @(phase, done) printf('%.17g\n', done);
fractions = str2num(evalc('mfquad.weights(Y, Z, N, ''progress'', note);'));
assert(0 <= fractions(1) && fractions(1) < fractions(end) && fractions(end) <= 1);
assert(~isempty(strfind(evalc('mfquad.weights(Y, Z, N, ''trace'', @disp);'), 'order 5')));
stop = {'progress', @(phase, done) error('my:own', 'mine')};
raises('my:own', '^mine$', @() mfquad.weights(Y, Z, N, stop{:}));
raises('my:own', '^mine$', @() mfquad.nodes('ellipse', 0.01, stop{:}));
raises('my:own', '^mine$', @() mfquad.normals(Z, [], stop{:}));
raises('my:own', '^mine$', @() mfquad.cut_boxes(wedge, [0, 0], [3, 2], 9, stop{:}));
raises('my:own', '^mine$', @() mfquad.weights(Y, Z, N, 'trace', @(line) error('my:own', 'mine')));
refused('trace must be a function handle', @() mfquad.weights(Y, Z, N, 'trace', true));

% Errors, of the library and of a user's function.
N(3, :) = 0;
raises('mfquad:MFQ_INVALID_NODES', '^boundary node 2 \(row 3\): ', @() mfquad.weights(Y, Z, N));
raises('mfquad:MFQ_FILE_ERROR', '100%s', @() mfquad.shape('file', '100%s.stl'));
raises('my:own', '^mine$', @() mfquad.nodes('ellipse', @(x) error('my:own', 'mine')));
flawed = mfquad.shape('level_set', @(x) x(3), [-1, -1], [1, 1]);
raises('Octave:index-out-of-bounds', 'bound', @() mfquad.nodes(flawed, 0.1));
refused('one real number', @() mfquad.nodes('ellipse', @(x) x));

% Wrong input.
refused('^Z is 2-by-\d+; .* a row for each', @() mfquad.weights(Y', Z', Z'));
refused('^Y is 2-by-', @() mfquad.weights(Y', Z, Z));
refused('^Y is empty', @() mfquad.weights([], Z, Z));
refused('nodes but \d+ normals', @() mfquad.weights(Y, Z, Z(2:end, :)));
refused('two dimensions', @() mfquad.weights(cat(3, Y, Y), Z, Z));
for wrong = {1i * Y, 'ab', {1, 2}, struct(), @sin}
    refused('real numbers', @() mfquad.weights(wrong{1}, Z, Z));
end
refused('no option ''ordre''', @() mfquad.weights(Y, Z, Z, 'ordre', 5));
refused('no option ''size''', @() mfquad.weights(Y, Z, Z, 'size', 5));
refused('pairs', @() mfquad.weights(Y, Z, Z, 'order'));
refused('pairs', @() mfquad.weights(Y, Z, Z, 6, 'order'));
refused('whole number', @() mfquad.weights(Y, Z, Z, 'order', 5.5));
refused('whole number', @() mfquad.weights(Y, Z, Z, 'order', 2 ^ 32 + 5));
refused('one number', @() mfquad.weights(Y, Z, Z, 'order', [5, 6]));
refused('real numbers', @() mfquad.weights(Y, Z, Z, 'positive', 'false'));
refused('''auto'', ''mfd''', @() mfquad.weights(Y, Z, Z, 'method', 'fem'));
refused('mfquad.shape', @() mfquad.weights(Y, Z, Z, 'shape', square));
refused('tangents', @() mfquad.surface_weights(arc, arc, 'rim', [1, 0; -1, 0]));
refused('3 weights but 2 values', @() mfquad.integrate([1, 2], [1, 2, 3]));
refused('a vector', @() mfquad.integrate(eye(2), 1:4));
refused('a row for each', @() mfquad.integrate(1:3, 1:3, ones(4, 3)));
refused('from 1 to 4', @() mfquad.shape('mesh', corner, [0, 1, 2]));
refused('number of arguments', @() mfquad.shape('mesh', corner));
refused('no kind of shape', @() mfquad.shape('blob'));

% Warnings.
warning('error', 'mfquad:rule');
[P, Q, M] = mfquad.nodes('ellipse', 0.4);
raises('mfquad:rule', 'self-check', @() mfquad.weights(P, Q, M));
raises('mfquad:rule', 'found', @() mfquad.surface_weights(arc, arc, 'find_rim', true));
raises('mfquad:rule', 'united', @() mfquad.shape('polygon', square, square + 1));
raises('mfquad:rule', 'is wanted', @() mfquad.integrate_shape(jump{:}));
