function lines = warn_of(text)
% Issues each line as a warning, and returns them as a cell array.
    lines = regexp(mfquad.internal.with_rows(text), '[^\n]+', 'match');
    for k = 1:numel(lines)
        warning('mfquad:rule', '%s', lines{k});
    end
end
