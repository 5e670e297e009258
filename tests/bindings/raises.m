function raises(identifier, pattern, attempt)
% Fails unless attempt() raises this error, with a message that matches.
    try
        attempt();
    catch failure
        assert(strcmp(failure.identifier, identifier), '%s: %s', failure.identifier, ...
               failure.message);
        assert(~isempty(regexp(failure.message, pattern, 'once')), failure.message);
        return
    end
    error('%s raised nothing', func2str(attempt));
end
