function description = description_of(shape)
% What the gateway makes a shape from. It is [] for [].
    if isempty(shape)
        description = [];
    elseif ischar(shape) || isa(shape, 'string')
        description = {'builtin', shape};
    elseif isscalar(shape) && isfield(shape, 'description') && iscell(shape.description)
        description = with_guards(shape.description);
    else
        mfquad.internal.refuse('a shape must come from mfquad.shape');
    end
end

function description = with_guards(description)
    if numel(description) > 1 && isequal(description{1}, 'patches')
        description{2} = mfquad.internal.guarded(description{2}, @point_of);
    else
        description = cellfun(@mfquad.internal.guarded, description, 'UniformOutput', false);
    end
end

% The place is the patch and its parameters, which are as many numbers as a point has.
function x = point_of(f, place)
    x = f(place(1), place(2:end));
    if ~(isnumeric(x) && isreal(x) && numel(x) == numel(place))
        mfquad.internal.refuse('%s must give %d real coordinates', func2str(f), numel(place));
    end
end
