# docs/tools/site gathers the pages in build/site-source, and builds the site from them.
site_name: libmfquad
docs_dir: build/site-source
site_dir: build/site
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false # it would come from another host; Pygments colours the samples instead
  navigation_depth: 2
extra_css: [site.css]
markdown_extensions:
  - attr_list
  - codehilite: {guess_lang: false, noclasses: true, nobackground: true}
  - toc: {permalink: true}
nav:
  - Overview: README.md
  - Getting started:
      - docs/tutorial.md
      - docs/install.md
  - What you have:
      - docs/meshes.md
      - docs/results.md
      - docs/particles.md
      - docs/surfaces.md
      - docs/cad.md
      - docs/formulas.md
  - Special integrals:
      - docs/tolerance.md
      - docs/singular.md
      - docs/sides.md
      - docs/cut-boxes.md
  - Using it:
      - docs/options.md
      - docs/messages.md
      - docs/program.md
      - docs/formats.md
      - docs/c-interface.md
      - docs/python.md
      - docs/fortran.md
      - docs/octave.md
      - docs/julia.md
      - docs/mpi.md
  - How good it is:
      - docs/accuracy.md
      - docs/performance.md
      - docs/paper.md
  - How it works:
      - docs/method.md
      - docs/cells.md
      - docs/variants.md
  - Look-up:
      - docs/reference.md
      - docs/glossary.md
      - docs/compatibility.md
      - CHANGELOG.md
  - Development:
      - docs/contributing.md
      - docs/architecture.md
