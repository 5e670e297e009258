# The library, the program and the Python package. From the repository's root:
#   rattler-build build --recipe packaging/conda --channel conda-forge --output-dir build-recipe
package:
  name: mfquad
  version: 0.2.0

source:
  path: ../..

build:
  script:
    - >-
      cmake -S . -B build-package ${CMAKE_ARGS} -DCMAKE_INSTALL_PREFIX="$PREFIX"
      -DCMAKE_INSTALL_LIBDIR=lib -DMFQ_BUILD_TESTS=OFF
      -DMFQ_BUILD_EXAMPLES=OFF -DMFQ_WITH_CLP=OFF -DMFQ_WITH_STEP=OFF
    - cmake --build build-package --parallel "$CPU_COUNT"
    - cmake --install build-package
    - cp -r bindings/python/mfquad "$SP_DIR"
    - ln -sr "$PREFIX/lib/libmfquad.so.0" "$SP_DIR/mfquad"

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - cmake
    - make
  host:
    - python
    - suitesparse
    - openblas
    - liblapacke
    - nanoflann
    - expat
    - zlib
    - liblzma-devel
  run:
    - python
    - numpy >=1.21

tests:
  - script:
      - mfquad nodes 'x^2+y^2<1' --spacing 0.05 | mfquad weights - 2>&1 | grep '^area  *3.14159'
      - >-
        python -c "import mfquad; w, v = mfquad.weights(*mfquad.nodes('ellipse', 0.04));
        assert abs(w.sum() - 2.35619449) < 1e-6"

about:
  summary: High-order quadrature weights on scattered nodes
  license: BSD-3-Clause
  license_file: LICENSE
