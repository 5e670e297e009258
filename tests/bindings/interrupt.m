% Ctrl-C in an integrand must pass through, and leave the library's threads free.
1;

function values = pressing_ctrl_c(x)
    kill(getpid(), SIG().INT);
    pause(60);
    values = x(:, 1);
end

[Y, Z, N] = mfquad.nodes('ellipse', 0.02);
unwind_protect
    mfquad.integrate_shape('ellipse', @pressing_ctrl_c, 'threads', 1);
    disp('not interrupted');
unwind_protect_cleanup
    [~, ~, report] = mfquad.weights(Y, Z, N);
    printf('%d threads\n', report.threads);
    exit(0);
end_unwind_protect
