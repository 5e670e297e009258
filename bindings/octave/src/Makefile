# `pkg install` runs this. The gateway goes among the internal functions, and remembers the
# folder in which pkg-config found the library.
MKOCTFILE ?= mkoctfile
GATEWAY = ../inst/+mfquad/+internal/gateway.mex

# It is always built anew, since an earlier one may be for another library or another Octave.
.PHONY: all
all:
	pkg-config --print-errors --exists mfquad
	$(MKOCTFILE) --mex -o $(GATEWAY) *.c *.cpp $$(pkg-config --cflags --libs mfquad) \
	    -Wl,-rpath,$$(pkg-config --variable=libdir mfquad)
