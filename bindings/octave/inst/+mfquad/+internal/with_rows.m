function text = with_rows(text)
% The library counts nodes from 0, so the row is put after each that it names.
    [ends, tokens] = regexp(text, '(?:interior|boundary|rim) node (\d+)', 'end', 'tokens');
    for k = numel(ends):-1:1
        row = sprintf(' (row %d)', str2double(tokens{k}{1}) + 1);
        text = [text(1:ends(k)), row, text(ends(k) + 1:end)];
    end
end
