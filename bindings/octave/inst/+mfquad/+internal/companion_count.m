function count = companion_count(count, is_wanted)
% The option 'companions' for the gateway: 0 unless the caller has asked for those results.
    if ~is_wanted && ~isempty(count)
        mfquad.internal.refuse('''companions'' is given, but not the results that hold them');
    elseif ~is_wanted
        count = 0;
    end
end
