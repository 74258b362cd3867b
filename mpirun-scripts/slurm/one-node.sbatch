#!/bin/bash
# PClust on one node, with a rank as a thread on each CPU. It needs no MPI.
#
#   sbatch one-node.sbatch GRAPH OUT [OPTION...]
#
# Edit the sizes and the two marked lines. If the job is cut short, submit it again: it resumes.
#SBATCH --job-name=pclust
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=64G
#SBATCH --time=4:00:00
#SBATCH --requeue
set -e

# module load java            # edit: your site's names
pclust=${PCLUST:-pclust}      # edit: its path, if it is not on the PATH

graph=${1:?name the graph} output=${2:?name the output}
shift 2
exec "$pclust" cluster "$graph" -o "$output" --checkpoint "$output.checkpoint" "$@"
