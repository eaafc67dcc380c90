PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
PYTEST := $(ONE_THREAD) $(BIN)/pytest --numprocesses auto --durations 5
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml
PAPER ?= duplisea2002

.PHONY: reproduce test test-pipeline test-peers test-sweeps test-lowest test-conda lint bench
.PHONY: test-slurm docs scoreboard pins check-platforms setup setup-dev

reproduce: setup
	$(BIN)/demersal run

test: setup-dev
	$(PYTEST) --dist loadfile -m "not pipeline"

# Whole runs of a small paper: rebuilds, faults, flags, archives and the report.
test-pipeline: setup-dev
	$(PYTEST) --dist loadfile -m pipeline

# Runs the exported models and reads the result files with other projects' programs.
test-peers: $(VENV)/.peers
	tests/peers/install
	$(PYTEST) tests/peers

# 500 random sweeps, and claims on random models, against independent solutions.
test-sweeps: setup-dev
	cd tests && $(ONE_THREAD) $(abspath $(BIN))/python -m exploration.random_sweeps
	cd tests && $(ONE_THREAD) $(abspath $(BIN))/python -m exploration.random_claims

# One paper, with each dependency at the lowest version that pyproject.toml allows.
test-lowest: $(VENV)/.uv
	.ci/lowest $(BIN) $(PAPER)

# One paper in the environment of environment.yml, against the pinned versions.
test-conda: setup
	.ci/conda $(BIN) $(PAPER)

# Confirms that the pins need no compiler on the platforms that the README names.
check-platforms: $(VENV)/.uv
	$(BIN)/python .ci/platforms

# Renews requirements.txt and requirements-dev.txt, which record no hosts, and checks them.
pins: $(VENV)/.uv
	$(COMPILE) --upgrade --output-file requirements.txt
	$(COMPILE) --extra test --extra lint --extra docs --constraint requirements.txt >$(VENV)/all-pins.txt
	{ echo "-r requirements.txt"; grep -vxFf requirements.txt $(VENV)/all-pins.txt; } >requirements-dev.txt
	$(MAKE) check-platforms
	$(MAKE) test-conda

lint: setup-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint
	$(BIN)/actionlint

# The manual as a site that works offline: open site/index.html.
docs: setup-dev
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env --builder html --conf-dir docs . site

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks $(PARTS)

test-slurm: $(VENV)/.slurm
	tests/cluster/run $(BIN) link2003/extra_robustness schellekens2015/extra_sensitivity

# Rewrites the verdicts in the README and on the papers' pages, and the tutorial's pictures.
scoreboard: reproduce
	$(BIN)/python docs/scoreboard.py --write
	$(BIN)/python docs/check_tutorial.py --write

setup: $(VENV)/.installed
setup-dev: $(VENV)/.dev

$(VENV)/.installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("Demersal needs Python 3.11 or later; name one, as in: make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) --requirement requirements.txt
	$(INSTALL) --no-deps --editable .
	$(BIN)/python -m compileall -q models workflow
	@touch $@

$(VENV)/.dev: requirements-dev.txt $(VENV)/.installed
	$(INSTALL) --requirement requirements-dev.txt
	@touch $@

# Installs nothing else, so that pins which no longer install can still be renewed.
$(VENV)/.uv:
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(INSTALL) 'uv>=0.13'
	@touch $@

$(VENV)/.bench: benchmarks/requirements.txt $(VENV)/.installed
	$(INSTALL) --constraint requirements.txt --requirement benchmarks/requirements.txt
	@touch $@

$(VENV)/.slurm: $(VENV)/.installed
	$(INSTALL) --constraint requirements.txt --editable '.[slurm]'
	@touch $@

$(VENV)/.peers: $(VENV)/.dev
	$(INSTALL) --constraint requirements.txt --editable '.[peers]'
	@touch $@
