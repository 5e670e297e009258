function text = version()
%VERSION The version of the library that is running, as 'major.minor.patch'.
    text = mfquad.internal.call('version');
end
