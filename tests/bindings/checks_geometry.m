% Patches, particles, normals and faults in Octave.

% Half of the unit disk, and the unit cube.
outline = @(patch, u) [cos(pi * u), sin(pi * u); 2 * u - 1, 0](patch, :);
half = mfquad.shape('patches', outline, 2, 2);
[Y, Z, N] = mfquad.nodes(half, 0.05);
[w, v] = mfquad.weights(Y, Z, N);
assert([sum(w), sum(v)], [pi / 2, pi + 2], 1e-4);
sides = [3, 1, 2; 2, 3, 1; 1, 2, 3; 3, 1, 2; 2, 3, 1; 1, 2, 3];
cube = mfquad.shape('patches', @(patch, u) [patch > 3, u](sides(patch, :)), 3, 6);
assert(cube.bounds, [0, 0, 0; 1, 1, 1], 0.1);
raises('my:own', '^mine$', @() mfquad.shape('patches', @(~, u) error('my:own', 'mine'), 2, 1));
refused('2 real coordinates', @() mfquad.shape('patches', @(~, u) u, 2, 1));
raises('mfquad:MFQ_INVALID_SHAPE', 'curve 0 \(index 1\) ends there', ...
       @() mfquad.shape('patches', outline, 2, 1));
refused('from 2 to 3', @() mfquad.shape('patches', outline, 4, 1));
refused('function handle', @() mfquad.shape('patches', 'outline', 2, 1));

% What a shape tells.
assert(mfquad.contains(half, [0.6, 0.79; 0.6, 0.81; 0, -0.01]), [true; false; false]);
triangle = mfquad.shape('polygon', [1, 2; 4, 2; 1, 6]);
assert(triangle.bounds, [1, 2; 4, 6], 1e-12);
names = mfquad.builtin_names();
assert(names([1, end]), {'ellipse', 'decotet'});
refused('n-by-2', @() mfquad.contains(half, [0, 0, 0]));
refused('finite', @() mfquad.contains('ellipse', [0, NaN]));
flawed = mfquad.shape('level_set', @(x) x(3), [-1, -1], [1, 1]);
raises('Octave:index-out-of-bounds', 'bound', @() mfquad.contains(flawed, [0, 0]));

% A boundary for particles.
[a, b] = ndgrid(-0.975:0.05:1, 0.025:0.05:1);
particles = [a(:), b(:)](hypot(a(:), b(:)) < 1, :);
[Y, Z, N] = mfquad.add_boundary(half, particles);
assert(Y, [Z; particles]);
assert(mfquad.weights(Y, Z, N)' * Y(:, 2), 2 / 3, 1e-4);
box = mfquad.shape('polygon', [-1, 0; 1, 0; 1, 1; -1, 1]);
for spacing = {0.02, @(x) 0.02}
    [Y, Z] = mfquad.add_boundary(box, particles, spacing{1}, 'cover', 'open');
    assert(isequal(Y, particles) && abs(rows(Z) * 0.02 / 6 - 1) < 0.1);
end
refused('n-by-3', @() mfquad.add_boundary('torus', particles));
refused('real numbers', @() mfquad.add_boundary(box, particles, 'fine'));

% Normals and faults, on the unit disk.
[Y, Z, N] = mfquad.nodes(mfquad.shape('level_set', @(x) norm(x) - 1, [-1, -1], [1, 1]), 0.05);
flipped = Z;
flipped([7, 40], :) *= -1;
assert(mfquad.orient_normals(Z, flipped), Z, 1e-14);
refused('nodes but', @() mfquad.orient_normals(Z, Z(2:end, :)));
[in_y, in_z] = mfquad.faults(Y, Z, N);
assert(isempty([in_y.rows; in_z.rows]));
[~, in_z] = mfquad.faults(Y, Z, flipped);
assert({in_z.rows, in_z.status}, {[7; 40], {'MFQ_INWARD_NORMALS'; 'MFQ_INWARD_NORMALS'}});
in_y = mfquad.faults([Y; 1.2, 0], Z, N);
assert({in_y.rows, in_y.status}, {rows(Y) + 1, {'MFQ_NODES_OUTSIDE'}});
