% Repeats the calls of reference.c.
1;

function values = fetch(name, columns)
    file = fopen([name, '.in']);
    values = fread(file, [columns, Inf], 'double')';
    fclose(file);
end

function store(name, values)
    file = fopen([name, '.out'], 'w');
    fwrite(file, values, 'double');
    fclose(file);
end

[Z, normals] = deal(fetch('z', 3), fetch('normals', 3));
[w, v, ~, companions] = mfquad.weights(fetch('y', 3), Z, normals, 'order', 4, 'threads', 1);
[value, estimate] = mfquad.integrate(fetch('f', 1), w, companions);
store('w', w);
store('v', v);
store('integral', [value, estimate]);
store('surface', mfquad.surface_weights(Z, normals, 'order', 4, 'threads', 1));

[w, v, ~, faces] = mfquad.mesh_weights(fetch('vertices', 3), fetch('cells', 8) + 1, 'order', 4, ...
                                       'threads', 1);
store('mesh_w', w);
store('mesh_v', v);
store('faces', faces.v);
