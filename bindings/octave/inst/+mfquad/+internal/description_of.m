function description = description_of(shape)
% What the gateway makes a shape from. It is [] for [].
    if isempty(shape)
        description = [];
    elseif ischar(shape) || isa(shape, 'string')
        description = {'builtin', shape};
    elseif isscalar(shape) && isfield(shape, 'description') && iscell(shape.description)
        description = cellfun(@mfquad.internal.guarded, shape.description, 'UniformOutput', false);
    else
        mfquad.internal.refuse('a shape must come from mfquad.shape');
    end
end
