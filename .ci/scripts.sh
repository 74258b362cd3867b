#!/usr/bin/env bash
# Lints the JavaScript and Python files that have types, and checks those. Add new files here, and
# JavaScript also in tsconfig.json.
set -euo pipefail
cd "$(dirname "$0")/.."
javascript=(src/main/resources/pclust/{result/report/{catalogue,clusters,comparison,levels,members,methods,pangenome,table},portal/*}.js)
python=(mpirun-scripts/bench/{families,inflation,orthologs,portal}.py)

[[ .ci/node_modules -nt .ci/package-lock.json ]] || npm ci --prefix .ci --silent --no-audit --no-fund
.ci/node_modules/.bin/eslint --config .ci/eslint.config.mjs "${javascript[@]}"
.ci/node_modules/.bin/tsc --project .ci
flake8 --max-line-length 130 "${python[@]}"
mypy --disallow-untyped-defs --follow-imports silent --no-error-summary "${python[@]}"
