% Meshes in Octave.

% The unit square in 12 by 12 cells. No cell has the first vertex.
[a, b] = ndgrid((0:12) / 12);
vertices = [9, 9; a(:), b(:)];
quads = vec((2:13)' + 13 * (0:11)) + [0, 1, 14, 13];
x = vertices(:, 1);

[w, v, report, faces, cw, cv] = mfquad.mesh_weights(vertices, quads, 'order', 6);
assert([w(1), v(1), report.order], [0, 0, 6]);
[values(1), estimates(1)] = mfquad.integrate(exp(x), w, cw);
[values(2), estimates(2)] = mfquad.integrate(exp(x), v, cv);
flux = exp(x(faces.vertices)) .* faces.normals(:, 1);
[values(3), estimates(3)] = mfquad.integrate(flux, faces.v, faces.companion_v);
assert(values, [e - 1, 3 * e - 1, e - 1], 1e-7);
assert(all(estimates > 0 & estimates < 1e-4) && rows(flux) == 4 * 13);

% Other types of cells, and two kinds at once.
expected = mfquad.mesh_weights(vertices, quads);
for form = {int32(quads), single(quads), sparse(quads), {quads, []}}
    assert(mfquad.mesh_weights(vertices, form{1}), expected);
end
halves = [quads(73:end, 1:3); quads(73:end, [1, 3, 4])];
assert(mfquad.mesh_weights(vertices, {quads(1:72, :), halves})' * exp(x), e - 1, 1e-6);

% Nodes, and singular weights on them.
[Y, Z, N, y_vertices, z_vertices] = mfquad.mesh_nodes(vertices, quads);
assert({y_vertices, Y, Z}, {(2:170)', vertices(2:end, :), vertices(z_vertices, :)});
assert(dot(Z - 0.5, N, 2), repmat(0.5, 52, 1), 1e-14);
singular = mfquad.singular_weights(Y, Z, N, w(y_vertices), faces.v, report, [0.5, 0.5], -1);
assert(sum(singular), 4 * asinh(1), 1e-3);

% A disk as a fan of triangles, its circle, and a quarter of a cylinder.
k = (1:24)';
circle = [cos(k * pi / 12), sin(k * pi / 12)];
lines = [k, mod(k, 24) + 1];
[disk, fan] = deal([circle; 0, 0], [lines, 25 + 0 * k]);
assert(sum(mfquad.mesh_weights(disk, fan)), pi, 1e-4);
assert(sum(mfquad.mesh_weights(disk, fan, 'facets', true)), 12 * sin(pi / 12), 1e-12);
[w, v] = mfquad.mesh_weights(circle, lines, 'curve', true);
assert([w; sum(v)], [0 * k; 2 * pi], 1e-4);
shell = [cos(x * pi / 2), sin(x * pi / 2), vertices(:, 2)];
[~, v] = mfquad.mesh_weights(shell, quads, 'surface', true);
assert(sum(v), pi / 2, 5e-4);
assert(size(mfquad.mesh_nodes(shell, quads, 'surface', true)), [0, 3]);
for shape = [mfquad.mesh_shape(disk, fan), mfquad.mesh_shape(circle, lines, 'curve', true)]
    assert([shape.volume, shape.boundary_measure], [12 * sin(pi / 12), 48 * sin(pi / 24)], 1e-12);
end

% Wrong input.
for wrong = {quads - 2, quads + 1, quads + 0.5, NaN * quads, {quads, 1e30}}
    refused('whole numbers from 1 to 170', @() mfquad.mesh_weights(vertices, wrong{1}));
end
for wrong = {1i * quads, 'ab', {{quads}}, struct()}
    refused('real numbers', @() mfquad.mesh_weights(vertices, wrong{1}));
end
raises('mfquad:MFQ_INVALID_SHAPE', '^cell 0 \(index 1\) has 144 vertices', ...
       @() mfquad.mesh_weights(vertices, quads'));
raises('mfquad:MFQ_INVALID_NODES', '^vertex 24 \(row 25\) is not finite', ...
       @() mfquad.mesh_nodes([circle; 0, NaN], fan));
refused('0 cells', @() mfquad.mesh_weights(vertices, {}));
refused('a row for each point', @() mfquad.mesh_weights(vertices', quads));
refused('3 coordinates', @() mfquad.mesh_weights(vertices, quads, 'surface', true));
refused('either', @() mfquad.mesh_weights(shell, quads, 'surface', true, 'curve', true));
refused('^facets is 2', @() mfquad.mesh_weights(vertices, quads, 'facets', 2));
refused('no option ''order''', @() mfquad.mesh_nodes(vertices, quads, 'order', 4));
refused('mfquad.mesh_shape', @() mfquad.shape('cells', vertices));

% Blocks that touch without sharing vertices.
warning('error', 'mfquad:rule');
touching = {[vertices; vertices + [1, 0]], {quads, quads + 170}};
raises('mfquad:rule', 'touch', @() mfquad.mesh_nodes(touching{:}));
raises('mfquad:rule', 'touch', @() mfquad.mesh_weights(touching{:}));
