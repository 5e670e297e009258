# `pkg install` runs this. The gateway goes among the internal functions, and remembers the
# folder in which pkg-config found the library.
MKOCTFILE ?= mkoctfile
SOURCES = $(wildcard *.c)

../inst/+mfquad/+internal/gateway.mex: $(SOURCES) gateway.h fields.inc
	pkg-config --print-errors --exists mfquad
	$(MKOCTFILE) --mex -o $@ $(SOURCES) $$(pkg-config --cflags --libs mfquad) \
	    -Wl,-rpath,$$(pkg-config --variable=libdir mfquad)
