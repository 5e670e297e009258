function text = with_rows(text)
% The library counts from 0, so the row or the index is put after each thing that it names.
    text = annotated(text, '(?:interior|boundary|rim) node|vertex|triangle', 'row');
    text = annotated(text, 'cell|ring|curve|patch', 'index');
end

function text = annotated(text, things, word)
    [ends, tokens] = regexp(text, ['\<(?:', things, ') (\d+)\>(?!\.\d)'], 'end', 'tokens');
    for k = numel(ends):-1:1
        note = sprintf(' (%s %d)', word, str2double(tokens{k}{1}) + 1);
        text = [text(1:ends(k)), note, text(ends(k) + 1:end)];
    end
end
