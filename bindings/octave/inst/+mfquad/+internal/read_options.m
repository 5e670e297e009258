function [options, own] = read_options(pairs, own_names, other_names)
% Pairs of names and values as two structs. The second has own_names, each [] unless it is given.
% If there are other_names, the first may have only those.
    options = struct();
    own = struct();
    for k = 1:numel(own_names)
        own.(own_names{k}) = [];
    end
    for k = 1:2:numel(pairs)
        if k == numel(pairs) || ~(ischar(pairs{k}) && isrow(pairs{k}) || isa(pairs{k}, 'string'))
            mfquad.internal.refuse('options must be pairs of a name and a value');
        end
        name = lower(char(pairs{k}));
        if isfield(own, name)
            own.(name) = pairs{k + 1};
        elseif isvarname(name) && (nargin < 3 || any(strcmp(name, other_names)))
            options.(name) = pairs{k + 1};
            if any(strcmp(name, {'progress', 'trace'}))
                options.(name) = mfquad.internal.guarded(options.(name), @notify);
            end
        else
            mfquad.internal.refuse('there is no option ''%s''', name);
        end
    end
end

function nothing = notify(f, news)
    f(news{:});
    nothing = [];
end
