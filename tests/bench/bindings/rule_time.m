% As rule_time.c, in Octave.
1;

function values = fetch(number)
    file = fopen(sprintf('%d.in', number));
    values = fread(file, flip(fread(file, [1, 2], 'double')), 'double')';
    fclose(file);
end

if strcmp(argv(){end}, 'mesh')
    [make_rule, arrays] = deal(@mfquad.mesh_weights, {fetch(1), fetch(2) + 1});
else
    [make_rule, arrays] = deal(@mfquad.weights, {fetch(1), fetch(2), fetch(3)});
end
while ~isempty(fread(stdin, 1))
    start = cputime();
    [w, v] = make_rule(arrays{:}, 'threads', 1);
    printf('%.6f\n', cputime() - start);
    fflush(stdout);
end
