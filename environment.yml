# conda env create -f environment.yml && conda activate demersal && pip install --no-deps .
name: demersal
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - click>=8.2
  - fonttools>=4.50
  - jinja2>=3.1
  - matplotlib-base>=3.10
  - netcdf4>=1.7.2
  - numpy>=2.0.1
  - openpyxl>=3.1
  - packaging>=24.2
  - pandas>=2.2.2
  - pillow>=11
  - psutil>=6
  - pydantic>=2.11
  - pyyaml>=6
  - rdata>=1
  - rich>=13
  - salib>=1.5.1
  - scikit-learn>=1.8
  - scipy>=1.15
  - seaborn>=0.13
  - typst-py>=0.15
  - xarray>=2025.1
  # conda-forge lacks Snakemake, and has no build of libSBML for Apple Silicon.
  - pip:
      - python-libsbml>=5.20
      - snakemake>=9.27,<10
