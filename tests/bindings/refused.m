function refused(pattern, attempt)
    raises('mfquad:MFQ_INVALID_ARGUMENT', pattern, attempt);
end
